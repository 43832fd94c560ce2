//! Where each rule is used: between tokens, inside one, or both. It is compiled once for each.

use crate::listed::Listed;
use crate::model::{Argument, Expr, Grammar, Kind, Rule, RuleId, Unary};
use naur_grammar::graph;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Context {
    /// Each terminal is a token: it keeps to the margin, and text is skipped after it.
    Between = 0,
    /// Terminals only read. A grammar with no skipping and no layout has only this context.
    Inside = 1,
}

/// For each context, whether something is used in it.
type Uses = [bool; 2];

pub struct Contexts {
    /// The context of an ordinary rule that a user calls.
    pub outermost: Context,
    /// For each rule and parameter, where the rule uses it when called between tokens.
    parameters: Vec<Vec<Uses>>,
    rules: Vec<Uses>,
}

pub fn has_layout(grammar: &Grammar) -> bool {
    let is_layout =
        |expr: &Expr| matches!(expr.kind, Kind::Unary(Unary::Offside | Unary::Aligned, _));
    grammar
        .rules
        .iter()
        .any(|rule| rule.body.contains(&is_layout))
}

/// The context of a rule's body.
pub fn of_body(rule: &Rule, caller: Context) -> Context {
    if rule.is_token {
        Context::Inside
    } else {
        caller
    }
}

impl Contexts {
    pub fn new(grammar: &Grammar) -> Self {
        let has_tokens = grammar.skip.is_some() || has_layout(grammar);
        let parameters = graph::solve(&grammar.calls(), Vec::new(), &|id, parameters| {
            let rule = &grammar.rules[id];
            let mut uses = vec![Uses::default(); rule.parameters.len()];
            if !uses.is_empty() {
                let context = of_body(rule, Context::Between);
                visit(parameters, &rule.body, context, &mut |expr, context| {
                    if let Kind::Parameter(index) = expr.kind {
                        uses[index][context as usize] = true;
                    }
                });
            }
            uses
        });
        let mut contexts = Self {
            outermost: if has_tokens {
                Context::Between
            } else {
                Context::Inside
            },
            parameters,
            rules: vec![Uses::default(); grammar.rules.len()],
        };
        contexts.find_rules(grammar);
        contexts
    }

    fn find_rules(&mut self, grammar: &Grammar) {
        let rules = grammar.rules.iter().enumerate();
        let mut pending: Vec<_> = rules.map(|(id, rule)| (id, self.of_entry(rule))).listed();
        let mut bodies = grammar
            .skip
            .iter()
            .map(|skip| (skip, Context::Inside))
            .listed();
        loop {
            for (body, context) in bodies.drain(..) {
                visit(&self.parameters, body, context, &mut |expr, context| {
                    if let Kind::Call(callee, _) = expr.kind {
                        pending.push((callee, context));
                    }
                });
            }
            let Some((id, context)) = pending.pop() else {
                return;
            };
            if !std::mem::replace(&mut self.rules[id][context as usize], true) {
                let rule = &grammar.rules[id];
                pending.push((id, of_body(rule, context)));
                bodies.push((&rule.body, of_body(rule, context)));
            }
        }
    }

    /// The context in which a user's call runs a rule.
    pub fn of_entry(&self, rule: &Rule) -> Context {
        if rule.is_token_part {
            Context::Inside
        } else {
            self.outermost
        }
    }

    /// The contexts that a rule is called in.
    pub fn of_rule(&self, rule: RuleId) -> Vec<Context> {
        listed(self.rules[rule])
    }

    /// The contexts in which a rule, called in `caller`, runs one of its parser parameters.
    pub fn of_parameter(&self, rule: RuleId, index: usize, caller: Context) -> Vec<Context> {
        of_parameter(&self.parameters, rule, index, caller)
    }
}

fn listed(uses: Uses) -> Vec<Context> {
    let all = [Context::Between, Context::Inside].into_iter();
    all.filter(|&context| uses[context as usize]).listed()
}

fn of_parameter(uses: &[Vec<Uses>], rule: RuleId, index: usize, caller: Context) -> Vec<Context> {
    match caller {
        Context::Between => listed(uses[rule].get(index).copied().unwrap_or_default()),
        Context::Inside => vec![Context::Inside],
    }
}

fn visit(uses: &[Vec<Uses>], expr: &Expr, context: Context, see: &mut dyn FnMut(&Expr, Context)) {
    see(expr, context);
    match &expr.kind {
        Kind::Unary(Unary::Token, inner) => visit(uses, inner, Context::Inside, see),
        Kind::Call(callee, arguments) => {
            for (index, argument) in arguments.iter().enumerate() {
                if let Argument::Parser(parser) = argument {
                    for context in of_parameter(uses, *callee, index, context) {
                        visit(uses, parser, context, see);
                    }
                }
            }
        }
        _ => {
            for part in expr.parts() {
                visit(uses, part, context, see);
            }
        }
    }
}
