//! What must be known of a grammar before sentences can be derived from it.

use super::description::{Grammar, Id, Node, Wrapper};
use super::matcher::{Matcher, contains};
use super::sentences::NoSentence;
use alloc::{vec, vec::Vec};

/// The cost of what has no derivation.
pub const NEVER: usize = usize::MAX;

/// A rule whose simplest sentence costs more than this is not derived from.
const MAX_COST: usize = 100_000;

/// When a rule's `#[accept]` inputs stand in for it.
#[derive(Clone, Copy, PartialEq)]
pub enum Sampling {
    Never,
    /// It has a condition, which derived text may seldom meet.
    Sometimes,
    /// Some or all of it cannot be derived.
    Needed,
}

pub struct Plan {
    pub grammar: Grammar,
    /// A call to the rule that sentences are wanted of.
    pub root: Id,
    /// For each node, the bytes and calls in its simplest derivation.
    pub costs: Vec<usize>,
    /// Simplest first: for a choice the indices of its derivable alternatives, and for a class its
    /// printable ASCII members.
    pub options: Vec<Vec<usize>>,
    /// For each node, whether it can hold any number of tokens.
    pub grows: Vec<bool>,
    pub sampling: Vec<Sampling>,
    /// The white space that may stand between tokens, plainest first.
    pub blanks: Vec<u8>,
    /// Whether matching depends on values anywhere.
    pub uses_values: bool,
}

impl Plan {
    pub fn new(description: &'static str, rule: usize) -> Self {
        let mut grammar = Grammar::decode(description);
        let root = grammar.nodes.len();
        grammar.nodes.push(Node::Call {
            shown: rule,
            derived: rule,
            arguments: "",
        });
        let mut plan = Plan {
            root,
            costs: Vec::new(),
            options: Vec::new(),
            grows: growth(&grammar),
            sampling: (0..grammar.rules.len())
                .map(|rule| sampling(&grammar, rule))
                .collect(),
            blanks: b" \n\t"
                .iter()
                .copied()
                .filter(|&blank| is_skipped(&grammar, blank))
                .collect(),
            uses_values: grammar
                .nodes
                .iter()
                .any(|node| is_condition(node) || is_guess(node)),
            grammar,
        };
        plan.costs = plan.costs(NEVER);
        plan.options = plan
            .grammar
            .nodes
            .iter()
            .map(|node| plan.options(node))
            .collect();
        plan
    }

    /// The cost of every node, given that of an opaque one.
    pub fn costs(&self, opaque: usize) -> Vec<usize> {
        let mut costs = vec![NEVER; self.grammar.nodes.len()];
        loop {
            let mut changed = false;
            for id in 0..costs.len() {
                let cost = self.cost(id, &costs, opaque);
                changed |= cost != costs[id];
                costs[id] = cost;
            }
            if !changed {
                return costs;
            }
        }
    }

    fn cost(&self, id: Id, costs: &[usize], opaque: usize) -> usize {
        match &self.grammar.nodes[id] {
            Node::Empty | Node::Wrap(Wrapper::Ahead | Wrapper::NotAhead, _) => 0,
            Node::Fail => NEVER,
            Node::Class { ranges, .. } if ranges.is_empty() => NEVER,
            Node::Class { .. } | Node::Builtin(_) => 1,
            Node::Literal { bytes, .. } => bytes.len(),
            Node::Sequence(items) => items
                .iter()
                .fold(0, |sum, &id| costs[id].saturating_add(sum)),
            Node::Choice(items) => items.iter().map(|&id| costs[id]).min().unwrap_or(NEVER),
            Node::Repeat(repeat) if repeat.unknown_count && self.is_sampled(id) => opaque,
            Node::Repeat(repeat) => {
                let separator = repeat.separator.map_or(0, |id| costs[id]);
                let separators = separator.saturating_mul(repeat.min.saturating_sub(1));
                costs[repeat.item]
                    .saturating_mul(repeat.min)
                    .saturating_add(separators)
            }
            Node::Call { derived, .. } => {
                let rule = &self.grammar.rules[*derived];
                let cost = match (costs[rule.body], self.sampling[*derived]) {
                    (cost, Sampling::Needed) => {
                        rule.samples.iter().map(Vec::len).fold(cost, usize::min)
                    }
                    (cost, _) => cost,
                };
                cost.saturating_add(1)
            }
            Node::Opaque(_) => opaque,
            Node::Wrap(_, inner)
            | Node::Except(inner, _)
            | Node::Condition(_, inner)
            | Node::Operators { layered: inner, .. } => costs[*inner],
        }
    }

    fn options(&self, node: &Node) -> Vec<usize> {
        match node {
            Node::Choice(items) => {
                let mut options = Vec::new();
                for (index, &id) in items.iter().enumerate() {
                    if self.costs[id] != NEVER {
                        let place = options
                            .partition_point(|&other| self.costs[items[other]] <= self.costs[id]);
                        options.insert(place, index);
                    }
                }
                options
            }
            Node::Class { ranges, .. } => {
                let printable = (b'a'..=b'~').chain(b'0'..b'a').chain(b' '..b'0');
                printable
                    .map(usize::from)
                    .filter(|&symbol| contains(ranges, symbol))
                    .collect()
            }
            _ => Vec::new(),
        }
    }

    /// The rule that a node is written in. The skip expression and the root are in none.
    pub fn owner(&self, id: Id) -> Option<usize> {
        self.grammar
            .rules
            .iter()
            .position(|rule| rule.nodes.contains(&id))
    }

    /// Whether a node is written in a rule that its samples stand in for.
    pub fn is_sampled(&self, id: Id) -> bool {
        self.owner(id)
            .is_some_and(|rule| self.sampling[rule] == Sampling::Needed)
    }

    /// Why the root has no derivation, if it has none.
    pub fn check(&self) -> Result<(), NoSentence> {
        let rule = self.name(self.root);
        match self.costs[self.root] {
            NEVER => Err(self
                .obstacle(self.root)
                .unwrap_or(NoSentence::NeverMatches { rule })),
            cost if cost > MAX_COST => Err(NoSentence::TooLong { rule }),
            _ => Ok(()),
        }
    }

    /// The name of the rule that a node is written in, or else of the root.
    pub fn name(&self, id: Id) -> &'static str {
        match (self.owner(id), &self.grammar.nodes[self.root]) {
            (Some(rule), _) | (None, &Node::Call { derived: rule, .. }) => {
                self.grammar.rules[rule].name
            }
            _ => unreachable!("the root is a call"),
        }
    }

    /// The opaque node that keeps `id` from being derived.
    pub fn obstacle(&self, id: Id) -> Option<NoSentence> {
        let possible = self.costs(1);
        let blocked = |id: Id| self.costs[id] == NEVER && possible[id] != NEVER;
        walk(&self.grammar, id, &blocked)
            .into_iter()
            .find_map(|(id, _)| match self.grammar.nodes[id] {
                Node::Opaque(part) => Some(NoSentence::Opaque {
                    rule: self.name(id),
                    part,
                }),
                _ => None,
            })
    }
}

/// The nodes that a derivation of `id` may go on to.
pub fn parts(grammar: &Grammar, id: Id) -> Vec<Id> {
    match &grammar.nodes[id] {
        Node::Sequence(items) | Node::Choice(items) => items.clone(),
        Node::Repeat(repeat) if repeat.max == 0 => Vec::new(),
        Node::Repeat(repeat) => [repeat.item].into_iter().chain(repeat.separator).collect(),
        Node::Call { derived, .. } => vec![grammar.rules[*derived].body],
        Node::Wrap(Wrapper::Ahead | Wrapper::NotAhead, _) => Vec::new(),
        Node::Wrap(_, inner)
        | Node::Except(inner, _)
        | Node::Condition(_, inner)
        | Node::Operators { layered: inner, .. } => vec![*inner],
        _ => Vec::new(),
    }
}

/// The nodes reached from `from` through those that `admits` lets in, nearest first, each with the
/// node that led to it.
pub fn walk(grammar: &Grammar, from: Id, admits: &dyn Fn(Id) -> bool) -> Vec<(Id, Id)> {
    let mut seen = vec![false; grammar.nodes.len()];
    let mut found = Vec::new();
    if admits(from) {
        found.push((from, from));
        seen[from] = true;
    }
    let mut done = 0;
    while let Some(&(id, _)) = found.get(done) {
        done += 1;
        for part in parts(grammar, id) {
            if !core::mem::replace(&mut seen[part], true) && admits(part) {
                found.push((part, id));
            }
        }
    }
    found
}

pub fn is_guess(node: &Node) -> bool {
    matches!(node, Node::Repeat(repeat) if repeat.unknown_count)
}

fn is_condition(node: &Node) -> bool {
    matches!(node, Node::Condition(..))
}

/// A node is bounded once all its parts are known to be, which never comes to pass on a cycle.
fn growth(grammar: &Grammar) -> Vec<bool> {
    let mut grows = vec![true; grammar.nodes.len()];
    let mut changed = true;
    while core::mem::take(&mut changed) {
        for (id, node) in grammar.nodes.iter().enumerate() {
            let is_bounded = match node {
                _ if !grows[id] => continue,
                Node::Call { derived, .. } if grammar.rules[*derived].token => true,
                Node::Wrap(Wrapper::Token, _) => true,
                Node::Repeat(repeat) if repeat.max == usize::MAX => false,
                _ => parts(grammar, id).iter().all(|&part| !grows[part]),
            };
            grows[id] = !is_bounded;
            changed |= is_bounded;
        }
    }
    grows
}

fn sampling(grammar: &Grammar, rule: usize) -> Sampling {
    let rule = &grammar.rules[rule];
    if rule.samples.is_empty() {
        return Sampling::Never;
    }
    let has_no_samples = |id: Id| match grammar.nodes[id] {
        Node::Call { derived, .. } => grammar.rules[derived].samples.is_empty(),
        _ => true,
    };
    let is_unknown = |node: &Node| matches!(node, Node::Opaque(_)) || is_guess(node);
    let reached = walk(grammar, rule.body, &has_no_samples);
    if reached
        .iter()
        .any(|&(id, _)| is_unknown(&grammar.nodes[id]))
    {
        Sampling::Needed
    } else if grammar.nodes[rule.nodes.clone()].iter().any(is_condition) {
        Sampling::Sometimes
    } else {
        Sampling::Never
    }
}

/// Skipping that cannot be seen into is trusted to take a space.
fn is_skipped(grammar: &Grammar, blank: u8) -> bool {
    let text = [blank];
    let mut matcher = Matcher::new(grammar, &text);
    matcher.skip(0) == 1 || (matcher.unsure && blank == b' ')
}
