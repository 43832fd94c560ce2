//! Random grammars whose Rust compiles. They are likely, not certain, to pass the macro's checks.

mod facts;
mod items;
mod operators;
mod rules;
mod sequences;
mod terminals;
mod tiny;

use std::collections::BTreeSet;

use fastrand::Rng;

use crate::grammar::{Binding, Grammar};
pub use tiny::{TINY_ALPHABET, tiny};

/// The settings that a set of random grammars share.
#[derive(Clone, Copy, Debug, PartialEq)]
#[allow(missing_docs)]
pub enum Family {
    Plain,
    Skipping,
    Layout,
    Bytes,
    Ambiguous,
    /// Ambiguous too, over so few symbols that most forks are not safe to commit to.
    Tangled,
    /// A mixture of the others, with `skipping`, `soft`, `margin` and `#![longest_match]`.
    Language,
}

/// A shape that one of the macro's rewrites looks for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[allow(missing_docs)]
pub enum Shape {
    MergedClass,
    ClassScan,
    EscapeScan,
    BlankScan,
    ScatteredScan,
    Numeral,
    ScanToText,
    ScanThroughRule,
    SharedStart,
    LastCall,
    LastCallInGroup,
    LastCallInOption,
    LastCallThroughRule,
    SeveralLastCalls,
    RivalOperators,
    Rereading,
    NestedList,
}

/// A random grammar.
#[derive(Debug)]
pub struct Sample {
    /// The grammar.
    pub grammar: Grammar,
    /// The shapes that were put into it on purpose.
    pub shapes: BTreeSet<Shape>,
}

/// The grammar that a seed stands for. It has two to five rules, and `r0` reaches them all.
#[must_use]
pub fn sample(family: Family, seed: u64) -> Sample {
    if family == Family::Tangled {
        return Sample {
            grammar: tiny::tangled(seed),
            shapes: BTreeSet::new(),
        };
    }
    let mut generator = Generator {
        rng: Rng::with_seed(seed),
        family,
        has_layout: family == Family::Layout,
        grammar: Grammar::default(),
        shapes: BTreeSet::new(),
        is_called: Vec::new(),
        rule: 0,
        last_tag: 0,
    };
    generator.settings();
    generator.rules();
    Sample {
        grammar: generator.grammar,
        shapes: generator.shapes,
    }
}

struct Generator {
    rng: Rng,
    family: Family,
    has_layout: bool,
    /// Bodies are filled in from the last rule to the first, so only those of later rules are known.
    grammar: Grammar,
    shapes: BTreeSet<Shape>,
    is_called: Vec<bool>,
    /// The rule whose body is being made.
    rule: usize,
    last_tag: u32,
}

/// Where an expression is going to stand.
#[derive(Clone)]
struct Site {
    /// How many more levels may nest.
    room: u8,
    /// Whether the rule has certainly read something, so that it may call itself or an earlier one.
    has_read: bool,
    in_token: bool,
    in_skipping: bool,
    bindings: Vec<Binding>,
}

impl Site {
    fn inner(&self) -> Self {
        Self {
            room: self.room.saturating_sub(1),
            ..self.clone()
        }
    }

    fn after_reading(&self) -> Self {
        Self {
            has_read: true,
            ..self.clone()
        }
    }
}

fn pick<T: Copy>(rng: &mut Rng, options: &[T]) -> T {
    options[rng.usize(..options.len())]
}

impl Generator {
    fn chance(&mut self, percent: u8) -> bool {
        self.rng.u8(..100) < percent
    }

    fn pick<T: Copy>(&mut self, options: &[T]) -> T {
        pick(&mut self.rng, options)
    }

    fn several<T>(
        &mut self,
        least: usize,
        most: usize,
        mut make: impl FnMut(&mut Self) -> T,
    ) -> Vec<T> {
        (0..self.rng.usize(least..=most))
            .map(|_| make(self))
            .collect()
    }

    fn tag(&mut self) -> u32 {
        self.last_tag += 1;
        self.last_tag
    }

    fn is_ordered(&self) -> bool {
        !self.grammar.ambiguous
    }

    fn skips_at(&self, site: &Site) -> bool {
        (self.grammar.skip.is_some() || site.in_skipping) && !site.in_token
    }

    fn settings(&mut self) {
        let is_mixed = self.family == Family::Language;
        self.grammar.ambiguous = self.family == Family::Ambiguous || is_mixed && self.chance(25);
        self.has_layout |= is_mixed && self.chance(30);
        self.grammar.over_bytes = self.family == Family::Bytes
            || (self.grammar.ambiguous || is_mixed) && !self.has_layout && self.chance(12);
        self.grammar.has_state = self.is_ordered() && self.chance(25);
        let skips = match self.family {
            Family::Plain => false,
            Family::Skipping | Family::Layout => true,
            Family::Language => self.has_layout || self.chance(60),
            Family::Bytes | Family::Ambiguous | Family::Tangled => self.chance(40),
        };
        if skips {
            self.grammar.skip = Some(self.white_space());
            self.grammar.word = self.chance(15).then(|| self.word_classes());
        }
        if is_mixed {
            self.grammar.longest_match = self.chance(45);
            if self.chance(80) {
                self.grammar.pieces = self.several(1, 2, Self::white_space);
            }
        }
    }
}
