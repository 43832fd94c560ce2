naur::grammar! {
    pub figure ::= digit - 'O';
}

fn main() {}
