//! What must be known of a grammar before sentences can be derived from it.

use alloc::vec::Vec;

use naur_grammar::interpret::Matcher;
use naur_grammar::{Analysis, Form, Grammar, Node, NodeId, graph};

use super::no_sentence::NoSentence;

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
    table: &'static str,
    pub grammar: Analysis,
    /// The rule that sentences are wanted of, and a call to it.
    rule: usize,
    pub root: NodeId,
    /// For each node, those that a derivation of it may go on to.
    pub edges: Vec<Vec<NodeId>>,
    /// For each node, the bytes and calls in its simplest derivation.
    pub costs: Vec<usize>,
    /// For each node, whether it can hold any number of tokens.
    pub grows: Vec<bool>,
    /// For each instance.
    pub sampling: Vec<Sampling>,
    /// For each skip, the white space that may stand between tokens, plainest first.
    pub blanks: Vec<Vec<u8>>,
    /// Whether matching depends on values anywhere.
    pub uses_values: bool,
}

impl Plan {
    pub fn new(table: &'static str, rule: usize) -> Self {
        let grammar = Analysis::new(Grammar::decode(table));
        let edges = grammar.derivation_edges();
        let mut plan = Plan {
            table,
            rule,
            root: grammar.rules[rule].entry,
            costs: Vec::new(),
            grows: growth(&grammar, &edges),
            sampling: (0..grammar.instances.len())
                .map(|instance| sampling(&grammar, &edges, instance))
                .collect(),
            blanks: Vec::new(),
            uses_values: grammar
                .nodes
                .iter()
                .any(|node| matches!(node, Node::Test { .. }) || is_counted(node)),
            edges,
            grammar,
        };
        plan.costs = plan.costs(NEVER);
        for skip in 0..plan.grammar.skips.len() {
            let blanks = b" \n\t"
                .iter()
                .copied()
                .filter(|&blank| plan.is_skipped(skip, blank));
            plan.blanks.push(blanks.collect());
        }
        plan
    }

    pub fn matcher<'m>(&'m self, text: &'m [u8]) -> Matcher<'m> {
        Matcher::new(&self.grammar, self.grammar.meaning, text)
    }

    /// Skipping that cannot be seen into is trusted to take a space.
    fn is_skipped(&self, skip: usize, blank: u8) -> bool {
        let text = [blank];
        let mut matcher = self.matcher(&text);
        matcher.skip(skip, 0) == 1 || (matcher.is_unsure() && blank == b' ')
    }

    /// The cost of every node, given that of an opaque one.
    pub fn costs(&self, opaque: usize) -> Vec<usize> {
        graph::solve(&self.edges, NEVER, &|id, costs| {
            let mut parts = self.edges[id].iter().map(|&part| costs[part]);
            match &self.grammar.nodes[id] {
                node if is_opaque(node) || is_counted(node) && self.is_sampled(id) => opaque,
                node if is_counted(node) => 0,
                Node::Fail | Node::Halt => NEVER,
                Node::Symbol(symbols) if symbols.is_empty() => NEVER,
                Node::Symbol(_) | Node::Pattern(_) | Node::Letter { .. } | Node::Eof => 1,
                Node::Text { symbols, .. } => symbols.len(),
                Node::Choice(_) => parts.min().unwrap_or(NEVER),
                Node::Repeat { least, .. } => parts.next().unwrap_or(0).saturating_mul(*least),
                Node::Call(instance) => {
                    let samples = self.grammar.rule(*instance).samples.iter().map(Vec::len);
                    let samples = samples.filter(|_| self.sampling[*instance] == Sampling::Needed);
                    parts
                        .chain(samples)
                        .min()
                        .unwrap_or(NEVER)
                        .saturating_add(1)
                }
                _ => parts.fold(0, usize::saturating_add),
            }
        })
    }

    /// The indices of the alternatives that can be derived, simplest first.
    pub fn options(&self, alternatives: &[NodeId]) -> Vec<usize> {
        let mut options = Vec::new();
        for (index, &id) in alternatives.iter().enumerate() {
            if self.costs[id] != NEVER {
                let place = options
                    .partition_point(|&other| self.costs[alternatives[other]] <= self.costs[id]);
                options.insert(place, index);
            }
        }
        options
    }

    /// Whether a node is written in a rule that its samples stand in for.
    fn is_sampled(&self, id: NodeId) -> bool {
        self.grammar.labels[id]
            .instance
            .is_some_and(|instance| self.sampling[instance] == Sampling::Needed)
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
    pub fn name(&self, id: NodeId) -> &'static str {
        let instance = self.grammar.labels[id].instance;
        self.lasting(
            &instance
                .map_or(&self.grammar.rules[self.rule], |instance| {
                    self.grammar.rule(instance)
                })
                .name,
        )
    }

    /// A text of the grammar, from the static string that it was decoded from.
    fn lasting(&self, text: &str) -> &'static str {
        self.table.matches(text).next().unwrap_or_default()
    }

    /// The opaque node that keeps `id` from being derived.
    pub fn obstacle(&self, id: NodeId) -> Option<NoSentence> {
        let possible = self.costs(1);
        let is_blocked = |id: NodeId| self.costs[id] == NEVER && possible[id] != NEVER;
        let mut blocked = graph::reach(&self.edges, &[id], &is_blocked).into_iter();
        let (id, _) = blocked.find(|&(id, _)| is_opaque(&self.grammar.nodes[id]))?;
        Some(NoSentence::Opaque {
            rule: self.name(id),
            part: self.lasting(self.grammar.text(id)),
        })
    }
}

/// Whether no text can be derived from it.
fn is_opaque(node: &Node) -> bool {
    match node {
        Node::Pattern(symbols) => symbols.is_empty(),
        _ => matches!(
            node,
            Node::Foreign
                | Node::Special {
                    form: Form::Within,
                    ..
                }
        ),
    }
}

pub fn is_counted(node: &Node) -> bool {
    matches!(
        node,
        Node::Special {
            form: Form::Counted,
            ..
        }
    )
}

/// A node is bounded once all its parts are known to be, which never comes to pass on a cycle.
fn growth(grammar: &Grammar, edges: &[Vec<NodeId>]) -> Vec<bool> {
    graph::solve(edges, true, &|id, grows| match &grammar.nodes[id] {
        Node::Token { .. } | Node::Atomic { .. } => false,
        Node::Repeat {
            most: usize::MAX, ..
        } => true,
        node => is_counted(node) || edges[id].iter().any(|&part| grows[part]),
    })
}

fn sampling(grammar: &Grammar, edges: &[Vec<NodeId>], instance: usize) -> Sampling {
    if grammar.rule(instance).samples.is_empty() {
        return Sampling::Never;
    }
    let has_no_samples = |id: NodeId| !matches!(grammar.nodes[id], Node::Call(callee) if !grammar.rule(callee).samples.is_empty());
    let mut sampling = Sampling::Never;
    for (id, _) in graph::reach(edges, &[grammar.instances[instance].body], &has_no_samples) {
        match &grammar.nodes[id] {
            node if is_opaque(node) || is_counted(node) => return Sampling::Needed,
            Node::Test { .. } if grammar.labels[id].instance == Some(instance) => {
                sampling = Sampling::Sometimes
            }
            _ => {}
        }
    }
    sampling
}
