//! The openers of a grammar and their closers, for notes and for recovery. Nothing marks them, so
//! they are told by their shape:
//!
//! - brackets that mirror each other, and equal quotes, anywhere in a sequence;
//! - a sequence's first word and its last, or else the word after a list of statements, as `until`;
//! - any other symbols that start and end a sequence, unless the second is a stop such as `;`.
//!
//! The closer may end a later group or rule, as `end` does in Lua's `"function" funcbody`.

use std::collections::HashMap;

use super::signs::{Sign, readers};
use crate::listed::Listed;
use crate::model::{Expr, Grammar, Kind, RuleId};
use naur_grammar::graph;

/// How many rules deep a closer may lie.
const MOST_CALLS: usize = 8;

pub struct Pair<'g> {
    /// The items of the sequence from the opener to the one that ends with the closer.
    pub items: Vec<&'g Expr>,
    /// Each way that the closer is written.
    pub closers: Vec<&'g Expr>,
    /// The opener's and the closer's, unless they are parameters.
    pub signs: Option<(Sign, Sign)>,
    /// The item after the closer.
    pub next: Option<&'g Expr>,
}

pub struct Pairs<'g> {
    pub all: Vec<Pair<'g>>,
    /// For each item after an opener, up to its closer, the nearest such opener.
    openers: HashMap<*const Expr, &'g Expr>,
}

/// A closer that an item ends with, and has no opener for.
#[derive(Clone)]
struct Ending<'g> {
    closers: Vec<&'g Expr>,
    sign: Sign,
    /// Whether the item reads more than that.
    has_more: bool,
}

impl<'g> Pairs<'g> {
    pub fn new(grammar: &'g Grammar, calls: &[Vec<usize>]) -> Self {
        let cycles = graph::cycles(calls);
        let mut search = Search {
            grammar,
            cycles,
            endings: vec![None; grammar.rules.len()],
        };
        let mut all = Vec::new();
        for (rule, body) in grammar.bodies().into_iter().enumerate() {
            body.walk(&mut |expr| {
                if let Kind::Sequence(_) = expr.kind {
                    all.extend(search.pairs(&readers(expr), rule, MOST_CALLS));
                }
            });
        }
        let mut openers = HashMap::new();
        for pair in &all {
            for &item in &pair.items[1..] {
                openers
                    .entry(std::ptr::from_ref(item))
                    .or_insert(pair.items[0]);
            }
        }
        Self { all, openers }
    }

    pub fn opener_around(&self, item: &Expr) -> Option<&'g Expr> {
        self.openers.get(&std::ptr::from_ref(item)).copied()
    }

    pub fn is_opener(&self, item: &Expr) -> bool {
        self.all
            .iter()
            .any(|pair| std::ptr::eq(pair.items[0], item))
    }

    pub fn is_closer(&self, expr: &Expr) -> bool {
        self.all.iter().any(|pair| {
            pair.closers
                .iter()
                .any(|&closer| std::ptr::eq(closer, expr))
        })
    }
}

struct Search<'g> {
    grammar: &'g Grammar,
    cycles: Vec<Option<RuleId>>,
    /// That of each rule, once it is known.
    endings: Vec<Option<Option<Ending<'g>>>>,
}

impl<'g> Search<'g> {
    /// The pairs among the items of a sequence, inner ones first.
    fn pairs(&mut self, items: &[&'g Expr], rule: RuleId, calls: usize) -> Vec<Pair<'g>> {
        let signs = items
            .iter()
            .map(|item| Sign::of(self.grammar, item))
            .listed();
        // The signs and the endings that are in no pair yet.
        let (mut open, mut loose) = (Vec::<(usize, &Sign)>::new(), Vec::new());
        let mut pairs = Vec::new();
        let pair = |first: usize, last: usize, opener: &Sign, ending: Ending<'g>| Pair {
            items: items[first..=last].to_vec(),
            closers: ending.closers,
            signs: Some((opener.clone(), ending.sign)),
            next: items.get(last + 1).copied(),
        };
        for (index, item) in items.iter().enumerate() {
            if !open.is_empty()
                && let Some(ending) = self.ending(item, rule, calls)
            {
                let is_closed = |&(at, sign): &(usize, &Sign)| {
                    let has_content = at + 1 < index || ending.has_more;
                    sign.is_mirrored_by(&ending.sign)
                        || has_content
                            && sign.quote().is_some()
                            && sign.quote() == ending.sign.text.first().copied()
                };
                if let Some(level) = open.iter().rposition(is_closed) {
                    let (first, opener) = open[level];
                    pairs.push(pair(first, index, opener, ending));
                    open.truncate(level);
                    loose.retain(|(at, _)| *at < first);
                    continue;
                }
                loose.push((index, ending));
            }
            open.extend(signs[index].as_ref().map(|sign| (index, sign)));
        }

        let is_word = |at: usize| signs[at].as_ref().is_some_and(Sign::is_word);
        let is_trailer = |at: usize| is_word(at) || signs[at].as_ref().is_some_and(Sign::is_stop);
        let last = loose.iter().position(|(at, ending)| {
            !ending.sign.is_stop()
                && (at + 1..items.len()).all(is_trailer)
                && (ending.has_more || !is_word(at - 1))
        });
        let after_list = || {
            loose
                .iter()
                .rposition(|(at, _)| is_word(*at) && self.is_list(items[at - 1], rule, MOST_CALLS))
        };
        if let Some((last, ending)) = last.or_else(after_list).map(|it| loose.swap_remove(it)) {
            open.retain(|(at, _)| *at < last);
            // In `"local" "function"` and in `"program" name ";" "begin"`, the later word opens.
            let start = open
                .iter()
                .rposition(|(_, sign)| sign.text == b";")
                .map_or(0, |at| at + 1);
            let opener = if ending.sign.is_word() {
                open[start..]
                    .iter()
                    .find(|(at, _)| is_word(*at) && (at + 1 == last || !is_word(at + 1)))
            } else {
                open.first()
                    .filter(|(at, sign)| *at == 0 && !sign.is_word())
            };
            if let Some(&(first, opener)) =
                opener.filter(|(at, _)| at + 1 < last || ending.has_more)
            {
                pairs.push(pair(first, last, opener, ending));
            }
        }
        if let [first, _, .., last] = *items
            && [first, last]
                .iter()
                .all(|it| it.is_silent && matches!(it.kind, Kind::Parameter(_)))
        {
            pairs.push(Pair {
                items: items.to_vec(),
                closers: vec![last],
                signs: None,
                next: None,
            });
        }
        pairs
    }

    /// Whether it starts with a repetition that may hold `rule` again.
    fn is_list(&self, expr: &Expr, rule: RuleId, calls: usize) -> bool {
        let cycle = self.cycles.get(rule).copied().flatten();
        match &expr.kind {
            Kind::Repeat(_) => {
                cycle.is_some() && expr.callees().iter().any(|&it| self.cycles[it] == cycle)
            }
            Kind::Sequence(_) => readers(expr)
                .first()
                .is_some_and(|it| self.is_list(it, rule, calls)),
            Kind::Call(callee, _) => {
                calls > 0 && self.is_list(&self.grammar.rules[*callee].body, rule, calls - 1)
            }
            _ => false,
        }
    }

    fn ending(&mut self, expr: &'g Expr, rule: RuleId, calls: usize) -> Option<Ending<'g>> {
        if let Some(sign) = Sign::of(self.grammar, expr) {
            let has_more = false;
            return Some(Ending {
                closers: vec![expr],
                sign,
                has_more,
            });
        }
        match &expr.kind {
            Kind::Sequence(_) => {
                let items = readers(expr);
                let last = *items.last()?;
                let ending = self.ending(last, rule, calls)?;
                let is_taken = |pair: &Pair<'_>| pair.next.is_none();
                let has_more = ending.has_more || items.len() > 1;
                (!self.pairs(&items, rule, calls).iter().any(is_taken))
                    .then_some(Ending { has_more, ..ending })
            }
            Kind::Choice(alternatives) => {
                let mut all: Option<Ending<'g>> = None;
                for alternative in alternatives {
                    // `error(..)` ends the parse, and `rest ::= "]" | item rest` ends as its other way does.
                    let last = match alternative.kind {
                        Kind::Sequence(_) => *readers(alternative).last()?,
                        _ => alternative,
                    };
                    if matches!(last.kind, Kind::Error(_))
                        || matches!(last.kind, Kind::Call(own, _) if own == rule)
                    {
                        continue;
                    }
                    let next = self.ending(alternative, rule, calls)?;
                    match &mut all {
                        Some(all) if all.sign != next.sign => return None,
                        Some(all) => all.closers.extend(next.closers),
                        None => all = Some(next),
                    }
                }
                all.map(|all| Ending {
                    has_more: true,
                    ..all
                })
            }
            Kind::Call(callee, _) if !self.grammar.rules[*callee].is_token => {
                if self.endings[*callee].is_none() {
                    self.endings[*callee] = Some(None);
                    let body = &self.grammar.rules[*callee].body;
                    self.endings[*callee] = Some(self.ending(body, *callee, calls.checked_sub(1)?));
                }
                self.endings[*callee].clone()?
            }
            _ => None,
        }
    }
}
