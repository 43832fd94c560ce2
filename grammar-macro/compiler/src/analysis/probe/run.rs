//! One path through plain nodes.

use super::input::{At, END, Input, Outcome, Stop};
use crate::analysis::plain::{Node, NodeId, Plain};
use crate::model::SymbolSet;

pub struct Run<'a> {
    plain: &'a Plain<'a>,
    pub input: Input<'a>,
    /// How many more nodes may be run.
    pub steps: usize,
    depth: usize,
    open_calls: Vec<usize>,
    is_looking_ahead: bool,
}

fn require(condition: bool, at: At) -> Outcome {
    if condition { Ok(at) } else { Err(Stop::Fail) }
}

fn first_decided<T>(mut outcomes: impl Iterator<Item = Result<T, Stop>>) -> Result<T, Stop> {
    let decided = outcomes.find(|outcome| !matches!(outcome, Err(Stop::Fail)));
    decided.unwrap_or(Err(Stop::Fail))
}

impl<'a> Run<'a> {
    pub fn new(plain: &'a Plain<'a>, input: Input<'a>, depth: usize, steps: usize) -> Self {
        Self {
            plain,
            input,
            steps,
            depth,
            open_calls: Vec::new(),
            is_looking_ahead: false,
        }
    }

    pub fn node(&mut self, node: NodeId, at: At) -> Outcome {
        self.step()?;
        if let Some(outcome) = self.input.outcome(node, at) {
            return outcome;
        }
        let outcome = self.first_try(node, at);
        if self.is_worth_remembering(node) {
            self.input.remember(node, at, outcome);
        }
        outcome
    }

    /// Goes on only where the node fails.
    pub fn failure(&mut self, node: NodeId, at: At) -> Result<(), Stop> {
        match self.hoping(false, |run| run.trial(node, at)) {
            Ok(()) => Err(Stop::DeadEnd),
            Err(Stop::Fail) => Ok(()),
            Err(stop) => Err(stop),
        }
    }

    /// Runs a node only until it is sure to match, which spares the forks of the rest.
    fn trial(&mut self, node: NodeId, at: At) -> Result<(), Stop> {
        self.step()?;
        if let Some(outcome) = self.input.outcome(node, at) {
            return outcome.map(drop);
        }
        let facts = &self.plain.facts;
        let outcome = match &self.plain.nodes[node] {
            _ if facts[node].cannot_fail => Ok(()),
            Node::Token { inner, .. }
            | Node::Repeat {
                item: inner,
                least: 1,
                ..
            } => self.trial(*inner, at),
            Node::Call { instance, .. } if self.follows(node, *instance, at)? => {
                self.inside(*instance, |run, body| run.trial(body, at))
            }
            Node::Choice(alternatives) => {
                first_decided(alternatives.iter().map(|&it| self.trial(it, at)))
            }
            Node::Sequence(items) if !facts[node].may_cut => {
                let last = items
                    .iter()
                    .rposition(|&item| !facts[item].cannot_fail)
                    .unwrap_or(0);
                self.sequence(&items[..last], at)
                    .and_then(|at| self.trial(items[last], at))
            }
            _ => return self.node(node, at).map(drop),
        };
        if let (Err(stop), true) = (outcome, self.is_worth_remembering(node)) {
            self.input.remember(node, at, Err(stop));
        }
        outcome
    }

    pub fn sequence(&mut self, items: &[NodeId], mut at: At) -> Outcome {
        let mut is_cut = false;
        for &item in items {
            is_cut |= matches!(self.plain.nodes[item], Node::Cut);
            at = match self.node(item, at) {
                Err(Stop::Fail) if is_cut => Err(Stop::Cut),
                outcome => outcome,
            }?;
        }
        Ok(at)
    }

    /// The outcome of any other node follows from what is known of the input and of its parts.
    fn is_worth_remembering(&self, node: NodeId) -> bool {
        let guesses = matches!(
            self.plain.nodes[node],
            Node::Test(_)
                | Node::Foreign(_)
                | Node::Call { .. }
                | Node::Repeat { .. }
                | Node::Except(..)
                | Node::Opaque { .. }
        );
        guesses && self.plain.is_repeatable[node]
    }

    fn step(&mut self) -> Result<(), Stop> {
        self.steps = self.steps.checked_sub(1).ok_or(Stop::OutOfSteps)?;
        Ok(())
    }

    fn hoping<T>(&mut self, is_hopeful: bool, run: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.input.is_hopeful, is_hopeful);
        let outcome = run(self);
        self.input.is_hopeful = outer;
        outcome
    }

    fn first_try(&mut self, node: NodeId, at: At) -> Outcome {
        match &self.plain.nodes[node] {
            Node::Empty | Node::Cut => Ok(at),
            Node::Eof => require(self.input.is_in(at, &SymbolSet::range(END, END)), at),
            Node::Fail => Err(Stop::Fail),
            Node::Halt => Err(Stop::DeadEnd),
            Node::Effect => Ok(self.input.in_new_state(at)),
            Node::Symbol(symbols) => self.symbol(symbols, at),
            Node::Letter { is_first } => {
                require(self.input.is_letter(at, *is_first), at).map(|at| self.input.after(at))
            }
            Node::Text {
                symbols,
                any_case,
                has_boundary,
            } => {
                let end = self.text(symbols, *any_case, at)?;
                require(!(*has_boundary && self.is_in_word(end)), end)
            }
            Node::Test(_) => require(self.input.guess(), at),
            Node::Call { instance, .. } if self.follows(node, *instance, at)? => {
                self.inside(*instance, |run, body| run.node(body, at))
            }
            Node::Call { .. } | Node::Foreign(_) | Node::Opaque { .. } => self.unfollowed(node, at),
            Node::Token { inner, .. } => self.node(*inner, at).and_then(|end| self.skip(end)),
            Node::Sequence(items) => self.sequence(items, at),
            Node::Choice(alternatives) => {
                first_decided(alternatives.iter().map(|&it| self.node(it, at)))
            }
            Node::Repeat { item, least, most } => self.repeat(*item, *least, *most, at),
            Node::Lookahead { inner, is_wanted } => self.look_ahead(*inner, *is_wanted, at),
            Node::Except(..) if self.plain.is_faulty(node) => Err(Stop::Unsettled),
            Node::Except(kept, refused) => {
                let end = self.node(*kept, at)?;
                let is_refused = |run: &mut Self| run.is_refused(*refused, at, end);
                require(!self.hoping(!self.input.is_hopeful, is_refused)?, end)
            }
        }
    }

    fn symbol(&mut self, symbols: &SymbolSet, at: At) -> Outcome {
        require(self.input.is_in(at, symbols), at).map(|at| self.input.after(at))
    }

    fn text(&mut self, symbols: &[u32], any_case: bool, at: At) -> Outcome {
        symbols.iter().try_fold(at, |at, &symbol| {
            require(self.input.is(at, symbol, any_case), at).map(|at| self.input.after(at))
        })
    }

    fn is_in_word(&mut self, at: At) -> bool {
        self.hoping(!self.input.is_hopeful, |run| {
            match &run.plain.grammar.word {
                Some(word) => run.input.is_in(at, word),
                None => run.input.is_letter(at, false),
            }
        })
    }

    fn skip(&mut self, at: At) -> Outcome {
        let Some((piece, pieces)) = self.plain.skip else {
            return Ok(at);
        };
        let end = if let Some(outcome) = self.input.outcome(pieces, at) {
            outcome?
        } else if !(self.input).may_be_in(at, &self.plain.facts[piece].first_symbols()) {
            at
        } else if self.input.known_symbol(at).is_some() {
            self.node(pieces, at)?
        } else {
            let end = self.input.further_on(at, false);
            self.input.remember(pieces, at, Ok(end));
            end
        };
        Ok(At {
            token_end: at.token_end,
            ..end
        })
    }

    /// Whether a call's body is run. A recursive one is, only where the input is known.
    fn follows(&mut self, call: NodeId, instance: usize, at: At) -> Result<bool, Stop> {
        if self.plain.is_faulty(call) {
            return Err(Stop::Unsettled);
        }
        if self.open_calls.contains(&instance) && self.input.known_symbol(at).is_none() {
            return Ok(false);
        }
        let is_too_deep = self.open_calls.len() == self.depth;
        if is_too_deep {
            self.input.blur(at);
        }
        Ok(!is_too_deep)
    }

    fn inside<T>(&mut self, instance: usize, run: impl FnOnce(&mut Self, NodeId) -> T) -> T {
        self.open_calls.push(instance);
        let outcome = run(self, self.plain.body(instance));
        self.open_calls.pop();
        outcome
    }

    /// Any outcome that the node's facts allow.
    fn unfollowed(&mut self, node: NodeId, at: At) -> Outcome {
        let facts = self.plain.facts[node];
        // Outside a lookahead, a path that is cut is of no interest.
        if facts.may_cut && self.is_looking_ahead && self.input.fork(false) {
            return Err(Stop::Cut);
        }
        if !facts.cannot_fail && !self.input.guess() {
            return Err(Stop::Fail);
        }
        let end = if facts.may_be_empty() && self.input.fork(false) {
            at
        } else {
            let sees_more = self.plain.alphabet.has_layout && facts.may_start_anyhow();
            if !sees_more && !self.hoping(true, |run| run.input.is_in(at, &facts.first_symbols())) {
                return Err(Stop::DeadEnd);
            }
            self.input.further_on(at, true)
        };
        Ok(match facts.has_effect {
            true => self.input.in_new_state(end),
            false => end,
        })
    }

    fn repeat(&mut self, item: NodeId, least: usize, most: Option<usize>, mut at: At) -> Outcome {
        let mut rounds = 0;
        while Some(rounds) != most {
            let forks = self.input.forks_passed();
            let end = match self.hoping(self.input.is_hopeful && rounds < least, |run| {
                run.node(item, at)
            }) {
                Err(Stop::Fail) => return require(rounds >= least, at),
                outcome => outcome?,
            };
            rounds += 1;
            if most.is_none() && end.cell == at.cell {
                return Err(Stop::Unsettled);
            }
            at = end;
            // Once a round was a guess, all that is known of the end is that no round starts there.
            if most.is_none() && rounds >= least && self.input.forks_passed() > forks {
                let mut last = self.input.further_on(at, false);
                if self.plain.facts[item].has_effect {
                    last = self.input.in_new_state(last);
                }
                return self.failure(item, last).map(|()| last);
            }
        }
        Ok(at)
    }

    fn look_ahead(&mut self, inner: NodeId, is_wanted: bool, at: At) -> Outcome {
        let outer = std::mem::replace(&mut self.is_looking_ahead, true);
        let outcome = self.hoping(self.input.is_hopeful == is_wanted, |run| {
            run.trial(inner, at)
        });
        self.is_looking_ahead = outer;
        match outcome {
            Ok(()) => require(is_wanted, at),
            Err(Stop::Fail | Stop::Cut) => require(!is_wanted, at),
            Err(stop) => Err(stop),
        }
    }

    fn is_refused(&mut self, refused: NodeId, start: At, end: At) -> Result<bool, Stop> {
        match self.input.distance(start, end) {
            None | Some(0) => Ok(self.input.guess()),
            Some(length) => self.may_cover(refused, start, length).map(|may_cover| {
                // Inside a token, a shorter alternative could have come first.
                let is_exact = length == 1 && !self.plain.facts[refused].may_be_empty();
                may_cover && (is_exact || self.input.guess())
            }),
        }
    }

    /// Whether an alternative of `refused` matches exactly so many symbols.
    fn may_cover(&mut self, refused: NodeId, at: At, length: usize) -> Result<bool, Stop> {
        let mut pending = vec![refused];
        while let Some(node) = pending.pop() {
            self.step()?;
            let covers = match &self.plain.nodes[node] {
                Node::Choice(_) | Node::Call { .. } | Node::Token { .. } => {
                    pending.extend(&self.plain.edges[node]);
                    false
                }
                Node::Symbol(symbols) => length == 1 && self.input.is_in(at, symbols),
                Node::Text {
                    symbols, any_case, ..
                } => length == symbols.len() && self.text(symbols, *any_case, at).is_ok(),
                _ => self.input.guess(),
            };
            if covers {
                return Ok(true);
            }
        }
        Ok(false)
    }
}
