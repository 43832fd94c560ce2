//! What surrounds an expression, and how its code fails.

use proc_macro2::{Ident, TokenStream};

use super::code::{code, code_at, operand};
use crate::analysis::contexts::Context;
use crate::model::Expr;

/// The names that a sequence or a round binds, and the local that holds their identity.
#[derive(Clone)]
pub struct Binder {
    pub names: Vec<(Ident, bool)>,
    pub identity: Ident,
}

/// What surrounds an expression.
#[derive(Clone)]
pub struct Scope {
    /// What to do on failure. It diverges.
    pub fail: TokenStream,
    /// Whether that is to return `None`.
    pub is_leaving: bool,
    /// Whether the value is used. If not, the code gives `()`.
    pub wants: bool,
    pub context: Context,
    /// Where the enclosing sequence starts, if it has a `span`.
    pub start: Option<TokenStream>,
    /// Bindings and hidden locals, and whether each is `mut`.
    pub variables: Vec<(Ident, bool)>,
    pub binders: Vec<Binder>,
    /// Whether the rule reads nothing after this expression.
    pub is_last: bool,
    /// Whether this terminal or call is one of the rule's `Finals`.
    pub is_final: bool,
    /// Whether it lies in a start that is shared with an alternative that goes on.
    pub is_followed: bool,
}

impl Scope {
    /// The scope of a whole function or closure that returns an `Option`.
    pub fn new(context: Context, wants: bool) -> Self {
        Self {
            fail: code!(return __naur::None),
            is_leaving: true,
            wants,
            context,
            start: None,
            variables: Vec::new(),
            binders: Vec::new(),
            is_last: false,
            is_final: false,
            is_followed: false,
        }
    }

    /// The scope of a part that something else follows.
    pub fn part(&self, wants: bool) -> Self {
        Self {
            wants,
            is_last: false,
            ..self.clone()
        }
    }

    pub fn failing(&self, fail: TokenStream) -> Self {
        Self {
            fail,
            is_leaving: false,
            ..self.clone()
        }
    }

    /// The scope inside a closure that returns an `Option`.
    pub fn leaving(&self) -> Self {
        Self {
            is_leaving: true,
            ..self.failing(code!(return __naur::None))
        }
    }

    pub fn in_token(&self) -> Self {
        Self {
            context: Context::Inside,
            ..self.part(self.wants)
        }
    }

    /// Whether this ends a record of a stream, as Rust.
    pub fn ends_record(&self) -> TokenStream {
        if self.is_final {
            code!(__is_last)
        } else {
            code!(false)
        }
    }

    pub fn declare(&mut self, local: &Ident) {
        self.variables.push((local.clone(), false));
    }

    /// What an `Option` holds, or else the failure.
    pub fn unwrap(&self, option: &TokenStream, expr: &Expr) -> TokenStream {
        let fail = &self.fail;
        if self.wants {
            code_at!(expr.place=> match #option { __naur::Some(__value) => __value, __naur::None => #fail })
        } else {
            code_at!(expr.place=> if let __naur::None = #option { #fail })
        }
    }

    /// A statement that gives what an `Option` holds to a pattern, or else fails.
    pub fn bind(
        &self,
        target: Option<&TokenStream>,
        option: &TokenStream,
        expr: &Expr,
    ) -> TokenStream {
        let (fail, option) = (&self.fail, operand(option));
        match (target, self.is_leaving) {
            (Some(target), true) => code_at!(expr.place=> let #target = #option?;),
            (Some(target), false) => {
                code_at!(expr.place=> let __naur::Some(#target) = #option else { #fail };)
            }
            (None, true) => code_at!(expr.place=> #option?;),
            (None, false) => code_at!(expr.place=> if let __naur::None = #option { #fail }),
        }
    }

    /// A statement that fails unless the `Option` is `Some`.
    pub fn require(&self, option: &TokenStream) -> TokenStream {
        let fail = &self.fail;
        if self.is_leaving {
            return code!(#option?;);
        }
        code!(if let __naur::None = #option { #fail })
    }
}
