#![deny(warnings)]

use naur::{Parse, Parser};

naur::grammar! {
    #![abnf("grammars/forms.abnf")]

    wrapped -> &'i str ::= $described;
    inside ::= ident;
}

#[track_caller]
fn assert_language(parser: Parser<impl for<'i> Parse<&'i str>>, good: &[&str], bad: &[&str]) {
    for text in good.iter().chain(bad) {
        assert_eq!(parser.parse(*text).is_ok(), good.contains(text), "{text:?}");
    }
}

#[test]
fn strings_ignore_case_unless_they_are_marked() {
    assert_language(any_case(), &["abc", "ABC"], &["ab"]);
    assert_language(exact(), &["aBCDEF"], &["abCDEF", "aBcDEF", "aBCDEf"]);
}

#[test]
fn counts_have_both_bounds() {
    assert_language(
        counted(),
        &["aaccdd", "aabcccddd"],
        &["accdd", "aabbccdd", "aaccccdd", "aaccd"],
    );
}

#[test]
fn a_repetition_of_what_can_be_empty_has_the_rounds_that_read() {
    assert_language(empties(), &["c", "aabbac"], &["", "ca"]);
    assert_eq!(
        ["c", "ac", "aac"].map(|text| empties().count_parses(text)),
        [Ok(1), Ok(1), Ok(2)]
    );
}

#[test]
fn later_definitions_add_alternatives() {
    assert_language(more(), &["a", "b", "c"], &["d"]);
}

#[test]
fn numbers_are_code_points_over_text() {
    assert_language(
        wide(),
        &["éλ\u{d7ff}😀", "éα\u{d000}\u{e000}"],
        &["Éλ\u{d7ff}😀", "éλ\u{e000}😀"],
    );
}

#[test]
fn the_core_rules_are_there() {
    assert_language(
        core(),
        &["z1\x01\r\n\x7f9\"f\t \r\n\tÿ ~\t"],
        &["z1\x01\n\x7f9\"f\tÿ ~\t"],
    );
    assert_eq!(core().parse("").unwrap_err().expected(), ["letter"]);
}

#[test]
fn names_are_neither_keywords_nor_built_ins() {
    assert_language(keywords(), &["tsm_"], &["tsm "]);
    assert!(
        r#type().parse("t").is_ok() && self_().parse("s").is_ok() && r#match().parse("m").is_ok()
    );
}

#[test]
fn an_inline_rule_replaces_prose() {
    assert_eq!(wrapped().parse("<é1>"), Ok("<é1>"));
}

#[test]
fn numbers_are_bytes_over_bytes_and_files_share_their_rules() {
    naur::grammar! {
        #![abnf("grammars/bytes.abnf")]
        #![abnf("grammars/tail.abnf")]
        #![input([u8])]
    }
    let accepts = |input: &[u8]| frame().parse(input).is_ok();
    assert!(accepts(b"\xff\0\x80\xff.") && accepts(b"\xfe") && !accepts(b"\xff\0\x7f."));
}

#[test]
fn a_files_rule_can_be_a_token_of_a_grammar_that_skips() {
    naur::grammar! {
        #![abnf("grammars/range.abnf")]
        #![skip(space)]
        sum -> Vec<&'i str> ::= sep_by($token(number), "+");
    }
    assert_eq!(sum().parse("12 + 3"), Ok(vec!["12", "3"]));
    assert!(sum().parse("1 2").is_err() && request().parse("lines = 1").is_err());
}
