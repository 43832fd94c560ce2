naur::grammar! {
    pub operator ::= "<" | "<=";
}

fn main() {}
