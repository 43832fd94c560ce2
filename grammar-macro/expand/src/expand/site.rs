//! The sites at which the runtime may remember an outcome.
//!
//! An outcome depends on the place, which the runtime knows, and on the values from outside that
//! steer it. Those cannot be compared, so each argument and each set of bindings has an identity:
//! a number that is equal only where the values are.

use crate::listed::Listed;
use std::fmt::Display;

use proc_macro2::{Ident, Literal, TokenStream};

use super::code::{code, number, option};
use super::emitter::Emitter;
use super::names::identities;
use super::scope::{Binder, Scope};
use crate::analysis::mentions::{code_mentions, deciding_code, mentions};
use crate::model::{Argument, Expr, Kind, Parameter, RuleId};
use crate::terms::{Lifetime, fingerprint};

/// The runtime may use so many numbers from that of a site.
const VARIANTS: usize = 4;

/// The statements round an attempt that is written as a labelled block. With no site, none.
#[derive(Default)]
pub struct Attempt {
    /// Before the block.
    pub start: TokenStream,
    /// First in the block.
    pub skip: TokenStream,
    /// After the block, where it has failed.
    pub end: TokenStream,
}

impl Attempt {
    pub fn new(name: Ident, site: Option<TokenStream>, mark: &Ident, block: &Lifetime) -> Self {
        site.map_or_else(Self::default, |site| Self {
            start: code!(let #name = __naur::Attempt::start(__c, __naur::Some(#site));),
            skip: code!(if #name.is_hopeless() { break #block; }),
            end: code!(#name.fail(__c, __naur::Some(#site), #mark.position());),
        })
    }

    /// What is left of it, if it has been started before a call that has now come back.
    pub fn resumed_if(self, is_resumed: bool) -> Self {
        if is_resumed {
            Self {
                end: self.end,
                ..Self::default()
            }
        } else {
            self
        }
    }
}

impl Emitter<'_> {
    /// The site of some parts, unless their outcome may change at one place.
    /// `name` stands for it, and `positions` are what else it depends on.
    pub fn site(
        &self,
        name: &Ident,
        parts: &[&Expr],
        positions: &[TokenStream],
        scope: &Scope,
    ) -> Option<TokenStream> {
        let has_code = |part: &Expr| !deciding_code(part).is_empty();
        let decides = parts
            .iter()
            .any(|part| part.contains(&has_code) || part.passes_arguments());
        let is_used = |name: &Ident| decides && parts.iter().any(|part| mentions(part, name));
        let inputs = self.inputs(parts, &is_used, positions, scope)?;
        Some(self.site_with(name, &inputs, scope))
    }

    /// The site of an option or of a round, if it is worth one.
    pub fn attempt_site(
        &self,
        owner: &Expr,
        parts: &[&Expr],
        scope: &Scope,
    ) -> Option<TokenStream> {
        self.plan.backtracking.is_contested(owner).then_some(())?;
        self.site(&self.local("attempt", owner), parts, &[], scope)
    }

    /// The site of a repetition with no value, if its rounds may be passed over.
    pub fn search_site(&self, owner: &Expr, item: &Expr, scope: &Scope) -> Option<TokenStream> {
        let (plan, steering) = (self.plan, &self.plan.steering);
        let mut pieces = plan
            .grammar
            .skips
            .iter()
            .filter(|_| plan.skips(scope.context) || plan.skippings.holds(item));
        let has_effect = steering.is_tainted(self.rule, item)
            || pieces.any(|piece| steering.is_tainted(None, piece))
            || scope
                .variables
                .iter()
                .any(|(name, is_mut)| *is_mut && mentions(item, name));
        (plan.backtracking.is_exposed(owner) && !has_effect).then_some(())?;
        self.site(&self.local("search", owner), &[item], &[], scope)
    }

    /// The body of a closure that runs an item as an attempt, if it has a site.
    pub fn attempted(&self, site: Option<TokenStream>, item: TokenStream) -> TokenStream {
        let closure = self.in_place();
        match site {
            Some(site) => code!(__naur::attempt(__c, #site, #closure #item)),
            None => item,
        }
    }

    /// The same for the inside of a lookahead or an exception.
    pub fn looked_at(&self, inner: &Expr, body: TokenStream, scope: &Scope) -> TokenStream {
        let is_costly = self.plan.backtracking.costly.holds(inner);
        match is_costly
            .then(|| self.site(&self.local("look", inner), &[inner], &[], scope))
            .flatten()
        {
            Some(site) => code!(__naur::look(__c, #site, |__c| #body)),
            None => body,
        }
    }

    fn site_with(&self, name: &dyn Display, inputs: &[TokenStream], scope: &Scope) -> TokenStream {
        let (grammar, number) = (
            self.plan.item("sites"),
            number(self.site_number(name, scope)),
        );
        code!(__naur::Site { grammar: &#grammar, number: #number, identities: &[#(#inputs),*] })
    }

    fn site_number(&self, name: &dyn Display, scope: &Scope) -> usize {
        let numbers = &mut self.plan.sites.borrow_mut().numbers;
        let next = VARIANTS * numbers.len();
        *numbers
            .entry(format!("{name} {}", scope.context.number()))
            .or_insert(next)
    }

    /// The identities of all that the parts take from outside, unless some of it has none.
    fn inputs(
        &self,
        parts: &[&Expr],
        is_used: &dyn Fn(&Ident) -> bool,
        positions: &[TokenStream],
        scope: &Scope,
    ) -> Option<Vec<TokenStream>> {
        let plan = self.plan;
        let is_changed = |binder: &Binder| {
            binder
                .names
                .iter()
                .any(|(name, is_mut)| *is_mut && is_used(name))
        };
        if plan.grammar.is_ambiguous
            || scope.binders.iter().any(is_changed)
            || parts
                .iter()
                .any(|part| plan.steering.is_steered(self.rule, part))
        {
            return None;
        }
        let mut inputs = positions
            .iter()
            .map(|position| code!(#position as ::core::primitive::u64))
            .listed();
        for Binder { names, identity } in &scope.binders {
            if names.iter().any(|(name, _)| is_used(name)) {
                plan.sites.borrow_mut().needed.push(identity.to_string());
                inputs.push(code!(#identity));
            }
        }
        let Some(id) = self.rule else {
            return Some(inputs);
        };
        let rule = &plan.grammar.rules[id];
        for (index, parameter) in rule.parameters.iter().enumerate() {
            let is_run = |part: &Expr| matches!(part.kind, Kind::Parameter(own) if own == index);
            let is_input = match parameter {
                Parameter::Value(variable) => is_used(&variable.name),
                Parameter::Parser(..) => parts.iter().any(|part| part.contains(&is_run)),
            };
            if is_input {
                inputs.push(self.own_identity(index)?);
            }
        }
        let types = rule.generics.types.iter().map(|own| &own.0);
        inputs.extend(types.map(|name| code!(__naur::type_identity::<#name>())));
        let constants = rule.generics.constants.iter().map(|own| &own.0);
        inputs.extend(constants.map(|name| code!(#name as ::core::primitive::u64)));
        Some(inputs)
    }

    fn own_identity(&self, parameter: usize) -> Option<TokenStream> {
        let (all, index) = (identities(), number(parameter));
        self.plan
            .takes_identities(self.rule?)
            .then(|| code!(#all[#index]))
    }

    /// Brings the names that `owner` binds into scope, for the sites inside it.
    pub fn bind(&self, owner: &Expr, names: Vec<(Ident, bool)>, scope: &mut Scope) {
        if !names.is_empty() {
            let identity = self.local("bound", owner);
            scope.declare(&identity);
            scope.binders.push(Binder { names, identity });
        }
    }

    /// The statement that gives those names their identity, if a site has asked for it since.
    /// Their values follow from `source`, `positions` and the place where this stands.
    pub fn identify(
        &self,
        owner: &Expr,
        source: &Expr,
        positions: &[TokenStream],
        outside: &Scope,
    ) -> Option<TokenStream> {
        let identity = self.local("bound", owner);
        let is_needed = self
            .plan
            .sites
            .borrow()
            .needed
            .contains(&identity.to_string());
        is_needed.then(|| {
            let inputs = self.inputs(
                &[source],
                &|name| mentions(source, name),
                positions,
                outside,
            );
            let site = option(inputs.map(|inputs| self.site_with(&identity, &inputs, outside)));
            code!(let #identity = __naur::identity(__c, #site);)
        })
    }

    /// The identities of a call's arguments, if the callee takes them.
    pub fn argument_identities(
        &self,
        call: &Expr,
        callee: RuleId,
        arguments: &[Argument],
        scope: &Scope,
    ) -> Option<TokenStream> {
        self.plan.takes_identities(callee).then_some(())?;
        let each = arguments
            .iter()
            .enumerate()
            .map(|(index, argument)| {
                if let Some(identity) = self
                    .passed_on(argument, scope)
                    .and_then(|own| self.own_identity(own))
                {
                    return identity;
                }
                let name = match argument {
                    Argument::Parser(_) => {
                        self.local(&format!("argument{index}"), call).to_string()
                    }
                    // It is the same wherever this rule writes it, as with `depth + 1`.
                    Argument::Value(code) => format!("{:?} {}", self.rule, fingerprint(code)),
                };
                let inputs = match argument {
                    Argument::Parser(parser) => {
                        self.inputs(&[parser], &|name| mentions(parser, name), &[], scope)
                    }
                    Argument::Value(_) if self.plan.steering.is_steered(self.rule, call) => None,
                    Argument::Value(code) => {
                        self.inputs(&[], &|name| code_mentions(code, name), &[], scope)
                    }
                };
                match inputs {
                    Some(inputs) if inputs.is_empty() => {
                        let constant =
                            Literal::u64_unsuffixed(self.site_number(&name, scope) as u64);
                        code!(#constant)
                    }
                    Some(inputs) if matches!(argument, Argument::Value(_)) => {
                        let formula =
                            Literal::u64_unsuffixed(self.site_number(&name, scope) as u64);
                        code!(__naur::derived_identity(#formula, [#(#inputs),*]))
                    }
                    Some(inputs) => {
                        let site = self.site_with(&name, &inputs, scope);
                        code!(__naur::identity(__c, __naur::Some(#site)))
                    }
                    None => code!(__naur::identity(__c, __naur::None)),
                }
            })
            .listed();
        Some(code!([#(#each),*]))
    }

    /// The parameter that an argument passes on as it is.
    fn passed_on(&self, argument: &Argument, scope: &Scope) -> Option<usize> {
        let code = match argument {
            Argument::Parser(Expr {
                kind: Kind::Parameter(index),
                ..
            }) => return Some(*index),
            Argument::Parser(_) => return None,
            Argument::Value(code) => code,
        };
        let mut names = scope.binders.iter().flat_map(|binder| &binder.names);
        if names.any(|(name, _)| code_mentions(code, name)) {
            return None;
        }
        let text = code.to_string().replace(' ', "");
        let mut parameters = self.plan.grammar.rules[self.rule?].parameters.iter();
        parameters.position(|own| *own.name() == text.trim_end_matches(".clone()"))
    }
}
