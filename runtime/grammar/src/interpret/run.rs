//! One path through the nodes, in the ordered meaning.

use alloc::vec::Vec;

use super::input::{At, END, Input, Outcome, Stop};
use crate::numbering::Numbering;
use crate::{Analysis, Bytes, Form, Meaning, Node, NodeId, SymbolSet};

/// How many nodes deep a run may go, which keeps it within a thread's stack.
const MOST_NESTING: usize = 400;

/// A grammar with one thing changed, to learn what a failure is due to.
#[derive(Clone, Copy, PartialEq)]
pub enum Variation {
    AsWritten,
    /// `error(..)` only fails, too.
    WithoutCuts,
    /// Nor lookaheads, nor exceptions.
    WithoutTests,
    /// In the BNF meaning, this fork is ordered.
    OrderedAt(NodeId),
    /// In the BNF meaning, all other forks are ordered.
    OrderedBeside(NodeId),
}

pub struct Run<'a> {
    pub variation: Variation,
    /// Whether it has met Rust that decides, other than a fallible action.
    pub has_met_guard: bool,
    pub analysis: &'a Analysis,
    pub meaning: Meaning,
    pub input: Input<'a>,
    /// How many more nodes may be run.
    pub steps: usize,
    /// Whether a given text has been matched by what only comes near to the grammar.
    pub is_approximate: bool,
    /// The ends of calls in the BNF meaning, by instance, place and end of the text.
    pub calls: Numbering,
    pub chart: Vec<Option<Vec<At>>>,
    /// How many calls deep an unknown text is followed.
    depth: usize,
    nesting: usize,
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
    pub fn new(
        analysis: &'a Analysis,
        meaning: Meaning,
        input: Input<'a>,
        depth: usize,
        steps: usize,
    ) -> Self {
        Self {
            analysis,
            meaning,
            input,
            steps,
            is_approximate: false,
            calls: Numbering::default(),
            chart: Vec::new(),
            variation: Variation::AsWritten,
            has_met_guard: false,
            depth,
            nesting: 0,
            open_calls: Vec::new(),
            is_looking_ahead: false,
        }
    }

    pub fn is_given(&self) -> bool {
        self.input.text.is_some()
    }

    /// The end of a node's first match.
    pub fn node(&mut self, node: NodeId, at: At) -> Outcome {
        if self.cannot_start(node, at) {
            return Err(Stop::Fail);
        }
        if self.meaning == Meaning::Bnf && self.has_several_ends(node) {
            return self.ends(node, at)?.first().copied().ok_or(Stop::Fail);
        }
        if self.is_given() {
            return self.nested(&mut |run| run.first_try(node, at));
        }
        self.step()?;
        self.outcome(node, at).unwrap_or_else(|| {
            let outcome = self.first_try(node, at);
            self.remember(node, at, outcome);
            outcome
        })
    }

    pub fn cannot_start(&mut self, node: NodeId, at: At) -> bool {
        let first = &self.analysis.facts[node].first;
        !first.passes && self.input.rules_out(at, first.bytes)
    }

    /// Takes a step, one node deeper.
    pub fn nested<T>(
        &mut self,
        run: &mut dyn FnMut(&mut Self) -> Result<T, Stop>,
    ) -> Result<T, Stop> {
        self.step()?;
        if self.nesting == MOST_NESTING {
            return Err(Stop::OutOfSteps);
        }
        self.nesting += 1;
        let outcome = run(self);
        self.nesting -= 1;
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
        if self.is_given() {
            return self.node(node, at).map(drop);
        }
        self.step()?;
        if let Some(outcome) = self.outcome(node, at) {
            return outcome.map(drop);
        }
        let facts = &self.analysis.facts;
        let outcome = match &self.analysis.nodes[node] {
            _ if facts[node].cannot_fail => Ok(()),
            Node::Token { inner, .. }
            | Node::Atomic { inner, .. }
            | Node::Repeat {
                item: inner,
                least: 1,
                ..
            } => self.trial(*inner, at),
            Node::Call(instance) if self.follows(node, *instance, at)? => {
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
        if let Err(stop) = outcome {
            self.remember(node, at, Err(stop));
        }
        outcome
    }

    pub fn sequence(&mut self, items: &[NodeId], mut at: At) -> Outcome {
        let mut is_cut = false;
        for &item in items {
            is_cut |= matches!(self.analysis.nodes[item], Node::Cut)
                && self.variation == Variation::AsWritten;
            at = match self.node(item, at) {
                Err(Stop::Fail) if is_cut => Err(Stop::Cut),
                outcome => outcome,
            }?;
        }
        Ok(at)
    }

    fn outcome(&self, node: NodeId, at: At) -> Option<Outcome> {
        self.input.outcome(self.analysis.labels[node].twin, at)
    }

    /// Keeps a guess. The outcome of any other node follows from what is known of the input and of its parts.
    fn remember(&mut self, node: NodeId, at: At, outcome: Outcome) {
        let guesses = matches!(
            self.analysis.nodes[node],
            Node::Eof
                | Node::Test { .. }
                | Node::Foreign
                | Node::Pattern(_)
                | Node::Call(_)
                | Node::Repeat { .. }
                | Node::Except(..)
                | Node::Special { .. }
        ) && !matches!(
            self.analysis.nodes[node],
            Node::Special {
                form: Form::Operand,
                ..
            }
        );
        let label = &self.analysis.labels[node];
        if guesses && label.is_repeatable {
            self.input.remember(label.twin, at, outcome);
        }
    }

    /// The least and the most rounds of its inner node that stand in for a form, in a given text.
    pub fn approximate(&mut self, form: Form) -> (usize, usize) {
        // Without an operator a table is its atom, and `recover` acts only in a parse that has failed.
        self.is_approximate |= !matches!(form, Form::Operators | Form::Sign | Form::Recover);
        self.input.has_guessed |= form == Form::Counted;
        if form == Form::Counted {
            (0, usize::MAX)
        } else {
            (1, 1)
        }
    }

    pub fn step(&mut self) -> Result<(), Stop> {
        self.steps = self.steps.checked_sub(1).ok_or(Stop::OutOfSteps)?;
        Ok(())
    }

    fn hoping<T>(&mut self, is_hopeful: bool, run: impl FnOnce(&mut Self) -> T) -> T {
        let outer = core::mem::replace(&mut self.input.is_hopeful, is_hopeful);
        let outcome = run(self);
        self.input.is_hopeful = outer;
        outcome
    }

    fn first_try(&mut self, node: NodeId, at: At) -> Outcome {
        let is_lenient = self.variation == Variation::WithoutTests;
        match &self.analysis.nodes[node] {
            Node::Lookahead { .. } if is_lenient => Ok(at),
            Node::Except(kept, _) if is_lenient => self.node(*kept, at),
            Node::Empty | Node::Cut => Ok(at),
            // Where a margin hides the next token, everything else fails as it does at the end.
            Node::Eof if self.analysis.has_layout && !self.is_given() => {
                require(self.input.guess(), at)
            }
            Node::Eof => require(self.input.is_in(at, &SymbolSet::range(END, END)), at),
            Node::Fail => Err(Stop::Fail),
            Node::Halt
                if self.meaning == Meaning::Bnf || self.variation != Variation::AsWritten =>
            {
                Err(Stop::Fail)
            }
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
            // Whether it passes or ends the parse, no other way is tried.
            Node::Test { is_final: true, .. }
                if self.is_given() && self.meaning == Meaning::Ordered =>
            {
                require(true, at)
            }
            Node::Test { is_action, .. } => {
                self.has_met_guard |= !is_action;
                require(self.input.guess(), at)
            }
            Node::Pattern(symbols) if self.is_given() && !symbols.is_empty() => {
                self.symbol(symbols, at)
            }
            Node::Pattern(_) => {
                self.has_met_guard = true;
                require(self.input.guess(), at)
                    .and_then(|at| self.symbol(&self.analysis.alphabet.all(), at))
            }
            Node::Atomic { inner, .. } => self.node(*inner, at),
            Node::Foreign if self.is_given() => {
                (self.input.has_guessed, self.is_approximate) = (true, true);
                Err(Stop::Fail)
            }
            Node::Special { form, inner, .. } if self.is_given() => {
                let (least, most) = self.approximate(*form);
                let outcome = self.repeat(*inner, least, most, at);
                self.is_approximate |= *form == Form::Sign && outcome.is_ok();
                match outcome {
                    Err(Stop::Cut) if *form == Form::Recover => Err(Stop::Fail),
                    outcome => outcome,
                }
            }
            Node::Call(instance) if self.follows(node, *instance, at)? => {
                self.inside(*instance, |run, body| run.node(body, at))
            }
            Node::Special {
                form: Form::Operand,
                inner,
                beside,
            } => first_decided(beside.iter().chain([inner]).map(|&way| self.node(way, at))),
            Node::Call(_) | Node::Foreign | Node::Special { .. } => self.unfollowed(node, at),
            Node::Token { inner, skip, .. } => {
                let mut end = self.node(*inner, at)?;
                // What is skipped inside a token is part of it.
                if end.cell != at.cell {
                    end.token_end = end.cell;
                }
                self.skip(*skip, end)
            }
            Node::Skip(skip) => self.skip(*skip, at),
            Node::Sequence(items) => self.sequence(items, at),
            Node::Choice(alternatives) => {
                first_decided(alternatives.iter().map(|&it| self.node(it, at)))
            }
            Node::Repeat { item, least, most } => self.repeat(*item, *least, *most, at),
            Node::Lookahead { inner, is_wanted } => self.look_ahead(*inner, *is_wanted, at),
            Node::Except(..) if self.analysis.is_faulty(node) => Err(Stop::Unsettled),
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

    pub fn text(&mut self, symbols: &[u32], any_case: bool, at: At) -> Outcome {
        symbols.iter().try_fold(at, |at, &symbol| {
            require(self.input.is(at, symbol, any_case), at).map(|at| self.input.after(at))
        })
    }

    fn is_in_word(&mut self, at: At) -> bool {
        self.hoping(!self.input.is_hopeful, |run| match &run.analysis.word {
            Some(word) => run.input.is_in(at, word),
            None => run.input.is_letter(at, false),
        })
    }

    fn skip(&mut self, skip: usize, at: At) -> Outcome {
        let pieces = self.analysis.skips[skip];
        let end = if self.is_given() {
            // Only what is read after the gap can be changed by more text.
            let saw_end = self.input.saw_end;
            let end = self.node(pieces, at)?;
            self.input.saw_end = saw_end;
            end
        } else if let Some(outcome) = self.outcome(pieces, at) {
            outcome?
        } else if !self.input.may_be_in(
            at,
            &self
                .analysis
                .alphabet
                .starting_with(self.analysis.facts[pieces].starts),
        ) {
            at
        } else if self.input.decided_symbol(at).is_some() {
            self.node(pieces, at)?
        } else {
            let end = self.input.further_on(at, false);
            self.input
                .remember(self.analysis.labels[pieces].twin, at, Ok(end));
            end
        };
        Ok(At {
            token_end: at.token_end,
            ..end
        })
    }

    /// Whether a call's body is run. A recursive one is, only where the input is known.
    fn follows(&mut self, call: NodeId, instance: usize, at: At) -> Result<bool, Stop> {
        if self.analysis.is_faulty(call) {
            return Err(Stop::Unsettled);
        }
        if !self.is_given()
            && self.open_calls.contains(&instance)
            && self.input.decided_symbol(at).is_none()
        {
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
        let outcome = run(self, self.analysis.instances[instance].body);
        self.open_calls.pop();
        outcome
    }

    /// Any outcome that the node's facts allow.
    fn unfollowed(&mut self, node: NodeId, at: At) -> Outcome {
        let facts = self.analysis.facts[node];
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
            let sees_more = self.analysis.has_layout && facts.starts == Bytes::ANY_OR_END;
            let first = self.analysis.alphabet.starting_with(facts.starts);
            if !sees_more && !self.hoping(true, |run| run.input.is_in(at, &first)) {
                return Err(Stop::DeadEnd);
            }
            self.input.further_on(at, true)
        };
        Ok(match facts.has_effect {
            true => self.input.in_new_state(end),
            false => end,
        })
    }

    fn repeat(&mut self, item: NodeId, least: usize, most: usize, mut at: At) -> Outcome {
        let mut rounds = 0;
        while rounds < most {
            let forks = self.input.forks_passed();
            let end = match self.hoping(self.input.is_hopeful && rounds < least, |run| {
                run.node(item, at)
            }) {
                Err(Stop::Fail) => return require(rounds >= least, at),
                outcome => outcome?,
            };
            rounds += 1;
            if most == usize::MAX && end.cell == at.cell {
                return Err(Stop::Unsettled);
            }
            at = end;
            // Once a round was a guess, all that is known of the end is that no round starts there.
            if most == usize::MAX
                && rounds >= least
                && !self.is_given()
                && self.input.forks_passed() > forks
            {
                let mut last = self.input.further_on(at, false);
                if self.analysis.facts[item].has_effect {
                    last = self.input.in_new_state(last);
                }
                return self.failure(item, last).map(|()| last);
            }
        }
        Ok(at)
    }

    fn look_ahead(&mut self, inner: NodeId, is_wanted: bool, at: At) -> Outcome {
        let outer = core::mem::replace(&mut self.is_looking_ahead, true);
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
}
