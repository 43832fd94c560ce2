naur::grammar! {
    pub any_letter ::= match c;
}

fn main() {}
