naur::grammar! {
    pub colour ::= "#" numbers::number(16);
}

fn main() {}
