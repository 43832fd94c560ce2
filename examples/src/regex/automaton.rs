//! Thompson's construction. Following every path at once takes time proportional to the length
//! of the pattern times that of the text, where backtracking can take exponential time.

use super::Regex;

/// A regular expression, ready to match.
#[derive(Debug, Clone)]
pub struct Automaton {
    states: Vec<State>,
    start: usize,
}

#[derive(Debug, Clone)]
enum State {
    Accept,
    Read(char, usize),
    Fork(Vec<usize>),
}

const ACCEPT: usize = 0;

impl Automaton {
    /// Compiles `regex`.
    pub fn new(regex: &Regex) -> Self {
        let mut automaton = Self {
            states: vec![State::Accept],
            start: ACCEPT,
        };
        automaton.start = automaton.compile(regex, ACCEPT);
        automaton
    }

    /// Whether the whole of `text` matches.
    pub fn matches(&self, text: &str) -> bool {
        let mut current = self.follow_forks(vec![self.start]);
        for c in text.chars() {
            let moved = current.iter().filter_map(|&id| match self.states[id] {
                State::Read(wanted, next) if wanted == c => Some(next),
                _ => None,
            });
            current = self.follow_forks(moved.collect());
        }
        current.contains(&ACCEPT)
    }

    /// Adds states that match `regex` and go on to `next`, and gives the first of them.
    fn compile(&mut self, regex: &Regex, next: usize) -> usize {
        match regex {
            Regex::Epsilon => next,
            Regex::Char(c) => self.add(State::Read(*c, next)),
            Regex::Or(options) => {
                let starts = options.iter().map(|r| self.compile(r, next)).collect();
                self.add(State::Fork(starts))
            }
            Regex::Then(parts) => parts.iter().rfold(next, |next, r| self.compile(r, next)),
            Regex::Star(body) | Regex::Plus(body) => {
                let again = self.add(State::Fork(Vec::new()));
                let once = self.compile(body, again);
                self.states[again] = State::Fork(vec![once, next]);
                match regex {
                    Regex::Star(_) => again,
                    _ => once,
                }
            }
        }
    }

    fn add(&mut self, state: State) -> usize {
        self.states.push(state);
        self.states.len() - 1
    }

    /// The states other than forks that `pending` leads to without reading, once each.
    fn follow_forks(&self, mut pending: Vec<usize>) -> Vec<usize> {
        let mut seen = vec![false; self.states.len()];
        let mut reached = Vec::new();
        while let Some(id) = pending.pop() {
            if !std::mem::replace(&mut seen[id], true) {
                match &self.states[id] {
                    State::Fork(targets) => pending.extend(targets),
                    _ => reached.push(id),
                }
            }
        }
        reached
    }
}
