//! What tells the pass that explains an error of openers and closers.

use proc_macro2::TokenStream;

use super::code::code;
use super::emitter::Emitter;
use super::scope::Scope;
use crate::model::Expr;

impl Emitter<'_> {
    /// The statement that matches an item, and keeps its place for each of `items` that is an opener.
    pub fn opening(
        &self,
        items: &[&Expr],
        statement: TokenStream,
        scope: &mut Scope,
    ) -> TokenStream {
        let mut openers = items.iter().filter(|item| self.plan.pairs.is_opener(item));
        let Some(first) = openers.next().map(|item| self.local("opener", item)) else {
            return statement;
        };
        let end = self.end_since(&code!(#first), scope);
        let mut code = code!(let #first = __c.position(); #statement let #first = (#first, #end););
        scope.declare(&first);
        for other in openers.map(|item| self.local("opener", item)) {
            code.extend(code!(let #other = #first;));
            scope.declare(&other);
        }
        code
    }

    /// The scope of an item, whose failure may leave an opener open.
    pub fn in_pair(&self, item: &Expr, scope: &Scope) -> Scope {
        let opener = self
            .plan
            .pairs
            .opener_around(item)
            .map(|it| self.local("opener", it));
        match opener.filter(|opener| scope.variables.iter().any(|(name, _)| name == opener)) {
            Some(opener) => {
                let fail = &scope.fail;
                scope.failing(code!({ __naur::left_open(__c, #opener); #fail }))
            }
            None => scope.clone(),
        }
    }

    /// The code of an expression, which may be a closer.
    pub fn closing(&self, expr: &Expr, code: TokenStream) -> TokenStream {
        if self.plan.pairs.is_closer(expr) {
            code!({ __naur::before_closer(__c); #code })
        } else {
            code
        }
    }
}
