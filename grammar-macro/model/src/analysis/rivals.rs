//! Which operators of a table may match at one place, so that their lengths must be compared.

use crate::listed::Listed;
use proc_macro2::{TokenStream, TokenTree};

use super::contexts::Context;
use super::lookahead::Lookahead;
use super::mentions::own_code;
use super::shared_start::is_same;
use super::signs::only_tests;
use crate::model::{Expr, Grammar, Kind, Unary};
use naur_grammar::Bytes;
use naur_grammar::facts::First;

/// How many ways into two signs are compared before they count as rivals.
const STEPS: usize = 2_000;

/// An operator's items after its left operand, up to and with its right one.
pub type Sign<'e> = Vec<&'e Expr>;

pub struct Rivals<'r> {
    pub grammar: &'r Grammar,
    pub lookahead: &'r Lookahead,
    /// How an operand starts.
    pub operand: First,
    pub context: Context,
}

fn is_operand(item: &Expr) -> bool {
    matches!(item.kind, Kind::Operand)
}

fn is_postfix(sign: &[&Expr]) -> bool {
    !sign.iter().any(|item| is_operand(item))
}

impl<'r> Rivals<'r> {
    /// For each operator, in the order that settles ties, whether it must be in the contest.
    pub fn contestants(&self, signs: &[Sign<'r>]) -> Vec<bool> {
        let mut is_in = vec![false; signs.len()];
        let (mut meetings, mut may_give_way) = (Vec::new(), false);
        for (later, other) in signs.iter().enumerate() {
            for (earlier, one) in signs[..later].iter().enumerate() {
                if !self.are_exclusive(one, other, &mut { STEPS }) {
                    meetings.push((earlier, later));
                    let is_mixed = is_postfix(one) && !is_postfix(other);
                    may_give_way |= is_mixed;
                    // Signs of one symbol tie, so trying them in order is right.
                    is_in[earlier] |=
                        is_mixed || !self.is_one_symbol(one) || !self.is_one_symbol(other);
                }
            }
        }
        if may_give_way {
            // Those that could be mistaken for an operand decide whether a postfix one gives way.
            for (is_in, sign) in is_in.iter_mut().zip(signs) {
                *is_in |= !(self.start(sign).lookahead() & self.operand.lookahead()).is_empty();
            }
        }
        while let Some(&(one, other)) = meetings
            .iter()
            .find(|(one, other)| is_in[*one] != is_in[*other])
        {
            (is_in[one], is_in[other]) = (true, true);
        }
        is_in
    }

    fn is_one_symbol(&self, sign: &[&Expr]) -> bool {
        let mut readers = sign
            .iter()
            .filter(|item| !is_operand(item) && !only_tests(item));
        let is_symbol = |item: &&Expr| match item.kind {
            Kind::Literal(_) => !self.grammar.input.is_textual(),
            _ => matches!(item.kind, Kind::Match(..) | Kind::AnyItem | Kind::Class(_)),
        };
        readers.next().is_some_and(is_symbol) && readers.next().is_none()
    }

    fn start(&self, items: &[&Expr]) -> First {
        let starts = items.iter().map(|item| {
            if is_operand(item) {
                self.operand
            } else {
                self.lookahead.first(item)
            }
        });
        starts.fold(First::EMPTY, First::then)
    }

    /// Whether the two can never both match at one place.
    fn are_exclusive(&self, one: &[&'r Expr], other: &[&'r Expr], steps: &mut usize) -> bool {
        let ([first, rest @ ..], [other_first, other_rest @ ..], 1..) = (one, other, *steps) else {
            return false;
        };
        *steps -= 1;
        if (self.start(one).lookahead() & self.start(other).lookahead()).is_empty() {
            return true;
        }
        let has_code = first.contains(&|part| {
            !matches!(part.kind, Kind::Match(_, None)) && !own_code(part).is_empty()
        });
        if is_same(first, other_first) && !is_operand(first) && !has_code {
            return self.are_exclusive(rest, other_rest, steps);
        }
        for (this, that) in [(one, other), (other, one)] {
            if let Some(ways) = self.ways_into(this[0]) {
                return ways
                    .into_iter()
                    .all(|way| self.are_exclusive(&[&way, &this[1..]].concat(), that, steps));
            }
        }
        match (&first.kind, &other_first.kind) {
            (Kind::Match(a, _), Kind::Match(b, _)) => alternatives(a)
                .iter()
                .all(|a| alternatives(b).iter().all(|b| differ(a, b))),
            (Kind::Literal(a), Kind::Literal(b)) if !self.grammar.input.is_textual() => {
                !a.bytes.eq_ignore_ascii_case(&b.bytes)
            }
            _ => self.cannot_begin(one, other) || self.cannot_begin(other, one),
        }
    }

    /// The sequences that an item stands for, unless it is a terminal or is not looked into.
    fn ways_into(&self, item: &'r Expr) -> Option<Vec<Vec<&'r Expr>>> {
        Some(match &item.kind {
            _ if only_tests(item) => vec![Vec::new()],
            Kind::Choice(alternatives) => alternatives.iter().map(|way| vec![way]).listed(),
            Kind::Sequence(_) | Kind::Unary(Unary::Slice, _) => vec![item.parts()],
            Kind::Unary(Unary::Optional, inner) => vec![vec![inner], Vec::new()],
            Kind::Call(callee, arguments) => {
                let rule = &self.grammar.rules[*callee];
                (arguments.is_empty() && !rule.is_token).then(|| vec![vec![&rule.body]])?
            }
            _ => return None,
        })
    }

    /// What each byte of a terminal may be.
    fn spelling(&self, item: &Expr) -> Option<Vec<Bytes>> {
        match &item.kind {
            Kind::Literal(literal) => Some(
                literal
                    .bytes
                    .iter()
                    .map(|&byte| Bytes::spellings(byte, true))
                    .listed(),
            ),
            Kind::Class(class) => self
                .grammar
                .is_narrow(&class.symbols)
                .then(|| vec![self.lookahead.first(item).bytes]),
            _ => None,
        }
    }

    /// Whether the start of `short` cannot match the first terminal of `long`.
    fn cannot_begin(&self, short: &[&Expr], long: &[&Expr]) -> bool {
        let (Some(own), Some(other)) = (self.spelling(short[0]), self.spelling(long[0])) else {
            return false;
        };
        if own.iter().zip(&other).any(|(a, b)| (*a & *b).is_empty()) {
            return true;
        }
        let Some(&next) = other.get(own.len()) else {
            return false;
        };
        if let (Kind::Literal(short), Kind::Literal(long), Context::Between(_)) =
            (&short[0].kind, &long[0].kind, self.context)
            && short.longer.contains(&long.bytes)
        {
            return true;
        }
        let piece = self.context.skip().map(|skip| &self.grammar.skips[skip]);
        let is_word = |&(low, _): &(u32, u32)| low < 0x80 && self.grammar.is_word(low);
        let splits_word = matches!(&short[0].kind, Kind::Literal(literal) if self.grammar.has_boundary(literal, piece.is_some()))
            && next.ranges().iter().all(is_word);
        let skipped = piece.map_or(Bytes::NONE, |piece| self.lookahead.first(piece).bytes);
        splits_word || ((self.start(&short[1..]).lookahead() | skipped) & next).is_empty()
    }
}

/// The alternatives of a Rust pattern, without any `name @` before them.
fn alternatives(pattern: &TokenStream) -> Vec<Vec<TokenTree>> {
    let is = |sign: char| move |token: &TokenTree| matches!(token, TokenTree::Punct(it) if it.as_char() == sign);
    let tokens = pattern.clone().into_iter().listed();
    let each = tokens
        .split(is('|'))
        .filter_map(|alternative| alternative.rsplit(is('@')).next());
    each.map(<[TokenTree]>::to_vec).listed()
}

/// Whether two patterns certainly name different variants or literals.
fn differ(one: &[TokenTree], other: &[TokenTree]) -> bool {
    match (one, other) {
        ([TokenTree::Literal(a)], [TokenTree::Literal(b)]) => a.to_string() != b.to_string(),
        _ => match (variant(one), variant(other)) {
            (Some((a, _)), Some((b, _))) if a != b => true,
            (Some((_, Some(a))), Some((_, Some(b)))) => alternatives(&a)
                .iter()
                .all(|a| alternatives(&b).iter().all(|b| differ(a, b))),
            _ => false,
        },
    }
}

/// The name and the fields of a pattern such as `Tok::Op(..)`.
fn variant(pattern: &[TokenTree]) -> Option<(String, Option<TokenStream>)> {
    let (path, fields) = match pattern {
        [path @ .., TokenTree::Group(fields)] => (path, Some(fields.stream())),
        path => (path, None),
    };
    let is_path = path
        .iter()
        .all(|token| matches!(token, TokenTree::Ident(_)) || token.to_string() == ":");
    let name = path.last()?.to_string();
    (is_path && name.starts_with(char::is_uppercase) && name.contains(char::is_lowercase))
        .then_some((name, fields))
}
