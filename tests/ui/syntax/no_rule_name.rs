naur::grammar! {
    "sum" ::= digit "+" digit;
}

fn main() {}
