naur::grammar! {
    pub over_text -> u16 ::= be(u16);
}

naur::grammar! {
    #![input([u8])]
    pub no_fixed_size -> usize ::= le(usize);
}

fn main() {}
