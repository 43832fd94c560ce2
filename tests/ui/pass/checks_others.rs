//! Near misses of idle exceptions and loose classes, and grammars that backtrack.

mod exceptions {
    naur::grammar! {
        pub line ::= { any - newline };
        pub figure ::= digit - '0';
    }
}

mod tokens {
    naur::grammar! {
        #![skip(space)]
        #[token]
        pub number -> u64 ::= n:$digits =>? n.parse();
        digits ::= digit+;
        pub spaced ::= token(digit)+;
        pub signs ::= { '+' | '-' };
    }
}

mod nesting {
    naur::grammar! {
        pub factored ::= term "+" factored | term;
        term ::= digit | "(" factored ")";
        pub remembered ::= atom "+" remembered | "-" remembered | atom;
        #[memo]
        atom ::= digit | "(" remembered ")";
        #[allow(naur::backtracking)]
        pub shallow ::= part "+" shallow | "-" shallow | part;
        part ::= digit | "(" shallow ")";
    }
}

#[test]
fn compiles_and_runs() {
    assert!(exceptions::line().parse("a b").is_ok());
    assert!(exceptions::figure().parse("1").is_ok());
    assert!(tokens::number().parse("12").is_ok());
    assert!(tokens::spaced().parse("1 2").is_ok());
    assert!(tokens::signs().parse("+ -").is_ok());
    assert!(nesting::factored().parse("(1+2)").is_ok());
    assert!(nesting::remembered().parse("-(1+2)").is_ok());
    assert!(nesting::shallow().parse("-(1+2)").is_ok());
}
