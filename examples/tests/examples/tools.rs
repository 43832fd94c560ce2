//! `--tree`, `--trace`, `--ebnf`, `--railroad` and `--sentences`.

use crate::common::{SAMPLES, assert_contains, naur};
use naur_examples::catalog::{GRAMMARS, View};

#[test]
fn every_tool_starts_from_the_same_rule() {
    for (grammar, sample) in SAMPLES {
        let ebnf = naur(&[grammar, "--ebnf"], "").accepted();
        let start = ebnf.split(' ').next().unwrap();
        for view in ["--tree", "--trace"] {
            let shown = naur(&[grammar, view], sample).accepted();
            assert!(
                shown.contains(start) && shown.lines().count() > 2,
                "{shown}"
            );
        }
        let diagram = naur(&[grammar, "--railroad"], "").accepted();
        assert!(diagram.starts_with("<svg") && diagram.ends_with("</svg>\n"));
        assert_contains(&diagram, start);
    }
}

#[test]
fn a_tree_shows_rules_and_spans() {
    let tree = r#"value 0..9
  value 1..2
    number 1..2 "1"
  value 4..8 "true"
"#;
    assert_eq!(naur(&["json", "--tree"], "[1, true]").accepted(), tree);
    assert_contains(&naur(&["json", "--tree"], "[1,").failed(1), "<stdin>:1:4");
}

#[test]
fn a_trace_is_shown_for_a_rejected_input_too() {
    let run = naur(&["calc", "--trace"], "1 +");
    assert_eq!(run.status, Some(1));
    assert_contains(&run.out, "atom at 1:1 matched \"1\"\n");
    assert_contains(&run.out, "atom at 1:4 failed\n");
    assert_contains(&run.err, "<stdin>:1:4");
}

#[test]
fn ebnf_shows_the_grammar_without_its_actions() {
    let ebnf = r#"pattern_and_text ::= pattern { newline !eof line } [ newline ];
pattern ::= sep_by1(sequence, "|");
line ::= { any - newline };
sequence ::= repetition+;
repetition ::= atom { "?" | "*" | "+" };
atom ::= alphanum | "'" any "'" | "(" pattern ")";
"#;
    assert_eq!(naur(&["regex", "--ebnf"], "").accepted(), ebnf);
}

#[test]
fn the_count_and_the_seed_choose_the_sentences() {
    let sentences = |count, seed| naur(&["json", "--sentences", count, "--seed", seed], "");
    let five = naur(&["json", "--sentences", "5"], "").accepted();
    let expected = naur_examples::json::value().sentences(0).take(5);
    assert_eq!(five, expected.map(|text| text + "\n").collect::<String>());
    assert_eq!(sentences("5", "0").accepted(), five);
    assert_ne!(sentences("5", "1").accepted(), five);
    assert_eq!(sentences("0", "0").accepted(), "");
}

#[test]
fn a_printed_sentence_is_accepted_when_read_back() {
    for grammar in GRAMMARS {
        let Some(write) = grammar.sentences else {
            continue;
        };
        for seed in 0..50 {
            let mut sentence = Vec::new();
            write(1, seed, &mut sentence).unwrap();
            let outcome = grammar.show(grammar.name, &sentence, View::Tree, &mut Vec::new());
            assert!(outcome.is_ok(), "seed {seed}: {outcome:?}");
        }
    }
}
