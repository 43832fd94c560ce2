naur::grammar! {
    pub yes -> bool ::= "yes" -> true;
}

fn main() {}
