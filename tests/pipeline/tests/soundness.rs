//! The checks report only what is certain, and let no grammar through that loops.
//!
//! Tiny random grammars are diagnosed, and then interpreted on every short input.

use std::collections::BTreeMap;

use naur_compiler::{Finding, diagnose};
use naur_oracle::generate::{Family, TINY_ALPHABET, sample, tiny};
use naur_oracle::grammar::{Grammar, Part};
use naur_oracle::inputs::inputs;
use naur_oracle::interpret::{NoVerdict, Observation, observe};
use naur_oracle::print::Source;

const GRAMMARS: u64 = 4_000;
const LARGE_GRAMMARS: u64 = 400;
const LONGEST_INPUT: usize = 4;
const FAILURES_SHOWN: usize = 5;

/// How often each verdict must be given for the test to mean something.
const LEAST_VERDICTS: [(&str, usize); 5] = [
    ("accepted", 400),
    ("shadowed", 300),
    ("starved", 25),
    ("left-recursion", 100),
    ("empty-repetition", 100),
];

/// The interpreter runs the first rule between tokens, even if only tokens call it. So does `start`.
fn errors_in(source: &Source) -> Vec<Finding> {
    let text = format!("{}pub start ::= r0;", source.text);
    let mut findings = diagnose(text.parse().expect("a grammar is Rust tokens"));
    findings.retain(|finding| finding.is_error());
    findings
}

/// The first complaint that `judge` has about a run on some short input, shortest first.
fn search(grammar: &Grammar, judge: impl Fn(&Observation) -> Option<String>) -> Option<String> {
    let mut pending = std::collections::VecDeque::from([Vec::new()]);
    while let Some(input) = pending.pop_front() {
        let observation = observe(grammar, &input);
        if let Some(complaint) = judge(&observation) {
            return Some(format!("on \"{}\", {complaint}", input.escape_ascii()));
        }
        if observation.looked_at_end && input.len() < LONGEST_INPUT {
            pending.extend(
                TINY_ALPHABET
                    .iter()
                    .map(|symbol| [&input[..], &[*symbol]].concat()),
            );
        }
    }
    None
}

/// The alternative or item that a finding says can never match.
fn condemned(finding: &Finding, source: &Source) -> Result<Part, String> {
    let written = finding.place.first.byte_range().start;
    let is_call = finding.message.starts_with("in `");
    // Any other finding points inside a group's parentheses, and never at the first part of one.
    let start = match is_call {
        true => written,
        false => source.text[..written].trim_end_matches('(').len(),
    };
    let mut parts = source.parts.iter().filter(|(offset, part)| {
        *offset == start
            && matches!(part, Part::Alternative(_)) == (finding.check.name() == "shadowed")
    });
    let part = if is_call {
        parts.next_back()
    } else {
        parts.next()
    }
    .map(|(_, part)| *part);
    part.ok_or_else(|| {
        format!(
            "nothing that can be {} starts at byte {start}",
            finding.check.name()
        )
    })
}

fn refute(grammar: &Grammar, source: &Source, errors: &[Finding]) -> Option<String> {
    if errors.is_empty() {
        return search(grammar, |run| match run.given_up? {
            reason @ (NoVerdict::EmptyRound | NoVerdict::TooDeep) => {
                Some(format!("it loops: {reason:?}"))
            }
            NoVerdict::TooLong | NoVerdict::Unsettled => None,
        });
    }
    let mut claims = Vec::new();
    for error in errors {
        match error.check.name() {
            "syntax" | "name" | "mode" => {
                return Some(format!("it is well formed, but: {}", error.message));
            }
            "shadowed" | "starved" => match condemned(error, source) {
                Ok(part) => claims.push((part, error)),
                Err(complaint) => return Some(complaint),
            },
            _ => {}
        }
    }
    if claims.is_empty() {
        return None;
    }
    search(grammar, |run| {
        let (_, error) = claims.iter().find(|(part, _)| run.matched.contains(part))?;
        let start = error.place.first.byte_range().start;
        let place = source.text[start..].lines().next()?;
        Some(format!(
            "this matches: {place}\nbut it was called {}: {}",
            error.check.name(),
            error.message
        ))
    })
}

#[test]
fn no_verdict_is_refuted_by_a_short_input() {
    let mut verdicts = BTreeMap::<_, usize>::new();
    let mut failures = Vec::new();
    for index in 0..GRAMMARS {
        let grammar = tiny(naur_oracle::seed().wrapping_shl(32) + index);
        let source = Source::of(&grammar);
        let errors = errors_in(&source);
        let checks = errors.iter().map(|error| error.check.name());
        for verdict in checks.chain(errors.is_empty().then_some("accepted")) {
            *verdicts.entry(verdict).or_default() += 1;
        }
        let complaint = refute(&grammar, &source, &errors);
        failures.extend(complaint.map(|complaint| format!("{}{complaint}", source.text)));
    }
    println!("{verdicts:?}");

    let count = failures.len();
    failures.sort_by_key(String::len);
    failures.truncate(FAILURES_SHOWN);
    assert!(
        count == 0,
        "{count} grammars are misjudged. The smallest:\n\n{}\n",
        failures.join("\n\n")
    );
    for (verdict, least) in LEAST_VERDICTS {
        let given = verdicts.get(verdict).copied().unwrap_or(0);
        assert!(given >= least, "too few are {verdict}: {verdicts:?}");
    }
}

/// These have what the tiny ones lack: layout, state, bytes, folds and operator tables.
#[test]
fn no_verdict_on_a_larger_grammar_is_refuted_by_its_sentences() {
    let families = [
        Family::Plain,
        Family::Skipping,
        Family::Language,
        Family::Layout,
        Family::Bytes,
    ];
    let mut claims = 0;
    for (index, family) in (0..LARGE_GRAMMARS).zip(families.into_iter().cycle()) {
        let seed = naur_oracle::seed().wrapping_shl(32) + index;
        let grammar = sample(family, seed).grammar;
        let source = Source::of(&grammar);
        let mut errors = errors_in(&source);
        errors.retain(|error| ["shadowed", "starved"].contains(&error.check.name()));
        for error in errors {
            let (text, message) = (&source.text, &error.message);
            // The operators of a chain are not parts that the interpreter tells of.
            let Ok(part) = condemned(&error, &source) else {
                continue;
            };
            for input in inputs(&grammar, seed, 40) {
                let matches = observe(&grammar, &input).matched.contains(&part);
                assert!(
                    !matches,
                    "{text}on \"{}\", this is wrong: {message}",
                    input.escape_ascii()
                );
            }
            claims += 1;
        }
    }
    assert!(claims >= 10, "only {claims} verdicts were put to the test");
}
