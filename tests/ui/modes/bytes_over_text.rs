naur::grammar! {
    pub magic ::= b"\x7fELF" b'\0'..=b'\x02';
}

fn main() {}
