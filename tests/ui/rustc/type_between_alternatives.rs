naur::grammar! {
    pub value -> u64 ::= natural | letter;
    pub pair -> u64 ::= first:(natural | name) "," => first;
    name -> String ::= collect(letter+);
}

fn main() {}
