naur::grammar! {
    pub block ::= begin digit "end";
}

fn main() {}
