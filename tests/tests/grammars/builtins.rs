//! The built-in rules, apart from operators, layout and recovery.

use std::collections::{BTreeMap, BTreeSet};

use naur::{ErrorKind, Span};

use crate::common::message;

#[test]
fn any_eof_and_fail() {
    naur::grammar! {
        last -> char ::= any eof;
        never -> u8 ::= "a" fail | "b" => 1;
    }
    assert_eq!(last().parse_prefix("🦀"), Ok(('🦀', "")));
    assert!(last().parse_prefix("ab").is_err());
    assert!(last().parse("").is_err());
    assert!(never().parse("a").is_err());
    assert_eq!(never().parse("b"), Ok(1));
}

#[test]
fn classes_are_ascii() {
    naur::grammar! {
        class(name: &str) -> char ::= if(name == "digit") digit | if(name == "hex") hex_digit
            | if(name == "lower") lower | if(name == "upper") upper | if(name == "letter") letter
            | if(name == "alphanum") alphanum | if(name == "space") space;
    }
    for c in '\0'..='\u{700}' {
        let classes = [
            ("digit", c.is_ascii_digit()),
            ("hex", c.is_ascii_hexdigit()),
            ("lower", c.is_ascii_lowercase()),
            ("upper", c.is_ascii_uppercase()),
            ("letter", c.is_ascii_alphabetic()),
            ("alphanum", c.is_ascii_alphanumeric()),
            ("space", " \t\r\n".contains(c)),
        ];
        for (name, is_member) in classes {
            let value = class(name).parse(c.to_string().as_str()).ok();
            assert_eq!(value, is_member.then_some(c), "{name} {c:?}");
        }
    }
}

#[test]
fn newline_is_lf_crlf_or_cr() {
    naur::grammar! { count -> usize ::= all:newline* => all.len(); }
    assert_eq!(count().parse("\n\r\n\r\r\n"), Ok(4));
}

#[test]
fn ident_is_a_unicode_identifier() {
    naur::grammar! { name -> &'i str ::= ident; }
    assert_eq!(name().parse_prefix("größe_1+"), Ok(("größe_1", "+")));
    assert_eq!(name().parse("_"), Ok("_"));
    assert!(name().parse("1a").is_err());
}

#[test]
fn numbers_are_read_to_their_limits() {
    naur::grammar! { n -> u64 ::= natural; i -> i64 ::= integer; f -> f64 ::= float; }
    assert_eq!(n().parse("18446744073709551615"), Ok(u64::MAX));
    assert_eq!(i().parse("-9223372036854775808"), Ok(i64::MIN));
    assert_eq!(f().parse("-1.5e3"), Ok(-1500.0));
    assert_eq!(f().parse("2"), Ok(2.0));
    assert!(n().parse("-1").is_err());
    let overflows = [
        n().parse("18446744073709551616").unwrap_err(),
        i().parse("9223372036854775808").unwrap_err(),
    ];
    assert_eq!(overflows.map(|it| it.kind()), [ErrorKind::Custom; 2]);
}

#[test]
fn keyword_is_any_word_of_the_ordinary_rules() {
    naur::grammar! {
        #![skip(space)]
        binding -> &'i str ::= "let" name "be"i unit;
        name -> &'i str ::= ident - keyword;
        #[token] unit ::= "px";
    }
    assert_eq!(binding().parse("let letter be px"), Ok("letter"));
    assert_eq!(name().parse("px"), Ok("px"));
    assert_eq!(name().parse("LET"), Ok("LET"));
    assert!(name().parse("let").is_err());
    assert!(name().parse("Be").is_err());
}

#[test]
fn repeat_counts() {
    naur::grammar! {
        four -> Vec<char> ::= repeat(hex_digit, 4);
        up_to(n: usize) -> &'i str ::= $repeat(letter, 1..=n);
        at_least -> &'i str ::= $repeat(letter, 2..);
        counted -> Vec<char> ::= n:natural ":" repeat(any, n);
    }
    assert_eq!(four().parse_prefix("abcde").unwrap().1, "e");
    assert!(four().parse("abc").is_err());
    assert_eq!(up_to(2).parse_prefix("abc"), Ok(("ab", "c")));
    assert!(up_to(2).parse("").is_err());
    assert_eq!(at_least().parse("abc"), Ok("abc"));
    assert!(at_least().parse("a").is_err());
    assert_eq!(counted().parse("0:"), Ok(vec![]));
    assert!(counted().parse("18446744073709551615:abc").is_err());
}

#[test]
fn only_sep_end_by_takes_a_trailing_separator() {
    naur::grammar! {
        plain -> Vec<u64> ::= sep_by(natural, ",");
        some -> Vec<u64> ::= sep_by1(natural, ",");
        ended -> Vec<u64> ::= sep_end_by(natural, ",");
    }
    assert_eq!(plain().parse(""), Ok(vec![]));
    assert_eq!(plain().parse_prefix("1,2,"), Ok((vec![1, 2], ",")));
    assert_eq!(some().parse_prefix("1,"), Ok((vec![1], ",")));
    assert!(some().parse("").is_err());
    assert_eq!(ended().parse("1,2,"), Ok(vec![1, 2]));
    assert_eq!(ended().parse("1,2"), Ok(vec![1, 2]));
    assert!(ended().parse(",").is_err());
}

#[test]
fn collect_gathers_into_any_collection() {
    naur::grammar! {
        text -> String ::= collect(letter+);
        set -> BTreeSet<char> ::= collect(repeat(digit, 3));
        map -> BTreeMap<&'i str, u64> ::= "{" collect(sep_by(ident "=" natural, ",")) "}";
    }
    assert_eq!(text().parse("ab").as_deref(), Ok("ab"));
    assert_eq!(set().parse("212"), Ok(['1', '2'].into()));
    assert_eq!(map().parse("{b=2,a=1}"), Ok([("a", 1), ("b", 2)].into()));
}

#[test]
fn span_covers_the_sequence_so_far() {
    naur::grammar! {
        spans -> (Span, Span, Span) ::= a:span "ab" b:span inner:("é" span) => (a, b, inner);
    }
    let wanted = ((0..0).into(), (0..2).into(), (2..4).into());
    assert_eq!(spans().parse("abé"), Ok(wanted));
}

#[test]
fn cut_ends_the_parse_if_the_rest_of_its_sequence_fails() {
    naur::grammar! {
        #![allow(naur::lost_sentence)]
        outer ::= inner "!" | any*;
        inner ::= "(" cut digit ")";
    }
    assert_eq!(
        message(outer().parse("(x")),
        r#"1:2: expected digit, found "x""#
    );
    assert!(outer().parse("x").is_ok());
    assert!(outer().parse("(1)?").is_ok());
}

#[test]
fn cut_stays_inside_a_lookahead() {
    naur::grammar! { kind -> u8 ::= &("a" cut "b") any* => 1 | !("a" cut "c") any* => 2 | any* => 3; }
    let kinds = ["ab", "ax", "ac"].map(|input| kind().parse(input));
    assert_eq!(kinds, [Ok(1), Ok(2), Ok(3)]);
}

#[test]
fn error_ends_the_parse_with_its_message() {
    naur::grammar! { #![allow(naur::lost_sentence)] value -> u64 ::= "=" (natural | "-" error("no negative numbers") | any* => 0); }
    let error = value().parse("=-1").unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Custom);
    assert_eq!(error.to_string(), "1:3: no negative numbers");
}

#[test]
fn a_rule_shadows_a_builtin_that_its_path_still_reaches() {
    naur::grammar! {
        digit -> u32 ::= c:naur::digit => c as u32 - 48;
        repeat -> Vec<u32> ::= naur::repeat(digit, 2);
    }
    assert_eq!(repeat().parse("42"), Ok(vec![4, 2]));
}
