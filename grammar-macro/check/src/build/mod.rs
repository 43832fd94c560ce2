//! From what was written to what it means.

mod binary;
mod builtin;
mod expr;
mod longest_match;
mod skipping;
mod terminal;
#[cfg(test)]
mod tests;
mod token_parts;
mod words;

use crate::listed::Listed;
use crate::template::quote;

use crate::finding::{Check, Finding, Place};
use crate::model::{Expr, Grammar, Input, Kind, Parameter, Rule};
use crate::syntax;
use crate::terms::Generics;

/// Always gives a grammar. What is reported as a mistake becomes [`Kind::Broken`].
pub fn build(file: &syntax::File, findings: &mut Vec<Finding>) -> Grammar {
    let settings = &file.settings;
    let input = settings.input.clone().unwrap_or(Input::Text);
    let mut builder = Builder {
        file,
        input: &input,
        parameters: &[],
        spellings: Vec::new(),
        skips: Vec::new(),
        may_skip: skipping::may_skip(file),
        findings,
    };
    let skip = builder.text_setting("skip", settings.skip.as_ref());
    let skip = skip.map(|piece| builder.piece(piece));
    let has_longest_match = settings
        .longest_match
        .is_some_and(|place| builder.reads_text("longest_match", place));
    let word = builder.text_setting("word", settings.word.as_ref());
    if let Some((_, place)) = settings.state {
        let reason = "the readings are explored side by side, and cannot share one value\n\
                      help: pass values as parameters, or read-only data as `#![context(..)]`";
        builder.refuse_if_ambiguous("state", reason, place);
    }
    let rules = file.rules.iter().map(|rule| builder.rule(rule)).listed();
    let Builder {
        spellings, skips, ..
    } = builder;
    let mut grammar = Grammar {
        runtime: settings.runtime.clone().unwrap_or_else(|| quote!(::naur)),
        input,
        input_lifetimes: settings.input_lifetimes.clone(),
        environment_lifetimes: settings.environment_lifetimes.clone(),
        skips,
        skip,
        has_longest_match,
        word: None,
        word_rules: Vec::new(),
        context: settings.context.clone(),
        state: settings.state.clone().map(|(state, _)| state),
        is_ambiguous: settings.is_ambiguous,
        rules,
        keywords: Vec::new(),
        spellings,
        expressions: 0,
    };
    if let Some(word) = &word {
        (grammar.word, grammar.word_rules) = words::characters(&grammar, word, findings);
    }
    token_parts::mark(&mut grammar, word.as_ref());
    for index in 0..grammar.rules.len() {
        grammar.rules[index].production = grammar.production(index);
    }
    words::gather_keywords(&mut grammar);
    if has_longest_match {
        longest_match::mark(&mut grammar);
    }
    skipping::free_inner_tokens(&mut grammar);
    grammar.number();
    grammar
}

struct Builder<'l> {
    file: &'l syntax::File,
    input: &'l Input,
    /// Those of the rule that is being built.
    parameters: &'l [Parameter],
    spellings: Vec<(&'static str, Expr)>,
    skips: Vec<Expr>,
    may_skip: bool,
    findings: &'l mut Vec<Finding>,
}

impl<'l> Builder<'l> {
    fn report(&mut self, check: Check, place: Place, message: impl Into<String>) -> Kind {
        self.findings.push(Finding::new(check, place, message));
        Kind::Broken
    }

    /// Whether it was refused.
    fn refuse_if_ambiguous(&mut self, name: &str, reason: &str, place: Place) -> bool {
        let is_ambiguous = self.file.settings.is_ambiguous;
        if is_ambiguous {
            let message = format!("`{name}` has no meaning under `#![ambiguous]`: {reason}");
            self.report(Check::Mode, place, message);
        }
        is_ambiguous
    }

    fn text_setting(&mut self, name: &str, written: Option<&syntax::Expr>) -> Option<Expr> {
        let written = written?;
        self.reads_text(name, written.place)
            .then(|| self.expr(written))
    }

    /// If not, that is reported.
    fn reads_text(&mut self, name: &str, place: Place) -> bool {
        if self.input.is_textual() {
            return true;
        }
        let message = format!(
            "`{name}` is about characters, but this grammar does not read text or bytes\n\
             help: remove it; white space and words are the business of the lexer"
        );
        self.report(Check::Mode, place, message);
        false
    }

    fn rule(&mut self, rule: &'l syntax::Rule) -> Rule {
        self.parameters = &rule.parameters;
        let (own, shared) = (&rule.attributes, &self.file.settings.lints);
        let passed = shared.iter().chain(&own.passed);
        let mut tests = own.tests.as_slice();
        if let ([(_, place), ..], [_, ..]) = (tests, self.parameters) {
            let message = "a test cannot call a rule that has parameters\n\
                           help: put it on a rule that calls this one with arguments";
            self.report(Check::Name, *place, message);
            tests = &[];
        }
        Rule {
            name: rule.name.clone(),
            place: rule.place,
            origin: rule.origin.clone(),
            attributes: passed.cloned().listed(),
            visibility: rule.visibility.clone(),
            generics: self.own_generics(&rule.generics),
            parameters: rule.parameters.clone(),
            output: rule.output.clone(),
            body: match &rule.body {
                Some(body) => self.expr(body),
                None => self.finish(Kind::Broken, rule.place),
            },
            is_token: own.is_token,
            label: own.label.clone(),
            memo: own
                .memo
                .filter(|&place| self.may_remember(place) && !self.is_generic(rule)),

            is_token_part: false,
            tests: tests.iter().map(|(test, _)| test.clone()).listed(),
            production: String::new(),
        }
    }

    /// The values of a generic rule have no one type to keep in a table. Its outcomes are still
    /// remembered, as those of any rule are.
    fn is_generic(&self, rule: &syntax::Rule) -> bool {
        let shared = &self.file.settings.environment_lifetimes;
        let generics = self.own_generics(&rule.generics);
        let is_common = |lifetime| {
            shared.contains(lifetime)
                || self
                    .file
                    .rules
                    .iter()
                    .all(|other| other.generics.declares(lifetime))
        };
        !generics.has_only_lifetimes() || !generics.lifetimes.iter().all(|own| is_common(&own.0))
    }

    fn may_remember(&mut self, place: Place) -> bool {
        let reason = "a rule has many results at one position\n\
                      help: remove it; `parse` and `count_parses` already share their work";
        if self.refuse_if_ambiguous("memo", reason, place) {
            return false;
        }
        if !self.parameters.is_empty() {
            let message = "`#[memo]` cannot remember a rule whose result depends on parameters\n\
                           help: put it on a rule that calls this one with fixed arguments";
            self.report(Check::Name, place, message);
        }
        self.parameters.is_empty()
    }

    /// With the lifetimes of the context and the state, and without those of the input.
    fn own_generics(&self, written: &Generics) -> Generics {
        let (settings, mut generics) = (&self.file.settings, written.clone());
        generics
            .lifetimes
            .retain(|(own, _)| own.ident != "i" && !settings.input_lifetimes.contains(own));
        for implied in settings.environment_lifetimes.iter().rev() {
            if !written.declares(implied) {
                generics
                    .lifetimes
                    .insert(0, (implied.clone(), crate::template::quote!(#implied)));
            }
        }
        generics
    }
}
