//! Why there is no parse.

naur::grammar! {
    #![ambiguous]
    #![skip(space)]

    list ::= "[" sep_by(value, ",") "]";
    #[label("value")]
    value ::= list | word | "nil";
    #[token]
    word ::= letter+ | '"' letter* '"';

    binding ::= "let" (ident - "let") "=";
    guarded ::= n:natural if(n < 5) "x";
    #[token]
    byte -> u8 ::= digits:$first(digit+) =>? digits.parse();
    bytes -> Vec<u8> ::= "<" byte* ">";
    long -> Vec<u8> ::= { d:digit "," =>? u8::try_from(d) } { digit "," } ";" => Vec::new();
}

#[track_caller]
fn message<T: std::fmt::Debug>(result: Result<T, naur::Error>) -> String {
    result.unwrap_err().to_string()
}

#[test]
fn the_error_is_the_furthest_of_all_parses() {
    assert_eq!(
        message(list().parse("[a, [b c]]")),
        r#"1:8: expected "," or "]", found "c""#
    );
    assert_eq!(
        message(list().parse("[] x")),
        r#"1:4: expected end of input, found "x""#
    );
}

#[test]
fn labels_and_tokens_are_listed_by_name() {
    assert_eq!(
        message(list().parse("[a, ;")),
        r#"1:5: expected value, found ";""#
    );
    assert_eq!(
        message(word().parse("1")),
        r#"1:1: expected word, found "1""#
    );
    assert_eq!(list().parse(r#"["ab;"#).unwrap_err().column(), 5);
}

#[test]
fn an_exception_is_reported_at_its_start() {
    assert_eq!(
        message(binding().parse("let let =")),
        r#"1:5: expected identifier, found "let""#
    );
}

#[test]
fn nothing_is_expected_past_a_guard_that_fails() {
    assert_eq!(guarded().parse("3 y").unwrap_err().expected(), [r#""x""#]);
    assert!(guarded().parse("7 y").unwrap_err().expected().is_empty());
}

#[test]
fn a_discarded_message_is_the_error_if_nothing_got_further() {
    let error = bytes().parse("<1 300>").unwrap_err();
    assert_eq!(error.kind(), naur::ErrorKind::Custom);
    assert_eq!(
        error.to_string(),
        "1:4: number too large to fit in target type"
    );
    assert_eq!(bytes().count_parses("<1 300>"), Ok(0));
    assert_eq!(guarded().count_parses("99999999999999999999 x"), Ok(0));
}

#[test]
fn a_long_input_that_depends_on_values_is_explained_too() {
    let error = long().parse(&*("1,".repeat(1_000) + "?")).unwrap_err();
    assert_eq!(
        error.to_string(),
        r#"1:2001: expected ";" or digit, found "?""#
    );
}
