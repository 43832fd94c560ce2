pub struct Names(u8);

naur::grammar! {
    #![state(names: Names)]
    pub name ::= ident => names.0 += 1;
}

fn main() {}
