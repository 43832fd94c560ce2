use super::{assert_each, assert_says};
use crate::finding::Check;

#[test]
fn left_recursion_is_found_once() {
    assert_each(
        &[Check::LeftRecursion],
        r#"
        sum ::= sum "+" digit | sum "-" digit | digit;
        sum ::= digit | sum "+" digit;
        a ::= a "x";
        a ::= b "x" | "y"; b ::= c; c ::= a "z";
        a ::= "-"? a "x" | "y";
        a ::= blank a "x" | "y"; blank ::= space*;
        a ::= !a "x";
        a ::= "x" - a;
        a ::= sep_by1(a, ",") | "x";
        a ::= wrap(a) | "x"; wrap(p: rule) ::= p "!";
        a ::= precedence(a, left: @ "+" @) | "x";
        a ::= offside(a) | "x";
        #![skip(space)] pub a ::= a "x" | "y"; pub b ::= token(a);
        #![ambiguous] a ::= a a | "x";
        "#,
    );
    assert_each(
        &[],
        r#"
        a ::= "-" a | "y";
        a ::= wrap(a) | "x"; wrap(p: rule) ::= "(" p ")";
        a ::= other::thing a | "x";
        a(n: usize) ::= repeat("x", n) a(n) | "y";
        #![input([Form])] a ::= within(items(), a) any | any;
        a(p: rule) ::= "(" a(p p) | p;
        "#,
    );
}

#[test]
fn left_recursion_shows_the_cycle_and_the_remedy() {
    assert_says(
        r#"a ::= b "x" | "y"; b ::= c; c ::= a "z";"#,
        "(a -> b -> c -> a)",
    );
    assert_says(r#"a ::= "-"? a "x" | "y";"#, r#"`"-"?` can match nothing"#);
    assert_says(
        r#"a ::= a "+" digit | digit;"#,
        r#"`a ::= digit { "+" digit };`"#,
    );
    assert_says(
        r#"s -> u64 ::= a:s "+" b:natural => a + b | a:s "/" b:natural => a / b | natural;"#,
        r#"`s -> u64 ::= fold(a:natural, "+" b:natural => a + b | "/" b:natural => a / b);`"#,
    );
    assert_says(
        r#"s -> Box<E<'i>> ::= a:s "!" => f(a) | b:s "?" => g(b) | n:$digit+ => h(n) | "x" => x();"#,
        r#"s -> Box<E<'i>> ::= precedence((n:$digit+ => h(n) | "x" => x()), postfix: a:@ "!" => f(a) | b:@"#,
    );
}

#[test]
fn empty_rounds_are_found() {
    assert_each(
        &[Check::EmptyRepetition],
        r#"
        a ::= { [ "x" ] } "x";
        a ::= b+; b ::= space*;
        a ::= { !"x" };
        a ::= { "x" | eof };
        a ::= sep_by("x"?, ","?);
        a ::= many("x"?) many("y"); many(p: rule) ::= p*;
        a -> u8 ::= fold(n:("" => 0), "x"? => n + 1);
        a ::= precedence("x", prefix: "-"? @);
        a ::= precedence("x", postfix: @ "!"*);
        a ::= aligned("x"?);
        #![skip(space*)] a ::= "x";
        #![ambiguous] a ::= { "x" | "" };
        "#,
    );
    assert_each(
        &[],
        r#"
        a ::= sep_by("x"?, ",");
        a ::= repeat("x"?, 3);
        a ::= { other::thing };
        a ::= { !eof line }; line ::= { any - '\n' } '\n'?;
        pub many(p: rule) ::= p*;
        a ::= precedence("x", left: @ "*"? @);
        "#,
    );
}

#[test]
fn only_the_rules_that_cause_it_are_called_endless() {
    assert_each(
        &[Check::Endless],
        r#"
        nest ::= "(" nest ")";
        top ::= "x" nest; nest ::= "(" nest ")" | "[" nest+ "]";
        a ::= "x" b; b ::= "y" a;
        a ::= "x" a | b; b ::= "(" b [ a ] ")";
        a ::= wrap(a); wrap(p: rule) ::= "(" p ")";
        "#,
    );
    assert_each(
        &[Check::Endless; 2],
        r#"a ::= "(" a ")" b; b ::= "[" b "]";"#,
    );
    assert_each(
        &[],
        r#"
        nest ::= "(" nest* ")";
        nest ::= "(" (nest | error("no")) ")";
        nest ::= "(" sep_by(nest, ",") ")" !nest;
        never ::= fail;
        "#,
    );
}
