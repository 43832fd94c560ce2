naur::grammar! {
    pub first ::= "a" / "b";
    pub second ::= frist "," missing;
    pub third -> u64 ::= natural ~ second;
}

fn main() {
    let _ = (first(), second(), third());
}
