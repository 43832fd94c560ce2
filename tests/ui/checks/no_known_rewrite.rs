naur::grammar! {
    field ::= visible [ (' ' | visible)+ visible ];
    visible ::= '!'..='~';
    letters ::= "a"* | "b" | "";
}

fn main() {}
