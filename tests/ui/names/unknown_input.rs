naur::grammar! {
    #![input(&[u8])]
    pub magic ::= b"\x7fELF";
}

fn main() {}
