//! Where a parse may come back to text that it has given up. Only there are outcomes worth
//! remembering, so a grammar that the next byte always settles pays nothing for them.

use crate::listed::Listed;
use std::collections::HashSet;

use naur_grammar::Bytes;

use super::lookahead::Lookahead;
use super::mentions::deciding_code;
use super::reach::Reach;
use crate::model::{Expr, Fixity, Grammar, Kind, Level, Unary};
use naur_grammar::graph;

/// A rule of fewer expressions, with all that it calls, is as cheap to try as to look up.
const LARGE: usize = 48;

pub struct Backtracking<'g> {
    /// What may take more than a bounded time.
    pub costly: Reach<'g>,
    /// What may call back into this grammar, with anything to follow.
    opaque: Reach<'g>,
    /// The options, repetitions and operators whose failure may be followed by reading the same text.
    contested: HashSet<*const Expr>,
    /// What may run inside something contested, or inside a lookahead.
    exposed: HashSet<*const Expr>,
}

impl<'g> Backtracking<'g> {
    pub fn new(grammar: &Grammar, calls: &[Vec<usize>], lookahead: &Lookahead) -> Self {
        let (cycles, sizes) = (graph::cycles(calls), sizes(grammar, calls));
        let is_long = move |part: &Expr| match &part.kind {
            Kind::Call(callee, _) => cycles[*callee].is_some() || sizes[*callee] == LARGE,
            Kind::Repeat(repeat) => repeat.most.is_none_or(|most| most >= LARGE),
            Kind::Fold(..)
            | Kind::Chain(..)
            | Kind::Precedence(..)
            | Kind::Unary(Unary::Aligned, _) => true,
            _ => false,
        };
        let is_foreign = |part: &Expr| matches!(part.kind, Kind::Foreign(_));
        let is_opaque = unless_known(grammar, &Reach::new(grammar, calls, is_foreign));
        let is_costly = {
            let is_long = is_long.clone();
            move |part: &Expr| is_long(part) || is_unknown(part)
        };
        let is_open = unless_known(grammar, &Reach::new(grammar, calls, is_costly));
        let is_costly = move |part: &Expr| is_long(part) || is_open(part);
        let mut found = Self {
            costly: Reach::new(grammar, calls, is_costly),
            opaque: Reach::new(grammar, calls, is_opaque),
            contested: HashSet::new(),
            exposed: HashSet::new(),
        };
        let mut given_up = grammar.skips.iter().listed();
        for body in grammar.bodies() {
            body.walk(&mut |expr| found.find_attempts(expr, lookahead, &mut given_up));
        }
        while let Some(expr) = given_up.pop() {
            if found.exposed.insert(expr) {
                given_up.extend(expr.parts());
                if let Kind::Call(callee, _) = expr.kind {
                    given_up.push(&grammar.rules[callee].body);
                }
            }
        }
        found
    }

    pub fn is_contested(&self, expr: &Expr) -> bool {
        self.contested.contains(&std::ptr::from_ref(expr))
    }

    pub fn is_exposed(&self, expr: &Expr) -> bool {
        self.exposed.contains(&std::ptr::from_ref(expr))
    }

    /// Whether a costly attempt that starts with one of `first` may give way to what reads that too.
    pub fn may_clash(&self, parts: &[&Expr], first: Bytes, next: Bytes) -> bool {
        let overlaps = !(first & next & Bytes::ANY_BYTE).is_empty();
        let reach = if overlaps { &self.costly } else { &self.opaque };
        parts.iter().any(|part| reach.holds(part))
    }

    /// Notes whether the expression itself is contested, and adds the parts that it may give up.
    fn find_attempts<'e>(
        &mut self,
        expr: &'e Expr,
        lookahead: &Lookahead,
        given_up: &mut Vec<&'e Expr>,
    ) {
        let (follow, parts) = (lookahead.follow(expr), expr.parts());
        let attempted = match &expr.kind {
            Kind::Choice(alternatives) => {
                let mut next = Bytes::NONE;
                for alternative in alternatives.iter().rev() {
                    let start = lookahead.first(alternative);
                    if self.may_clash(&[alternative], start.bytes, next) {
                        given_up.push(alternative);
                    }
                    next = next | start.before(follow);
                }
                return;
            }
            Kind::Precedence(atom, levels) => {
                return self.find_operators(expr, atom, levels, lookahead, given_up);
            }
            Kind::Unary(Unary::Ahead | Unary::NotAhead | Unary::Peek, _)
            | Kind::Recover(..)
            | Kind::Call(..) => {
                return given_up.extend(parts);
            }
            Kind::Except(_, refused) => return given_up.push(refused),
            Kind::Unary(Unary::Optional | Unary::Aligned, _)
            | Kind::Repeat(_)
            | Kind::Chain(..) => &parts[..],
            Kind::Fold(..) => &parts[1..],
            _ => return,
        };
        // A list that must have an item gives up only what starts with a separator.
        let starts_with_separator = match &expr.kind {
            Kind::Repeat(repeat) => {
                repeat.separator.is_some() && repeat.least > 0 && !repeat.allows_trailing
            }
            kind => matches!(kind, Kind::Chain(..)),
        };
        let first = if starts_with_separator {
            lookahead
                .first(parts[1])
                .before(lookahead.first(parts[0]).bytes)
        } else {
            attempted
                .iter()
                .fold(Bytes::NONE, |all, part| all | lookahead.first(part).bytes)
        };
        if self.may_clash(attempted, first, follow) {
            self.contested.insert(expr);
            given_up.extend(attempted);
        }
    }

    fn find_operators<'e>(
        &mut self,
        table: &'e Expr,
        atom: &Expr,
        levels: &'e [Level],
        lookahead: &Lookahead,
        given_up: &mut Vec<&'e Expr>,
    ) {
        let mut signs = Vec::new();
        let mut after = lookahead.follow(table);
        for level in levels {
            let is_prefix = level.fixity == Fixity::Prefix;
            for operator in &level.operators {
                let items = operator.parts().split_off(usize::from(!is_prefix));
                signs.push((operator, is_prefix, lookahead.first_of_all(&items).bytes));
                // Either has the operators tried again for each one that waits.
                let mut trailing = items
                    .iter()
                    .skip_while(|item| !matches!(item.kind, Kind::Operand))
                    .skip(1);
                let decides = |item: &&Expr| item.contains(&|part| !deciding_code(part).is_empty());
                if trailing.any(|item| !matches!(item.kind, Kind::Span))
                    || items.iter().any(decides)
                {
                    after = Bytes::ANY_BYTE;
                }
            }
        }
        for (index, &(operator, is_prefix, first)) in signs.iter().enumerate() {
            let others = signs
                .iter()
                .enumerate()
                .filter(|(at, other)| *at != index && other.1 == is_prefix);
            let otherwise = if is_prefix {
                lookahead.first(atom).before(after)
            } else {
                after
            };
            let next = others.fold(otherwise, |all, (_, other)| all | other.2);
            if self.may_clash(&[table], first, next) {
                self.contested.insert(operator);
                given_up.push(table);
            }
        }
    }
}

fn is_unknown(part: &Expr) -> bool {
    matches!(part.kind, Kind::Foreign(_) | Kind::Parameter(_))
}

/// Like [`is_unknown`], but for the parameters of private rules that are given nothing `suspect`.
fn unless_known(grammar: &Grammar, suspect: &Reach<'_>) -> impl Fn(&Expr) -> bool + use<> {
    let mut is_known = vec![None; grammar.rules.len()];
    for body in grammar.bodies() {
        body.walk(&mut |expr| {
            if let Kind::Call(callee, _) = expr.kind {
                *is_known[callee].get_or_insert(true) &=
                    !expr.parts().iter().any(|it| suspect.holds(it));
            }
        });
    }
    let mut found = HashSet::new();
    for (rule, is_known) in grammar.rules.iter().zip(is_known) {
        if is_known == Some(true) && rule.visibility.is_empty() {
            rule.body.walk(&mut |part| {
                if let Kind::Parameter(_) = part.kind {
                    found.insert(std::ptr::from_ref(part));
                }
            });
        }
    }
    move |part| is_unknown(part) && !found.contains(&std::ptr::from_ref(part))
}

/// The number of expressions in each rule and in all that it calls, up to [`LARGE`].
fn sizes(grammar: &Grammar, calls: &[Vec<usize>]) -> Vec<usize> {
    graph::solve(calls, 0, &|rule, sizes| {
        let mut size: usize = calls[rule].iter().map(|&callee| sizes[callee]).sum();
        grammar.rules[rule].body.walk(&mut |_| size += 1);
        size.min(LARGE)
    })
}
