naur::grammar! {
    pub padded(width: usize) ::= width digit;
}

fn main() {}
