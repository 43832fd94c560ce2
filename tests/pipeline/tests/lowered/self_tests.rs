use naur_grammar::Meaning;
use naur_grammar::interpret::Matcher;
use naur_tools::describe::{Observation, run_self_test};

use crate::{COUNTED, has_right_count, lowered, table};

const PALINDROMES: &str = r#"p ::= "a" p "a" | "b" p "b" | "a" | "b";"#;

fn verdict(accepted: bool) -> Observation {
    Observation {
        rejection: (!accepted).then(|| "no".into()),
        ..Observation::default()
    }
}

fn test_with(source: &str, probe: &dyn Fn(&str) -> Observation) -> Result<Vec<String>, String> {
    run_self_test(table(source), 0, 1, &mut |text| {
        probe(str::from_utf8(text).unwrap())
    })
}

/// Tests a grammar against its own ordered meaning.
pub fn test_ordered(source: &str, seed: u64) -> Result<Vec<String>, String> {
    let analysis = lowered(source);
    run_self_test(table(source), 0, seed, &mut |text| {
        verdict(Matcher::new(&analysis, Meaning::Ordered, text).accepts(0))
    })
}

#[test]
fn finds_the_palindrome_that_ordered_choice_loses() {
    for seed in 0..10 {
        let failure = test_ordered(PALINDROMES, seed).unwrap_err();
        assert!(failure.contains("sentence: \"aaaaa\""), "{failure}");
        assert!(
            failure.contains(r#"alternative 1 (`"a" p "a"`) takes "aaa" first"#),
            "{failure}"
        );
    }
}

#[test]
fn passes_a_parser_with_the_full_meaning() {
    let is_palindrome = |text: &str| verdict(text.chars().eq(text.chars().rev()));
    assert_eq!(test_with(PALINDROMES, &is_palindrome), Ok(vec![]));
}

#[test]
fn blames_a_greedy_repetition() {
    let failure = test_ordered(r#"#![skip(" ")] top ::= { "x" "y" } "x" "y";"#, 1).unwrap_err();
    assert!(failure.contains("sentence: \"x y\""), "{failure}");
    assert!(
        failure.contains(r#"no round of `{ "x" "y" }` in `top`, but repetition is greedy"#),
        "{failure}"
    );
}

#[test]
fn reaches_an_alternative_that_chance_would_miss() {
    let levels = String::from_iter(
        (0..30).map(|depth| format!(r#"r{depth} ::= "." | ">" r{};"#, depth + 1)),
    );
    let failure = test_with(&format!(r#"{levels} r30 ::= "." | "!";"#), &|text| {
        verdict(!text.ends_with('!'))
    });
    assert!(
        failure
            .unwrap_err()
            .contains(&format!("\"{}!\"", ">".repeat(30)))
    );
}

#[test]
fn a_veto_excuses_only_where_the_derivation_has_a_condition() {
    let source = r#"#![skip(" ")] top ::= "a" if(no) "b" | "c";"#;
    let veto_at = |at| {
        test_with(source, &|text| Observation {
            vetoes: vec![at],
            ..verdict(text == "c")
        })
    };
    let notes = veto_at(2).unwrap().concat();
    assert!(
        notes.starts_with(r#"alternative 1 (`"a" if(no) "b"`) in `top` was only"#),
        "{notes}"
    );
    assert!(veto_at(0).unwrap_err().contains("sentence: \"a b\""));
}

#[test]
fn fails_where_nothing_is_ever_accepted() {
    let failure = test_with(PALINDROMES, &|_| Observation {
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
        test_with(
            &format!(r#"top ::= "a" | other | "b" fail; {samples} other ::= use(p);"#),
            &|_| verdict(true),
        )
    };
    let failure = test("").unwrap_err();
    assert!(
        failure.contains("alternative 2 (`other`) in `top`"),
        "{failure}"
    );
    assert!(
        failure.contains("inputs to `other`") && !failure.contains("alternative 3"),
        "{failure}"
    );
    assert_eq!(test(r#"#[accept("x")]"#), Ok(vec![]));
}

#[test]
fn a_wrongly_guessed_count_is_no_failure() {
    assert_eq!(
        test_with(COUNTED, &|text| verdict(has_right_count(text))),
        Ok(vec![])
    );
}

#[test]
fn shrinks_an_input_on_which_an_action_panics() {
    let failure = test_with("top ::= natural;", &|text| {
        assert!(!text.contains("99999999"), "too large");
        verdict(true)
    });
    let failure = failure.unwrap_err();
    assert!(
        failure.contains("input: \"99999999\"\n") && failure.contains("too large"),
        "{failure}"
    );
}
