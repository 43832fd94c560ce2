naur::grammar! {
    pub number ::= use(5);
    pub missing ::= numbers::decimal;
}

fn main() {}
