pub struct Name;

naur::grammar! {
    #[memo]
    pub name -> Name ::= ident => Name;
}

fn main() {}
