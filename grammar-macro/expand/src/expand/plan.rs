//! What the whole expansion needs to know of a grammar, and the names of its hidden items.

use super::names::hidden;
use crate::listed::Listed;
use std::cell::RefCell;
use std::collections::HashMap;

use crate::template::quote;
use proc_macro2::{Ident, Span, TokenStream};

use super::ambiguous::network::Network;
use super::ambiguous::open::Openness;
use super::code::code;
use super::lifetimes::name_elided;
use crate::analysis::backtracking::Backtracking;
use crate::analysis::contexts::{self, Context, Contexts};
use crate::analysis::finals::Finals;
use crate::analysis::inlining::Inlining;
use crate::analysis::lookahead::Lookahead;
use crate::analysis::mentions::deciding_code;
use crate::analysis::pairs::Pairs;
use crate::analysis::reach::Reach;
use crate::analysis::steering::Steering;
use crate::analysis::tails::Tails;
use crate::model::{Expr, Grammar, Input, Kind, RuleId, SkipId, builtins::Lexeme};
use crate::terms::Lifetime;
use naur_grammar::{Bytes, graph};

/// The pieces of the grammar whose outcomes may be remembered.
#[derive(Default)]
pub struct Sites {
    /// By the hidden name that stands for each.
    pub numbers: HashMap<String, usize>,
    /// The identities of bindings that some site needs.
    pub needed: Vec<String>,
}

pub struct Plan<'g> {
    pub grammar: &'g Grammar,
    /// The path of the runtime's hidden module.
    pub private: TokenStream,
    pub lookahead: &'g Lookahead,
    pub contexts: Contexts,
    pub tails: Tails<'g>,
    pub backtracking: Backtracking<'g>,
    pub steering: Steering<'g>,
    pub pairs: Pairs<'g>,
    pub finals: Finals,
    pub has_layout: bool,
    pub recovers: bool,
    /// What may read a number that is too large for its type.
    pub numbers: Reach<'g>,
    /// What may match or not by a value, whatever its parser parameters are.
    pub decisions: Reach<'g>,
    /// What may have a `span`.
    pub spans: Reach<'g>,
    /// What may have a `skipping`.
    pub skippings: Reach<'g>,
    pub cycles: Vec<Option<RuleId>>,
    pub inlining: Inlining<'g>,
    /// The rules with `#[memo]`, in the order of their tables.
    pub memos: Vec<RuleId>,
    /// Under `#![ambiguous]`.
    pub network: Option<Network<'g>>,
    /// In its place, for the expansion that finds only the first parse.
    pub openness: Option<&'g Openness<'g>>,
    indices: RefCell<HashMap<*const Expr, usize>>,
    pub sites: RefCell<Sites>,
    /// The sets of bytes that are scanned, each of which is one constant.
    pub sets: RefCell<Vec<Bytes>>,
}

impl<'g> Plan<'g> {
    pub fn new(grammar: &'g Grammar, lookahead: &'g Lookahead) -> Self {
        let runtime = &grammar.runtime;
        let (rules, calls) = (0..grammar.rules.len(), grammar.calls());
        let (tails, cycles) = (Tails::new(grammar), graph::cycles(&calls));

        // A parser parameter may be anything.
        let reach = |test: fn(&Expr) -> bool| {
            Reach::new(grammar, &calls, move |part| {
                test(part) || matches!(part.kind, Kind::Parameter(_))
            })
        };
        Self {
            grammar,
            private: quote!(#runtime::__private),
            backtracking: Backtracking::new(grammar, &calls, lookahead),
            steering: Steering::new(grammar, &calls),
            pairs: Pairs::new(grammar, &calls),
            finals: Finals::new(grammar),
            lookahead,
            contexts: Contexts::new(grammar),
            inlining: Inlining::new(grammar, &calls, &cycles, &tails),
            tails,
            has_layout: contexts::has_layout(grammar),
            recovers: grammar.contains(&|part| matches!(part.kind, Kind::Recover(..))),
            numbers: reach(|part| {
                matches!(
                    part.kind,
                    Kind::Lexeme(Lexeme {
                        may_overflow: true,
                        ..
                    }) | Kind::Foreign(_)
                )
            }),
            decisions: Reach::new(grammar, &calls, |part| !deciding_code(part).is_empty()),
            spans: reach(|part| matches!(part.kind, Kind::Span)),
            skippings: reach(Expr::is_skipping),
            cycles,
            memos: rules
                .filter(|&id| grammar.rules[id].memo.is_some())
                .listed(),
            network: None,
            openness: None,
            indices: RefCell::default(),
            sites: RefCell::default(),
            sets: RefCell::default(),
        }
    }

    /// A number for an expression, which is the same each time that it is expanded.
    pub fn number(&self, expr: &Expr) -> usize {
        let mut indices = self.indices.borrow_mut();
        let next = indices.len();
        *indices.entry(expr).or_insert(next)
    }

    /// Whether `__guide` tells the way at forks.
    pub fn has_guide(&self) -> bool {
        self.network.is_some() || self.openness.is_some()
    }

    /// Whether a rule is told the identities of its arguments.
    pub fn takes_identities(&self, rule: RuleId) -> bool {
        let has_parameters = !self.grammar.rules[rule].parameters.is_empty();
        has_parameters && !self.grammar.is_ambiguous && self.backtracking.costly.holds_of_rule(rule)
    }

    /// Whether text is skipped after each terminal.
    pub fn skips(&self, context: Context) -> bool {
        context.skip().is_some()
    }

    /// Whether each terminal only reads, with nothing before or after it.
    pub fn is_plain(&self, context: Context) -> bool {
        !self.skips(context) && !self.places(context)
    }

    /// Whether a rule is told, in `__is_last`, that it ends a record of a stream.
    pub fn tells_last(&self, context: Context) -> bool {
        self.skips(context) && !self.grammar.is_ambiguous
    }

    /// Whether there may be text between one token and the next.
    pub fn has_gaps(&self, context: Context) -> bool {
        self.skips(context) || matches!(self.grammar.input, Input::Tokens(..))
    }

    /// Whether each terminal must keep to the margin.
    pub fn places(&self, context: Context) -> bool {
        context != Context::Inside && self.has_layout
    }

    /// What errors list a rule as, or nothing where they list its parts.
    pub fn label(&self, rule: RuleId) -> String {
        let rule = &self.grammar.rules[rule];
        let name = rule.is_token.then(|| rule.title());
        rule.label.clone().or(name).unwrap_or_default()
    }

    /// A hidden item that belongs to a rule.
    pub fn item_of(&self, rule: RuleId, job: &str) -> Ident {
        let mut title = self.grammar.rules[rule].title();
        if !self.grammar.rules[rule].is_visible() {
            title += &format!("_in_{}", self.grammar.rules[0].title());
        }
        let copy = if self.openness.is_some() { "first" } else { "" };
        hidden(&format!("__naur_{copy}{job}_{title}"))
    }

    /// A hidden item of the whole grammar. The first rule's name keeps it apart from other grammars'.
    pub fn item(&self, job: &str) -> Ident {
        self.item_of(0, job)
    }

    /// A hidden item that a rule has for each context: `"rule"` is the function that matches it.
    pub fn item_in(&self, rule: RuleId, job: &str, context: Context) -> Ident {
        let inside = match context {
            _ if context == self.contexts.outermost => String::new(),
            Context::Between(Some(skip)) => format!("skipping{skip}"),
            _ => "lexical".to_owned(),
        };
        self.item_of(rule, &format!("{inside}{job}"))
    }

    /// A hidden item that each piece has: `"skip"` is the function that skips it.
    pub fn item_for(&self, skip: SkipId, job: &str) -> Ident {
        self.item_in(0, job, Context::Between(Some(skip)))
    }

    /// The call that skips any number of a piece.
    pub fn skip(&self, skip: SkipId) -> TokenStream {
        let (function, environment) = (self.item_for(skip, "skip"), self.environment());
        code!(#function(#environment))
    }

    /// The name of the constant for a set of bytes.
    pub fn set(&self, bytes: Bytes) -> Ident {
        let mut sets = self.sets.borrow_mut();
        let index = sets
            .iter()
            .position(|&known| known == bytes)
            .unwrap_or(sets.len());
        if index == sets.len() {
            sets.push(bytes);
        }
        self.item(&format!("set{index}"))
    }

    /// `'i`, and the other lifetimes of the input's type.
    pub fn input_lifetimes(&self) -> Vec<Lifetime> {
        [
            &[Lifetime::new("'i", Span::call_site())],
            &self.grammar.input_lifetimes[..],
        ]
        .concat()
    }

    pub fn input_type(&self) -> TokenStream {
        let private = &self.private;
        match &self.grammar.input {
            Input::Text => code!(&'i ::core::primitive::str),
            Input::Bytes => code!(&'i [::core::primitive::u8]),
            Input::Slice(slice) => code!(&'i #slice),
            Input::Tokens(token, None) => code!(&'i #private::Tokens<'i, #token>),
            Input::Tokens(token, Some(source)) => code!(&'i #private::Tokens<#source, #token>),
        }
    }

    pub fn output_type(&self, rule: RuleId) -> TokenStream {
        let output = self.grammar.rules[rule].output.as_ref();
        output.map_or_else(|| code!(()), |ty| self.with_input_lifetime(ty))
    }

    /// The type of a value, in which an elided lifetime is that of the input.
    pub fn with_input_lifetime(&self, ty: &TokenStream) -> TokenStream {
        name_elided(ty, &self.input_lifetimes()[0])
    }

    pub fn cursor_type(&self) -> TokenStream {
        let state = self.grammar.state.as_ref();
        self.cursor_holding(state.map(|state| &state.ty))
    }

    pub fn cursor_holding(&self, state: Option<&TokenStream>) -> TokenStream {
        let (private, input) = (&self.private, self.input_type());
        match state {
            Some(state) => code!(#private::Cursor<#input, #private::Holding<'_, #state, __M>>),
            None => code!(#private::Cursor<#input, __M>),
        }
    }

    /// The parameters that every hidden function starts with.
    pub fn environment_parameters(&self) -> TokenStream {
        let (private, cursor) = (&self.private, self.cursor_type());
        let context = self
            .grammar
            .context
            .iter()
            .map(|context| &context.ty)
            .listed();
        let outputs = self
            .memos
            .iter()
            .map(|&rule| self.output_type(rule))
            .listed();
        let memos = code!(__memos: &(#(#private::Memo<#outputs>,)*),);
        let memos = (!self.memos.is_empty()).then_some(memos);
        let input = self.network.iter().map(|_| self.input_type()).listed();
        let trail = self.openness.map(|_| code!(__guide: &#private::Trail,));
        let guide = code!(#(__guide: &#private::Guide<'_, #input, __M>,)* #trail);
        code!(__c: &mut #cursor, #(__context: #context,)* #memos #guide)
    }

    /// The arguments for [`Self::environment_parameters`].
    pub fn environment(&self) -> TokenStream {
        let context = self.grammar.context.as_ref().map(|_| code!(__context,));
        let memos = (!self.memos.is_empty()).then(|| code!(__memos,));
        let guide = self.has_guide().then(|| code!(__guide,));
        code!(__c, #context #memos #guide)
    }

    /// Has a user's call skip text around itself, if it runs in a context that skips.
    pub fn with_skipping(&self, context: Context, call: TokenStream) -> TokenStream {
        let Some(skip) = context.skip() else {
            return call;
        };
        let (skip, environment) = (self.item_for(skip, "skip"), self.environment());
        let has_environment =
            self.grammar.context.is_some() || !self.memos.is_empty() || self.has_guide();
        let skip = if has_environment {
            code!(|__c| #skip(#environment))
        } else {
            code!(#skip)
        };
        code!(__naur::with_skipping(__c, #skip, |__c| #call))
    }
}
