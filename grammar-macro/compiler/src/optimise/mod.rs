//! Rewrites of the model that keep results and errors. The expansion chooses among the rest.

mod classes;
mod exceptions;

use crate::model::{Expr, Grammar};

pub fn optimise(grammar: &Grammar) -> Grammar {
    let mut optimised = grammar.clone();
    let bodies = optimised.rules.iter_mut().map(|rule| &mut rule.body);
    for body in bodies.chain(&mut optimised.skip) {
        rewrite(grammar, body);
    }
    optimised
}

fn rewrite(grammar: &Grammar, expr: &mut Expr) {
    for part in expr.parts_mut() {
        rewrite(grammar, part);
    }
    classes::merge(grammar, expr);
    exceptions::flatten(grammar, expr);
}
