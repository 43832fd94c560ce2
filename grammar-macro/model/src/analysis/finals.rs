//! What ends a rule, with nothing after it that looks at the input.
//!
//! Text is skipped after each token, and in a stream that may have to wait. So each rule is told
//! whether it ends the record, and if it does, its final token skips nothing.

use std::collections::HashSet;

use crate::model::{Argument, Expr, Grammar, Kind, Unary};

pub struct Finals(HashSet<*const Expr>);

impl Finals {
    pub fn new(grammar: &Grammar) -> Self {
        let mut found = HashSet::new();
        for rule in &grammar.rules {
            visit(grammar, &rule.body, 0, &mut |expr| {
                _ = found.insert(std::ptr::from_ref(expr))
            });
        }
        Self(found)
    }

    pub fn holds(&self, expr: &Expr) -> bool {
        self.0.contains(&std::ptr::from_ref(expr))
    }
}

/// How many rules deep a parser argument is followed.
const MOST_CALLS: usize = 3;

fn visit(grammar: &Grammar, expr: &Expr, calls: usize, see: &mut dyn FnMut(&Expr)) {
    see(expr);
    let parts = match &expr.kind {
        Kind::Sequence(_) => Vec::from_iter(
            expr.parts()
                .into_iter()
                .rfind(|item| !is_blind(grammar, item, 0)),
        ),
        Kind::Choice(_)
        | Kind::Unary(
            Unary::Optional | Unary::Slice | Unary::First | Unary::Flush | Unary::Free,
            _,
        ) => expr.parts(),
        Kind::Except(inner, _) | Kind::Recover(inner, _) => vec![&**inner],
        // Only its last round is final, which a closure from outside cannot know.
        Kind::Repeat(repeat) if calls == 0 && (repeat.count.is_some() || repeat.most.is_some()) => {
            vec![&repeat.item]
        }
        Kind::Call(callee, arguments) if calls < MOST_CALLS => {
            let body = &grammar.rules[*callee].body;
            let is_final = |index: usize| {
                let is_use = |part: &Expr| {
                    usize::from(matches!(part.kind, Kind::Parameter(own) if own == index))
                };
                let (mut all, mut finals) = (0, 0);
                body.walk(&mut |part| all += is_use(part));
                visit(grammar, body, calls + 1, &mut |part| finals += is_use(part));
                all == finals
            };
            let parsers =
                arguments
                    .iter()
                    .enumerate()
                    .filter_map(|(index, argument)| match argument {
                        Argument::Parser(parser) if is_final(index) => Some(parser),
                        _ => None,
                    });
            parsers.collect()
        }
        _ => Vec::new(),
    };
    for part in parts {
        visit(grammar, part, calls, see);
    }
}

/// Whether it never looks at the input.
fn is_blind(grammar: &Grammar, expr: &Expr, calls: usize) -> bool {
    match &expr.kind {
        Kind::Empty | Kind::Span | Kind::Cut | Kind::Guard(_) | Kind::Within(..) => true,
        Kind::Sequence(_) | Kind::Choice(_) => expr
            .parts()
            .iter()
            .all(|part| is_blind(grammar, part, calls)),
        Kind::Call(callee, _) => {
            calls < MOST_CALLS && is_blind(grammar, &grammar.rules[*callee].body, calls + 1)
        }
        _ => false,
    }
}
