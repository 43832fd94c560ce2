//! The bytes on which an expression is sure to match one symbol and do nothing else.
//!
//! A repetition of it can scan a run of those, and try it only on the rest.

use super::lookahead::Lookahead;
use crate::model::{Expr, Grammar, Input, Kind, Sequence, SymbolSet, Unary};
use naur_grammar::Bytes;

/// How many rules deep to look.
const MOST_CALLS: usize = 8;

/// Over text, the result has all bytes beyond ASCII or none, so a scan ends between characters.
pub fn scannable(grammar: &Grammar, lookahead: &Lookahead, expr: &Expr) -> Bytes {
    let scanned = Search { grammar, lookahead }.of(expr, MOST_CALLS);
    if matches!(grammar.input, Input::Bytes) || (Bytes::NON_ASCII - scanned).is_empty() {
        scanned
    } else {
        scanned - Bytes::NON_ASCII
    }
}

/// Whether a set has every character beyond ASCII.
pub fn has_all_wide(symbols: &SymbolSet) -> bool {
    SymbolSet::new([(0x80, 0xd7ff), (0xe000, 0x10_ffff)]).is_subset(symbols)
}

struct Search<'s> {
    grammar: &'s Grammar,
    lookahead: &'s Lookahead,
}

impl Search<'_> {
    fn of(&self, expr: &Expr, calls: usize) -> Bytes {
        match &expr.kind {
            Kind::Class(class) => {
                let leads = self.lookahead.first(expr).bytes;
                if matches!(self.grammar.input, Input::Bytes) || has_all_wide(&class.symbols) {
                    leads
                } else {
                    leads - Bytes::NON_ASCII
                }
            }
            Kind::Literal(literal)
                if literal.bytes.len() == 1 && !literal.is_soft && literal.longer.is_empty() =>
            {
                self.lookahead.first(expr).bytes
            }
            Kind::Call(rule, arguments) if arguments.is_empty() && calls > 0 => {
                self.of(&self.grammar.rules[*rule].body, calls - 1)
            }
            Kind::Choice(alternatives) => {
                let (mut scanned, mut taken) = (Bytes::NONE, Bytes::NONE);
                for alternative in alternatives {
                    scanned = scanned | (self.of(alternative, calls) - taken);
                    taken = taken | self.lookahead.first(alternative).lookahead();
                }
                scanned
            }
            Kind::Sequence(Sequence {
                items,
                action: None,
            }) => {
                let Some((last, guards)) = items.split_last() else {
                    return Bytes::NONE;
                };
                guards
                    .iter()
                    .fold(self.of(&last.expr, calls), |scanned, guard| {
                        match &guard.expr.kind {
                            Kind::Unary(Unary::NotAhead, x) => {
                                scanned - self.lookahead.first(x).lookahead()
                            }
                            _ => Bytes::NONE,
                        }
                    })
            }
            Kind::Except(kept, refused) => {
                self.of(kept, calls) - self.lookahead.first(refused).lookahead()
            }
            Kind::Unary(Unary::Slice | Unary::Token | Unary::First, inner) => self.of(inner, calls),
            _ => Bytes::NONE,
        }
    }
}
