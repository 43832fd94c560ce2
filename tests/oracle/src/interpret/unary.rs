//! The operators that have one operand.

use super::log::Expected;
use super::{Cursor, Match, Matches, Run, Scope, map, without_cut};
use crate::actions::Node;
use crate::grammar::{Expr, Unary};

impl<'g> Run<'g> {
    pub(super) fn unary(
        &mut self,
        operator: Unary,
        inner: &'g Expr,
        at: &Cursor,
        scope: &Scope<'g>,
    ) -> Matches {
        let matches = |run: &mut Self| run.expr(inner, at, scope);
        let looked_at = |run: &mut Self| run.in_mode(|mode| mode.look_at(inner), matches);
        match operator {
            Unary::Optional => {
                let mut found = map(matches(self)?, Some);
                if self.goes_on(&found) {
                    found.push(at.with(None));
                }
                Ok(map(found, Node::of))
            }
            Unary::Many => self.list(inner, (0, None), at, scope),
            Unary::Many1 => self.list(inner, (1, None), at, scope),
            Unary::Slice => {
                let (mut found, start) = (matches(self)?, self.first_token(inner, at)?);
                for Match { value, cursor } in &mut found {
                    *value = self.slice(start, cursor.end_since(start));
                }
                Ok(found)
            }
            Unary::Ahead => {
                let mark = self.log.mark();
                if without_cut(looked_at(self))?.is_empty() {
                    return Ok(Vec::new());
                }
                self.log.drop_since(mark);
                Ok(at.nothing())
            }
            Unary::Peek => {
                let mark = self.log.mark();
                let Some(Match { value, .. }) = without_cut(matches(self))?.into_iter().next()
                else {
                    return Ok(Vec::new());
                };
                self.log.drop_since(mark);
                Ok(vec![Match {
                    value,
                    cursor: at.clone(),
                }])
            }
            Unary::NotAhead => {
                if without_cut(self.unlogged(looked_at))?.is_empty() {
                    return Ok(at.nothing());
                }
                Ok(self.fail(at, Expected::Blank))
            }
            Unary::Token => self.token(at, matches),
            Unary::First => Ok(matches(self)?.into_iter().take(1).collect()),
            Unary::Collect => matches(self),
            Unary::Skipping(piece) => self.skipping(piece, inner, at, scope),
            Unary::Offside => self.offside(inner, at, scope),
            Unary::Aligned => self.aligned(inner, at, scope),
            Unary::Flush => self.flush(inner, at, scope),
            Unary::Free => self.in_mode(|mode| mode.margins.clear(), matches),
        }
    }
}
