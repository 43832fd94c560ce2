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
    assert_says(r#"a ::= any - "*/";"#, r#"`!"*/" any`"#);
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
fn a_recursive_start_that_is_parsed_twice_is_a_warning() {
    assert_each(
        &[Check::Backtracking],
        r#"
        e ::= t "+" e | "-" e | t; t ::= digit | "(" e ")";
        e ::= sum | t; sum ::= t "+" e; t ::= digit | "(" e ")";
        e ::= pair | "(" e ")" | digit; pair ::= "(" e "," e ")";
        e ::= "(" pair ")" | "(" e ")" | digit; pair ::= e "," e;
        e ::= t "=" e | precedence(t, prefix: "-" @); t ::= digit | "(" e ")";
        "#,
    );
    assert_says(
        r#"e ::= t "+" e | "-" e | t; t ::= digit | "(" e ")";"#,
        "`#[memo]` on `t`",
    );
    assert_each(
        &[],
        r#"
        e ::= t "+" e | t "-" e | t; t ::= digit | "(" e ")";
        e ::= "(" e "," e ")" | "(" e ")" | digit;
        e ::= t "+" e | "-" e | t; t ::= digit;
        e ::= t "+" e | "-" e | t; #[memo] t ::= digit | "(" e ")";
        #[allow(naur::backtracking)] e ::= t "+" e | "-" e | t; t ::= digit | "(" e ")";
        s ::= e "=" e | ";" | e; e ::= digit | "(" e ")";
        #![ambiguous] e ::= t "+" e | "-" e | t; t ::= digit | "(" e ")";
        "#,
    );
}
