//! The function that the user calls for each rule, which returns a parser.

use crate::listed::Listed;
use proc_macro2::{Span, TokenStream};

use super::ambiguous::FirstParse;
use super::code::{code, code_at, number};
use super::emitter::Emitter;
use super::lifetimes::{has_lifetime, name_elided};
use super::plan::Plan;
use super::scope::Scope;
use super::signature::{lints, turbofish};
use crate::model::{Input, Parameter, Rule, RuleId};
use crate::terms::{Attribute, Lifetime};

/// The types in a rule's public signature.
struct Entry<'e> {
    plan: &'e Plan<'e>,
    id: RuleId,
    rule: &'e Rule,
    /// Those of the parameters.
    types: Vec<TokenStream>,
    context: Option<TokenStream>,
    state: Option<TokenStream>,
    /// The generic parameters, apart from the input's lifetimes.
    generics: TokenStream,
    /// Whether the input's lifetimes are chosen when the rule is called, and not at each parse.
    is_fixed: bool,
}

/// `callees` are the rules that count as used when this one is.
pub fn function(
    plan: &Plan<'_>,
    first_parse: Option<&FirstParse>,
    id: RuleId,
    callees: &[RuleId],
    is_called: bool,
) -> TokenStream {
    let entry = Entry::new(plan, id);
    let (rule, private) = (entry.rule, &plan.private);
    let (name, visibility, types, generics) =
        (&rule.name, &rule.visibility, &entry.types, &entry.generics);
    let names: Vec<_> = (0..types.len()).map(super::names::argument_name).listed();
    let shown = rule.parameters.iter().map(Parameter::name).listed();
    let lifetimes = if entry.is_fixed {
        plan.input_lifetimes()
    } else {
        Vec::new()
    };

    let context = entry.context.as_ref().map(|_| code!(__context,));
    let (holder, index) = (plan.item("parser"), number(id));
    let (marker, declaration) = entry.marker();
    let inner = code!(#holder::<#index, _>((#(#names,)* #context __naur::PhantomData::<#marker>)));
    let mut built = match entry.state {
        Some(_) => code!(__naur::needs_state(#inner)),
        None => code!(__naur::parser(#inner)),
    };
    let mut output = entry.parser_type();
    if let Some(context) = &entry.context {
        built = code!(__naur::needs_context((#(#names,)*), |(#(#names,)*), __context| #built));
        output = code!(#private::NeedsContext<(#(#types,)*), #context, #output>);
    }

    // Naming a function needs its types and its bounds, so rustc is told that such a one is used.
    let is_parametric = |id: RuleId| is_parametric(&plan.grammar.rules[id]);
    let allowance = (is_called && is_parametric(id)).then(|| code!(#[allow(dead_code)]));
    let used = callees
        .iter()
        .filter(|&&callee| callee != id && !is_parametric(callee));
    let used = used
        .map(|&callee| {
            let mut name = plan.grammar.rules[callee].name.clone();
            name.set_span(name.span().located_at(Span::call_site()));
            name
        })
        .listed();
    let docs = rule
        .attributes
        .iter()
        .filter(|attribute| matches!(attribute, Attribute::Doc(_)))
        .listed();
    let production = code_block(&rule.production);
    let (lints, bounds, implementation) = (
        lints(rule),
        entry.bounds(),
        entry.implementation(first_parse),
    );
    let keyword = proc_macro2::Ident::new("fn", name.span());
    let body = code! {
        use #private as __naur;
        let (#(#names,)*) = (#(#shown,)*);
        #(let _ = #used;)*
        #built
    };
    // rustc reports dead code only in an item that starts and ends with tokens of the user's.
    let body = crate::template::quote_spanned!(name.span()=> { #body });
    code! {
        #(#docs)* #[doc = #production] #lints #allowance
        #visibility #keyword #name<#(#lifetimes,)* #generics>(#(#shown: #types),*) -> #output #bounds #body
        #declaration
        #lints const _: () = { use #private as __naur; #implementation };
    }
}

/// Text for rustdoc, in a fence that is longer than any run of backticks inside it.
fn code_block(text: &str) -> String {
    let longest = text.split(|symbol| symbol != '`').map(str::len).max();
    let fence = "`".repeat(longest.unwrap_or(0).max(2) + 1);
    format!("\n{fence}text\n{text}\n{fence}")
}

/// The type that holds any rule's arguments. A constant tells the rules apart.
pub fn holder(plan: &Plan<'_>) -> TokenStream {
    let (private, name, description) =
        (&plan.private, plan.item("parser"), plan.item("description"));
    let (sentence, parameters) = (
        sentence_type(plan),
        code!(<const __RULE: ::core::primitive::usize, __A>),
    );
    let ambiguous = plan.network.as_ref();
    let ambiguous =
        ambiguous.map(|_| code!(impl #parameters #private::Ambiguous for #name<__RULE, __A> {}));
    code! {
        #[::core::prelude::v1::derive(::core::clone::Clone, ::core::marker::Copy)]
        struct #name #parameters(__A);
        impl #parameters #private::Described for #name<__RULE, __A> {
            type Sentence = #sentence;
            const DESCRIPTION: &'static ::core::primitive::str = #description;
            const RULE: ::core::primitive::usize = __RULE;
        }
        #ambiguous
    }
}

fn sentence_type(plan: &Plan<'_>) -> TokenStream {
    let private = &plan.private;
    match plan.grammar.input {
        Input::Text => code!(#private::String),
        Input::Bytes => code!(#private::Vec<::core::primitive::u8>),
        _ => code!(()),
    }
}

fn is_parametric(rule: &Rule) -> bool {
    !rule.generics.has_only_lifetimes() || !rule.parameters.is_empty()
}

/// These need no `Clone` bound, and rustc would mistake one on `&str` for the input's own.
fn is_shared_reference(ty: &TokenStream) -> bool {
    let words = crate::terms::unwrapped(ty)
        .iter()
        .map(ToString::to_string)
        .listed();
    let is = |index: usize, word: &str| words.get(index).is_some_and(|it| it == word);
    is(0, "&") && !is(if is(1, "'") { 3 } else { 1 }, "mut")
}

/// What follows `impl`, in a type that starts so.
fn bounds_of_impl(ty: &TokenStream) -> Option<TokenStream> {
    let mut tokens = ty.clone().into_iter();
    (tokens.next()?.to_string() == "impl").then(|| tokens.collect())
}

impl<'e> Entry<'e> {
    fn new(plan: &'e Plan<'e>, id: RuleId) -> Self {
        let (rule, private, input) = (&plan.grammar.rules[id], &plan.private, plan.input_type());
        let elided = Lifetime::new("'__elided", Span::call_site());
        let mut hidden = TokenStream::new();
        let types = rule
            .parameters
            .iter()
            .enumerate()
            .map(|(index, parameter)| {
                let name =
                    proc_macro2::Ident::new(&format!("__Argument{index}"), Span::call_site());
                match parameter {
                    Parameter::Parser(_, output) => {
                        let output = output
                            .iter()
                            .map(|ty| plan.with_input_lifetime(ty))
                            .listed();
                        hidden
                            .extend(code!(#name: #private::Parse<#input #(, Output = #output)*>,));
                        code!(#private::Parser<#name>)
                    }
                    Parameter::Value(variable) => match bounds_of_impl(&variable.ty) {
                        Some(bounds) => {
                            hidden.extend(code!(#name: #bounds,));
                            code!(#name)
                        }
                        None => name_elided(&variable.ty, &elided),
                    },
                }
            })
            .listed();
        let grammar = plan.grammar;
        let [context, state] = [&grammar.context, &grammar.state].map(|variable| {
            variable
                .as_ref()
                .map(|variable| name_elided(&variable.ty, &elided))
        });
        let own = rule.generics.declarations();
        let bounds = &rule.generics.predicates;
        let signature = code!(#own #(#bounds)* #hidden #(#types)* #context #state);
        let elided =
            has_lifetime(&signature, std::slice::from_ref(&elided)).then(|| code!(#elided,));
        Self {
            plan,
            id,
            rule,
            types,
            context,
            state,
            generics: code!(#elided #own #hidden),
            is_fixed: has_lifetime(&signature, &plan.input_lifetimes()),
        }
    }

    /// A parser can run many times, so it clones its value arguments.
    fn bounds(&self) -> TokenStream {
        let pairs = self.rule.parameters.iter().zip(&self.types);
        let values = pairs
            .filter(|pair| matches!(pair.0, Parameter::Value(_)))
            .map(|pair| pair.1)
            .filter(|ty| !is_shared_reference(ty))
            .listed();
        let own = &self.rule.generics.predicates;
        // The `for` keeps a type that is not `Clone` from being an error until the function is called.
        code!(where #(#own,)* #(for<'__any> #values: ::core::clone::Clone,)*)
    }

    fn parse_trait(&self, output: Option<&TokenStream>) -> TokenStream {
        let (private, input, output) = (&self.plan.private, self.plan.input_type(), output);
        match &self.state {
            Some(state) => code!(#private::ParseWithState<#input, #state #(, Output = #output)*>),
            None => code!(#private::Parse<#input #(, Output = #output)*>),
        }
    }

    fn parser_type(&self) -> TokenStream {
        let (private, lifetimes) = (&self.plan.private, self.plan.input_lifetimes());
        let any_input = (!self.is_fixed).then(|| code!(for<#(#lifetimes),*>));
        let parse = self.parse_trait(Some(&self.plan.output_type(self.id)));
        let is_value = |parameter: &Parameter| matches!(parameter, Parameter::Value(_));
        let copy = match &self.rule.parameters[..] {
            [] => code!(+ ::core::marker::Copy),
            all if all.iter().all(is_value) => code!(+ ::core::clone::Clone),
            _ => code!(),
        };
        let sentence = sentence_type(self.plan);
        let ambiguous = (self.plan.network.as_ref()).map(|_| code!(+ #private::Ambiguous));
        let inner = code!(impl #any_input #parse + #private::Described<Sentence = #sentence> #copy #ambiguous);
        match &self.state {
            Some(state) => code!(#private::NeedsState<#state, #inner>),
            None => code!(#private::Parser<#inner>),
        }
    }

    /// A type that names the rule's own generic parameters, and any item that it needs.
    fn marker(&self) -> (TokenStream, Option<TokenStream>) {
        let own = &self.rule.generics;
        let lifetimes = own.lifetimes.iter().map(|own| &own.0).listed();
        let types = own.types.iter().map(|own| &own.0).listed();
        let (names, declarations): (Vec<_>, Vec<_>) =
            own.constants.iter().map(|own| (&own.0, &own.1)).unzip();
        let name = self.plan.item_of(self.id, "constants");
        let constants = (!names.is_empty()).then(|| code!(#name<#(#names),*>));
        let declaration = constants
            .as_ref()
            .map(|_| code!(struct #name<#(#declarations),*>;));
        (
            code!(fn() -> (#(&#lifetimes (),)* #(*const #types,)* #constants)),
            declaration,
        )
    }

    fn implementation(&self, first_parse: Option<&FirstParse>) -> TokenStream {
        let (plan, types, generics) = (self.plan, &self.types, &self.generics);
        let (private, lifetimes, (marker, _)) =
            (&plan.private, plan.input_lifetimes(), self.marker());
        let context = self.context.iter().listed();
        let (parse, bounds, output) = (
            self.parse_trait(None),
            self.bounds(),
            plan.output_type(self.id),
        );
        let cursor = plan.cursor_holding(self.state.as_ref());
        let (holder, index) = (plan.item("parser"), number(self.id));
        let setup = self.setup();
        let methods = match &plan.network {
            Some(network) => super::ambiguous::methods(plan, network, first_parse, self.id, &setup),
            None => {
                let call = self.call();
                let run = code!(fn run<__M: #private::Mode>(&self, __c: &mut #cursor) -> #private::Option<#output>);
                code!(#[inline] #run { #setup #call })
            }
        };
        code! {
            impl<#(#lifetimes,)* #generics> #parse for #holder<#index, (#(#types,)* #(#context,)* #private::PhantomData<#marker>)> #bounds {
                type Output = #output;
                #methods
            }
        }
    }

    /// Whether other crates may run the rule, and all its types are known here.
    fn is_compiled_once(&self) -> bool {
        self.rule.visibility.to_string() == "pub"
            && self.rule.generics.is_empty()
            && self.types.is_empty()
            && self.context.is_none()
            && self.state.is_none()
    }

    /// The call, by way of a plain function in each mode that `parse` runs. A crate that uses the
    /// rule then need not compile the grammar again.
    fn precompiled(&self, call: &TokenStream) -> TokenStream {
        let (plan, lifetimes) = (self.plan, self.plan.input_lifetimes());
        let (parameters, arguments) = (plan.environment_parameters(), plan.environment());
        let output = plan.output_type(self.id);
        let copy = |mode: TokenStream, inline: Option<TokenStream>| {
            code!(|__c| {
                type __M = __naur::#mode;
                #inline fn __compiled<#(#lifetimes),*>(#parameters) -> __naur::Option<#output> { #call }
                __compiled(#arguments)
            })
        };
        // A small grammar is quick to compile again, and on a tiny input the call would show.
        let is_small = !plan.inlining.rules.contains(&false);
        let first_pass = copy(code!(FirstPass), is_small.then(|| code!(#[inline])));
        let explaining = copy(code!(Explaining), None);
        code!(__M::precompiled(__c, #first_pass, #explaining, |__c| #call))
    }

    /// Calls the rule's hidden function.
    fn call(&self) -> TokenStream {
        let plan = self.plan;
        let context = plan.contexts.of_entry(self.rule);
        let arguments = self
            .rule
            .parameters
            .iter()
            .enumerate()
            .map(|(index, parameter)| {
                let field = proc_macro2::Literal::usize_unsuffixed(index);
                let Parameter::Parser(_, output) = parameter else {
                    return code!(::core::clone::Clone::clone(&self.0.#field),);
                };
                let unused = output.is_none().then(|| code!(.map(|_| ())));
                let closures = plan
                    .contexts
                    .of_parameter(self.id, index, context)
                    .into_iter()
                    .map(|context| {
                        let matched = code!(__naur::foreign(__c, &self.0.#field) #unused);
                        Emitter::new(plan, None).token(matched, true, &Scope::new(context, true))
                    })
                    .listed();
                code!(#(&|__c| #closures,)*)
            })
            .listed();
        let (function, environment) = (plan.item_in(self.id, "rule", context), plan.environment());
        let generics = turbofish(self.rule, self.rule);
        let count = number(self.rule.parameters.len());
        let has_identities = plan.takes_identities(self.id);
        let identities = has_identities.then(|| code!([__identity; #count],));
        let is_last = plan
            .tells_last(context)
            .then(|| code!(__naur::is_prompt(__c)));
        let call = code_at!(self.rule.place=> #function #generics(#environment #(#arguments)* #identities #is_last));
        let call = if self.is_compiled_once() {
            self.precompiled(&call)
        } else {
            call
        };
        let mut call = plan.with_skipping(context, call);
        if self.context.is_some() {
            call = code!(__naur::in_new_context(__c, |__c| #call));
        }
        let identity =
            has_identities.then(|| code!(let __identity = __naur::identity(__c, __naur::None);));
        code!(#identity #call)
    }

    /// Sets up the grammar's environment.
    fn setup(&self) -> TokenStream {
        let plan = self.plan;
        let lens = match plan.grammar.input {
            Input::Bytes => code!(__naur::use_lens(__c, __naur::Text::lens());),
            Input::Slice(_) => code! {
                use __naur::{DebugItems as _, OpaqueItems as _};
                __naur::use_lens(__c, (&__naur::Inspect(__naur::input(__c))).lens());
            },
            _ => code!(),
        };
        let field = proc_macro2::Literal::usize_unsuffixed(self.types.len());
        let context = self
            .context
            .as_ref()
            .map(|_| code!(let __context = self.0.#field;));
        let tables = plan
            .memos
            .iter()
            .map(|_| code!(__naur::Memo::default()))
            .listed();
        let memos = (!plan.memos.is_empty()).then(|| code!(let __memos = &(#(#tables,)*);));
        code!(#lens #context #memos)
    }
}
