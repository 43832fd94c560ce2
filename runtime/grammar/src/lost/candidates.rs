//! Sentences that take another way at a fork, although the preferred way matches.
//!
//! Two derivations write one text: that of the preferred way, and that of the other way and all that
//! follows it. Once the first has ended, the second is completed in the shortest way, and in a few
//! others. The search is best-first, by the length that the sentence will have.

use alloc::{vec, vec::Vec};

use super::derivation::{DERIVED, Derivations, EMPTY, Frame, NEVER, Stack};
use crate::numbering::{Numbering, mix};
use crate::shortest::typical;
use crate::{Node, NodeId, SymbolSet};

/// How many nodes the interpreter runs in the time that a state takes.
const STATE_COST: usize = 6;

/// How far a sentence is varied, in bytes past the end of the preferred way's match.
const MOST_VARIED: usize = 6;

const PREFERRED: usize = 0;
const OTHER: usize = 1;

/// Is given a sentence, its rule, the two ways and the steps that are left. True ends the search.
type Judge<'j> = &'j mut dyn FnMut(Vec<u8>, usize, (usize, usize), &mut usize) -> bool;

#[derive(Clone)]
struct State {
    stacks: [Stack; 2],
    /// For each, whether a token has just ended.
    at_gap: [bool; 2],
    ways: (usize, usize),
    text: Vec<u8>,
    /// Puts it behind plainer states of its length.
    penalty: usize,
    /// Once the preferred way has ended, a number for that match, and the bytes written since.
    ended: Option<(usize, usize)>,
    /// Whether its shortest completion may differ from that of the state before it.
    is_fresh: bool,
}

struct Search<'s, 'd> {
    derivations: &'s mut Derivations<'d>,
    /// By cost.
    queue: Vec<Vec<State>>,
    cost: usize,
    seen: Numbering,
    sentences: Numbering,
    steps: usize,
}

/// Gives the steps that are left.
pub fn search(
    derivations: &mut Derivations,
    fork: NodeId,
    conflicts: &[(usize, usize)],
    steps: usize,
    judge: Judge,
) -> usize {
    let mut search = Search {
        derivations,
        queue: Vec::new(),
        cost: 0,
        seen: Numbering::default(),
        sentences: Numbering::default(),
        steps,
    };
    for &ways in conflicts {
        search.start(fork, ways);
    }
    while search.steps > 0 && search.cost < search.queue.len() {
        let Some(mut state) = search.queue[search.cost].pop() else {
            search.cost += 1;
            continue;
        };
        if state.stacks[PREFERRED] == EMPTY && state.ended.is_none() {
            (state.ended, state.is_fresh) = (Some((search.seen.keys.len(), 0)), true);
        }
        if state.ended.is_some() && state.is_fresh && search.offer(&state, judge) {
            break;
        }
        let [preferred, other] = state.stacks;
        let gaps = usize::from(state.at_gap[0]) + 2 * usize::from(state.at_gap[1]);
        if !search
            .seen
            .number([
                preferred,
                other,
                gaps,
                state.ended.map_or(usize::MAX, |ended| ended.0),
            ])
            .1
        {
            continue;
        }
        if state.ended.is_none() {
            search.advance_both(state);
        } else {
            search.vary(State {
                is_fresh: false,
                ..state
            });
        }
    }
    search.steps
}

impl Search<'_, '_> {
    fn start(&mut self, fork: NodeId, ways: (usize, usize)) {
        let derivations = &mut *self.derivations;
        let after = derivations.push(fork, DERIVED, EMPTY);
        let mut starts = Vec::new();
        match &derivations.analysis.nodes[fork] {
            Node::Choice(all) => {
                starts.push((all[ways.0], derivations.push(all[ways.1], 0, after), 0))
            }
            &Node::Repeat { item, least, most } => {
                for rounds in [least, least + 1, most - 1] {
                    if rounds < most && starts.last().is_none_or(|last| last.2 < rounds) {
                        starts.push((item, after, rounds));
                    }
                }
            }
            _ => {}
        }
        for (preferred, other, rounds) in starts {
            let Some(text) = self.derivations.text(preferred, rounds) else {
                continue;
            };
            let stacks = [self.derivations.push(preferred, 0, EMPTY), other];
            self.add(State {
                stacks,
                at_gap: [false; 2],
                ways,
                text,
                penalty: 0,
                ended: None,
                is_fresh: true,
            });
        }
    }

    fn add(&mut self, state: State) {
        self.steps = self.steps.saturating_sub(STATE_COST);
        let frames = &self.derivations.frames;
        let (preferred, other) = (
            &frames[state.stacks[PREFERRED]],
            &frames[state.stacks[OTHER]],
        );
        let length = preferred.length.max(other.length);
        // The preferred way may yet match nothing, and the other may be at the end of its sentence.
        if length < NEVER && (preferred.length == 0 || preferred.first.meets(other.first)) {
            let cost = self.cost.max(state.text.len() + length + state.penalty);
            if cost >= self.queue.len() {
                self.queue.resize(cost + 1, Vec::new());
            }
            self.queue[cost].push(state);
        }
    }

    /// Takes a step in one of the two derivations, or a symbol in both.
    fn advance_both(&mut self, mut state: State) {
        let analysis = self.derivations.analysis;
        let terminals = state.stacks.map(|stack| self.derivations.terminal(stack));
        if let [Some((ours, preferred)), Some((theirs, other))] = &terminals {
            if let Some(symbol) = typical(analysis.alphabet, &ours.intersection(theirs)) {
                self.write(
                    state,
                    &analysis.alphabet.encode(&[symbol]),
                    [*preferred, *other],
                );
            }
            return;
        }
        let [preferred, other] = state.stacks.map(|stack| self.derivations.frames[stack]);
        let is_fork = |frame: Frame| {
            frame.progress == DERIVED
                || matches!(
                    analysis.nodes[frame.node],
                    Node::Choice(_) | Node::Repeat { .. }
                )
        };
        let is_same = analysis.labels[preferred.node].twin == analysis.labels[other.node].twin
            && (preferred.progress, other.progress) == (0, 0);
        // Two of one kind most often match alike, and there are many ways to spell that out.
        if is_same
            && is_fork(preferred)
            && let Some(text) = self.derivations.text(preferred.node, 1)
        {
            self.write(state.clone(), &text, [preferred.rest, other.rest]);
            state.penalty += 1;
        }
        let goes_first = terminals[PREFERRED].is_none()
            && (terminals[OTHER].is_some()
                || !is_fork(preferred)
                || preferred.length == 0 && is_fork(other));
        self.step(state, if goes_first { PREFERRED } else { OTHER });
    }

    /// Goes on with the other way alone.
    fn vary(&mut self, state: State) {
        let Some((symbols, rest)) = self.derivations.terminal(state.stacks[OTHER]) else {
            return self.step(state, OTHER);
        };
        let alphabet = self.derivations.analysis.alphabet;
        let mut members = Vec::new();
        members.extend(typical(alphabet, &symbols));
        // Classes tend to differ by a kind of character, or at their ends.
        for (low, high) in [
            (b'0', b'9'),
            (b'A', b'Z'),
            (b'a', b'z'),
            (b'!', b'/'),
            (b' ', b' '),
        ] {
            let part = symbols.intersection(&SymbolSet::range(low.into(), high.into()));
            if let (Some(first), Some(last)) = (part.ranges().first(), part.ranges().last()) {
                members.extend(vec![first.0, last.1]);
            }
        }
        for (index, &symbol) in members.iter().enumerate().rev() {
            if !members[..index].contains(&symbol) {
                let varied = State {
                    is_fresh: index > 0,
                    penalty: state.penalty + 2 * index.min(1),
                    ..state.clone()
                };
                self.write(varied, &alphabet.encode(&[symbol]), [EMPTY, rest]);
            }
        }
    }

    fn step(&mut self, state: State, side: usize) {
        let Frame { node, progress, .. } = self.derivations.frames[state.stacks[side]];
        let ends_token =
            progress == 1 && matches!(self.derivations.analysis.nodes[node], Node::Token { .. });
        let mut steps = self.derivations.steps(state.stacks[side]);
        let varies = steps.len() > 1 && state.ended.is_some();
        while let Some(step) = steps.pop() {
            let text = [&step.before[..], &state.text].concat();
            let mut next = State {
                text,
                is_fresh: varies,
                penalty: state.penalty + usize::from(varies),
                ..state
            };
            next.stacks[side] = step.stack;
            next.at_gap[side] |= ends_token;
            self.add(next);
        }
    }

    /// Writes the gap that is due, unless it would fall inside a token of the preferred way.
    fn close_gap(&self, state: &mut State) {
        if state.at_gap[OTHER] && (state.at_gap[PREFERRED] || state.ended.is_some()) {
            state.text.extend_from_slice(self.derivations.shortest.gap);
        }
        state.at_gap = [false; 2];
    }

    fn write(&mut self, mut state: State, text: &[u8], stacks: [Stack; 2]) {
        if !text.is_empty() {
            self.close_gap(&mut state);
        }
        state.text.extend_from_slice(text);
        state.stacks = stacks;
        if let Some((_, written)) = &mut state.ended {
            *written += text.len();
            if *written > MOST_VARIED {
                return;
            }
        }
        self.add(state);
    }

    fn offer(&mut self, state: &State, judge: Judge) -> bool {
        let mut state = state.clone();
        self.close_gap(&mut state);
        let Some((sentence, rule)) = self.derivations.complete(state.text, state.stacks[OTHER])
        else {
            return false;
        };
        self.steps = self.steps.saturating_sub(STATE_COST * 4);
        let hash = sentence
            .iter()
            .fold(0, |hash, &byte| mix(hash, byte.into()));
        self.sentences
            .number([hash as usize, (hash >> 32) as usize, sentence.len(), rule])
            .1
            && judge(sentence, rule, state.ways, &mut self.steps)
    }
}
