naur::grammar! {
    plain -> char ::= printable - '"';
    printable ::= ' '..='~';
    next -> char ::= t:&any any => t;
}

fn main() {}
