//! What holds for each plain node, by fixed point.

use super::lead::Lead;
use super::{Node, NodeId, Plain};
use crate::analysis::graph;
use crate::model::SymbolSet;

/// A rough set of symbols: a bit for each of the first 127, and one for all the others.
pub type Starts = u128;

const OTHERS: u32 = Starts::BITS - 1;
const LONG: u32 = u8::BITS - 1;

#[derive(Clone, Copy, Default, PartialEq)]
pub struct Facts {
    /// Includes the first symbol of each match that has one.
    pub starts: Starts,
    pub lead: Lead,
    /// What a repetition at the end of a match may go on with.
    pub greed: Starts,
    /// Bit n: a match may have n symbols, skipped ones apart. The top bit is for all longer ones.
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
        starts: 0,
        lead: Lead::NoMatch,
        greed: 0,
        lengths: 0,
        is_nullable: false,
        cannot_fail: false,
        can_finish: true,
        may_cut: false,
        has_effect: false,
    };
    const TEST: Self = Self {
        lengths: 1,
        lead: Lead::EMPTY,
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

    pub fn may_start_anyhow(&self) -> bool {
        self.starts == Starts::MAX
    }

    /// Whether the two may both match at one place.
    pub fn may_meet(&self, other: &Self) -> bool {
        (self.starts & other.starts != 0 || self.may_be_empty() || other.may_be_empty())
            && !self.lead.differs_from(other.lead)
    }

    /// The symbols that `starts` stands for.
    pub fn first_symbols(&self) -> SymbolSet {
        let mut ranges = Vec::new();
        let mut rest = self.starts;
        while rest != 0 {
            let low = rest.trailing_zeros();
            let end = low + (rest >> low).trailing_ones();
            rest &= Starts::MAX.checked_shl(end).unwrap_or(0);
            ranges.push((
                low,
                if end > OTHERS {
                    char::MAX.into()
                } else {
                    end - 1
                },
            ));
        }
        SymbolSet::new(ranges)
    }

    pub fn then(self, next: Self) -> Self {
        let unless = |is_hidden: bool, starts| if is_hidden { 0 } else { starts };
        Self {
            starts: self.starts | unless(!self.may_be_empty(), next.starts),
            greed: next.greed | unless(!next.may_be_empty(), self.greed),
            lead: self.lead.then(next.lead),
            lengths: sums(self.lengths, next.lengths),
            is_nullable: self.is_nullable && next.is_nullable,
            cannot_fail: self.cannot_fail && next.cannot_fail,
            can_finish: self.can_finish && next.can_finish,
            ..self.beside(next)
        }
    }

    fn or(self, other: Self) -> Self {
        Self {
            starts: self.starts | other.starts,
            greed: self.greed | other.greed,
            lead: self.lead.or(other.lead),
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

    fn repeated(self, least: usize, most: Option<usize>) -> Self {
        // Further rounds than these add no length that is told apart.
        let enough = u8::BITS as usize;
        let optional = most.map_or(enough, |most| most.saturating_sub(least).min(enough));
        let mut facts = (0..least.min(enough)).fold(Self::EMPTY, |all, _| all.then(self));
        let round = self.or(Self::EMPTY);
        for _ in 0..optional {
            let longer = facts.then(round);
            if std::mem::replace(&mut facts, longer) == longer {
                break;
            }
        }
        if least > enough {
            facts.lead = facts.lead.then(Lead::UNKNOWN);
        }
        facts.greed |= if most.is_none() { self.starts } else { 0 };
        facts
    }

    fn reading(ranges: &[(u32, u32)], length: usize) -> Self {
        let bits = ranges.iter().map(|&(low, high)| {
            (Starts::MAX << low.min(OTHERS)) & (Starts::MAX >> (OTHERS - high.min(OTHERS)))
        });
        Self {
            starts: bits.fold(0, |all, bits| all | bits),
            lead: match ranges {
                [(low, high)] if low == high => Lead::of(&[*low]),
                _ => Lead::UNKNOWN,
            },
            lengths: 1 << length.min(LONG as usize),
            ..Self::NEVER
        }
    }
}

fn sums(mut one: u8, other: u8) -> u8 {
    let mut wide = 0_u16;
    while one != 0 {
        wide |= u16::from(other) << one.trailing_zeros();
        one &= one - 1;
    }
    let [short, long] = wide.to_le_bytes();
    short | u8::from(long != 0) << LONG
}

pub fn solve(plain: &Plain) -> Vec<Facts> {
    graph::solve(&plain.edges, Facts::default(), |node, facts| {
        plain.derive(node, &|part| facts[part])
    })
}

impl Plain<'_> {
    /// A node's facts, from those of the nodes that it runs.
    pub fn derive(&self, node: NodeId, of: &impl Fn(NodeId) -> Facts) -> Facts {
        match &self.nodes[node] {
            Node::Empty => Facts::EMPTY,
            Node::Eof | Node::Test(_) => Facts::TEST,
            Node::Fail => Facts::NEVER,
            // What would follow an end of the parse does not tell alternatives apart.
            Node::Halt => Facts {
                lead: Lead::UNKNOWN,
                ..Facts::NEVER
            },
            Node::Cut => Facts {
                lead: Lead::UNKNOWN,
                may_cut: true,
                ..Facts::EMPTY
            },
            Node::Effect => Facts {
                has_effect: true,
                ..Facts::EMPTY
            },
            Node::Symbol(symbols) => Facts::reading(symbols.ranges(), 1),
            Node::Letter { is_first } => {
                let letters = SymbolSet::ascii_letters(*is_first);
                Facts::reading(&[letters.ranges(), &[(OTHERS, OTHERS)]].concat(), 1)
            }
            Node::Text {
                symbols, any_case, ..
            } => {
                let first = SymbolSet::spellings(symbols[0], *any_case);
                Facts {
                    lead: Lead::of(symbols),
                    ..Facts::reading(first.ranges(), symbols.len())
                }
            }
            Node::Foreign(_) => Facts {
                starts: Starts::MAX,
                lead: Lead::UNKNOWN,
                lengths: u8::MAX,
                may_cut: true,
                has_effect: self.grammar.state.is_some(),
                ..Facts::NEVER
            },
            Node::Call { instance, .. } => of(self.body(*instance)),
            Node::Token { inner, .. } => {
                let inner = of(*inner);
                Facts {
                    lead: inner.lead.then(Lead::UNKNOWN),
                    // After a token that stops at a space, skipping makes way for anything.
                    greed: if inner.greed >> b' ' & 1 == 0 {
                        0
                    } else {
                        inner.greed
                    },
                    ..inner
                }
            }
            Node::Sequence(items) => items.iter().fold(Facts::EMPTY, |all, &it| all.then(of(it))),
            Node::Choice(alternatives) => {
                let each = alternatives.iter().map(|&alternative| of(alternative));
                each.reduce(Facts::or).unwrap_or(Facts::NEVER)
            }
            Node::Repeat { item, least, most } => of(*item).repeated(*least, *most),
            Node::Lookahead { inner, is_wanted } => Facts {
                can_finish: !is_wanted || of(*inner).can_finish,
                ..Facts::TEST
            },
            Node::Except(kept, refused) => Facts {
                cannot_fail: false,
                ..of(*kept).beside(of(*refused))
            },
            Node::Opaque { shape, beside, .. } => Facts {
                greed: 0,
                cannot_fail: false,
                ..beside
                    .iter()
                    .fold(of(*shape), |all, &it| all.beside(of(it)))
            },
        }
    }
}

impl SymbolSet {
    /// The ASCII symbols that can start an identifier, or that can continue one.
    pub fn ascii_letters(is_first: bool) -> Self {
        let ranges = [('0', '9'), ('A', 'Z'), ('_', '_'), ('a', 'z')].into_iter();
        let ranges = ranges.skip(usize::from(is_first));
        Self::new(ranges.map(|(low, high)| (low.into(), high.into())))
    }

    /// The symbols that one symbol of a literal matches.
    pub fn spellings(symbol: u32, any_case: bool) -> Self {
        let is_letter = u8::try_from(symbol).is_ok_and(|byte| byte.is_ascii_alphabetic());
        let other = symbol ^ if any_case && is_letter { 0x20 } else { 0 };
        Self::new([(symbol, symbol), (other, other)])
    }
}
