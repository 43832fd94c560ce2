//! Terminals, and what makes a token of them. Each gives an `Option`.

use crate::listed::Listed;
use proc_macro2::{Ident, Span, TokenStream};

use super::code::{code, code_at, is_in};
use super::emitter::Emitter;
use super::scope::Scope;
use crate::analysis::contexts::Context;
use crate::analysis::scan::has_all_wide;
use crate::model::builtins::{Lexeme, Spelling};
use crate::model::{Class, Expr, Input, Kind, Literal};

/// How errors list a terminal, with a NUL between each two names.
pub fn expectation(expr: &Expr) -> Option<String> {
    Some(match &expr.kind {
        Kind::Literal(literal) => literal.shown.clone(),
        Kind::Class(class) => class.expected.join("\0"),
        Kind::Lexeme(lexeme) => lexeme.listed.to_owned(),
        Kind::Match(pattern, _) => pattern_name(pattern),
        _ => return None,
    })
}

/// `Tok::Num(n)` is listed as `Num`, and a pattern that is only a name is not listed.
fn pattern_name(pattern: &TokenStream) -> String {
    let text = pattern.to_string();
    let mut depth = 0;
    let outermost = text.replace(
        |symbol| {
            depth += i32::from("({[".contains(symbol));
            let is_inner = depth > 0;
            depth -= i32::from(")}]".contains(symbol));
            is_inner
        },
        "",
    );
    if outermost.contains(['\'', '"']) || text.starts_with(['\'', '"']) {
        return text;
    }
    let names = outermost.split('|').filter_map(|alternative| {
        let name = alternative.rsplit([':', '@', '&']).next()?.trim();
        name.starts_with(|first: char| first.is_uppercase() || first.is_ascii_digit())
            .then_some(name)
    });
    names.into_iter().listed().join("\0")
}

/// A literal's bytes, in lower case where case does not count.
pub fn literal_bytes(literal: &Literal) -> proc_macro2::Literal {
    if literal.any_case {
        proc_macro2::Literal::byte_string(&literal.bytes.to_ascii_lowercase())
    } else {
        proc_macro2::Literal::byte_string(&literal.bytes)
    }
}

impl Emitter<'_> {
    /// Makes a token of what `matched` reads, if tokens count here.
    pub fn token(&self, matched: TokenStream, may_be_empty: bool, scope: &Scope) -> TokenStream {
        let matched = if self.plan.places(scope.context) {
            code!(__naur::placed(__c, |__c| #matched))
        } else {
            matched
        };
        let Some(skip) = scope.context.skip() else {
            return matched;
        };
        let (after, environment) = (self.plan.item_for(skip, "token"), self.plan.environment());
        let is_last = scope.ends_record();
        if !may_be_empty {
            return code!(#after(#matched, #is_last, #environment));
        }
        code!({
            let __start = __c.position();
            let __matched = #matched;
            if __c.position() == __start { __matched } else { #after(__matched, #is_last, #environment) }
        })
    }

    pub fn terminal(&self, expr: &Expr, scope: &Scope) -> TokenStream {
        let value = if scope.wants { code!(_) } else { code!(()) };
        let matched = match &expr.kind {
            Kind::Literal(literal) => self.literal(literal, scope),
            Kind::Class(class) => self.class(class),
            Kind::AnyItem => code!(__naur::any(__c)),
            Kind::Lexeme(lexeme) => self.lexeme(lexeme, scope),
            Kind::Eof if self.plan.places(scope.context) => return code!(__naur::block_end(__c)),
            Kind::Eof => return code!(__naur::eof(__c)),
            Kind::Margin => return code!(__naur::at_margin(__c)),
            Kind::Guard(condition) => return self.guard(expr, condition, None, scope),
            Kind::Error(message) => {
                let message = self.rust(message, scope);
                return code_at!(expr.place=> { let __message = #message; __c.error::<#value>(__c.position(), __message) });
            }
            _ => return code!(__naur::fail::<_, _, #value>(__c)),
        };
        self.token(matched, false, scope)
    }

    /// With `origin`, a failure stands at that mark.
    pub fn guard(
        &self,
        expr: &Expr,
        condition: &TokenStream,
        origin: Option<&Ident>,
        scope: &Scope,
    ) -> TokenStream {
        let condition = self.action(condition, scope);
        let verdict = match origin {
            Some(origin) => code!(__naur::guard_since(__c, &#origin, __holds)),
            None => code!(__naur::guard(__c, __holds)),
        };
        code_at!(expr.place=> { let __holds: ::core::primitive::bool = #condition; #verdict })
    }

    fn literal(&self, literal: &Literal, scope: &Scope) -> TokenStream {
        let (bytes, any_case, name) = (literal_bytes(literal), literal.any_case, &literal.shown);
        let grammar = self.plan.grammar;
        if !grammar.input.is_textual() {
            code!(__naur::token_text(__c, #bytes, #any_case, #name))
        } else if scope.context != Context::Inside && !literal.longer.is_empty() {
            let longer = literal
                .longer
                .iter()
                .map(|bytes| proc_macro2::Literal::byte_string(bytes))
                .listed();
            code!(__naur::sign(__c, #bytes, #name, &[#(#longer),*]))
        } else if grammar.has_boundary(literal, self.plan.skips(scope.context)) {
            let is_word = self.is_word();
            code!(__naur::word(__c, #bytes, #any_case, #name, #is_word))
        } else {
            code!(__naur::text(__c, #bytes, #any_case, #name))
        }
    }

    /// The function that tells word characters.
    pub fn is_word(&self) -> TokenStream {
        match (&self.plan.grammar.word, &self.plan.grammar.input) {
            (Some(_), _) => {
                let name = self.plan.item("word");
                code!(#name)
            }
            (None, Input::Bytes) => code!(__naur::is_word_byte),
            (None, _) => code!(__naur::is_word_char),
        }
    }

    fn class(&self, class: &Class) -> TokenStream {
        let (grammar, name) = (self.plan.grammar, class.expected.join("\0"));
        let ranges = class.symbols.ranges();
        let (leads, next) = (
            grammar.input.alphabet().first_bytes(&class.symbols),
            code!(__naur::peek(__c)),
        );
        let fits = self
            .looked_up(&next, leads)
            .unwrap_or_else(|| is_in(&next, &leads.ranges()));
        if grammar.is_narrow(&class.symbols) {
            code!(__naur::byte_if(__c, #fits, #name))
        } else if has_all_wide(&class.symbols) {
            code!(__naur::char_if(__c, #fits, #name))
        } else {
            let fits = is_in(&code!(__naur::peek_char(__c)), ranges);
            code!(__naur::char_if(__c, #fits, #name))
        }
    }

    fn lexeme(&self, lexeme: &Lexeme, scope: &Scope) -> TokenStream {
        let function = Ident::new(lexeme.name, Span::mixed_site());
        if lexeme.spelling == Spelling::Keywords {
            let (is_word, is_keyword) = (self.is_word(), self.plan.item("keyword"));
            return code!(__naur::#function(__c, #is_word, #is_keyword));
        }
        let needed = if scope.wants {
            code!(All)
        } else {
            code!(Unused)
        };
        let leniency = lexeme
            .may_overflow
            .then(|| code!(, __naur::Leniency::#needed));
        code!(__naur::#function(__c #leniency))
    }

    /// `match(..)`: statements that bind the pattern's names, and then what reads the symbol.
    pub fn matched(
        &self,
        expr: &Expr,
        pattern: &TokenStream,
        guard: Option<&TokenStream>,
        scope: &Scope,
    ) -> (TokenStream, TokenStream) {
        let fail = &scope.fail;
        let mut note = match expectation(expr).filter(|name| !name.is_empty()) {
            Some(name) => code!(__c.expected::<()>(#name)),
            None => code!(__naur::fail::<_, _, ()>(__c)),
        };
        if self.plan.places(scope.context) {
            // A token in the wrong column is not what this would have been expected in place of.
            note = code!(__naur::placed(__c, |__c| #note));
        }
        let mismatch = code!({ #note; #fail });
        let (next, read) = if self.plan.grammar.input.is_textual() {
            (
                code!(__naur::next_char(__c)),
                code!(__naur::char_if(__c, true, "")),
            )
        } else {
            (code!(__naur::next_symbol(__c)), code!(__naur::any(__c)))
        };
        let mut inner = scope.clone();
        inner
            .variables
            .extend(crate::analysis::mentions::match_names(expr));
        let guard = guard
            .into_iter()
            .map(|guard| self.action(guard, &inner))
            .listed();
        let prelude = code! {
            let __naur::Some(#pattern) = #next else #mismatch;
            #(let __holds: ::core::primitive::bool = #guard; if !__holds #mismatch)*
        };
        (prelude, self.token(read, false, scope))
    }
}
