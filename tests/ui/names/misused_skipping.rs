naur::grammar! {
    pub word ::= soft(ident);
    pub spaced(gap: rule) ::= skipping(gap, "a");
}

fn main() {}
