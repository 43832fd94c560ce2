//! The user's Rust: actions, guards, arguments and bindings.

use crate::listed::Listed;
use proc_macro2::{Delimiter, Group, Span, TokenStream, TokenTree};

use super::code::code;
use super::emitter::Emitter;
use super::scope::Scope;
use crate::analysis::causes::{Cause, cause};
use crate::analysis::mentions::code_mentions;
use crate::model::{Expr, Pattern, Variable, is_operation, is_same_name};

impl Emitter<'_> {
    /// An action or a condition. Unlike an argument it borrows no temporary, so it can be a closure
    /// wherever a macro may hide a `return`.
    pub fn action(&self, rust: &TokenStream, scope: &Scope) -> TokenStream {
        self.embedded(rust, calls_unknown_macro(rust), scope)
    }

    /// Statements that give the action of a sequence to `__outcome`, and those that keep its `__error`.
    pub fn fallible_action(
        &self,
        sequence: &Expr,
        rust: &TokenStream,
        scope: &Scope,
    ) -> (TokenStream, TokenStream) {
        let grammar = self.plan.grammar;
        let keep = |keeper| code!(use __naur::{DropsError as _, KeepsError as _}; (&#keeper).keep(__error, __c););
        let (outcome, rule) = (
            self.action(rust, scope),
            self.rule.map(|rule| &grammar.rules[rule]),
        );
        match cause(grammar, rule, sequence, rust) {
            Cause::ByType if !grammar.is_ambiguous => (
                code!(let __outcome = #outcome;),
                keep(code!(__naur::keeper(&__error))),
            ),
            Cause::ByHelper(function, slice) if !grammar.is_ambiguous => {
                let call = code!(let __function = &#function; let __helper = __naur::helper(__function, #slice););
                let outcome = code!(if __naur::never() { __function(#slice) } else { #outcome });
                (
                    code!(#call let __outcome = #outcome;),
                    keep(code!(__helper)),
                )
            }
            _ => (code!(let __outcome = #outcome;), code!()),
        }
    }

    /// Any other expression of the user's.
    pub fn rust(&self, rust: &TokenStream, scope: &Scope) -> TokenStream {
        self.embedded(rust, false, scope)
    }

    /// The code, with the context and the state in scope if it names them.
    fn embedded(&self, rust: &TokenStream, may_return: bool, scope: &Scope) -> TokenStream {
        if let Some(rounds) = self.rounds {
            rounds.rust.borrow_mut().extend(rust.clone());
        }
        let is_used = |variable: &&Variable| {
            let is_hidden = scope
                .variables
                .iter()
                .any(|(name, _)| is_same_name(name, &variable.name));
            !is_hidden && code_mentions(rust, &variable.name)
        };
        let grammar = self.plan.grammar;
        let context = grammar.context.iter().filter(is_used).map(|context| {
            let name = &context.name;
            code!(let #name = __context; let _ = &#name;)
        });
        let state = grammar.state.iter().filter(is_used).map(|state| {
            let name = &state.name;
            code!(let #name = __c.state(); let _ = &#name;)
        });
        let variables: TokenStream = context.chain(state).collect();
        let is_leaving = may_leave(rust) || panics(rust);
        let rust = parenthesised(with_own_brackets(&with_fragments_bracketed(rust)));
        let rust = if is_leaving {
            code!(__naur::act(|| #rust))
        } else if may_return {
            code!((match __naur::Typed::UNKNOWN {
                __typed if __naur::never() => __typed.witness(),
                __typed => __typed.act(|| #rust),
            }))
        } else {
            rust
        };
        if variables.is_empty() {
            rust
        } else {
            code!({ #variables #rust })
        }
    }
}

/// Whether the code may hold a `?` or a `return`, which must end the action and not the rule.
fn may_leave(rust: &TokenStream) -> bool {
    rust.clone().into_iter().any(|token| match token {
        TokenTree::Group(group) => may_leave(&group.stream()),
        TokenTree::Ident(word) => word == "return",
        TokenTree::Punct(mark) => mark.as_char() == '?',
        TokenTree::Literal(_) => false,
    })
}

/// The standard macros that neither leave a function nor hide the code that they are given.
const PLAIN_MACROS: &str = "assert assert_eq assert_ne cfg concat dbg debug_assert debug_assert_eq \
    debug_assert_ne eprint eprintln format matches print println stringify vec write writeln";

fn calls_unknown_macro(rust: &TokenStream) -> bool {
    let tokens = rust.clone().into_iter().listed();
    tokens
        .iter()
        .enumerate()
        .any(|(index, token)| match (token, &tokens[index + 1..]) {
            (TokenTree::Group(group), _) => calls_unknown_macro(&group.stream()),
            (TokenTree::Ident(name), [TokenTree::Punct(mark), TokenTree::Group(_), ..]) => {
                mark.as_char() == '!' && !PLAIN_MACROS.split(' ').any(|plain| name == plain)
            }
            _ => false,
        })
}

/// Whether the code is `todo!()` or the like, after which rustc would call ours unreachable.
fn panics(rust: &TokenStream) -> bool {
    match &rust.clone().into_iter().listed()[..] {
        [TokenTree::Group(block)] => panics(&block.stream()),
        tokens => tokens.windows(2).any(|pair| {
            let name = format!("{}{}", pair[0], pair[1]);
            ["todo!", "unimplemented!", "unreachable!", "panic!"].contains(&&*name)
        }),
    }
}

/// rustc ignores the invisible group round a `macro_rules!` fragment once it has passed through
/// here, and would read `n * $sum` as `n * a + b`.
fn with_fragments_bracketed(rust: &TokenStream) -> TokenStream {
    let tokens = rust.clone().into_iter().map(|token| {
        let TokenTree::Group(group) = token else {
            return token;
        };
        let inner = with_fragments_bracketed(&group.stream());
        let (delimiter, span) = match group.delimiter() {
            Delimiter::None if is_operation(&inner) => (
                Delimiter::Parenthesis,
                Span::mixed_site().located_at(group.span()),
            ),
            visible => (visible, group.span()),
        };
        let mut group = Group::new(delimiter, inner);
        group.set_span(span);
        group.into()
    });
    tokens.collect()
}

/// Makes brackets ours, so that rustc lets them be: parentheses round a `|`, which the notation
/// needs, and braces round one expression, which a `match` arm may have too.
fn with_own_brackets(rust: &TokenStream) -> TokenStream {
    let is_alone = rust.clone().into_iter().count() == 1;
    let tokens = rust.clone().into_iter().map(|mut token| {
        if let TokenTree::Group(group) = &mut token {
            let has = |sign| group.stream().into_iter().any(|it| it.to_string() == sign);
            let is_ours = match group.delimiter() {
                Delimiter::Parenthesis => has("|"),
                Delimiter::Brace => is_alone && !has(";"),
                _ => false,
            };
            if is_ours {
                group.set_span(Span::mixed_site().located_at(group.span()));
            }
        }
        token
    });
    tokens.collect()
}

/// The code as one token. Where it is half typed, rustc blames the parenthesis, and so its last token.
fn parenthesised(rust: TokenStream) -> TokenStream {
    let Some(last) = rust.clone().into_iter().skip(1).last() else {
        return rust;
    };
    let mut group = Group::new(Delimiter::Parenthesis, rust);
    group.set_span(Span::mixed_site().located_at(last.span()));
    TokenTree::from(group).into()
}

pub fn is_closure(rust: &TokenStream) -> bool {
    let first = rust.clone().into_iter().next();
    first.is_some_and(|first| matches!(&*first.to_string(), "|" | "move"))
}

/// A binding as a Rust pattern.
pub fn pattern(binding: &Pattern) -> TokenStream {
    match binding {
        Pattern::Name { name, is_mut: true } => {
            crate::template::quote_spanned!(name.span()=> mut #name)
        }
        Pattern::Name { name, .. } => code!(#name),
        Pattern::Ignored => code!(_),
        Pattern::Tuple(parts) => {
            let parts = parts.iter().map(pattern).listed();
            code!((#(#parts,)*))
        }
    }
}
