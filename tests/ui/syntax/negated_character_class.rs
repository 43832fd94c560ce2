naur::grammar! {
    pub other ::= [^abc];
}

fn main() {}
