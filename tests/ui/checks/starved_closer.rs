naur::grammar! {
    pub comment ::= "/*" any* "*/";
}

fn main() {}
