//! The pieces that a grammar skips.

use super::Builder;
use crate::analysis::contexts::has_layout;
use crate::analysis::mentions::mentions;
use crate::analysis::reach::Reach;
use crate::analysis::shared_start::is_same;
use crate::finding::Check;
use crate::model::builtins::Meaning;
use crate::model::{Expr, Grammar, Kind, Parameter, SkipId, Unary};
use crate::syntax::{self, Target};
use crate::terms::title;

/// Whether text is skipped anywhere.
pub fn may_skip(file: &syntax::File) -> bool {
    let is_skipping = |kind: &syntax::Kind| matches!(kind, syntax::Kind::Call(Target::Builtin(builtin), _) if builtin.meaning == Meaning::Skipping);
    let mut bodies = file.rules.iter().flat_map(|rule| &rule.body);
    file.settings.skip.is_some() || bodies.any(|body| body.contains(&is_skipping))
}

impl Builder<'_> {
    /// Equal pieces are one, so that the rules under them are compiled once.
    pub fn piece(&mut self, piece: Expr) -> SkipId {
        let known = self.skips.iter().position(|known| is_same(known, &piece));
        known.unwrap_or_else(|| {
            self.skips.push(piece);
            self.skips.len() - 1
        })
    }

    pub fn skipping(&mut self, piece: &syntax::Expr, inner: &syntax::Expr) -> Kind {
        let (piece, inner) = (self.text_setting("skipping", Some(piece)), self.expr(inner));
        let Some(piece) = piece else {
            return Kind::Broken;
        };
        let is_used = |(index, parameter): &(usize, &Parameter)| match parameter {
            Parameter::Value(variable) => mentions(&piece, &variable.name),
            Parameter::Parser(..) => {
                piece.contains(&|part| matches!(part.kind, Kind::Parameter(own) if own == *index))
            }
        };
        if let Some((_, parameter)) = self.parameters.iter().enumerate().find(is_used) {
            let message = format!(
                "what is skipped cannot depend on `{}`, since the rules that skip it are compiled for it\n\
                 help: write `skipping(..)` where this rule is called",
                title(parameter.name())
            );
            return self.report(Check::Name, piece.place, message);
        }
        Kind::Unary(Unary::Skipping(self.piece(piece)), inner.into())
    }
}

/// Turns layout off in each token and piece that has tokens of its own, as it is in any other.
pub fn free_inner_tokens(grammar: &mut Grammar) {
    if !grammar.contains(&Expr::is_skipping) || !has_layout(grammar) {
        return;
    }
    let skipping = Reach::new(grammar, &grammar.calls(), |part| part.is_skipping());
    for body in grammar.bodies_mut() {
        free_written_tokens(body, &skipping);
    }
    let tokens = grammar.rules.iter_mut().filter(|rule| rule.is_token);
    for body in tokens.map(|rule| &mut rule.body).chain(&mut grammar.skips) {
        if skipping.holds(body) {
            body.wrap(Unary::Free);
        }
    }
}

fn free_written_tokens(expr: &mut Expr, skipping: &Reach<'_>) {
    for part in expr.parts_mut() {
        free_written_tokens(part, skipping);
    }
    if let Kind::Unary(Unary::Token, inner) = &mut expr.kind
        && skipping.holds(inner)
    {
        inner.wrap(Unary::Free);
    }
}
