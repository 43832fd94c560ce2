naur::grammar! {
    pub pair -> u64 ::= natural "," natural;
    pub list -> Vec<u64> ::= sep_by(integer, ",");
    pub maybe -> u64 ::= [ natural ];
}

fn main() {}
