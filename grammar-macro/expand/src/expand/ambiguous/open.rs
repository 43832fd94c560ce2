//! Which expressions may leave a decision open on the trail. All others are expanded as in any grammar.

use naur_grammar::graph;

use super::firsts::whole_first;
use crate::analysis::lookahead::Lookahead;
use crate::analysis::mentions::deciding_code;
use crate::analysis::reach::Reach;
use crate::model::{Expr, Grammar, Kind, Unary};

pub struct Openness<'g> {
    lookahead: &'g Lookahead,
    rules: Vec<bool>,
    /// Whether any parser argument may, and so any parameter.
    arguments: bool,
}

impl<'g> Openness<'g> {
    pub fn new(grammar: &Grammar, lookahead: &'g Lookahead) -> Self {
        let mut openness = Self {
            lookahead,
            rules: Vec::new(),
            arguments: false,
        };
        loop {
            openness.rules = graph::solve(&grammar.calls(), false, &|id, rules| {
                openness.given(&grammar.rules[id].body, rules)
            });
            let passes_open = |call: &Expr| {
                matches!(call.kind, Kind::Call(..))
                    && call.parts().into_iter().any(|it| openness.holds(it))
            };
            if openness.arguments || !grammar.contains(&passes_open) {
                return openness;
            }
            openness.arguments = true;
        }
    }

    pub fn holds(&self, expr: &Expr) -> bool {
        self.given(expr, &self.rules)
    }

    fn given(&self, expr: &Expr, rules: &[bool]) -> bool {
        match &expr.kind {
            Kind::Unary(Unary::First, _) => false,
            Kind::Call(callee, _) => rules[*callee],
            Kind::Parameter(_) => self.arguments,
            // A step that refuses leaves the rounds before it to be ended.
            Kind::Fold(_, _, step) if step.alternatives().iter().any(Expr::is_fallible) => true,
            Kind::Choice(_)
            | Kind::Unary(Unary::Optional, _)
            | Kind::Repeat(_)
            | Kind::Fold(..)
            | Kind::Chain(..)
                if self.lookahead.forks[expr.id].1 =>
            {
                true
            }
            Kind::Repeat(repeat) if repeat.count.is_some() => true,
            _ => expr.parts().into_iter().any(|part| self.given(part, rules)),
        }
    }

    /// What may make a depth-first search log other failures than the chart does, which follows
    /// every way inside a token, and knows no values.
    pub fn unexplained(&'g self, grammar: &Grammar) -> Reach<'g> {
        Reach::new(grammar, &grammar.calls(), |part| match &part.kind {
            Kind::Unary(Unary::First, inner) => self.holds(inner),
            Kind::Except(..) => true,
            _ => !deciding_code(part).is_empty(),
        })
    }
}

/// Whether a `first` is an alternative of an exception, and so must take all of the text.
pub fn is_whole(grammar: &Grammar, first: &Expr) -> bool {
    grammar.contains(&|part| matches!(&part.kind, Kind::Except(_, refused) if refused.alternatives().iter().any(|it| whole_first(it).is_some_and(|found| std::ptr::eq(found, first)))))
}
