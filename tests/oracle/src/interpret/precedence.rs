//! Operator tables, by Pratt's method. They exist only under ordered choice.

use super::log::Expected;
use super::sequence::Role;
use super::{Cursor, Match, Matches, Run, Scope, Stop, UNSETTLED};
use crate::grammar::{Fixity, Table};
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
        for (level, (fixity, operators)) in table.levels.iter().enumerate() {
            if *fixity == Fixity::Prefix {
                let mut scope = scope.clone();
                scope.operand = Some((table, level));
                let matches = self.choice_as(Role::Step, operators, at, &scope)?;
                if !matches.is_empty() {
                    return Ok(matches);
                }
            }
        }
        self.expr(&table.atom, at, scope)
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
        for (level, (fixity, operators)) in table.levels.iter().enumerate().skip(loosest).rev() {
            if *fixity == Fixity::Prefix {
                continue;
            }
            for operator in operators {
                let (first, rest) = operator.items.split_first().expect("a left operand");
                let mut scope = scope.clone();
                scope.operand = Some((table, level + usize::from(*fixity != Fixity::Right)));
                if let Some(binding) = first.binding {
                    scope.bind(binding, left.value.clone());
                }
                let at = &left.cursor;
                if *fixity == Fixity::None && last_level == Some(level) {
                    if self.items(&rest[..1], at, scope.clone())?.is_empty() {
                        continue;
                    }
                    // Whether a second operator is an error even with no operand after it is open.
                    return Err(match self.items(rest, at, scope) {
                        Ok(matches) if !matches.is_empty() => {
                            Stop::Custom(Box::new(Failure::custom()))
                        }
                        _ => UNSETTLED,
                    });
                }
                if let Some(longer) = self.sequence(Role::Step, operator, rest, at, scope)?.pop() {
                    return Ok(Some((level, longer)));
                }
            }
        }
        Ok(None)
    }
}
