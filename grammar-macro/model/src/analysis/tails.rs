//! Which calls are the next round of a list, and which go a level deeper.

use crate::listed::Listed;

use proc_macro2::{Ident, TokenStream, TokenTree};

use super::mentions::item_names;
use crate::model::{Argument, Expr, Grammar, Kind, Parameter, Rule, RuleId, Unary, is_same_name};
use naur_grammar::graph;

pub struct Tails<'g> {
    /// For each rule of a list, the one rule that stands for all of that list's.
    pub lists: Vec<Option<RuleId>>,
    /// For each rule, its calls that are a next round.
    pub sites: Vec<Vec<&'g Expr>>,
    /// Every cycle that is no list has one of these calls, between rules or whole lists.
    nesting: Vec<(RuleId, RuleId)>,
}

impl<'g> Tails<'g> {
    pub fn new(grammar: &'g Grammar) -> Self {
        let candidates = grammar.rules.iter().map(|rule| {
            let mut sites = Vec::new();
            let parameters = rule.parameters.iter().map(Parameter::name).cloned();
            last_calls(&rule.body, parameters.listed(), &mut sites);
            sites.retain(|site| can_loop(grammar, rule, site));
            sites
        });
        let mut sites: Vec<_> = candidates.listed();
        let callees = |sites: &Vec<&Expr>| sites.iter().filter_map(|site| callee(site)).listed();
        let lists = graph::cycles(&sites.iter().map(callees).listed());
        let mut edges = vec![Vec::new(); lists.len()];
        for (id, rule) in grammar.rules.iter().enumerate() {
            let is_same_list = |other: RuleId| lists[id].is_some() && lists[other] == lists[id];
            sites[id].retain(|site| callee(site).is_some_and(is_same_list));
            rule.body.walk(&mut |expr| {
                let is_round = sites[id].iter().any(|site| std::ptr::eq(*site, expr));
                if let Some(callee) = callee(expr).filter(|_| !is_round) {
                    edges[lists[id].unwrap_or(id)].push(lists[callee].unwrap_or(callee));
                }
            });
        }
        let nesting = graph::search(&edges).back_edges;
        Self {
            lists,
            sites,
            nesting,
        }
    }

    /// Whether a call counts as a level of nesting.
    pub fn nests(&self, caller: RuleId, callee: RuleId) -> bool {
        let node = |rule: RuleId| self.lists[rule].unwrap_or(rule);
        self.nesting.contains(&(node(caller), node(callee)))
    }
}

fn callee(expr: &Expr) -> Option<RuleId> {
    match expr.kind {
        Kind::Call(callee, _) => Some(callee),
        _ => None,
    }
}

/// Finds the calls after which nothing is read. A loop saves bindings by name, so none may be hidden.
fn last_calls<'g>(expr: &'g Expr, mut names: Vec<Ident>, sites: &mut Vec<&'g Expr>) {
    match &expr.kind {
        Kind::Call(..) => sites.push(expr),
        Kind::Unary(Unary::Optional, inner) => last_calls(inner, names, sites),
        Kind::Choice(alternatives) => {
            for alternative in alternatives {
                last_calls(alternative, names.clone(), sites);
            }
        }
        Kind::Sequence(sequence) => {
            let Some((last, before)) = sequence.items.split_last() else {
                return;
            };
            let bound = before
                .iter()
                .flat_map(|item| item_names(item.binding.as_ref(), &item.expr));
            let bound: Vec<_> = bound.listed();
            if !bound
                .iter()
                .any(|(name, _)| names.iter().any(|outer| is_same_name(outer, name)))
            {
                names.extend(bound.into_iter().map(|(name, _)| name));
                last_calls(&last.expr, names, sites);
            }
        }
        _ => {}
    }
}

fn can_loop(grammar: &Grammar, caller: &Rule, call: &Expr) -> bool {
    let Kind::Call(callee, arguments) = &call.kind else {
        return false;
    };
    let callee = &grammar.rules[*callee];
    let is_lexical = |rule: &Rule| rule.is_token || rule.is_token_part;
    let mut pairs = callee.parameters.iter().zip(arguments).enumerate();
    caller.memo.is_none()
        && is_lexical(caller) == is_lexical(callee)
        // Where every result is kept, a token's rounds must all lie inside its `first`.
        && (!grammar.is_ambiguous || caller.is_token || !callee.is_token)
        && signature(caller) == signature(callee)
        && pairs.all(|(index, pair)| match pair {
            (Parameter::Value(variable), Argument::Value(code)) => {
                caller.parameters[index].name() == &code.to_string() || !may_borrow(&variable.ty)
            }
            (_, Argument::Parser(parser)) => {
                matches!(parser.kind, Kind::Parameter(passed) if passed == index)
            }
            _ => false,
        })
}

fn signature(rule: &Rule) -> Vec<String> {
    let types = rule.parameters.iter().map(|parameter| match parameter {
        Parameter::Value(variable) => variable.ty.to_string(),
        Parameter::Parser(_, output) => format!("rule<{}>", output.clone().unwrap_or_default()),
    });
    let generics = rule.generics.declarations().to_string();
    types.chain([generics]).listed()
}

/// Whether a type may borrow from a binding: it has a lifetime other than `'i` and `'static`.
fn may_borrow(ty: &TokenStream) -> bool {
    let tokens: Vec<_> = ty.clone().into_iter().listed();
    let text = |index: usize| tokens.get(index).map(ToString::to_string);
    tokens.iter().enumerate().any(|(index, token)| match token {
        TokenTree::Group(group) => may_borrow(&group.stream()),
        TokenTree::Punct(mark) if mark.as_char() == '&' => text(index + 1).as_deref() != Some("'"),
        TokenTree::Punct(mark) if mark.as_char() == '\'' => {
            !matches!(text(index + 1).as_deref(), Some("i" | "static"))
        }
        _ => false,
    })
}
