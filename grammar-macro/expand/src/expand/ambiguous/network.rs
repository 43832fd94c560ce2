//! A grammar as the runtime's network of states.

use crate::listed::Listed;
use std::collections::HashMap;

use proc_macro2::TokenStream;

use crate::analysis::contexts::Context;
use crate::expand::code::{code, number};
use crate::model::{Expr, Grammar, Kind, RuleId, SkipId, Unary};
use naur_grammar::graph;

/// What the leaf of a state runs.
pub enum Job<'g> {
    Match(&'g Expr),
    /// What stands in for a `match(..)` that depends on bindings.
    AnySymbol,
    Skip(SkipId),
    /// A variant of the runtime's `Layout`.
    Layout(TokenStream),
    /// The test at the end of `kept - refused`.
    Except(&'g Expr, &'g Expr),
}

pub struct Leaf<'g> {
    pub state: usize,
    pub job: Job<'g>,
    pub context: Context,
    /// The rule whose parser runs it, if it needs that one's arguments.
    pub entry: Option<RuleId>,
}

pub struct Network<'g> {
    /// In the runtime's terms.
    pub states: Vec<TokenStream>,
    pub leaves: Vec<Leaf<'g>>,
    /// For each rule, the call that its parser makes, and the first state of that.
    pub entries: Vec<(&'g Expr, usize)>,
    /// The rules whose matching may depend on values.
    pub doubtful: Vec<bool>,
    /// The states that an expression's evaluator names: its forks, and its calls.
    pub named: HashMap<(*const Expr, Context), Vec<usize>>,
    pub wholes: Vec<*const Expr>,
}

impl Network<'_> {
    pub fn new(grammar: &Grammar) -> Self {
        Self {
            states: vec![code!(Return)],
            leaves: Vec::new(),
            entries: Vec::new(),
            doubtful: doubtful_rules(grammar),
            named: HashMap::new(),
            wholes: Vec::new(),
        }
    }

    /// None, for an argument that is only passed on.
    pub fn named(&self, expr: &Expr, context: Context) -> Vec<proc_macro2::Literal> {
        let states = self.named.get(&(std::ptr::from_ref(expr), context));
        states.into_iter().flatten().copied().map(number).listed()
    }

    /// Whether a `first` must take all of the input.
    pub fn is_whole(&self, first: &Expr) -> bool {
        self.wholes.contains(&std::ptr::from_ref(first))
    }
}

fn doubtful_rules(grammar: &Grammar) -> Vec<bool> {
    graph::solve(&grammar.calls(), false, &|id, doubtful| {
        grammar.rules[id].body.contains(&|part| match &part.kind {
            Kind::Call(callee, _) => doubtful[*callee],
            Kind::Sequence(sequence) => sequence.action.as_ref().is_some_and(|a| a.is_fallible),
            Kind::Repeat(repeat) => repeat.count.is_some(),
            Kind::Guard(_) | Kind::Match(_, Some(_)) | Kind::Foreign(_) => true,
            _ => false,
        })
    })
}

/// The runtime's step that sets the margin of a construct.
pub fn opening(layout: Unary) -> TokenStream {
    match layout {
        Unary::Offside => code!(Offside),
        Unary::Aligned => code!(FirstItem),
        Unary::Flush => code!(Flush),
        _ => code!(Free),
    }
}
