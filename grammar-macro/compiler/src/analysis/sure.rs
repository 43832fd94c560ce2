//! The bytes on which an expression is sure to match one symbol and do nothing else.
//!
//! A repetition of it can scan a run of those, and try it only on the rest.

use super::bytes::Bytes;
use super::start::{Starts, first_bytes, last_single_byte, lead_bytes};
use crate::model::{Expr, Grammar, Input, Kind, Sequence, SymbolSet, Unary};

/// How many rules deep to look.
const MOST_CALLS: usize = 8;

/// Over text, the result has all bytes beyond ASCII or none, so a scan ends between characters.
pub fn sure_bytes(grammar: &Grammar, starts: &Starts<'_>, expr: &Expr) -> Bytes {
    let sure = Search { grammar, starts }.of(expr, MOST_CALLS);
    if matches!(grammar.input, Input::Bytes) || (Bytes::NON_ASCII - sure).is_empty() {
        sure
    } else {
        sure - Bytes::NON_ASCII
    }
}

/// Whether a set has every character beyond ASCII.
pub fn has_all_wide(symbols: &SymbolSet) -> bool {
    SymbolSet::new([(0x80, 0xd7ff), (0xe000, 0x10_ffff)]).is_subset(symbols)
}

struct Search<'s> {
    grammar: &'s Grammar,
    starts: &'s Starts<'s>,
}

impl Search<'_> {
    fn of(&self, expr: &Expr, calls: usize) -> Bytes {
        match &expr.kind {
            Kind::Class(class) => {
                let leads = lead_bytes(self.grammar, &class.symbols);
                if last_single_byte(self.grammar) == 0xff || has_all_wide(&class.symbols) {
                    leads
                } else {
                    leads - Bytes::NON_ASCII
                }
            }
            Kind::Literal(literal) if literal.bytes.len() == 1 => first_bytes(literal),
            Kind::Call(rule, arguments) if arguments.is_empty() && calls > 0 => {
                self.of(&self.grammar.rules[*rule].body, calls - 1)
            }
            Kind::Choice(alternatives) => {
                let (mut sure, mut taken) = (Bytes::NONE, Bytes::NONE);
                for alternative in alternatives {
                    sure = sure | (self.of(alternative, calls) - taken);
                    taken = taken | self.starts.of(alternative).gate();
                }
                sure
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
                    .fold(self.of(&last.expr, calls), |sure, guard| {
                        match &guard.expr.kind {
                            Kind::Unary(Unary::NotAhead, x) => sure - self.starts.of(x).gate(),
                            _ => Bytes::NONE,
                        }
                    })
            }
            Kind::Except(kept, refused) => self.of(kept, calls) - self.starts.of(refused).gate(),
            Kind::Unary(Unary::Slice | Unary::Token | Unary::First, inner) => self.of(inner, calls),
            _ => Bytes::NONE,
        }
    }
}
