//! Near misses of shadowed alternatives and starved items.

mod plain {
    naur::grammar! {
        pub operator ::= "<=" | "<" | "";
        pub guarded ::= "<" !"=" | "<=";
        pub small -> u8 ::= d:$digit+ =>? d.parse().ok() | digit+ => u8::MAX;
        pub symbol ::= lower | digit | hex_digit;
        pub unit ::= "(" digit cut ")" | "(" ")";
        pub name ::= ident - reserved;
        reserved ::= "in" | "insert";
        #[allow(naur::lost_sentence)]
        pub number ::= digit* "."? digit;
        pub comment ::= "/*" { !"*/" any } "*/";
        pub lists ::= list(digit) list(any - ']');
        list(item: rule) ::= "[" item* "]";
    }
}

mod skipping {
    naur::grammar! {
        #![skip(space)]
        pub word ::= "in" | "insert";
        pub atom ::= ident - keyword | "true";
        pub expr ::= term "+" expr | term;
        term ::= natural | "(" expr ")";
    }
}

mod ambiguous {
    naur::grammar! {
        #![ambiguous]
        pub operator ::= "<" | "<=";
        pub number ::= digit* digit;
    }
}

#[test]
fn compiles_and_runs() {
    assert!(plain::operator().parse("<=").is_ok());
    assert!(plain::guarded().parse("<=").is_ok());
    assert!(plain::small().parse("300").is_ok());
    assert!(plain::symbol().parse("A").is_ok());
    assert!(plain::unit().parse("()").is_ok());
    assert!(plain::name().parse("inset").is_ok());
    assert!(plain::number().parse("1.5").is_ok());
    assert!(plain::comment().parse("/* * */").is_ok());
    assert!(plain::lists().parse("[1][x]").is_ok());
    assert!(skipping::word().parse("insert").is_ok());
    assert!(skipping::atom().parse("true").is_ok());
    assert!(skipping::expr().parse("(1 + 2) + 3").is_ok());
    assert!(ambiguous::operator().parse("<=").is_ok());
    assert!(ambiguous::number().parse("12").is_ok());
}
