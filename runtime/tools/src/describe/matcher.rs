//! Matches text against a description, so that a sentence can respect lookaheads and exceptions
//! while it is being derived. It knows nothing of values or layout: the real parser has the last word.

use super::description::{Builtin, Grammar, Id, Input, Node, Repeat, Wrapper};

const MAX_STEPS: usize = 20_000;
const MAX_DEPTH: usize = 300;

pub struct Matcher<'a> {
    grammar: &'a Grammar,
    text: &'a [u8],
    steps: usize,
    depth: usize,
    /// More text could change the outcome.
    pub saw_end: bool,
    /// The outcome rests on something that the description does not tell, or took too long.
    pub unsure: bool,
}

/// Every character beyond ASCII is taken for a letter.
pub fn is_word(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_' || !byte.is_ascii()
}

impl<'a> Matcher<'a> {
    pub fn new(grammar: &'a Grammar, text: &'a [u8]) -> Self {
        Matcher {
            grammar,
            text,
            steps: 0,
            depth: 0,
            saw_end: false,
            unsure: false,
        }
    }

    /// Where a match that starts at `at` ends. Text is skipped before tokens, never after them.
    pub fn run(&mut self, id: Id, at: usize, in_token: bool) -> Option<usize> {
        self.steps += 1;
        if self.steps > MAX_STEPS || self.depth > MAX_DEPTH {
            self.unsure = true;
            return None;
        }
        self.depth += 1;
        let end = self.node(id, at, in_token);
        self.depth -= 1;
        end
    }

    /// Whether one of the alternatives of `id` matches from `at` to the very end.
    pub fn excludes(&mut self, id: Id, at: usize, in_token: bool) -> bool {
        match &self.grammar.nodes[id] {
            Node::Choice(items) => items.iter().any(|&id| self.excludes(id, at, in_token)),
            Node::Call { derived, .. } => {
                let rule = &self.grammar.rules[*derived];
                self.excludes(rule.body, at, in_token || rule.token)
            }
            _ => self.run(id, at, in_token) == Some(self.text.len()),
        }
    }

    pub fn skip(&mut self, mut at: usize) -> usize {
        if self.grammar.input == Input::Tokens {
            return self
                .scan(at, |byte| byte.is_ascii_whitespace())
                .unwrap_or(at);
        }
        while let Some(end) = self.grammar.skip.and_then(|skip| self.run(skip, at, true)) {
            if end == at {
                break;
            }
            at = end;
        }
        at
    }

    fn token_start(&mut self, at: usize, in_token: bool) -> usize {
        if in_token { at } else { self.skip(at) }
    }

    fn node(&mut self, id: Id, at: usize, in_token: bool) -> Option<usize> {
        let grammar = self.grammar;
        match &grammar.nodes[id] {
            Node::Empty => Some(at),
            Node::Fail => None,
            Node::Literal {
                bytes, any_case, ..
            } => self.literal(bytes, *any_case, at, in_token),
            Node::Class { ranges, .. } => {
                let at = self.token_start(at, in_token);
                self.peek(at)?;
                let (symbol, length) = grammar.symbol(&self.text[at..])?;
                contains(ranges, symbol).then_some(at + length)
            }
            Node::Builtin(builtin) => {
                let at = self.token_start(at, in_token);
                self.builtin(*builtin, at)
            }
            Node::Sequence(items) => items
                .iter()
                .try_fold(at, |at, &id| self.run(id, at, in_token)),
            Node::Choice(items) => items.iter().find_map(|&id| self.run(id, at, in_token)),
            Node::Repeat(repeat) => self.repeat(repeat, at, in_token),
            Node::Call { derived, .. } => {
                let rule = &grammar.rules[*derived];
                let at = self.token_start(at, in_token || !rule.token);
                self.run(rule.body, at, in_token || rule.token)
            }
            Node::Opaque(_) => {
                self.unsure = true;
                None
            }
            Node::Wrap(Wrapper::Token, inner) => {
                let at = self.token_start(at, in_token);
                self.run(*inner, at, true)
            }
            Node::Wrap(Wrapper::Ahead, inner) => self.run(*inner, at, in_token).map(|_| at),
            Node::Wrap(Wrapper::NotAhead, inner) => {
                self.run(*inner, at, in_token).is_none().then_some(at)
            }
            Node::Wrap(_, inner) | Node::Operators { layered: inner, .. } => {
                self.run(*inner, at, in_token)
            }
            Node::Except(left, right) => {
                let end = self.run(*left, at, in_token)?;
                let start = self.token_start(at, in_token).min(end);
                let mut cut_off = Matcher {
                    text: &self.text[..end],
                    ..*self
                };
                let excluded = cut_off.excludes(*right, start, in_token);
                (self.steps, self.unsure) = (cut_off.steps, cut_off.unsure);
                (!excluded).then_some(end)
            }
            Node::Condition(_, inner) => {
                let end = self.run(*inner, at, in_token)?;
                self.unsure = true;
                Some(end)
            }
        }
    }

    fn repeat(&mut self, repeat: &Repeat, mut at: usize, in_token: bool) -> Option<usize> {
        self.unsure |= repeat.unknown_count;
        let mut rounds = 0;
        while rounds < repeat.max {
            let start = match repeat.separator {
                Some(separator) if rounds > 0 => self.run(separator, at, in_token),
                _ => Some(at),
            };
            let Some(start) = start else { break };
            let Some(end) = self.run(repeat.item, start, in_token) else {
                at = if repeat.trailing { start } else { at };
                break;
            };
            at = end;
            rounds += 1;
        }
        (rounds >= repeat.min).then_some(at)
    }

    fn literal(
        &mut self,
        bytes: &[u8],
        any_case: bool,
        at: usize,
        in_token: bool,
    ) -> Option<usize> {
        let Some(&last) = bytes.last() else {
            return Some(at);
        };
        let mut at = self.token_start(at, in_token);
        for byte in bytes {
            let found = self.peek(at)?;
            if found != *byte && !(any_case && found.eq_ignore_ascii_case(byte)) {
                return None;
            }
            at += 1;
        }
        let skipping = self.grammar.skip.is_some() || self.grammar.input == Input::Tokens;
        let splits_word =
            skipping && !in_token && is_word(last) && self.peek(at).is_some_and(is_word);
        (!splits_word).then_some(at)
    }

    fn builtin(&mut self, builtin: Builtin, at: usize) -> Option<usize> {
        match builtin {
            Builtin::Eof => self.peek(at).is_none().then_some(at),
            Builtin::Ident if self.peek(at)?.is_ascii_digit() => None,
            Builtin::Ident => self.scan(at, is_word),
            Builtin::Natural => self.digits(at, b""),
            Builtin::Integer => self.digits(at, b"-"),
            Builtin::Float => {
                let mut end = self.digits(at, b"-")?;
                for (marks, signs) in [(&b"."[..], &b""[..]), (b"eE", b"+-")] {
                    end = self
                        .one_of(end, marks)
                        .and_then(|at| self.digits(at, signs))
                        .unwrap_or(end);
                }
                Some(end)
            }
            Builtin::Newline => {
                let after_return = self.one_of(at, b"\r");
                self.one_of(after_return.unwrap_or(at), b"\n")
                    .or(after_return)
            }
        }
    }

    fn digits(&mut self, at: usize, signs: &[u8]) -> Option<usize> {
        let at = self.one_of(at, signs).unwrap_or(at);
        self.scan(at, |byte| byte.is_ascii_digit())
    }

    fn one_of(&mut self, at: usize, bytes: &[u8]) -> Option<usize> {
        bytes.contains(&self.peek(at)?).then_some(at + 1)
    }

    /// The end of one or more bytes that fit.
    fn scan(&mut self, at: usize, fits: fn(u8) -> bool) -> Option<usize> {
        let mut end = at;
        while self.peek(end).is_some_and(fits) {
            end += 1;
        }
        (end > at).then_some(end)
    }

    fn peek(&mut self, at: usize) -> Option<u8> {
        self.saw_end |= at >= self.text.len();
        self.text.get(at).copied()
    }
}

pub fn contains(ranges: &[(usize, usize)], symbol: usize) -> bool {
    ranges
        .iter()
        .any(|&(low, high)| low <= symbol && symbol <= high)
}
