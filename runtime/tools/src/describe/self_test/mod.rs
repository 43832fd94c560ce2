//! `#[self_test]`: holds a parser to the plain BNF reading of its grammar.

mod blame;
mod coverage;
mod panics;
mod shrink;

use super::decisions::Random;
use super::derive::{Derivation, Request, Step, Turn, derive};
use super::plan::{Plan, is_counted};
use alloc::{format, string::String, vec::Vec};
use coverage::{Coverage, Reach};
use naur_grammar::{Meaning, Node, lost};

const DEFAULT_SEED: u64 = 1;
const RANDOM_SENTENCES: usize = 600;
const TRIES_PER_GOAL: usize = 60;
/// For the search for lost sentences: ten times what the macro spends.
const AIMED_STEPS: usize = 3_000_000;

/// What the parser made of one input.
#[derive(Clone, Debug, Default)]
pub struct Observation {
    /// The error, if the input was turned down.
    pub rejection: Option<String>,
    /// It was turned down by `error(..)`, an action's `Err` or a depth limit, which is no failure.
    pub by_message: bool,
    /// The byte offsets, after skipping, at which a guard, lookahead, exception or fallible
    /// action's sequence that refused had started.
    pub vetoes: Vec<usize>,
    /// The rules that were tried, in any order.
    pub attempts: Vec<Attempt>,
}

/// One try of a rule. Its offsets never take in skipped text.
#[derive(Clone, Debug)]
pub struct Attempt {
    /// The rule's name, as the grammar writes it.
    pub rule: &'static str,
    /// Where it was tried.
    pub start: usize,
    /// Where its match ended, unless it failed.
    pub end: Option<usize>,
}

/// Tests the parser behind `probe` on sentences of a rule, and on near misses.
/// The environment variable `NAUR_SEED` chooses other sentences.
///
/// # Panics
///
/// If a sentence is turned down, an action panics, or a part of the grammar cannot be reached.
#[track_caller]
pub fn self_test(table: &'static str, rule: usize, probe: &mut dyn FnMut(&[u8]) -> Observation) {
    let seed = match std::env::var("NAUR_SEED") {
        Ok(seed) => seed.parse().expect("NAUR_SEED must be a whole number"),
        Err(_) => DEFAULT_SEED,
    };
    let name = naur_grammar::Grammar::decode(table)
        .rules
        .swap_remove(rule)
        .name;
    match run_self_test(table, rule, seed, probe) {
        // The test harness would hide what `println!` says in a test that passes.
        Ok(notes) => notes.iter().for_each(|note| {
            let line = alloc::format!("note: self-test of `{name}`: {note}\n");
            let _ = std::io::Write::write_all(&mut std::io::stderr(), line.as_bytes());
        }),
        Err(failure) => panic!(
            "the self-test of `{name}` failed: {failure}\n  seed: {seed} (NAUR_SEED sets another)"
        ),
    }
}

/// Gives the notes of a test that passed, or what made it fail.
pub fn run_self_test(
    table: &'static str,
    rule: usize,
    seed: u64,
    probe: &mut dyn FnMut(&[u8]) -> Observation,
) -> Result<Vec<String>, String> {
    let plan = &Plan::new(table, rule);
    plan.check().map_err(|reason| format!("{reason}"))?;
    let mut coverage = Coverage::new(plan);
    let mut tester = Tester {
        plan,
        probe,
        random: Random(seed),
        accepted: Vec::new(),
    };
    for index in 0..RANDOM_SENTENCES {
        tester.test(index / 4, &[], &mut coverage)?;
    }
    for goal in coverage.goals() {
        let route = coverage.route(goal);
        for index in 0..TRIES_PER_GOAL {
            if coverage.reach(goal) == Reach::Accepted {
                break;
            }
            tester.test(index / 2, &route, &mut coverage)?;
        }
    }

    if tester.accepted.is_empty() {
        return Err("no derived sentence was accepted: add #[accept(\"..\")] inputs to the rules that depend on values".into());
    }
    tester.aim_at_forks(rule)?;
    tester.try_near_misses()?;
    coverage.report()
}

enum Verdict {
    Accepted,
    /// Turned down for a reason that BNF cannot express.
    Excused(Reach),
    Rejected(Observation),
    Panicked,
}

struct Tester<'a> {
    plan: &'a Plan,
    probe: &'a mut dyn FnMut(&[u8]) -> Observation,
    random: Random,
    accepted: Vec<Vec<u8>>,
}

impl Tester<'_> {
    fn derive(&mut self, size: usize, route: &[Turn]) -> Option<Derivation> {
        let request = Request {
            seed: self.random.next(),
            size,
            route,
            ..Request::default()
        };
        derive(self.plan, self.plan.root, &request).ok()
    }

    fn test(&mut self, size: usize, route: &[Turn], coverage: &mut Coverage) -> Result<(), String> {
        let Some(derivation) = self.derive(size, route) else {
            if let Some(&goal) = route.last() {
                coverage.mark(goal, Reach::Refused);
            }
            return Ok(());
        };
        match self.judge(&derivation) {
            Verdict::Accepted => {
                coverage.record(&derivation, Reach::Accepted);
                self.accepted.push(derivation.text);
            }
            Verdict::Excused(reach) => coverage.record(&derivation, reach),
            Verdict::Rejected(probe) => {
                let (derivation, probe) = self.shrink(derivation, probe);
                return Err(blame::explain(self.plan, &derivation, &probe));
            }
            Verdict::Panicked => return Err(self.explain_panic(derivation.text)),
        }
        Ok(())
    }

    /// Tries the sentences that the forks which are not proved safe seem to lose.
    fn aim_at_forks(&mut self, rule: usize) -> Result<(), String> {
        let (plan, mut outcome) = (self.plan, Ok(()));
        if plan.grammar.meaning == Meaning::Ordered {
            lost::search(&plan.grammar, &[rule], AIMED_STEPS, &mut |loss| {
                if outcome.is_ok() {
                    outcome = match self.probe(&loss.sentence) {
                        Ok(probe)
                            if probe.rejection.is_some()
                                && (loss.is_certain
                                    || !probe.by_message && probe.vetoes.is_empty()) =>
                        {
                            Err(blame::explain_loss(plan, &loss, &probe))
                        }
                        Ok(_) => Ok(()),
                        Err(_) => Err(self.explain_panic(loss.sentence)),
                    };
                }
                outcome.is_err()
            });
        }
        outcome
    }

    fn judge(&mut self, derivation: &Derivation) -> Verdict {
        let Ok(probe) = self.probe(&derivation.text) else {
            return Verdict::Panicked;
        };
        if probe.rejection.is_none() {
            return Verdict::Accepted;
        }
        let nodes = &self.plan.grammar.nodes;
        let is_vetoed = derivation.steps.iter().any(|step| {
            // A fallible action is refused where its sequence starts.
            let last = nodes[step.node]
                .parts()
                .pop()
                .filter(|_| matches!(nodes[step.node], Node::Sequence(_)));
            let is_conditional = last.is_some_and(|last| {
                matches!(
                    nodes[last],
                    Node::Test {
                        is_action: true,
                        ..
                    }
                )
            }) || matches!(
                nodes[step.node],
                Node::Test {
                    is_action: false,
                    ..
                } | Node::Except(..)
                    | Node::Lookahead { .. }
            );
            is_conditional && probe.vetoes.contains(&step.span.start)
        });
        // A token is meant to take all that it can.
        let is_cut_short = |step: &Step| {
            matches!(nodes[step.node], Node::Atomic { .. })
                && self
                    .plan
                    .matcher(&derivation.text)
                    .first(step.node, step.span.start)
                    > Some(step.span.end)
        };
        if probe.by_message || is_vetoed || derivation.steps.iter().any(is_cut_short) {
            Verdict::Excused(Reach::Refused)
        } else if derivation
            .steps
            .iter()
            .any(|step| is_counted(&nodes[step.node]))
        {
            Verdict::Excused(Reach::Guessed)
        } else {
            Verdict::Rejected(probe)
        }
    }
}
