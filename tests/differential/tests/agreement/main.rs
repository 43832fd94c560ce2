//! Random grammars, expanded by the macro, must do what the naive interpreter does.
//!
//! `build.rs` chooses the grammars. `NAUR_SEED=7 cargo test -p naur-differential` tries other ones.

#[macro_use]
mod runners;
mod coverage;
mod growth;
mod streams;

#[allow(warnings, unreachable_pub, clippy::all, clippy::pedantic)]
mod expanded {
    use naur_oracle::actions::*;

    use super::runners::*;
    use super::streams::*;
    use super::{Case, Family, Outcome};

    include!(concat!(env!("OUT_DIR"), "/grammars.rs"));
}

use std::panic::catch_unwind;

use naur_oracle::generate::{Family, sample};
use naur_oracle::inputs::inputs;
use naur_oracle::interpret::outcome;
use naur_oracle::outcome::{Failure, Outcome};
use naur_oracle::print::Source;

use expanded::{CASES, MISREAD};

const INPUTS_PER_GRAMMAR: usize = 120;
const FAILURES_SHOWN: usize = 4;

struct Case {
    family: Family,
    seed: u64,
    run: fn(&[u8]) -> Outcome,
    is_too_slow: Option<fn(&str, usize) -> bool>,
}

/// How many inputs had each kind of outcome.
#[derive(Debug, Default)]
struct Tally {
    tried: usize,
    accepted: usize,
    long_accepted: usize,
    rejected: usize,
    with_expectations: usize,
    with_several_parses: usize,
}

impl Tally {
    fn add(&mut self, input: &[u8], outcome: &Outcome) {
        let is_accepted = outcome.is_accepted();
        self.accepted += usize::from(is_accepted);
        self.long_accepted += usize::from(is_accepted && input.len() > 32);
        self.rejected += usize::from(!is_accepted);
        match outcome {
            Outcome::Ordered {
                parse:
                    Err(Failure {
                        expected: Some(expected),
                        ..
                    }),
                ..
            } => {
                self.with_expectations += usize::from(!expected.is_empty());
            }
            Outcome::Ambiguous {
                count_parses: Ok(2..),
                ..
            } => self.with_several_parses += 1,
            _ => {}
        }
    }

    #[track_caller]
    fn assert_share(&self, count: usize, least_percent: usize) {
        assert!(
            count * 100 > self.tried * least_percent,
            "the inputs are lopsided: {self:?}"
        );
    }
}

/// Describes the shortest input on which the two disagree, if there is one.
fn disagreement(case: &Case, tally: &mut Tally) -> Option<String> {
    let grammar = sample(case.family, case.seed).grammar;
    inputs(&grammar, case.seed, INPUTS_PER_GRAMMAR).iter().find_map(|input| {
        tally.tried += 1;
        let wanted = outcome(&grammar, input).ok()?;
        tally.add(input, &wanted);
        let actual = match catch_unwind(|| (case.run)(input)) {
            Ok(actual) if wanted.admits(&actual) => return None,
            Ok(actual) => format!("{actual:?}"),
            Err(_) => "a panic".to_owned(),
        };
        let input = if grammar.over_bytes {
            format!("b\"{}\"", input.escape_ascii())
        } else {
            format!("{:?}", runners::text(input))
        };
        let (seed, source) = (case.seed, Source::of(&grammar).text);
        Some(format!("// g{seed}\n{source}input:       {input}\ninterpreter: {wanted:?}\nmacro:       {actual}"))
    })
}

#[track_caller]
fn assert_none(mut failures: Vec<String>, what: &str) {
    let count = failures.len();
    failures.sort_by_key(String::len);
    failures.truncate(FAILURES_SHOWN);
    assert!(
        count == 0,
        "{count} {what}. The smallest:\n\n{}\n",
        failures.join("\n\n")
    );
}

fn compare(family: Family) -> Tally {
    let mut tally = Tally::default();
    let cases = CASES.iter().filter(|case| case.family == family);
    let failures = cases.filter_map(|case| disagreement(case, &mut tally));
    assert_none(failures.collect(), "grammars disagree with the interpreter");
    println!("{family:?}: {tally:?}");
    tally.assert_share(
        streams::DECIDED.load(std::sync::atomic::Ordering::Relaxed),
        100,
    );
    tally.assert_share(tally.accepted + tally.rejected, 90);
    tally.assert_share(tally.accepted, 20);
    tally.assert_share(tally.rejected, 20);
    tally
}

fn compare_ordered(family: Family) {
    let tally = compare(family);
    tally.assert_share(tally.with_expectations, 20);
    tally.assert_share(tally.long_accepted, 1);
}

#[test]
fn text_grammars_agree() {
    compare_ordered(Family::Plain);
}

#[test]
fn skipping_grammars_agree() {
    compare_ordered(Family::Skipping);
}

#[test]
fn layout_grammars_agree() {
    compare_ordered(Family::Layout);
}

#[test]
fn byte_grammars_agree() {
    compare_ordered(Family::Bytes);
}

#[test]
fn ambiguous_grammars_agree() {
    let tally = compare(Family::Ambiguous);
    tally.assert_share(tally.with_several_parses, 3);
}

#[test]
fn tangled_grammars_agree() {
    compare(Family::Tangled);
}

#[test]
fn language_grammars_agree() {
    compare(Family::Language);
}

#[test]
fn well_formed_grammars_are_read_as_such() {
    let misread = MISREAD.iter().map(ToString::to_string);
    assert_none(
        misread.collect(),
        "false alarms about syntax, names or mode",
    );
}
