//! Which alternatives, options and repetitions the accepted sentences have reached.

use super::super::derive::{Derivation, Turn};
use super::super::plan::{NEVER, Plan, Sampling};
use alloc::{format, string::String, vec, vec::Vec};
use naur_grammar::interpret::can_match;
use naur_grammar::{Meaning, Node, NodeId, graph};

/// All numbers of rounds from this one up count as one goal.
const SEVERAL: usize = 2;

/// The best that has come of the sentences that take a turn.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub enum Reach {
    Missed,
    /// Turned down with a count that had to be guessed.
    Guessed,
    Refused,
    Accepted,
}

pub struct Coverage<'a> {
    plan: &'a Plan,
    /// The derivable nodes, each with the one before it on a shortest way from the root.
    ways: Vec<(NodeId, NodeId)>,
    /// By node, then by turn.
    reach: Vec<Vec<Reach>>,
}

impl<'a> Coverage<'a> {
    pub fn new(plan: &'a Plan) -> Self {
        let turns = |node: &Node| match node {
            Node::Choice(items) => items.len(),
            Node::Repeat { .. } => SEVERAL + 1,
            _ => 0,
        };
        Coverage {
            plan,
            ways: graph::reach(&plan.edges, &[plan.root], &|id| plan.costs[id] != NEVER),
            reach: plan
                .grammar
                .nodes
                .iter()
                .map(|node| vec![Reach::Missed; turns(node)])
                .collect(),
        }
    }

    pub fn reach(&self, (id, turn): Turn) -> Reach {
        self.reach[id][turn]
    }

    pub fn mark(&mut self, (id, turn): Turn, reach: Reach) {
        let turns = &mut self.reach[id];
        let last = turns.len().saturating_sub(1);
        if let Some(best) = turns.get_mut(turn.min(last)).filter(|best| **best < reach) {
            *best = reach;
        }
    }

    pub fn record(&mut self, derivation: &Derivation, reach: Reach) {
        for step in &derivation.steps {
            self.mark((step.node, step.turn), reach);
        }
    }

    /// The turns that can be derived.
    pub fn goals(&self) -> Vec<Turn> {
        let turns = self.ways.iter().flat_map(|&(id, _)| self.turns(id));
        turns
            .filter(|&turn| self.lacks(turn, &self.plan.costs).is_none())
            .collect()
    }

    fn turns(&self, id: NodeId) -> Vec<Turn> {
        let turns = match &self.plan.grammar.nodes[id] {
            // What only spells out a built-in has no text.
            Node::Choice(items)
                if items
                    .iter()
                    .all(|&item| !self.plan.grammar.text(item).is_empty()) =>
            {
                0..items.len()
            }
            &Node::Repeat { least, most, .. } if !self.plan.grammar.text(id).is_empty() => {
                least.min(SEVERAL)..most.min(SEVERAL) + 1
            }
            _ => 0..0,
        };
        turns.map(|turn| (id, turn)).collect()
    }

    /// A part that the turn needs, and that has no derivation by these costs.
    fn lacks(&self, (id, turn): Turn, costs: &[usize]) -> Option<NodeId> {
        let needed = match &self.plan.grammar.nodes[id] {
            Node::Choice(items) => items[turn],
            Node::Repeat { item, .. } if turn > 0 => *item,
            _ => return None,
        };
        (costs[needed] == NEVER).then_some(needed)
    }

    /// The turns that lead from the root to a goal.
    pub fn route(&self, goal: Turn) -> Vec<Turn> {
        let mut route = vec![goal];
        let mut id = goal.0;
        // A node comes later in `ways` than the one that leads to it.
        for &(part, whole) in self.ways[1..].iter().rev() {
            if part != id {
                continue;
            }
            let turn = match &self.plan.grammar.nodes[whole] {
                Node::Choice(items) => items.iter().position(|&item| item == part).unwrap_or(0),

                _ => 1,
            };
            route.push((whole, turn));
            id = whole;
        }
        route.reverse();
        route
    }

    /// Whether it is proved that no parse takes a turn and then gets past the end of its rule.
    fn is_dead(&self, (id, turn): Turn) -> bool {
        let grammar = &self.plan.grammar;
        let mut items = match &grammar.nodes[id] {
            _ if grammar.meaning != Meaning::Ordered => return false,
            Node::Choice(ways) => vec![ways[turn]],
            &Node::Repeat { item, most: 1, .. } if turn == 1 => vec![item],
            _ => return false,
        };
        for pair in self.route((id, turn)).windows(2).rev() {
            match &grammar.nodes[pair[0].0] {
                Node::Sequence(all) => {
                    items.extend(all.iter().skip_while(|&&item| item != pair[1].0).skip(1))
                }
                Node::Choice(_) | Node::Repeat { most: 1, .. } => {}
                _ => break,
            }
        }
        !can_match(grammar, &items)
    }

    /// Notes on the turns that were only ever refused, or a failure that names those never reached.
    pub fn report(&self) -> Result<Vec<String>, String> {
        let plan = self.plan;
        let possible = plan.costs(1);
        // What only a sampled rule leads to is covered by its samples.
        let is_expected = |id: NodeId| match plan.grammar.nodes[id] {
            Node::Call(instance) if plan.sampling[instance] == Sampling::Needed => false,
            _ => plan.costs[id] != NEVER,
        };
        let (mut notes, mut missed) = (Vec::new(), String::new());
        for (id, _) in graph::reach(&plan.edges, &[plan.root], &is_expected) {
            for turn in self.turns(id) {
                let reach = self.reach(turn);
                if reach == Reach::Accepted || self.lacks(turn, &possible).is_some() {
                    continue;
                }
                let name = name(plan, turn);
                let obstacle = self
                    .lacks(turn, &plan.costs)
                    .and_then(|part| plan.obstacle(part));
                if let Some(obstacle) = obstacle {
                    missed += &format!("\n  {name}\n    {obstacle}");
                } else if self.is_dead(turn) {
                    missed += &format!(
                        "\n  {name}\n    with its lookaheads, it can never match together with what follows it"
                    );
                } else if reach == Reach::Refused {
                    notes.push(format!(
                        "{name} was only ever refused by a guard, lookahead, exception or action"
                    ));
                } else {
                    missed += &format!(
                        "\n  {name}\n    it needs a count that depends on a value: add #[accept(\"..\")] inputs to the rule that holds the count"
                    );
                }
            }
        }
        if missed.is_empty() {
            Ok(notes)
        } else {
            Err(format!("no accepted sentence reaches{missed}"))
        }
    }
}

pub fn name(plan: &Plan, (id, turn): Turn) -> String {
    let (grammar, rule) = (&plan.grammar, plan.name(id));
    if let Node::Choice(items) = &grammar.nodes[id] {
        return format!(
            "alternative {} (`{}`) in `{rule}`",
            turn + 1,
            grammar.text(items[turn])
        );
    }
    let rounds = ["no round", "one round", "several rounds"][turn.min(SEVERAL)];
    format!("{rounds} of `{}` in `{rule}`", grammar.text(id))
}
