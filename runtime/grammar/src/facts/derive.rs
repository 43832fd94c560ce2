//! A node's facts, from those of the nodes that it runs.

use super::first::First;
use super::prefix::Prefix;
use crate::{Bytes, Form, Grammar, Node, NodeId, SymbolSet};

/// The bit of [`Facts::lengths`] for all longer matches.
const LONG: u32 = u8::BITS - 1;

#[derive(Clone, Copy, Default, PartialEq)]
pub struct Facts {
    /// For choosing what to try: it takes in whatever may have an effect, such as `cut`.
    pub first: First,
    /// For the checks: the first byte of each match that has one. All from DEL on count as one.
    pub starts: Bytes,
    pub prefix: Prefix,
    /// What a repetition at the end of a match may go on with.
    pub greed: Bytes,
    /// Bit n: a match may have n symbols, skipped ones apart.
    pub lengths: u8,
    /// It is written so as to match nothing. Unlike `may_be_empty`, this is false for the unknown.
    pub is_nullable: bool,
    pub cannot_fail: bool,
    /// Some way through it has no need of endless recursion.
    pub can_finish: bool,
    pub may_cut: bool,
    pub has_effect: bool,
}

impl Facts {
    const NEVER: Self = Self {
        first: First::NEVER,
        starts: Bytes::NONE,
        prefix: Prefix::NoMatch,
        greed: Bytes::NONE,
        lengths: 0,
        is_nullable: false,
        cannot_fail: false,
        can_finish: true,
        may_cut: false,
        has_effect: false,
    };
    const TEST: Self = Self {
        first: First::EMPTY,
        lengths: 1,
        prefix: Prefix::EMPTY,
        is_nullable: true,
        ..Self::NEVER
    };
    pub const EMPTY: Self = Self {
        cannot_fail: true,
        ..Self::TEST
    };

    pub fn may_be_empty(&self) -> bool {
        self.lengths & 1 != 0
    }

    /// Whether the two may both match at one place.
    pub fn may_meet(&self, other: &Self) -> bool {
        (self.may_be_empty() || other.may_be_empty() || self.starts.meets(other.starts))
            && !self.prefix.differs_from(other.prefix)
    }

    pub fn then(self, next: Self) -> Self {
        Self {
            first: self.first.then(next.first),
            starts: if self.may_be_empty() {
                self.starts | next.starts
            } else {
                self.starts
            },
            greed: if next.may_be_empty() {
                self.greed | next.greed
            } else {
                next.greed
            },
            prefix: self.prefix.then(next.prefix),
            lengths: sums(self.lengths, next.lengths),
            is_nullable: self.is_nullable && next.is_nullable,
            cannot_fail: self.cannot_fail && next.cannot_fail,
            can_finish: self.can_finish && next.can_finish,
            ..self.beside(next)
        }
    }

    fn or(self, other: Self) -> Self {
        Self {
            first: self.first.or(other.first),
            starts: self.starts | other.starts,
            greed: self.greed | other.greed,
            prefix: self.prefix.or(other.prefix),
            lengths: self.lengths | other.lengths,
            is_nullable: self.is_nullable || other.is_nullable,
            cannot_fail: self.cannot_fail || other.cannot_fail,
            can_finish: self.can_finish || other.can_finish,
            ..self.beside(other)
        }
    }

    /// These facts, for a node that also runs `other`.
    fn beside(self, other: Self) -> Self {
        Self {
            may_cut: self.may_cut || other.may_cut,
            has_effect: self.has_effect || other.has_effect,
            ..self
        }
    }

    /// These facts, for the matches that are not empty.
    fn reading_something(self) -> Self {
        Self {
            first: First {
                passes: false,
                may_be_empty: false,
                ..self.first
            },
            lengths: self.lengths & !1,
            is_nullable: false,
            cannot_fail: false,
            ..self
        }
    }

    fn starting(self, first: First) -> Self {
        Self { first, ..self }
    }

    fn repeated(self, least: usize, most: usize) -> Self {
        // Further rounds than these add no length that is told apart.
        let enough = u8::BITS as usize;
        let mut facts = (0..least.min(enough)).fold(Self::EMPTY, |all, _| all.then(self));
        let round = self.or(Self::EMPTY);
        for _ in 0..most.saturating_sub(least).min(enough) {
            let longer = facts.then(round);
            if core::mem::replace(&mut facts, longer) == longer {
                break;
            }
        }
        if least > enough {
            facts.prefix = facts.prefix.then(Prefix::UNKNOWN);
        }
        if most == usize::MAX {
            facts.greed = facts.greed | self.starts;
        }
        // A round that reads nothing ends the parse.
        if most > 1 && self.first.may_be_empty {
            facts.first = facts.first.then(First::UNKNOWN);
        }
        facts
    }

    fn reading(bytes: Bytes, prefix: Prefix, length: usize) -> Self {
        let rest = Bytes::range(0x7f, 0xff);
        Self {
            first: First::reading(bytes),
            starts: if bytes.meets(rest) {
                bytes | rest
            } else {
                bytes
            },
            prefix,
            lengths: 1 << length.min(LONG as usize),
            ..Self::NEVER
        }
    }

    fn unknown(grammar: &Grammar) -> Self {
        Self {
            first: First::UNKNOWN,
            starts: Bytes::ANY_OR_END,
            prefix: Prefix::UNKNOWN,
            lengths: u8::MAX,
            may_cut: true,
            has_effect: grammar.has_state,
            ..Self::NEVER
        }
    }
}

/// The lengths of one match after another.
fn sums(mut one: u8, other: u8) -> u8 {
    let mut wide = 0_u16;
    while one != 0 {
        wide |= u16::from(other) << one.trailing_zeros();
        one &= one - 1;
    }
    let [short, long] = wide.to_le_bytes();
    short | u8::from(long != 0) << LONG
}

pub fn derive(grammar: &Grammar, node: NodeId, of: &dyn Fn(NodeId) -> Facts) -> Facts {
    let one_of = |symbols: &SymbolSet| {
        let prefix = match symbols.ranges() {
            [(low, high)] if low == high => Prefix::of(&[*low]),
            _ => Prefix::UNKNOWN,
        };
        Facts::reading(grammar.alphabet.first_bytes(symbols), prefix, 1)
    };
    match &grammar.nodes[node] {
        Node::Empty => Facts::EMPTY,
        Node::Eof => Facts::TEST.starting(First {
            bytes: Bytes::range(Bytes::END, Bytes::END),
            passes: grammar.has_layout,
            ..First::EMPTY
        }),
        Node::Test {
            is_action: false, ..
        } => Facts::TEST,
        Node::Test {
            is_action: true, ..
        } => Facts::TEST.starting(First::UNKNOWN),
        Node::Fail => Facts::NEVER,
        // What would follow an end of the parse does not tell alternatives apart.
        Node::Halt => Facts {
            first: First::UNKNOWN,
            prefix: Prefix::UNKNOWN,
            ..Facts::NEVER
        },
        Node::Cut => Facts {
            first: First::UNKNOWN,
            prefix: Prefix::UNKNOWN,
            may_cut: true,
            ..Facts::EMPTY
        },
        Node::Effect => Facts {
            has_effect: true,
            ..Facts::EMPTY
        },
        Node::Foreign => Facts::unknown(grammar),
        Node::Symbol(symbols) => one_of(symbols),
        Node::Pattern(_) => Facts::reading(Bytes::ANY_OR_END, Prefix::UNKNOWN, 1),
        Node::Letter { is_first } => {
            one_of(&SymbolSet::ascii_letters(*is_first).union(&SymbolSet::range(0x80, 0xff)))
        }
        Node::Text {
            symbols, any_case, ..
        } => {
            let first = grammar.alphabet.encode(&symbols[..1])[0];
            Facts::reading(
                Bytes::spellings(first, *any_case),
                Prefix::of(symbols),
                symbols.len(),
            )
        }
        Node::Call(instance) => of(grammar.instances[*instance].body),
        Node::Skip(skip) => Facts {
            greed: Bytes::NONE,
            ..of(grammar.skips[*skip])
        },
        Node::Token { inner, .. } => {
            let inner = of(*inner);
            Facts {
                prefix: inner.prefix.then(Prefix::UNKNOWN),
                // After a token that stops at a space, skipping makes way for anything.
                greed: if inner.greed.contains(b' '.into()) {
                    inner.greed
                } else {
                    Bytes::NONE
                },
                ..inner
            }
        }
        Node::Atomic { inner, may_halt } => {
            let mut facts = of(*inner);
            facts.first.may_halt |= may_halt;
            facts
        }
        Node::Sequence(items) => items
            .iter()
            .fold(Facts::EMPTY, |all, &item| all.then(of(item))),
        Node::Choice(all) => all
            .iter()
            .map(|&one| of(one))
            .reduce(Facts::or)
            .unwrap_or(Facts::NEVER),
        Node::Repeat { item, least, most } => of(*item).repeated(*least, *most),
        Node::Lookahead { inner, is_wanted } => {
            let Facts {
                first, can_finish, ..
            } = of(*inner);
            let first = match is_wanted {
                true => First {
                    may_be_empty: true,
                    ..first
                },
                false if first.may_halt => first.or(First::EMPTY),
                false => First::EMPTY,
            };
            Facts {
                first,
                can_finish: !is_wanted || can_finish,
                ..Facts::TEST
            }
        }
        Node::Except(kept, refused) if grammar.nodes[*refused] == Node::Empty => {
            of(*kept).reading_something()
        }
        Node::Except(kept, refused) => {
            let (kept, refused) = (of(*kept), of(*refused));
            let test = if refused.first.may_halt {
                First::UNKNOWN
            } else {
                First::EMPTY
            };
            Facts {
                first: kept.first.then(test),
                cannot_fail: false,
                ..kept.beside(refused)
            }
        }
        Node::Special {
            form,
            inner,
            beside,
        } => {
            let (inner, unknown) = (of(*inner), Facts::unknown(grammar));
            let facts = match form {
                Form::Offside | Form::Aligned | Form::Item | Form::Margin | Form::Sign => inner,
                // It sees what a margin hides from its neighbours, so their failures say nothing of its start.
                Form::Flush | Form::Free => {
                    unknown.or(Facts::EMPTY).then(inner).starting(inner.first)
                }
                Form::Operators | Form::Within => inner.starting(inner.first.then(First::UNKNOWN)),
                Form::Operand | Form::Recover => unknown.or(inner),
                Form::Counted => unknown
                    .or(inner)
                    .starting(inner.repeated(0, usize::MAX).first),
            };
            Facts {
                greed: if matches!(form, Form::Operand) {
                    facts.greed
                } else {
                    Bytes::NONE
                },
                cannot_fail: *form == Form::Operand && facts.cannot_fail,
                ..beside.iter().fold(facts, |all, &part| all.beside(of(part)))
            }
        }
    }
}
