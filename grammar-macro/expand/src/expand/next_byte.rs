//! Tests of the next byte, which tell what is worth trying.

use naur_grammar::Bytes;
use proc_macro2::TokenStream;

use super::code::{characters, code};
use super::emitter::Emitter;
use crate::model::{Expr, Input};

/// More ranges than this are told apart by a table.
const MOST_COMPARED: usize = 3;

impl Emitter<'_> {
    /// What alternatives are told apart by.
    pub fn lookahead(&self) -> Option<TokenStream> {
        match self.plan.grammar.input {
            Input::Text | Input::Bytes => Some(code!(__naur::lookahead(__c))),
            Input::Tokens(..) => Some(code!(__naur::token_lookahead(__c))),
            Input::Slice(_) => None,
        }
    }

    /// Whether the next byte can rule out what starts with one of the bytes.
    fn is_telling(&self, bytes: Bytes) -> bool {
        self.lookahead().is_some() && !(Bytes::ANY_BYTE - bytes).is_empty()
    }

    /// Whether what starts with one of the bytes is worth trying, unless it always is.
    pub fn is_open(&self, lookahead: &TokenStream, bytes: Bytes) -> Option<TokenStream> {
        self.is_telling(bytes).then(|| {
            self.looked_up(lookahead, bytes).unwrap_or_else(|| {
                let pattern = Self::open_on(bytes);
                code!((match #lookahead { #pattern => true, _ => false }))
            })
        })
    }

    /// The same by a table, if a pattern would take many branches.
    pub fn looked_up(&self, lookahead: &TokenStream, bytes: Bytes) -> Option<TokenStream> {
        let (members, at_end) = (bytes & Bytes::ANY_BYTE, bytes.contains(Bytes::END));
        let set = (members.ranges().len() > MOST_COMPARED).then(|| self.plan.set(members))?;
        Some(code!(__naur::is_among(#lookahead, #set, #at_end)))
    }

    /// The same as a pattern. Where failures are logged, every alternative is tried.
    fn open_on(bytes: Bytes) -> TokenStream {
        let next = characters(&(bytes & Bytes::ANY_BYTE).ranges());
        let end = bytes.contains(Bytes::END).then(|| code!(__naur::END |));
        code!(#(#next |)* #end __naur::WATCHED)
    }

    /// The same as the condition of an `if`.
    pub fn if_open(&self, lookahead: &TokenStream, bytes: Bytes) -> Option<TokenStream> {
        self.is_telling(bytes).then(|| {
            self.looked_up(lookahead, bytes).unwrap_or_else(|| {
                let pattern = Self::open_on(bytes);
                code!(let #pattern = #lookahead)
            })
        })
    }

    /// The condition of an `if` on whether an expression is worth trying here.
    pub fn may_start(&self, expr: &Expr) -> Option<TokenStream> {
        self.if_open(
            &self.lookahead()?,
            self.plan.lookahead.first(expr).lookahead(),
        )
    }
}
