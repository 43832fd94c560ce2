//! The warning for lost sentences, and the self-test that aims at the same forks.

use naur_oracle::generate::{Family, TINY_ALPHABET, sample, tiny};
use naur_oracle::grammar::Grammar;
use naur_oracle::interpret::outcome;
use naur_oracle::print::Source;

use crate::self_tests::test_ordered;

/// Each warning's sentence, and the text that it stands on.
fn warnings(source: &str) -> Option<Vec<(Vec<u8>, &str)>> {
    let mut found = Vec::new();
    for finding in naur_compiler::diagnose(source.parse().unwrap()) {
        (!finding.is_error()).then_some(())?;
        if let Some((quoted, rule)) = finding.message.split_once(" is a sentence of `")
// The oracle starts at `r0`, and a random grammar may have rules that nothing calls.
&& !["r1", "r2"].iter().any(|other| rule.starts_with(other))
        {
            let sentence = match litrs::Literal::parse(quoted).unwrap() {
                litrs::Literal::ByteString(bytes) => bytes.value().to_vec(),
                litrs::Literal::String(text) => text.value().into(),
                other => panic!("{other}"),
            };
            let (first, last) = (
                finding.place.first.byte_range(),
                finding.place.last.byte_range(),
            );
            found.push((sentence, &source[first.start..last.end]));
        }
    }
    Some(found)
}

/// A grammar, with `«»` round the fork, and the sentence that it loses.
const LOSSY: &[(&str, &str)] = &[
    (r#"a ::= («"x" "y"+ | "x" "y"* "z"») ";";"#, "xyz;"),
    (r#"a ::= «["x"]» "x";"#, "x"),
    (r#"a ::= «{ digit "," }» hex_digit ",z";"#, "1,z"),
    (
        r#"a ::= [ «repeat(h ":", 0..=1)» h ] "::"; h ::= digit+;"#,
        "1::",
    ),
    (r#"a ::= «repeat(digit, 1..=3)» digit "x";"#, "11x"),
    (r#"a ::= «"a" a "a" | "a"»;"#, "aaaaa"),
    (
        r#"host ::= «digit+ "." digit+ "." digit+ | { letter | digit | "." }»;"#,
        "1.1.1x",
    ),
    (
        r#"#[accept("12aa")] v ::= num(2) «["a"]» "a"; num(n: usize) ::= repeat(digit, n);"#,
        "11a",
    ),
    (
        r#"v ::= hex(3) digit ";"; hex(n: usize) ::= «repeat(digit, n - 1..=n)»;"#,
        "111;",
    ),
    (
        r#"a ::= "<" b ">"; b ::= c { "," c }; c ::= "k=" d; d ::= e | "?"; e ::= dec; dec ::= «"0" | digit { "_"? digit }»;"#,
        "<k=01>",
    ),
    (
        r#"a ::= b "." "x"; b ::= c; c ::= digit «[ "." letter ]»;"#,
        "1.x",
    ),
    (r#"a ::= twice("x"); twice(p: rule) ::= «[ p ]» p;"#, "x"),
    (
        r#"#![skip(space)] s ::= "drop" «[ ident ]» "now";"#,
        "drop now",
    ),
    (
        r#"#![skip(space)] s ::= «sep_by1(ident, ",")» "," "etc";"#,
        "x , etc",
    ),
    (
        r#"#![skip(space)] s ::= t ";"; #[token] t ::= «[ digit ]» digit "h";"#,
        "1h ;",
    ),
    (r#"a ::= «lower+ | alphanum+»;"#, "x0"),
];

const SOUND: &[&str] = &[
    r#"#![skip(space)] s ::= "if" ident "then" s [ "else" s ] | "go";"#,
    r#"s ::= { letter+ " "* };"#,
    r#"#![skip(space)] s ::= { ident | natural };"#,
    r#"s ::= { ident | natural };"#,
    r#"#![skip(space)] s ::= "[" sep_end_by(s | natural, ",") "]";"#,
    r#"s ::= "/*" { !"*/" any } "*/";"#,
    r#"s ::= ws "[" ws { digit ws } ws "]" ws; ws ::= space*;"#,
    r#"s ::= w [ "a" "!" ]; #[token] w ::= letter+;"#,
    r#"s ::= ("ab" | "a") "c";"#,
];

/// What rejects some sentence in these is meant to.
const MEANT: &[&str] = &[
    r#"s ::= ("a" | "b") cut "x" | ("b" | "c") "y";"#,
    r#"s ::= { name " "* }; name ::= letter+ - "if";"#,
    r#"s ::= (t:$"a" if(rare(t)) | "a" "b") "c";"#,
    r#"s ::= (t:$"a" =>? rare(t) | "a" "b") "c";"#,
    r#"#![skip(space)] s ::= "do" "it" | ident "!";"#,
    r#"#[allow(naur::lost_sentence)] s ::= ["x"] "x";"#,
    r#"#![allow(naur::lost_sentence, unused)] s ::= ["x"] "x";"#,
    r#"s ::= t ";"; #[allow(naur::lost_sentence)] t ::= ["x"] "x";"#,
    r#"s ::= "x" t | "xx"; t ::= ["x"] "x";"#,
];

#[test]
fn a_loss_is_reported_on_its_fork_with_its_sentence() {
    let mut wrong = Vec::new();
    for (marked, sentence) in LOSSY {
        let (source, fork) = (
            marked.replace(['«', '»'], ""),
            marked.split(['«', '»']).nth(1).unwrap(),
        );
        let found = warnings(&source).unwrap_or_default();
        let found = Vec::from_iter(
            found
                .iter()
                .map(|(text, place)| (String::from_utf8_lossy(text), *place)),
        );
        if found != [((*sentence).into(), fork)] {
            wrong.push(format!("{marked} gives {found:?}"));
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

#[test]
fn a_loss_fails_the_self_test_on_every_seed() {
    for (marked, _) in LOSSY {
        for seed in 0..5 {
            let failure = test_ordered(&marked.replace(['«', '»'], ""), seed).expect_err(marked);
            assert!(
                failure.contains("turns down a sentence"),
                "{marked}: {failure}"
            );
        }
    }
}

#[test]
fn the_self_test_finds_a_loss_that_chance_would_miss() {
    let source = r#"s ::= "id:" "0123456789" | "id:" repeat(digit, 10) [ "x" ];"#;
    let failure = test_ordered(source, 0).unwrap_err();
    assert!(
        failure.contains(r#"sentence: "id:0123456789x""#)
            && failure.contains("needs alternative 2"),
        "{failure}"
    );
}

#[test]
fn the_self_test_names_an_option_that_its_lookahead_rules_out() {
    let failure = test_ordered(r#"s ::= "'''" letter* [ !"'''" "'" ] "'''";"#, 0).unwrap_err();
    assert!(
        failure.contains("can never match together with what follows"),
        "{failure}"
    );
}

#[test]
fn nothing_is_said_where_nothing_is_lost() {
    for source in SOUND.iter().chain(MEANT) {
        assert_eq!(warnings(source), Some(vec![]), "{source}");
    }
    for source in SOUND {
        assert_eq!(test_ordered(source, 0).map(drop), Ok(()), "{source}");
    }
}

#[test]
fn a_private_rule_has_sentences_only_through_its_callers() {
    let lossy = |head: &str| {
        warnings(&format!(r#"s ::= t | "x"; {head} t ::= ["x"] "x";"#))
            .unwrap()
            .len()
    };
    assert_eq!(["", "pub", "#[accept(\"xx\")]"].map(lossy), [0, 1, 1]);
}

#[test]
fn a_loss_is_found_beside_tables_and_fallible_actions() {
    let source = r#"#![skip(space)]
        s ::= "let" e [ ident ] "in";
        e ::= precedence(n, left: @ "+" @, prefix: "-" @);
        #[token] n -> u8 ::= t:$digit+ =>? t.parse();"#;
    assert_eq!(
        warnings(source),
        Some(vec![(b"let 1 in".to_vec(), "[ ident ]")])
    );
}

fn accepts(grammar: &Grammar, ambiguous: bool, input: &[u8]) -> Option<bool> {
    let grammar = Grammar {
        ambiguous,
        ..grammar.clone()
    };
    outcome(&grammar, input)
        .ok()
        .map(|found| found.is_accepted())
}

/// How many warnings a grammar gets, all of which the oracle confirms.
fn confirmed(grammar: &Grammar) -> Option<usize> {
    let source = format!("{}pub start ::= r0;", Source::of(grammar).text);
    let found = warnings(&source)?;
    // The oracle has no plain BNF reading of these.
    let is_plain = !["cut", "=>?", "error(", "precedence("]
        .iter()
        .any(|word| source.contains(word));
    for (sentence, _) in &found {
        let verdicts = [false, true].map(|ambiguous| accepts(grammar, ambiguous, sentence));
        let is_false = verdicts[0] == Some(true) || is_plain && verdicts[1] == Some(false);
        assert!(
            !is_false,
            "{source}\n{}: {verdicts:?}",
            sentence.escape_ascii()
        );
    }
    Some(found.len())
}

fn seeds(count: u64) -> impl Iterator<Item = u64> {
    (0..count).map(|index| naur_oracle::seed().wrapping_shl(32) + index)
}

#[test]
fn no_warning_on_a_random_grammar_is_false() {
    let families = [Family::Plain, Family::Skipping, Family::Bytes];
    let samples = seeds(150).flat_map(|seed| families.map(|family| sample(family, seed).grammar));
    let count: usize = samples.filter_map(|grammar| confirmed(&grammar)).sum();
    assert!(count > 10, "only {count} warnings");
}

#[test]
fn most_losses_of_tiny_grammars_are_found() {
    let mut inputs = vec![Vec::new()];
    for index in 0..(1 + 4 + 16 + 64) {
        let shorter = inputs[index].clone();
        inputs.extend(
            TINY_ALPHABET
                .iter()
                .map(|&symbol| [&shorter[..], &[symbol]].concat()),
        );
    }
    let (mut lossy, mut found) = (0, 0);
    for grammar in seeds(6_000).map(tiny) {
        let source = Source::of(&grammar).text;
        let Some(count) = confirmed(&grammar) else {
            continue;
        };
        let has_forks = ['|', '*', '+', '?', '[', '{', ',']
            .iter()
            .any(|&mark| source.contains(mark));
        let is_plain = !["cut", "=>?", "if(", " - ", "!", "&"]
            .iter()
            .any(|word| source.contains(word));
        let is_lost = |input: &Vec<u8>| {
            accepts(&grammar, false, input) == Some(false)
                && accepts(&grammar, true, input) == Some(true)
        };
        if has_forks
            && is_plain
            && let Some(input) = inputs.iter().find(|input| is_lost(input))
        {
            (lossy, found) = (lossy + 1, found + count.min(1));
            if count == 0 {
                println!("missed {:?} in {source}", input.escape_ascii().to_string());
            }
        }
    }
    println!("found {found} of {lossy}");
    assert!(
        lossy > 40 && found * 100 >= lossy * 85,
        "{found} of {lossy}"
    );
}

#[test]
fn an_integer_that_is_parsed_in_an_action_hides_a_float() {
    let source = |action| {
        format!("n -> f64 ::= whole | float; #[token] whole -> f64 ::= t:$digit+ =>? {action};")
    };
    for action in ["t.parse()", "t.parse::<f64>()"] {
        assert_eq!(warnings(&source(action)).map(|found| found.len()), Some(1));
    }
    // `None` lets the float be tried.
    assert_eq!(warnings(&source("t.parse().ok()")), Some(vec![]));
}
