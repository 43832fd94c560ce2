naur::grammar! {
    pub date -> &'i str ::= $full-year;
    full_year ::= digit+;
}

fn main() {}
