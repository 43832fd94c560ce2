//! `offside`, `aligned` and `flush`. A token must keep to every margin around it.

use super::log::Expected;
use super::repetition::appended;
use super::{Cursor, Matches, Mode, Run, Scope, Stop, UNSETTLED, map};
use crate::actions::Node;
use crate::grammar::Expr;

const TAB_WIDTH: usize = 8;

#[derive(Clone, Copy)]
pub(super) struct Margin {
    column: usize,
    /// Under `aligned`, the position of the one token that may stand in the column itself.
    reserved_for: Option<usize>,
}

impl<'g> Run<'g> {
    /// Counted from 0.
    fn column(&self, position: usize) -> Result<usize, Stop> {
        let line = self.input[..position].rsplit(|byte| *byte == b'\n').next();
        let line = std::str::from_utf8(line.unwrap_or_default()).map_err(|_| UNSETTLED)?;
        line.chars().try_fold(0, |column, symbol| match symbol {
            '\r' | '\u{feff}' => Err(UNSETTLED),
            '\t' => Ok((column / TAB_WIDTH + 1) * TAB_WIDTH),
            _ => Ok(column + 1),
        })
    }

    pub(super) fn is_misplaced(&self, position: usize) -> Result<bool, Stop> {
        if self.mode.in_token || self.mode.margins.is_empty() || self.symbol(position).is_none() {
            return Ok(false);
        }
        let column = self.column(position)?;
        Ok(self.mode.margins.iter().any(|margin| {
            let is_reserved = margin.reserved_for.is_some_and(|owner| owner != position);
            column < margin.column || column == margin.column && is_reserved
        }))
    }

    fn within_margin(&mut self, margin: Margin, run: impl FnOnce(&mut Self) -> Matches) -> Matches {
        if self.mode.in_token {
            return Err(UNSETTLED);
        }
        self.in_mode(|mode| mode.margins.push(margin), run)
    }

    pub(super) fn offside(&mut self, inner: &'g Expr, at: &Cursor, scope: &Scope<'g>) -> Matches {
        let margin = Margin {
            column: self.column(at.position)?,
            reserved_for: None,
        };
        self.within_margin(margin, |run| {
            let mut found = Vec::new();
            for candidate in run.expr(inner, at, scope)? {
                let next = candidate.cursor.position;
                if run.symbol(next).is_none() || run.is_misplaced(next)? {
                    found.push(candidate);
                } else {
                    run.log.add(next, Expected::Indentation);
                }
            }
            Ok(found)
        })
    }

    pub(super) fn aligned(&mut self, item: &'g Expr, at: &Cursor, scope: &Scope<'g>) -> Matches {
        let column = self.column(at.position)?;
        let lists = self.rounds(vec![at.with(Vec::new())], (1, None), &|run, list| {
            let start = list.cursor.position;
            let is_at_end = run.symbol(start).is_none();
            if !list.value.is_empty() && (is_at_end || run.column(start)? != column) {
                run.log.add(start, Expected::Indentation);
                return Ok(Vec::new());
            }
            let reserved_for = Some(start);
            let item = |run: &mut Self| run.expr(item, &list.cursor, scope);
            let items = run.within_margin(
                Margin {
                    column,
                    reserved_for,
                },
                item,
            )?;
            Ok(map(items, |item| appended(&list.value, item)))
        })?;
        Ok(map(lists, Node::of))
    }

    pub(super) fn margin(&mut self, at: &Cursor) -> Matches {
        let wanted = self.mode.margins.iter().map(|margin| margin.column).max();
        if self.symbol(at.position).is_some() && self.column(at.position)? == wanted.unwrap_or(0) {
            return Ok(at.nothing());
        }
        Ok(self.fail(at, Expected::Indentation))
    }

    pub(super) fn flush(&mut self, inner: &'g Expr, at: &Cursor, scope: &Scope<'g>) -> Matches {
        let admit = |mode: &mut Mode| {
            if let Some(Margin {
                reserved_for: Some(owner),
                ..
            }) = mode.margins.last_mut()
            {
                *owner = at.position;
            }
        };
        self.in_mode(admit, |run| run.expr(inner, at, scope))
    }
}
