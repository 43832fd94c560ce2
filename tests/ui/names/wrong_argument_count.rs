naur::grammar! {
    pub digits ::= sep_by(digit);
    pub bare ::= list;
    pub two ::= list(digit, letter);
    pub list(item: rule) ::= "[" item* "]";
}

fn main() {}
