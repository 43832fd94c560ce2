//! What an expression's code is made for. The other files each add the methods for some constructs.

use super::names::hidden;
use proc_macro2::Ident;

use super::frames::Rounds;
use super::names::identities;
use super::plan::Plan;
use super::scope::Scope;
use crate::analysis::contexts::Context;
use crate::model::{Expr, Parameter, RuleId};
use crate::terms::Lifetime;

pub struct Emitter<'e> {
    pub plan: &'e Plan<'e>,
    /// The rule whose body this is, unless it is that of `skip`.
    pub rule: Option<RuleId>,
    /// The rule whose parser runs this, where it is no body.
    pub entry: Option<RuleId>,
    /// Set where the rule is part of a list.
    pub rounds: Option<&'e Rounds>,
    /// The call whose result has just come back, where this is the rest of a round of a list.
    pub resumed: Option<&'e Expr>,
    /// The frame that has come back in place of that call, to try the alternatives after it.
    pub fallback: Option<&'e Ident>,
    /// Whether this is a leaf of the network of an ambiguous grammar, which knows no values.
    pub is_leaf: bool,
}

impl<'e> Emitter<'e> {
    pub fn new(plan: &'e Plan<'e>, rule: Option<RuleId>) -> Self {
        Self {
            plan,
            rule,
            entry: None,
            rounds: None,
            resumed: None,
            fallback: None,
            is_leaf: false,
        }
    }

    /// The scope of a rule's body.
    pub fn body_scope(&self, id: RuleId, context: Context) -> Scope {
        let rule = &self.plan.grammar.rules[id];
        let mut scope = Scope::new(context, rule.output.is_some());
        for parameter in &rule.parameters {
            if let Parameter::Value(variable) = parameter {
                scope.declare(&variable.name);
            }
        }
        if self.plan.takes_identities(id) {
            scope.declare(&identities());
        }
        scope
    }

    /// The scope of a terminal or a call itself.
    pub fn own_scope(&self, expr: &Expr, scope: &Scope) -> Scope {
        let is_final = self.plan.tells_last(scope.context)
            && self.plan.finals.holds(expr)
            && !scope.is_followed;
        Scope {
            is_final,
            ..scope.clone()
        }
    }

    /// A hidden local that belongs to an expression.
    pub fn local(&self, job: &str, owner: &Expr) -> Ident {
        let number = self.plan.number(owner);
        hidden(&format!("__{job}_{number}"))
    }

    pub fn label(&self, job: &str, owner: &Expr) -> Lifetime {
        Lifetime {
            ident: self.local(job, owner),
        }
    }

    /// Whether the expression has been matched as far as the resumed call, which is inside it.
    pub fn resumes(&self, expr: &Expr, scope: &Scope) -> bool {
        let is_inside = |call: &Expr| expr.contains(&|part| std::ptr::eq(part, call));
        scope.is_last && self.resumed.is_some_and(is_inside)
    }
}
