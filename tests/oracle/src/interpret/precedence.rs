//! Operator tables, by Pratt's method. They exist only under ordered choice.

use std::cmp::Reverse;

use super::log::Expected;
use super::sequence::Role;
use super::{Cursor, Match, Matches, Run, Scope, Stop, UNSETTLED};
use crate::grammar::{Expr, Fixity, Item, Part, Sequence, Table};
use crate::outcome::Failure;

impl<'g> Run<'g> {
    pub(super) fn precedence(
        &mut self,
        table: &'g Table,
        at: &Cursor,
        scope: &Scope<'g>,
    ) -> Matches {
        match self.operation(table, 0, at, scope) {
            // Whether the failures inside the left operand count as the refused step's is open.
            Err(Stop::StepRefused) => Ok(self.fail(at, Expected::Unsettled)),
            matches => matches,
        }
    }

    /// An operand, and then operators of the level `loosest` or tighter while there are any.
    pub(super) fn operation(
        &mut self,
        table: &'g Table,
        loosest: usize,
        at: &Cursor,
        scope: &Scope<'g>,
    ) -> Matches {
        let Some(mut left) = self.operand(table, at, scope)?.pop() else {
            return Ok(Vec::new());
        };
        let scope = scope.starting_at(at.position);
        let mut last_level = None;
        while let Some((level, longer)) = self.extend(table, loosest, last_level, &left, &scope)? {
            last_level = Some(level);
            left = longer;
        }
        Ok(vec![left])
    }

    fn operand(&mut self, table: &'g Table, at: &Cursor, scope: &Scope<'g>) -> Matches {
        let scope = scope.starting_at(at.position);
        for prefix in self.ranked(&operators(table, true), at, &scope)? {
            let found = self.apply(prefix, None, at, &scope)?;
            if !found.is_empty() {
                return Ok(found);
            }
        }
        self.expr(&table.atom, at, &scope)
    }

    /// Applies one infix or postfix operator to `left`, and tells its level.
    fn extend(
        &mut self,
        table: &'g Table,
        loosest: usize,
        last_level: Option<usize>,
        left: &Match,
        scope: &Scope<'g>,
    ) -> Result<Option<(usize, Match)>, Stop> {
        let at = &left.cursor;
        let ranked = self.ranked(&operators(table, false), at, scope)?;
        let last_allowed = ranked
            .iter()
            .rposition(|operator| operator.level >= loosest);
        for &operator in &ranked[..last_allowed.map_or(0, |last| last + 1)] {
            let is_chained = operator.fixity == Fixity::None && last_level == Some(operator.level);
            if operator.level < loosest || is_chained {
                let scope = operator.scope(scope);
                if self.items(operator.items(), at, scope)?.is_empty() {
                    continue;
                }
                if operator.level < loosest {
                    return Ok(None);
                }
                return Err(Stop::Custom(Box::new(Failure::custom())));
            }
            let attempt = (Part::Alternative(operator.sequence), at.position);
            match self.apply(operator, Some(left), at, scope)?.pop() {
                // Whether an operator is tried again once the state has changed is open.
                Some(_) if self.grammar.has_state && self.failed.contains(&attempt) => {
                    return Err(UNSETTLED);
                }
                Some(longer) => return Ok(Some((operator.level, longer))),
                None => self.failed.push(attempt),
            }
        }
        Ok(None)
    }

    fn apply(
        &mut self,
        operator: Operator<'g>,
        left: Option<&Match>,
        at: &Cursor,
        scope: &Scope<'g>,
    ) -> Matches {
        let mut scope = operator.scope(scope);
        if let (Some(binding), Some(left)) = (operator.sequence.items[0].binding, left) {
            scope.bind(binding, left.value.clone());
        }
        let found = self.sequence(Role::Step, operator.sequence, operator.items(), at, scope)?;
        self.matched
            .extend(found.first().map(|_| Part::Alternative(operator.sequence)));
        Ok(found)
    }

    /// Where an operator's sign ends, if it matches.
    fn sign(
        &mut self,
        operator: Operator<'g>,
        at: &Cursor,
        scope: &Scope<'g>,
    ) -> Result<Option<Cursor>, Stop> {
        let items = operator.items();
        let end = items
            .iter()
            .position(|item| matches!(item.expr, Expr::Operand));
        let mut found = self.items(&items[..end.unwrap_or(items.len())], at, scope.clone())?;
        Ok(found.pop().map(|found| found.cursor))
    }

    /// The operators in the order of trying: the longest sign first. If only one has a chance, the
    /// order stays, and with it what an error lists.
    fn ranked(
        &mut self,
        all: &[Operator<'g>],
        at: &Cursor,
        scope: &Scope<'g>,
    ) -> Result<Vec<Operator<'g>>, Stop> {
        let (mark, mut signs, mut is_close) = (self.log.mark(), Vec::new(), false);
        for &operator in all {
            match self.sign(operator, at, scope) {
                Ok(Some(end)) => signs.push((operator, end)),
                Ok(None) => is_close |= self.log.passes_since(mark, at.position),
                // Whether a sign that ends the parse is run at all is open.
                Err(stop @ Stop::NoVerdict(_)) => return Err(stop),
                Err(_) => return Err(UNSETTLED),
            }
            self.log.drop_since(mark);
        }
        if signs.len() > usize::from(!is_close) {
            self.log.add(at.position, Expected::Unsettled);
        }
        if signs.len() < 2 {
            return Ok(all.to_vec());
        }
        let mut ranks = Vec::new();
        for (operator, end) in signs {
            let mut gives_way = operator.fixity == Fixity::Postfix;
            for &next in all {
                gives_way = gives_way && self.sign(next, &end, scope)?.is_none();
            }
            ranks.push(((Reverse(end.token_end), gives_way), operator));
        }
        ranks.sort_by_key(|rank| rank.0);
        Ok(ranks.into_iter().map(|rank| rank.1).collect())
    }
}

#[derive(Clone, Copy)]
struct Operator<'g> {
    table: &'g Table,
    level: usize,
    fixity: Fixity,
    sequence: &'g Sequence,
}

impl<'g> Operator<'g> {
    /// All but the left operand.
    fn items(self) -> &'g [Item] {
        &self.sequence.items[usize::from(self.fixity != Fixity::Prefix)..]
    }

    fn scope(self, outer: &Scope<'g>) -> Scope<'g> {
        let is_tighter = matches!(self.fixity, Fixity::Left | Fixity::None);
        Scope {
            operand: Some((self.table, self.level + usize::from(is_tighter))),
            ..outer.clone()
        }
    }
}

/// The prefix operators with the loosest first, or the others with the tightest first.
fn operators(table: &Table, are_prefixes: bool) -> Vec<Operator<'_>> {
    let mut levels = Vec::from_iter(table.levels.iter().enumerate());
    if !are_prefixes {
        levels.reverse();
    }
    let all = levels.into_iter().flat_map(|(level, (fixity, sequences))| {
        sequences.iter().map(move |sequence| Operator {
            table,
            level,
            fixity: *fixity,
            sequence,
        })
    });
    all.filter(|operator| (operator.fixity == Fixity::Prefix) == are_prefixes)
        .collect()
}
