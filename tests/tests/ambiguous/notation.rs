//! Tokens, lists, exceptions, layout and the other inputs.

use naur::{Span, Tokens};

use crate::all;

naur::grammar! {
    #![ambiguous]
    #![skip(space | comment)]

    comment ::= "/*" { any - '*' } "*"+ "/";

    #[token]
    word  -> &'i str ::= $letter+;
    #[token]
    tail  -> &'i str ::= $(digit* "0");
    split -> (Vec<&'i str>, Vec<&'i str>) ::= word* word*;
    spans -> Span ::= word+ s:span => s;
    name  -> &'i str ::= ident - keyword;
    query -> Vec<&'i str> ::= "find" name*;
}

naur::grammar! {
    #![ambiguous]

    greedy  -> &'i str ::= $first(letter*);
    peeking -> &'i str ::= &(letter* "c") !(letter* "x") $letter+;
    unless  -> &'i str ::= $letter+ - ("a" letter* "c");
    counted -> Vec<char> ::= repeat(digit, 2..=3);
    ended   -> Vec<char> ::= sep_end_by(digit, ",");
    joined  -> String ::= collect(sep_by1(digit, ","));
    total   -> String ::= fold(a:("" => String::new()), d:$("1" | "11") => format!("{a}[{d}]"));
    power   -> u32 ::= chainr1(d:digit =>? d.to_digit(10), "^" => u32::pow);

    pair<T>(item: rule<T>) -> (T, T) ::= item item;
    halves -> (&'i str, &'i str) ::= pair($letter*);
    nested(item: rule) ::= item | "(" nested(item item) ")";
    doubled ::= nested("a"+);
}

naur::grammar! {
    #![ambiguous]
    #![skip(space)]

    block -> Vec<(Vec<&'i str>, Option<u64>)> ::= aligned(ident+ natural?);
    body  -> (Vec<&'i str>, Vec<&'i str>) ::= "=" offside(ident*) ident*;
    branch ::= aligned("if" "(" free(ident* ")") [ flush("else") ]);
}

naur::grammar! {
    #![ambiguous]
    #![input([u8])]
    framed -> &'i [u8] ::= $any* b'\0';
}

#[derive(Debug, PartialEq)]
enum Item {
    Number(u8),
    Stop,
}

naur::grammar! {
    #![ambiguous]
    #![input([Item])]
    numbers -> Vec<u8> ::= { match(Item::Number(n)) => *n } match(Item::Stop)? => Vec::new()
        | { match(Item::Number(n) if *n > 1) => *n };
}

naur::grammar! {
    #![ambiguous]
    #![input(Tokens<()>)]
    before -> &'i str ::= $any+ "and";
}

#[test]
fn a_token_keeps_only_its_first_result() {
    assert_eq!(all(word().parses("ab c")), [("ab", "c")]);
    assert_eq!(all(tail().parses("10203")), [("1020", "3")]);
    assert_eq!(split().count_parses(" ab /* c **/ de "), Ok(3));
}

#[test]
fn spans_and_rests_leave_out_skipped_text() {
    let spans = all(spans().parses(" a b ")).into_iter();
    let spans = spans.map(|(span, rest)| (span.start, span.end, rest));
    assert_eq!(spans.collect::<Vec<_>>(), [(1, 4, ""), (1, 2, "b ")]);
}

#[test]
fn keywords_are_whole_words() {
    assert_eq!(query().parse("find finder x"), Ok(vec!["finder", "x"]));
    assert_eq!(query().count_parses("find find"), Ok(0));
    assert_eq!(query().count_parses("findx"), Ok(0));
}

#[test]
fn first_and_lookaheads_have_one_result() {
    assert_eq!(all(greedy().parses("ab")), [("ab", "")]);
    assert_eq!(all(peeking().parses("cc")), [("cc", ""), ("c", "c")]);
    assert_eq!(all(peeking().parses("ab")), []);
    assert_eq!(all(peeking().parses("cxc")), []);
}

#[test]
fn an_exception_judges_each_result() {
    let kept = [("abcd", ""), ("ab", "cd"), ("a", "bcd")];
    assert_eq!(all(unless().parses("abcd")), kept);
}

#[test]
fn lists_keep_every_length() {
    let rests = |all: Vec<(Vec<char>, &'static str)>| Vec::from_iter(all.iter().map(|one| one.1));
    assert_eq!(rests(all(counted().parses("1234"))), ["4", "34"]);
    let ends = ["", ",", "2,", ",2,", "1,2,"];
    assert_eq!(rests(all(ended().parses("1,2,"))), ends);
    let strings = [("12".to_owned(), ""), ("1".to_owned(), ",2")];
    assert_eq!(all(joined().parses("1,2")), strings);
}

#[test]
fn folds_and_chains_keep_every_length() {
    assert_eq!(
        all(total().parse_all("111")),
        ["[1][1][1]", "[1][11]", "[11][1]"]
    );
    assert_eq!(
        all(power().parses("2^3^2")),
        [(512, ""), (8, "^2"), (2, "^3^2")]
    );
}

#[test]
fn parser_arguments_keep_every_result() {
    assert_eq!(
        all(halves().parse_all("ab")),
        [("ab", ""), ("a", "b"), ("", "ab")]
    );
    assert_eq!(doubled().count_parses("((aaaaaa))"), Ok(10));
    assert_eq!(pair(halves()).count_parses("ab"), Ok(10));
    assert_eq!(
        all(pair(naur::combinator::digit()).parse_all("12")),
        [('1', '2')]
    );
}

#[test]
fn layout_rules_parses_out() {
    let lines = vec![(vec!["a", "b", "c"], None), (vec!["d"], Some(1))];
    assert_eq!(all(block().parse_all("a b\n c\nd 1")), [lines]);
    assert_eq!(block().parses("a b\n c\nd 1").count(), 5);
    assert_eq!(
        all(body().parse_all("= a\n  b\nc")),
        [(vec!["a", "b"], vec!["c"])]
    );
    assert_eq!(branch().count_parses(" if (a\nb)\n else\n if ()"), Ok(1));
    let error = block().parse(" a\nb").unwrap_err();
    assert!(error.to_string().contains("indentation"), "{error}");
}

#[test]
fn every_input_works() {
    let frames = [(&b"a\0b"[..], &b""[..]), (b"a", b"b\0")];
    assert_eq!(all(framed().parses(&b"a\0b\0"[..])), frames);

    let items = [Item::Number(2), Item::Number(3), Item::Stop];
    assert_eq!(all(numbers().parse_all(&items[..2])), [vec![], vec![2, 3]]);
    assert_eq!(numbers().count_parses(&items[..]), Ok(1));

    let tokens = Tokens::new(
        "a and b and",
        [0..1, 2..5, 6..7, 8..11].map(|span| ((), span)),
    );
    let found = all(before().parses(&tokens))
        .into_iter()
        .map(|parse| parse.0);
    assert_eq!(found.collect::<Vec<_>>(), ["a and b", "a"]);
}

#[test]
fn a_token_that_calls_itself_last_gives_an_action_only_its_first_result() {
    naur::grammar! {
        #![ambiguous]
        #[token]
        run -> usize ::= "a" rest:run? =>? Some(rest.unwrap_or(0) + 1).filter(|&n| n < 3);
    }
    // The second letter's first result is 2, so the first letter is left with no rest.
    assert_eq!(run().parses("aaa").collect::<Vec<_>>(), [Ok((1, "aa"))]);
}
