naur::grammar! {
    pub operator ::= "<" | "<=";
    pub sum ::= sum "+" number | number;
    number ::= digit* digit;
    pub nest ::= "(" nest ")";
}

fn main() {
    let _ = (operator().parse("<"), sum().parse("1"), nest().parse("()"));
}
