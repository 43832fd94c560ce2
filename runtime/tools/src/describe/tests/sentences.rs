use super::super::{Generator, NoSentence};
use super::*;
use alloc::collections::BTreeSet;

/// Sentences that no parser has filtered.
fn candidates(description: &'static str, seed: u64) -> Vec<String> {
    let mut generator = Generator::new(description, 0, seed);
    let mut next = || String::from_utf8(generator.next(&mut |_| true).unwrap()).unwrap();
    (0..300).map(|_| next()).collect()
}

fn first(body: String, accepts: fn(&str) -> bool) -> Result<Vec<u8>, NoSentence> {
    let mut generator = Generator::new(grammar(&[], &[rule("top", body)]), 0, 1);
    generator.next(&mut |text| accepts(str::from_utf8(text).unwrap()))
}

#[test]
fn sentences_are_varied_bounded_and_reproducible() {
    let tree = choice(&[
        sequence(&[literal("("), call(0), call(0), call(0), literal(")")]),
        any(),
    ]);
    let description = grammar(&[], &[rule("tree", tree)]);
    let sentences = candidates(description, 1);
    assert!(sentences.iter().collect::<BTreeSet<_>>().len() > 150);
    assert!(sentences.iter().all(|sentence| sentence.len() < 600));
    assert_eq!(sentences, candidates(description, 1));
    assert_ne!(sentences, candidates(description, 2));
}

#[test]
fn lookaheads_see_the_text_that_follows() {
    let body = many(sequence(&[format!("!{}", literal("bb")), range('a', 'b')]));
    let description = grammar(&[], &[rule("top", sequence(&[body, literal("bb")]))]);
    for sentence in candidates(description, 1) {
        assert_eq!(sentence.find("bb"), Some(sentence.len() - 2), "{sentence}");
    }
}

#[test]
fn nothing_follows_the_end_of_input() {
    let line = sequence(&[literal("a"), choice(&[literal(";"), "E".into()])]);
    let sentences = candidates(grammar(&[], &[rule("top", many(line))]), 1);
    assert!(sentences.iter().all(|sentence| !sentence.contains("aa")));
    assert!(sentences.iter().any(|sentence| sentence.ends_with("a;a")));
}

#[test]
fn exceptions_take_each_alternative_whole() {
    let word = sequence(&[range('a', 'b'), range('a', 'b')]);
    let excepted = format!("-{word}{}", choice(&[literal("a"), literal("ab")]));
    let sentences = BTreeSet::from_iter(candidates(grammar(&[], &[rule("top", excepted)]), 1));
    assert_eq!(Vec::from_iter(sentences), ["aa", "ba", "bb"]);
}

#[test]
fn comments_swallow_no_token() {
    let comment = sequence(&[literal("#"), many(range(' ', '~'))]);
    let body = sequence(&[literal("let"), literal("x"), literal("=")]);
    let sentences = candidates(
        grammar(&[choice(&[spaces(), comment])], &[rule("top", body)]),
        1,
    );
    for sentence in &sentences {
        let code: Vec<&str> = sentence
            .lines()
            .filter_map(|line| line.split('#').next())
            .collect();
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
fn operators_that_do_not_associate_are_never_chained() {
    let table = format!("P{}2,n1,{}l1,{}", literal("1"), literal("<"), literal("+"));
    let sentences = candidates(grammar(&[], &[rule("top", table)]), 1);
    assert!(
        sentences
            .iter()
            .all(|sentence| sentence.matches('<').count() < 2)
    );
    assert!(sentences.iter().any(|sentence| sentence.contains("+1<1")));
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
    let inner = format!("A{}", sequence(&[literal("b"), literal("c")]));
    let item = sequence(&[
        literal("a"),
        inner,
        format!("H{}", literal("e")),
        literal("d"),
    ]);
    for sentence in candidates(grammar(&[spaces()], &[rule("top", format!("A{item}"))]), 1) {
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
    let block = format!("O{}", sequence(&[literal("b"), many(literal("c"))]));
    let top = many(sequence(&[literal("a"), block]));
    for sentence in candidates(grammar(&[spaces()], &[rule("top", top)]), 1) {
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
    let rules = [
        rule("top", choice(&[call(1), call(2)])),
        sampled_rule("known", choice(&[opaque("use(a)"), literal("y")]), &["x"]),
        rule("unknown", opaque("use(b)")),
    ];
    let sentences = BTreeSet::from_iter(candidates(grammar(&[], &rules), 1));
    assert_eq!(Vec::from_iter(sentences), ["x", "y"]);
}

#[test]
fn counts_that_depend_on_values_are_found() {
    let sentence = first(counted(), |text| {
        has_right_count(text) && text.starts_with('3')
    });
    assert!(sentence.unwrap().starts_with(b"3:"));
}

#[test]
fn says_why_there_is_no_sentence() {
    let rule = "top";
    assert_eq!(
        first(opaque("use(p)"), |_| true),
        Err(NoSentence::Opaque {
            rule,
            part: "use(p)"
        })
    );
    assert_eq!(
        first("f".into(), |_| true),
        Err(NoSentence::NeverMatches { rule })
    );
    let huge = format!("r1000000,0,0,0,{}0,", any());
    assert_eq!(first(huge, |_| true), Err(NoSentence::TooLong { rule }));
    assert!(matches!(
        first(any(), |_| false),
        Err(NoSentence::Rejected { .. })
    ));
}

#[test]
fn a_class_over_bytes_gives_single_bytes() {
    let description = format!("b0,1,{}", rule("top", range('\u{80}', '\u{ff}'))).leak();
    let sentence = Generator::new(description, 0, 1)
        .next(&mut |_| true)
        .unwrap();
    assert!(matches!(sentence[..], [0x80..=0xff]), "{sentence:?}");
}

#[test]
fn the_tokens_of_a_lexer_never_touch() {
    let body = sequence(&[literal("("), literal("a"), literal(")")]);
    for sentence in candidates(format!("k0,1,{}", rule("top", body)).leak(), 1) {
        assert_eq!(Vec::from_iter(sentence.split_whitespace()), ["(", "a", ")"]);
    }
}
