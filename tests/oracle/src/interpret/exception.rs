//! `x - y`.

use super::log::Expected;
use super::sequence::Role;
use super::{Cursor, Matches, Mode, Run, Scope, Stop, UNSETTLED};
use crate::grammar::{Expr, Part, Sequence};
use crate::terminal::{Named, Terminal};

/// Whether it is made only of terminals of one symbol. What is kept must give that symbol as its value.
fn is_class(expr: &Expr, is_kept: bool) -> bool {
    match expr {
        Expr::Terminal(Terminal::Text(..) | Terminal::Caseless(_)) if is_kept => false,
        Expr::Terminal(Terminal::Odd) => false,
        Expr::Terminal(Terminal::Named(Named::Newline)) => !is_kept,
        Expr::Terminal(terminal) => terminal.is_one_symbol(),
        Expr::Group(alternatives) => alternatives
            .iter()
            .all(|sequence| sequence.only().is_some_and(|only| is_class(only, is_kept))),
        Expr::Except(kept, refused) => is_class(kept, true) && is_class(refused, false),
        _ => false,
    }
}

impl<'g> Run<'g> {
    pub(super) fn except(
        &mut self,
        kept: &'g Expr,
        refused: &'g Expr,
        at: &Cursor,
        scope: &Scope<'g>,
    ) -> Matches {
        let is_terminal =
            is_class(kept, true) && is_class(refused, false) && !self.is_misplaced(at.position)?;
        let mark = self.log.mark();
        let mut found = Vec::new();
        for candidate in self.expr(kept, at, scope)? {
            let end = candidate.cursor.end_since(at.position);
            let covers = |run: &mut Self| run.unlogged(|run| run.covers(refused, at, scope));
            let enter = |mode: &mut Mode| {
                mode.end = end;
                mode.look_at(refused);
            };
            if self.in_mode(enter, covers)? {
                self.log.settle_since(mark, candidate.cursor.position);
                self.log.add(at.position, self.own_expectation(kept));
            } else {
                found.push(candidate);
            }
        }
        if is_terminal {
            self.log.drop_since(mark);
            if found.is_empty() {
                self.log.add(at.position, Expected::Class(kept, refused));
            }
        }
        Ok(found)
    }

    fn own_expectation(&self, expr: &'g Expr) -> Expected<'g> {
        match expr {
            Expr::Terminal(terminal) => Expected::Terminal(terminal),
            Expr::Rule(number, _) => {
                Expected::of_rule(*number, &self.grammar.rules[*number]).unwrap_or(Expected::Blank)
            }
            // Whether a refused choice of classes is listed as one terminal is open.
            Expr::Group(_) if is_class(expr, true) => Expected::Unsettled,
            Expr::Parameter => Expected::Unsettled,
            _ => Expected::Blank,
        }
    }

    /// Whether a top-level alternative of `refused` matches all of the input, which has been cut off.
    fn covers(&mut self, refused: &'g Expr, at: &Cursor, scope: &Scope<'g>) -> Result<bool, Stop> {
        match refused {
            Expr::Group(alternatives) => {
                let taken = self.covering(alternatives, at, scope)?;
                self.matched
                    .extend(taken.map(|taken| Part::Alternative(taken)));
                Ok(taken.is_some())
            }
            Expr::Rule(number, None) => {
                let rule = &self.grammar.rules[*number];
                let scope = Scope {
                    rule: *number,
                    ..Scope::default()
                };
                let enter = |mode: &mut Mode| mode.in_token |= rule.token;
                let body =
                    |run: &mut Self| run.in_mode(enter, |run| run.covering(&rule.body, at, &scope));
                Ok(self.deeper(body)?.is_some())
            }
            _ => {
                let matches = self.expr(refused, at, scope);
                self.reaches_end(matches, at)
            }
        }
    }

    fn covering(
        &mut self,
        alternatives: &'g [Sequence],
        at: &Cursor,
        scope: &Scope<'g>,
    ) -> Result<Option<&'g Sequence>, Stop> {
        for sequence in alternatives {
            let covers = if let Some(only) = sequence.only() {
                self.covers(only, at, scope)?
            } else {
                let scope = scope.starting_at(at.position);
                let matches =
                    self.sequence(Role::Alternative, sequence, &sequence.items, at, scope);
                self.reaches_end(matches, at)?
            };
            if covers {
                return Ok(Some(sequence));
            }
        }
        Ok(None)
    }

    fn reaches_end(&self, matches: Matches, at: &Cursor) -> Result<bool, Stop> {
        match matches {
            Err(Stop::Cut) => Err(UNSETTLED),
            matches => Ok(matches?
                .iter()
                .any(|found| found.cursor.end_since(at.position) == self.mode.end)),
        }
    }
}
