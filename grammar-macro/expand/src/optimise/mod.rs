//! Rewrites of the model that keep results and errors. The expansion chooses among the rest.

mod classes;
mod exceptions;

use crate::model::{Expr, Grammar};

pub fn optimise(grammar: &Grammar) -> Grammar {
    let mut optimised = grammar.clone();
    for body in optimised.bodies_mut() {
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
