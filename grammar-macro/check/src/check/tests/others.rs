use super::{assert_each, assert_says};
use crate::finding::Check;

#[test]
fn exceptions_that_never_apply_are_found() {
    assert_each(
        &[Check::Exception],
        r#"
        a ::= any - "*/";
        a ::= "/*" { any - "*/" } "*/";
        a ::= any - close; close ::= "*" "/";
        a ::= any - ('\n' | "*/");
        a ::= digit - 'x';
        a ::= but("*/"); but(p: rule) ::= any - p;
        #![skip(space)] a ::= any - "*/";
        "#,
    );
    assert_says(r#"a ::= any - "*/";"#, r#"`(!"*/" any)`"#);
    assert_each(
        &[],
        r#"
        a ::= any - newline;
        a ::= ident - "let";
        a ::= ident - keyword;
        a ::= any - other::thing;
        #![skip(space)] a ::= ("a" "b") - "a b";
        #![input(Tokens<Tok>)] a ::= any - "*/";
        "#,
    );
}

#[test]
fn classes_repeated_outside_tokens_are_found() {
    assert_each(
        &[Check::Untokenised],
        r#"
        #![skip(space)] a -> &'i str ::= n:$digit+ => n;
        #![skip(space)] a ::= letter { alphanum | '_' };
        #![skip(space)] a ::= '"' { any - '"' } '"';
        #![skip(space)] a ::= "/*" { !"*/" any } "*/";
        #![skip(space)] a ::= repeat('0'..='7', 3);
        #![skip(space)] a ::= figure+; figure ::= digit;
        #![skip(space)] a ::= many(digit); many(p: rule) ::= p*;
        "#,
    );
    assert_each(
        &[],
        r#"
        a ::= digit+;
        #![skip(space)] a ::= token(digit+) token(digit)+;
        #![skip(space)] #[token] a ::= digits; digits ::= digit+;
        #![skip(space)] a ::= figure+; #[token] figure ::= digit;
        #![skip(space)] a ::= { '+' | '-' } sep_by(digit, ",");
        #![skip(space)] a ::= { letter | "(" a ")" };
        #![skip(space)] a ::= whole(digit+); #[token] whole(p: rule) ::= p;
        #![skip(space | '#' { any - newline })] a ::= "x";
        "#,
    );
}

#[test]
fn a_missing_value_is_an_error_only_where_rust_would_refuse_it() {
    assert_each(
        &[Check::Name],
        r#"
        c -> char ::= p - '"'; p ::= ' '..='~';
        c -> char ::= t:&any any => t;
        c -> &'i str ::= "a" | "(" "b" ")";
        c -> u64 ::= n:natural;
        c -> (u8, u8) ::= token(p); p ::= "p";
        "#,
    );
    assert_each(
        &[Check::NoValue],
        r#"
        c -> char ::= t:&any any => f(t);
        c -> Letter ::= p - '"'; p ::= ' '..='~';
        "#,
    );
    assert_each(
        &[],
        r#"
        c -> () ::= p; p ::= "p";
        c -> char ::= p error("no") | p fail | any; p ::= "p";
        c -> &'i str ::= $p - '"' | "x"; p ::= ' '..='/';
        c -> char ::= _:&any _t:&any any;
        "#,
    );
}
