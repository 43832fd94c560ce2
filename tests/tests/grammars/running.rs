//! `parse_prefix` and `parse_each`.

use crate::common::{Tok, message, tokens};

naur::grammar! {
    #![skip(space)]
    record -> (&'i str, u64) ::= ident "=" natural ";";
}

#[test]
fn parse_prefix_gives_the_rest_or_an_error() {
    assert_eq!(record().parse_prefix(" a = 1; b"), Ok((("a", 1), "b")));
    assert_eq!(record().parse_prefix("a = ;").unwrap_err().column(), 5);
}

#[test]
fn parse_each_gives_consecutive_matches() {
    let all: Result<Vec<_>, _> = record().parse_each(" a = 1;\nb = 2; ").collect();
    assert_eq!(all, Ok(vec![("a", 1), ("b", 2)]));
    assert_eq!(record().parse_each("").count(), 0);
    assert_eq!(record().parse_each(" \n").count(), 0);
}

#[test]
fn parse_each_ends_after_an_error_located_in_the_whole_input() {
    let mut each = record().parse_each("a = 1;\nb = ;\nc = 3;");
    assert_eq!(each.next(), Some(Ok(("a", 1))));
    assert_eq!(
        message(each.next().unwrap()),
        r#"2:5: expected natural number, found ";""#
    );
    assert_eq!(each.next(), None);
}

#[test]
fn parse_each_is_lazy_and_keeps_state() {
    naur::grammar! { #![state(count: u32)] numbered -> u32 ::= letter => { *count += 1; *count }; }
    let mut count = 0;
    let first_two = numbered().with_state(&mut count).parse_each("abcd").take(2);
    assert_eq!(Vec::from_iter(first_two), [Ok(1), Ok(2)]);
    assert_eq!(count, 2);
}

#[test]
fn parse_each_does_not_spin_on_an_empty_match() {
    naur::grammar! { letters -> &'i str ::= $letter*; }
    let all = Vec::from_iter(letters().parse_each("ab1").take(5));
    assert!(matches!(all[..], [Ok("ab"), Err(_)]), "{all:?}");
}

#[test]
fn parse_each_goes_through_tokens() {
    naur::grammar! { #![input(Tokens<Tok>)] number -> u64 ::= match(Tok::Num(n)) ";" => *n; }
    let input = tokens("1; 2; 3;");
    assert_eq!(number().parse_each(&input).sum::<Result<u64, _>>(), Ok(6));
}

#[test]
fn a_cloned_iterator_goes_on_from_the_same_place() {
    naur::grammar! { item -> char ::= letter; }

    let mut items = item().parse_each("abc");
    assert_eq!(items.next(), Some(Ok('a')));
    assert!(items.clone().eq([Ok('b'), Ok('c')]));
    assert_eq!(items.next(), Some(Ok('b')));
}
