use std::collections::BTreeSet;

use naur_tools::describe::{Generator, ebnf};

use crate::{COUNTED, has_right_count, table};

/// Sentences of the first rule that no parser has filtered.
fn candidates(source: &str) -> Vec<String> {
    let mut generator = Generator::new(table(source), 0, 1);
    let mut next = || String::from_utf8(generator.next(&mut |_| true).unwrap()).unwrap();
    (0..300).map(|_| next()).collect()
}

fn distinct(source: &str) -> Vec<String> {
    Vec::from_iter(BTreeSet::from_iter(candidates(source)))
}

fn first(source: &str, accepts: fn(&str) -> bool) -> Result<Vec<u8>, String> {
    let sentence = Generator::new(table(source), 0, 1)
        .next(&mut |text| accepts(str::from_utf8(text).unwrap()));
    sentence.map_err(|reason| format!("{reason:?}"))
}

#[test]
fn sentences_are_varied_and_bounded() {
    let sentences = distinct(r#"tree ::= "(" tree tree tree ")" | any;"#);
    assert!(sentences.len() > 150);
    assert!(sentences.iter().all(|sentence| sentence.len() < 600));
}

#[test]
fn lookaheads_see_the_text_that_follows() {
    for sentence in candidates(r#"top ::= { !"bb" 'a'..='b' } "bb";"#) {
        assert_eq!(sentence.find("bb"), Some(sentence.len() - 2), "{sentence}");
    }
}

#[test]
fn nothing_follows_the_end_of_input() {
    let sentences = candidates(r#"top ::= { "a" (";" | eof) };"#);
    assert!(sentences.iter().all(|sentence| !sentence.contains("aa")));
    assert!(sentences.iter().any(|sentence| sentence.ends_with("a;a")));
}

#[test]
fn exceptions_take_each_alternative_whole() {
    assert_eq!(
        distinct(r#"top ::= ('a'..='b' 'a'..='b') - ("a" | "ab");"#),
        ["aa", "ba", "bb"]
    );
}

#[test]
fn comments_swallow_no_token() {
    let sentences =
        candidates(r##"#![skip(" " | "\n" | "#" { ' '..='~' })] top ::= "let" "x" "=";"##);
    for sentence in &sentences {
        let code = Vec::from_iter(sentence.lines().filter_map(|line| line.split('#').next()));
        let code = code.join(" ").replace('=', " =");
        assert_eq!(
            Vec::from_iter(code.split_whitespace()),
            ["let", "x", "="],
            "{sentence:?}"
        );
    }
    assert!(sentences.iter().any(|sentence| sentence.contains('#')));
    assert!(sentences.iter().any(|sentence| sentence.contains("x=")));
}

#[test]
fn any_operator_may_follow_any_other() {
    let sentences = candidates(
        r#"top ::= precedence("1", prefix: "-" @ | "|" @ "|", left: @ "*" @, postfix: @ "!");"#,
    );
    for part in ["*-", "!*", "-|1|"] {
        assert!(
            sentences.iter().any(|sentence| sentence.contains(part)),
            "{part}"
        );
    }
}

/// Each letter of a sentence with its column.
fn columns(sentence: &str) -> Vec<(usize, char)> {
    sentence
        .lines()
        .flat_map(str::char_indices)
        .filter(|symbol| symbol.1 != ' ')
        .collect()
}

#[test]
fn aligned_items_share_a_column() {
    for sentence in
        candidates(r#"#![skip(" " | "\n")] top ::= aligned("a" aligned("b" "c") flush("e") "d");"#)
    {
        let columns = columns(&sentence);
        let (outer, mut inner) = (columns[0].0, None);
        for (column, letter) in columns {
            let is_placed = match letter {
                'a' | 'e' => column == outer,
                'b' => column > outer && *inner.get_or_insert(column) == column,
                'c' => Some(column) > inner,
                _ => inner.take().is_some() && column > outer,
            };
            assert!(is_placed, "{letter} in {sentence:?}");
        }
    }
}

#[test]
fn only_what_follows_an_offside_block_stands_to_its_left() {
    for sentence in candidates(r#"#![skip(" " | "\n")] top ::= { "a" offside("b" { "c" }) };"#) {
        let mut margin = usize::MAX;
        for (column, letter) in columns(&sentence) {
            match letter {
                'b' => margin = column,
                _ => assert_eq!(column < margin, letter == 'a', "{sentence:?}"),
            }
        }
    }
}

#[test]
fn samples_stand_in_for_what_cannot_be_derived() {
    let source =
        r#"top ::= known | unknown; #[accept("x")] known ::= use(a) | "y"; unknown ::= use(b);"#;
    assert_eq!(distinct(source), ["x", "y"]);
}

#[test]
fn a_pattern_of_literals_is_derived_from() {
    assert_eq!(
        distinct("top ::= match(c @ ('a'..='c' | 'x'));"),
        ["a", "b", "c", "x"]
    );
}

#[test]
fn counts_that_depend_on_values_are_found() {
    let sentence = first(COUNTED, |text| {
        has_right_count(text) && text.starts_with('3')
    });
    assert!(sentence.unwrap().starts_with(b"3:"));
}

#[test]
fn says_why_there_is_no_sentence() {
    let reason = |body| first(&format!("top ::= {body};"), |_| false).unwrap_err();
    assert_eq!(
        reason("use(p)"),
        r#"Opaque { rule: "top", part: "use(p)" }"#
    );
    assert_eq!(reason("fail"), r#"NeverMatches { rule: "top" }"#);
    assert_eq!(reason("repeat(any, 1000000)"), r#"TooLong { rule: "top" }"#);
    assert!(reason("any").starts_with("Rejected"));
}

#[test]
fn ebnf_lists_what_is_reached_through_arguments_and_skipping() {
    let source = r##"#![skip(" " | comment)]
        unused ::= top; top ::= list(item); list(x: rule) ::= { x }; item ::= "(" top; comment ::= "#";"##;
    let text = ebnf(table(source), 1);
    let heads = Vec::from_iter(text.lines().filter_map(|line| line.split(' ').next()));
    assert_eq!(heads, ["top", "item", "list(x)", "comment", "(*"]);
}
