//! Whether an expression, or a rule that it calls however indirectly, has a part of some kind.

use crate::listed::Listed;
use crate::model::{Expr, Grammar, Kind};
use naur_grammar::graph;

pub struct Reach<'g> {
    test: Box<dyn Fn(&Expr) -> bool + 'g>,
    rules: Vec<bool>,
}

impl<'g> Reach<'g> {
    /// `calls` is [`Grammar::calls`] of the grammar.
    pub fn new(grammar: &Grammar, calls: &[Vec<usize>], test: impl Fn(&Expr) -> bool + 'g) -> Self {
        Self::boxed(grammar, calls, Box::new(test))
    }

    fn boxed(
        grammar: &Grammar,
        calls: &[Vec<usize>],
        test: Box<dyn Fn(&Expr) -> bool + 'g>,
    ) -> Self {
        let rules = grammar.rules.iter();
        let own = rules.map(|rule| rule.body.contains(&test)).listed();
        Self {
            rules: graph::spread(calls, own),
            test,
        }
    }

    pub fn holds_of_rule(&self, rule: usize) -> bool {
        self.rules[rule]
    }

    pub fn holds(&self, expr: &Expr) -> bool {
        expr.contains(&|part| {
            matches!(part.kind, Kind::Call(callee, _) if self.rules[callee]) || (self.test)(part)
        })
    }
}
