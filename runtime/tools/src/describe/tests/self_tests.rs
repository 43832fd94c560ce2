use super::super::matcher::Matcher;
use super::super::plan::Plan;
use super::super::self_test::run;
use super::super::{Attempt, Probe, self_test};
use super::*;
use alloc::vec;

fn verdict(accepted: bool) -> Probe {
    Probe {
        rejection: (!accepted).then(|| "no".into()),
        ..Probe::default()
    }
}

fn test_with(
    description: &'static str,
    probe: &dyn Fn(&str) -> Probe,
) -> Result<Vec<String>, String> {
    run(&Plan::new(description, 0), 1, &mut |text| {
        probe(str::from_utf8(text).unwrap())
    })
}

/// Tests a grammar against its own reading with ordered choice.
fn test_ordered(description: &'static str, seed: u64) -> Result<Vec<String>, String> {
    let plan = Plan::new(description, 0);
    run(&plan, seed, &mut |text| {
        let end = |start| Matcher::new(&plan.grammar, text).run(plan.root, start, false);
        let rule = plan.name(plan.root);
        let attempts = (0..text.len()).map(|start| Attempt {
            rule,
            start,
            end: end(start),
        });
        Probe {
            attempts: attempts.collect(),
            ..verdict(end(0) == Some(text.len()))
        }
    })
}

fn palindromes() -> &'static str {
    let round = |letter| sequence(&[literal(letter), call(0), literal(letter)]);
    grammar(
        &[],
        &[rule(
            "p",
            choice(&[round("a"), round("b"), literal("a"), literal("b")]),
        )],
    )
}

#[test]
fn finds_the_palindrome_that_ordered_choice_loses() {
    for seed in 0..10 {
        let failure = test_ordered(palindromes(), seed).unwrap_err();
        assert!(failure.contains("sentence: \"aaaaa\""), "{failure}");
        assert!(
            failure.contains(r#"at byte 2, `p` had to match "a", but it matched "aaa""#),
            "{failure}"
        );
        assert!(
            failure.contains(r#"alternative 1 (`"a" p "a"`) takes "aaa" first"#),
            "{failure}"
        );
    }
}

#[test]
fn passes_a_parser_with_the_full_meaning() {
    self_test(palindromes(), 0, &mut |text| {
        verdict(text.iter().eq(text.iter().rev()))
    });
}

#[test]
#[should_panic(expected = "seed: ")]
fn a_failure_gives_the_seed() {
    self_test(palindromes(), 0, &mut |_| verdict(false));
}

#[test]
fn blames_a_greedy_repetition() {
    let pair = || sequence(&[literal("x"), literal("y")]);
    let description = grammar(
        &[spaces()],
        &[rule("top", sequence(&[many(pair()), pair()]))],
    );
    let failure = test_ordered(description, 1).unwrap_err();
    assert!(failure.contains("sentence: \"x y\""), "{failure}");
    assert!(
        failure.contains(r#"no round of `{ "x" "y" }` in `top`, but repetition is greedy"#),
        "{failure}"
    );
}

#[test]
fn reaches_an_alternative_that_chance_would_miss() {
    let level = |depth: usize| {
        rule(
            "level",
            choice(&[literal("."), sequence(&[literal(">"), call(depth + 1)])]),
        )
    };
    let mut rules: Vec<String> = (0..30).map(level).collect();
    rules.push(rule("last", choice(&[literal("."), literal("!")])));
    let failure = test_with(grammar(&[], &rules), &|text| verdict(!text.ends_with('!')));
    assert!(
        failure
            .unwrap_err()
            .contains(&format!("\"{}!\"", ">".repeat(30)))
    );
}

#[test]
fn a_veto_excuses_only_where_the_derivation_has_a_condition() {
    let guarded = sequence(&[literal("a"), format!("?{}e", text("if(no)")), literal("b")]);
    let description = grammar(
        &[spaces()],
        &[rule("top", choice(&[guarded, literal("c")]))],
    );
    let veto_at = |at| {
        test_with(description, &|text| Probe {
            vetoes: vec![at],
            ..verdict(text == "c")
        })
    };
    let notes = veto_at(2).unwrap();
    assert!(
        notes
            .concat()
            .starts_with(r#"alternative 1 (`"a" if(no) "b"`) in `top` was only"#),
        "{notes:?}"
    );
    assert!(veto_at(0).unwrap_err().contains("sentence: \"a b\""));
}

#[test]
fn fails_where_nothing_is_ever_accepted() {
    let failure = test_with(palindromes(), &|_| Probe {
        by_message: true,
        ..verdict(false)
    });
    assert!(
        failure
            .unwrap_err()
            .starts_with("no derived sentence was accepted")
    );
}

#[test]
fn names_an_alternative_that_needs_samples() {
    let test = |samples| {
        let top = choice(&[literal("a"), call(1), sequence(&[literal("b"), "f".into()])]);
        let rules = [
            rule("top", top),
            sampled_rule("other", opaque("use(p)"), samples),
        ];
        test_with(grammar(&[], &rules), &|_| verdict(true))
    };
    let failure = test(&[]).unwrap_err();
    assert!(
        failure.contains("alternative 2 (`other`) in `top`"),
        "{failure}"
    );
    assert!(
        failure.contains("inputs to `other`") && !failure.contains("alternative 3"),
        "{failure}"
    );
    assert_eq!(test(&["x"]), Ok(vec![]));
}

#[test]
fn a_wrongly_guessed_count_is_no_failure() {
    let description = grammar(&[], &[rule("top", counted())]);
    assert_eq!(
        test_with(description, &|text| verdict(has_right_count(text))),
        Ok(vec![])
    );
}

#[test]
fn shrinks_an_input_on_which_an_action_panics() {
    let failure = test_with(grammar(&[], &[rule("top", "N".into())]), &|text| {
        assert!(!text.contains("99999999"), "too large");
        verdict(true)
    });
    let failure = failure.unwrap_err();
    assert!(
        failure.contains("input: \"99999999\"\n") && failure.contains("too large"),
        "{failure}"
    );
}
