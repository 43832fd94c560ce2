naur::grammar! {
    pub empty ::= skipping(space*, "a");
    pub cycle ::= skipping(space, cycle "a" | "b");
}

fn main() {}
