naur::grammar! {
    pub lists ::= list(digit) list(any);
    list(item: rule) ::= "[" item* "]";
}

fn main() {}
