//! What the state can steer. Its outcome at a place may change, so it must not be remembered.
//!
//! Actions that only write to the state, as to an arena of nodes, steer nothing.

use crate::listed::Listed;
use proc_macro2::Ident;

use super::mentions::{bound_names, code_mentions, deciding_code, item_names, mentions, own_code};
use super::reach::Reach;
use crate::model::{Expr, Grammar, Kind, RuleId};

/// A context of such a type is state in all but name.
const CELLS: [&str; 4] = ["Cell", "Mutex", "RwLock", "Atomic"];

pub struct Steering<'g> {
    /// What names the state.
    users: Reach<'g>,
    /// For each rule, and last for all that is skipped: the state, and the names whose values may depend on it.
    tainted: Vec<Vec<Ident>>,
    /// The same for whether the state may steer it.
    steered: Vec<bool>,
    /// Whether some parser argument has such a value, and whether one is steered.
    has_tainted_argument: bool,
    has_steered_argument: bool,
}

impl<'g> Steering<'g> {
    pub fn new(grammar: &Grammar, calls: &[Vec<usize>]) -> Self {
        let context = grammar.context.iter();
        let context = context.filter(|context| {
            CELLS
                .iter()
                .any(|cell| context.ty.to_string().contains(cell))
        });
        let state = context
            .chain(&grammar.state)
            .map(|own| own.name.clone())
            .listed();
        let bodies = grammar.bodies().into_iter().listed();
        let mut found = Self {
            tainted: vec![state.clone(); calls.len() + 1],
            steered: vec![false; calls.len() + 1],
            has_tainted_argument: false,
            has_steered_argument: false,
            users: Reach::new(grammar, calls, move |part| {
                own_code(part)
                    .iter()
                    .any(|code| state.iter().any(|name| code_mentions(code, name)))
            }),
        };
        let mut has_grown = !found.tainted[0].is_empty();
        while std::mem::take(&mut has_grown) {
            for (rule, body) in bodies.iter().enumerate().rev() {
                has_grown |= found.grow(rule.min(calls.len()), body);
            }
        }
        found
    }

    /// Adds what follows for one rule from what is known, and tells whether anything did.
    fn grow(&mut self, rule: usize, body: &Expr) -> bool {
        let known = |own: &Self| {
            (
                own.tainted[rule].len(),
                own.steered[rule],
                own.has_tainted_argument,
                own.has_steered_argument,
            )
        };
        let before = known(self);
        body.walk(&mut |expr| {
            for (names, source) in bindings(expr) {
                if self.is_tainted_in(rule, source) {
                    let tainted = &mut self.tainted[rule];
                    let names = names
                        .into_iter()
                        .map(|it| it.0)
                        .filter(|name| !tainted.contains(name))
                        .listed();
                    tainted.extend(names);
                }
            }
            if let Kind::Call(..) = expr.kind {
                for argument in expr.parts() {
                    self.has_tainted_argument |= self.is_tainted_in(rule, argument);
                    self.has_steered_argument |= self.is_steered_in(rule, argument);
                }
            }
        });
        self.steered[rule] |= self.is_steered_in(rule, body);
        known(self) != before
    }

    fn is_tainted_in(&self, rule: usize, expr: &Expr) -> bool {
        let is_parameter = |part: &Expr| matches!(part.kind, Kind::Parameter(_));
        self.users.holds(expr)
            || self.has_tainted_argument && expr.contains(&is_parameter)
            || self.tainted[rule].iter().any(|name| mentions(expr, name))
    }

    fn is_steered_in(&self, rule: usize, expr: &Expr) -> bool {
        let names = &self.tainted[rule];
        !names.is_empty()
            && expr.contains(&|part| match part.kind {
                Kind::Call(callee, _) if self.steered[callee] => true,
                Kind::Parameter(_) => self.has_steered_argument,
                _ => deciding_code(part)
                    .iter()
                    .any(|code| names.iter().any(|name| code_mentions(code, name))),
            })
    }

    /// Whether the state may change what an expression of this rule, or else of `skip`, matches.
    pub fn is_steered(&self, rule: Option<RuleId>, expr: &Expr) -> bool {
        let skip = self.steered.len() - 1;
        self.steered[skip] || self.is_steered_in(rule.unwrap_or(skip), expr)
    }

    /// Whether it may read or write the state.
    pub fn is_tainted(&self, rule: Option<RuleId>, expr: &Expr) -> bool {
        self.is_tainted_in(rule.unwrap_or(self.steered.len() - 1), expr)
    }
}

/// The names that an expression itself binds, each with what its value comes from.
fn bindings(expr: &Expr) -> Vec<(Vec<(Ident, bool)>, &Expr)> {
    match &expr.kind {
        Kind::Sequence(sequence) => {
            let items = sequence.items.iter();
            items
                .map(|item| (item_names(item.binding.as_ref(), &item.expr), &item.expr))
                .listed()
        }
        Kind::Fold(total, ..) => vec![(bound_names(Some(total)), expr)],
        Kind::Precedence(_, levels) => {
            let items = levels
                .iter()
                .flat_map(|level| &level.operators)
                .flat_map(bindings);
            let operands = items.filter(|(_, source)| matches!(source.kind, Kind::Operand));
            operands.map(|(names, _)| (names, expr)).listed()
        }
        _ => Vec::new(),
    }
}
