//! What may be a name, and what a name stands for.

use crate::listed::Listed;
use crate::terms::title;
use std::collections::HashMap;

use proc_macro2::Ident;

use super::mistakes::{Read, misuse};
use super::tokens::{Cursor, expected};
use super::tree::{Rule, Target};
use crate::terms::builtins::{self, BUILTINS, Shape};
use crate::terms::{Parameter, RuleId};

/// The notation's own words, and those that Rust cannot make raw.
const RESERVED: &str = "if match use pub mut self Self super crate $crate _";

/// The other keywords of any edition of Rust.
const KEYWORDS: &str = "abstract as async await become box break const continue do dyn else enum \
    extern false final fn for gen impl in let loop macro mod move override priv ref return static \
    struct trait true try type typeof unsafe unsized virtual where while yield";

fn is_among(words: &str, word: &str) -> bool {
    words.split(' ').any(|listed| listed == word)
}

/// A name as Rust calls it.
pub fn for_rust(name: &Ident) -> Ident {
    let word = name.to_string();
    if is_among(KEYWORDS, &word) {
        Ident::new_raw(&word, name.span())
    } else {
        name.clone()
    }
}

/// Reads the name that a rule, a parameter or a binding is given.
pub fn read(cursor: &mut Cursor, wanted: &str, help: &str) -> Read<Ident> {
    let Some(name) = cursor.peek().and_then(|token| token.ident()) else {
        return Err(expected(*cursor, wanted, help));
    };
    cursor.take(1);
    if is_among(RESERVED, &name.to_string()) {
        let message = format!(
            "`{name}` is reserved, so it cannot be used as a name\nhelp: choose another name"
        );
        return Err(misuse(cursor.previous, message));
    }
    Ok(for_rust(name))
}

/// The candidate that `name` is most likely a slip for.
pub fn nearest<S: AsRef<str>>(name: &str, candidates: impl IntoIterator<Item = S>) -> Option<S> {
    let letters = |word: &str| word.to_lowercase().chars().collect::<Vec<char>>();
    let name = letters(name);
    let most = (name.len() + 1) / 3;
    let near = candidates.into_iter().filter_map(|candidate| {
        let other = letters(candidate.as_ref());
        let edits = (name.len().abs_diff(other.len()) <= most).then(|| edits(&name, &other))?;
        (edits <= most).then_some((edits, candidate))
    });
    near.min_by_key(|(edits, _)| *edits).map(|(_, near)| near)
}

/// How many letters must be added, dropped, changed or swapped to turn one word into the other.
fn edits(from: &[char], to: &[char]) -> usize {
    let mut table: Vec<Vec<usize>> = (0..=from.len())
        .map(|row| (row..=row + to.len()).listed())
        .listed();
    for i in 1..=from.len() {
        for j in 1..=to.len() {
            let changed = table[i - 1][j - 1] + usize::from(from[i - 1] != to[j - 1]);
            table[i][j] = changed.min(table[i - 1][j] + 1).min(table[i][j - 1] + 1);
            if i > 1 && j > 1 && from[i - 1] == to[j - 2] && from[i - 2] == to[j - 1] {
                table[i][j] = table[i][j].min(table[i - 2][j - 2] + 1);
            }
        }
    }
    table[from.len()][to.len()]
}

/// The parsers that an expression can name.
#[derive(Clone, Copy)]
pub struct Scope<'s> {
    rules: &'s [Rule],
    indices: &'s HashMap<String, RuleId>,
    pub parameters: &'s [Parameter],
}

impl<'s> Scope<'s> {
    pub fn new(rules: &'s [Rule], indices: &'s HashMap<String, RuleId>) -> Self {
        Self {
            rules,
            indices,
            parameters: &[],
        }
    }

    pub fn inside(self, rule: &'s Rule) -> Self {
        Self {
            parameters: &rule.parameters,
            ..self
        }
    }

    fn parser_parameters(self) -> impl Iterator<Item = (usize, String)> {
        (self.parameters.iter().enumerate()).filter_map(|(index, parameter)| match parameter {
            Parameter::Parser(name, _) => Some((index, title(name))),
            Parameter::Value(_) => None,
        })
    }

    pub fn find(self, name: &str) -> Option<Target> {
        let parameter = self.parser_parameters().find(|(_, own)| own == name);
        (parameter.map(|(index, _)| Target::Parameter(index)))
            .or_else(|| self.indices.get(name).copied().map(Target::Rule))
            .or_else(|| builtins::find(name).map(Target::Builtin))
    }

    pub fn nearest(self, name: &str) -> Option<String> {
        let parameters = self.parser_parameters().map(|(_, name)| name);
        let rules = self.rules.iter().map(|rule| title(&rule.name));
        let builtins = BUILTINS.iter().map(|builtin| builtin.name.to_owned());
        nearest(name, parameters.chain(rules).chain(builtins))
    }

    /// The arguments that it takes, unless its signature could not be read.
    pub fn shapes(self, target: Target) -> Option<Vec<Shape>> {
        match target {
            Target::Rule(rule) if self.rules[rule].is_broken => None,
            Target::Rule(rule) => {
                let shape = |parameter: &Parameter| match parameter {
                    Parameter::Value(_) => Shape::Rust,
                    Parameter::Parser(..) => Shape::Parser,
                };
                Some(self.rules[rule].parameters.iter().map(shape).listed())
            }
            Target::Parameter(_) => Some(Vec::new()),
            Target::Builtin(builtin) => Some(builtin.shapes.to_vec()),
        }
    }

    /// What to write between the parentheses.
    pub fn usage(self, target: Target) -> String {
        match target {
            Target::Rule(rule) => {
                let parameters = self.rules[rule].parameters.iter();
                let names: Vec<String> = parameters.map(|each| title(each.name())).listed();
                names.join(", ")
            }
            Target::Parameter(_) => String::new(),
            Target::Builtin(builtin) => builtin.usage.to_owned(),
        }
    }
}
