naur::grammar! {
    pub size(item: rule) -> usize ::= w:item => w.len();
}

fn main() {}
