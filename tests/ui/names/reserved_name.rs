naur::grammar! {
    pub match ::= "match";
}

fn main() {}
