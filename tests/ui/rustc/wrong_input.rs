naur::grammar! {
    pub word ::= letter+;
}

fn main() {
    let _ = word().parse(&[1_u8][..]);
}
