//! Where each rule is used: inside a token, or between tokens that some piece is skipped round. It
//! is compiled once for each.

use crate::listed::Listed;
use crate::model::{Argument, Expr, Grammar, Kind, Rule, RuleId, SkipId, Unary};
use naur_grammar::graph;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Context {
    /// Each terminal is a token: it keeps to the margin, gives way to a longer one, and has this
    /// piece skipped after it.
    Between(Option<SkipId>),
    /// Terminals only read. A grammar with none of that has only this context.
    Inside,
}

impl Context {
    pub fn skip(self) -> Option<SkipId> {
        match self {
            Self::Between(skip) => skip,
            Self::Inside => None,
        }
    }

    /// It is less than [`count`](Self::count).
    pub fn number(self) -> usize {
        match self {
            Self::Between(skip) => skip.map_or(0, |skip| skip + 2),
            Self::Inside => 1,
        }
    }

    pub fn count(grammar: &Grammar) -> usize {
        grammar.skips.len() + 2
    }

    /// The context of an expression's parts, other than arguments.
    pub fn inside(self, expr: &Expr) -> Self {
        match expr.kind {
            Kind::Unary(Unary::Token, _) => Self::Inside,
            Kind::Unary(Unary::Skipping(skip), _) => Self::Between(Some(skip)),
            _ => self,
        }
    }
}

/// Among the uses of a parameter, it stands for the context of the rule's caller.
const INHERITED: Context = Context::Between(None);

/// The contexts that something is used in, by their numbers.
type Uses = Vec<Context>;

pub struct Contexts {
    /// The context of an ordinary rule that a user calls.
    pub outermost: Context,
    /// By rule and parameter.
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
        let has_tokens = grammar.skip.is_some() || grammar.has_longest_match || has_layout(grammar);
        let parameters = graph::solve(&grammar.calls(), Vec::new(), &|id, parameters| {
            let rule = &grammar.rules[id];
            let own = Uses::from_iter(rule.is_token.then_some(Context::Inside));
            let mut uses = vec![own; rule.parameters.len()];
            if !uses.is_empty() {
                visit(
                    parameters,
                    &rule.body,
                    of_body(rule, INHERITED),
                    &mut |expr, context| {
                        if let Kind::Parameter(index) = expr.kind {
                            add(&mut uses[index], context);
                        }
                    },
                );
            }
            uses
        });
        let mut contexts = Self {
            outermost: if has_tokens {
                Context::Between(grammar.skip)
            } else {
                Context::Inside
            },
            parameters,
            rules: vec![Uses::new(); grammar.rules.len()],
        };
        contexts.find_rules(grammar);
        contexts
    }

    fn find_rules(&mut self, grammar: &Grammar) {
        let rules = grammar.rules.iter().enumerate();
        let mut pending: Vec<_> = rules.map(|(id, rule)| (id, self.of_entry(rule))).listed();
        let mut bodies = grammar
            .skips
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
            if add(&mut self.rules[id], context) {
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
        self.rules[rule].clone()
    }

    /// The contexts in which a rule, called in `caller`, runs one of its parser parameters.
    pub fn of_parameter(&self, rule: RuleId, index: usize, caller: Context) -> Vec<Context> {
        of_parameter(&self.parameters, rule, index, caller)
    }
}

/// Whether it is new.
fn add(uses: &mut Uses, context: Context) -> bool {
    let is_new = !uses.contains(&context);
    if is_new {
        uses.insert(
            uses.partition_point(|known| known.number() < context.number()),
            context,
        );
    }
    is_new
}

fn of_parameter(uses: &[Vec<Uses>], rule: RuleId, index: usize, caller: Context) -> Uses {
    // Even an argument that is never run tells rustc its type.
    let mut found = Uses::from_iter((caller == Context::Inside).then_some(caller));
    for &context in uses[rule].get(index).into_iter().flatten() {
        add(
            &mut found,
            if context == INHERITED {
                caller
            } else {
                context
            },
        );
    }
    found
}

fn visit(uses: &[Vec<Uses>], expr: &Expr, context: Context, see: &mut dyn FnMut(&Expr, Context)) {
    see(expr, context);
    let Kind::Call(callee, arguments) = &expr.kind else {
        for part in expr.parts() {
            visit(uses, part, context.inside(expr), see);
        }
        return;
    };
    for (index, argument) in arguments.iter().enumerate() {
        if let Argument::Parser(parser) = argument {
            for context in of_parameter(uses, *callee, index, context) {
                visit(uses, parser, context, see);
            }
        }
    }
}
