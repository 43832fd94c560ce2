naur::grammar! {
    pub size -> usize ::= w:word => w.len();
    pub word ::= letter+;
}

fn main() {}
