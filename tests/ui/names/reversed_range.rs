naur::grammar! {
    pub small ::= 'z'..='a';
}

fn main() {}
