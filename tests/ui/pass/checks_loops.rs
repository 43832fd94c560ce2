//! Near misses of left recursion, empty repetitions and endless rules.

mod recursion {
    naur::grammar! {
        pub sum -> u64 ::= fold(a:natural, "+" b:natural => a + b | "-" b:natural => a - b);
        pub signed ::= "-" signed | digit;
        pub expr ::= bracketed(expr) | digit;
        bracketed(item: rule) ::= "(" item ")";
        pub nest ::= "(" [ nest ] ")";
        pub block ::= "{" statement* "}";
        statement ::= "do" block;
    }
}

mod repetition {
    naur::grammar! {
        pub marks ::= many("x") repeat("y"?, 2);
        many(item: rule) ::= item*;
        pub row ::= sep_by(digit*, ",");
        pub count -> u64 ::= fold(n:natural, "!" => n + 1);
        pub negated ::= precedence(digit, prefix: "-" @);
        pub lines ::= { !eof line };
        line ::= { any - '\n' } '\n'?;
    }
}

#[test]
fn compiles_and_runs() {
    assert!(recursion::sum().parse("3-2+1").is_ok());
    assert!(recursion::signed().parse("--1").is_ok());
    assert!(recursion::expr().parse("((1))").is_ok());
    assert!(recursion::nest().parse("(())").is_ok());
    assert!(recursion::block().parse("{do{}}").is_ok());
    assert!(repetition::marks().parse("xxy").is_ok());
    assert!(repetition::row().parse("1,,2").is_ok());
    assert!(repetition::count().parse("1!!").is_ok());
    assert!(repetition::negated().parse("--1").is_ok());
    assert!(repetition::lines().parse("a\n\nb").is_ok());
}
