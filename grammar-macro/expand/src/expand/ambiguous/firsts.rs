//! Spells out with `first(..)` each place that keeps only one result: tokens, lookaheads,
//! exceptions and skipping. Around that, they are expanded as in any grammar.

use crate::listed::Listed;

use crate::analysis::tails::Tails;
use crate::expand::code::code;
use crate::model::{Argument, Expr, Grammar, Kind, Parameter, Rule, RuleId, Unary};

pub struct Prepared {
    pub grammar: Grammar,
    /// For each rule, the call that its parser makes, with the arguments that it holds.
    pub entries: Vec<Expr>,
}

impl Prepared {
    /// Unless the grammar is an ordinary one, or has a `state` that has been refused.
    pub fn new(grammar: &Grammar) -> Option<Self> {
        if !grammar.is_ambiguous || grammar.state.is_some() {
            return None;
        }
        let mut grammar = grammar.clone();
        let marker = Marker {
            rounds: unrefused_rounds(&grammar),
            tokens: grammar.rules.iter().map(|rule| rule.is_token).listed(),
        };
        let mut entries = grammar.rules.iter().enumerate().map(entry).listed();
        let bodies = grammar.rules.iter_mut().map(|rule| &mut rule.body);
        for expr in bodies.chain(&mut entries).chain(&mut grammar.skips) {
            marker.mark(expr);
        }
        grammar.skips.iter_mut().for_each(keep_first);
        Some(Self { grammar, entries })
    }
}

/// The next rounds of lists in which no action can turn a round's result down and ask for another.
fn unrefused_rounds(grammar: &Grammar) -> Vec<usize> {
    let Tails { lists, sites, .. } = Tails::new(grammar);
    let (mut refusing, mut rounds) = (Vec::new(), Vec::new());
    for (rule, list) in grammar.rules.iter().zip(&lists) {
        refusing.extend(rule.body.contains(&Expr::is_fallible).then_some(list));
    }
    for (calls, list) in sites.iter().zip(&lists) {
        rounds.extend(
            calls
                .iter()
                .filter(|_| !refusing.contains(&list))
                .map(|call| call.id),
        );
    }
    rounds
}

fn entry((id, rule): (RuleId, &Rule)) -> Expr {
    let expr = |kind| Expr {
        id: usize::MAX,
        kind,
        place: rule.place,
        is_silent: false,
    };
    let arguments = rule.parameters.iter().enumerate();
    let arguments = arguments.map(|(index, parameter)| {
        let field = proc_macro2::Literal::usize_unsuffixed(index);
        match parameter {
            Parameter::Value(_) => {
                Argument::Value(code!(::core::clone::Clone::clone(&self.0.#field)))
            }
            Parameter::Parser(..) => Argument::Parser(expr(Kind::Foreign(code!(self.0.#field)))),
        }
    });
    expr(Kind::Call(id, arguments.listed()))
}

struct Marker {
    /// The calls that are a next round, which a token's own first result covers.
    rounds: Vec<usize>,
    tokens: Vec<bool>,
}

impl Marker {
    fn mark(&self, expr: &mut Expr) {
        for part in expr.parts_mut() {
            self.mark(part);
        }
        let is_round = self.rounds.contains(&expr.id);
        match &mut expr.kind {
            Kind::Unary(Unary::Token | Unary::Ahead | Unary::NotAhead | Unary::Peek, inner) => {
                keep_first(inner)
            }
            Kind::Call(callee, _) if self.tokens[*callee] && !is_round => {
                expr.wrap(Unary::First);
                expr.wrap(Unary::Token);
            }
            Kind::Except(_, refused) => match &mut refused.kind {
                Kind::Choice(alternatives) => alternatives.iter_mut().for_each(keep_whole),
                _ => keep_whole(refused),
            },
            _ => {}
        }
        if let Kind::Unary(Unary::First, inner) = &mut expr.kind
            && is_single(inner)
        {
            expr.kind = std::mem::replace(&mut inner.kind, Kind::Fail);
        }
    }
}

/// Whether an expression has at most one result, and holds no fork or call.
fn is_single(expr: &Expr) -> bool {
    use Kind::{AnyItem, Class, Empty, Eof, Fail, Lexeme, Literal, Margin};
    match expr.kind {
        Empty | Literal(_) | Class(_) | AnyItem | Lexeme(_) | Eof | Margin | Fail => true,
        Kind::Unary(unary, _) => matches!(unary, Unary::First | Unary::Token),
        _ => false,
    }
}

fn keep_first(expr: &mut Expr) {
    if !is_single(expr) {
        expr.wrap(Unary::First);
    }
}

/// Gives an exception's alternative the `first` that [`whole_first`] finds.
fn keep_whole(expr: &mut Expr) {
    if matches!(expr.kind, Kind::Unary(Unary::First, _)) || !is_single(expr) {
        expr.wrap(Unary::First);
    }
}

/// In an alternative of an exception, the `first` that must take all of the text.
pub fn whole_first(alternative: &Expr) -> Option<&Expr> {
    match &alternative.kind {
        Kind::Unary(Unary::First, _) => Some(alternative),
        Kind::Unary(Unary::Token, inner) => whole_first(inner),
        _ => None,
    }
}

/// An expression without the `token` and `first` around it.
pub fn unmarked(expr: &Expr) -> &Expr {
    match &expr.kind {
        Kind::Unary(Unary::Token | Unary::First, inner) => unmarked(inner),
        _ => expr,
    }
}
