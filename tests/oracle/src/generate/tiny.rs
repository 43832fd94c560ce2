//! Grammars over a tiny alphabet, made with no care at all, so that many of them are wrong.
//! They are for the macro's checks: their Rust need not compile.

use fastrand::Rng;

use super::pick;
use crate::grammar::{
    Action, Argument, Binding, Call, Count, Expr, Grammar, Parameter, Rule, Separated, Sequence,
    Unary,
};
use crate::terminal::{Named, Spelling, Terminal};

/// Two word characters, one that is neither that nor white space, and a space.
pub const TINY_ALPHABET: &[u8] = b"ab+ ";

/// The tiny grammar that a seed stands for. Half of them skip spaces.
#[must_use]
pub fn tiny(seed: u64) -> Grammar {
    make(seed, true)
}

/// A tiny grammar under `#![ambiguous]`, whose Rust does compile. Its value shows where each item
/// of the first rule ends.
pub(super) fn tangled(seed: u64) -> Grammar {
    let mut grammar = Grammar {
        ambiguous: true,
        ..make(seed, false)
    };
    grammar.skip.take_if(|_| seed.is_multiple_of(2));
    grammar.rules[1..]
        .iter_mut()
        .for_each(|rule| rule.typed = false);
    for (tag, sequence) in (0..).zip(&mut grammar.rules[0].body) {
        let mut moved = Vec::new();
        for (number, item) in (1..).zip(&mut sequence.items) {
            item.expr = item.expr.clone().under(Unary::Slice);
            item.binding = Some(Binding::plain(number));
            moved.extend(item.binding);
        }
        let action = sequence
            .action
            .as_ref()
            .map_or(Action::Node, |action| action.0);
        sequence.action = Some((
            action,
            Call {
                tag,
                moved,
                ..Call::default()
            },
        ));
    }
    grammar
}

fn make(seed: u64, may_cut: bool) -> Grammar {
    let mut rng = Rng::with_seed(seed);
    let count = rng.usize(1..=3);
    let mut maker = Maker {
        count,
        has_parameter: count > 1 && rng.u8(..5) == 0,
        rule: 0,
        may_cut,
        rng,
    };
    Grammar {
        rules: (0..count).map(|number| maker.rule(number)).collect(),
        skip: maker.rng.bool().then(|| ' '.into()),
        ..Grammar::default()
    }
}

struct Maker {
    rng: Rng,
    count: usize,
    /// Whether the last rule takes a parser.
    has_parameter: bool,
    rule: usize,
    may_cut: bool,
}

impl Maker {
    fn takes_parser(&self, rule: usize) -> bool {
        self.has_parameter && rule == self.count - 1
    }

    fn rule(&mut self, number: usize) -> Rule {
        self.rule = number;
        Rule {
            typed: true,
            token: number > 0 && self.rng.u8(..4) == 0,
            parameter: self
                .takes_parser(number)
                .then_some(Parameter::Parser { typed: false }),
            body: self.choice(2),
            ..Rule::default()
        }
    }

    fn choice(&mut self, room: u8) -> Vec<Sequence> {
        let count = pick(&mut self.rng, &[1, 1, 2, 2, 3]);
        (0..count).map(|_| self.sequence(room)).collect()
    }

    fn call(&mut self) -> Call {
        Call {
            tag: self.rng.u32(..100),
            ..Call::default()
        }
    }

    fn sequence(&mut self, room: u8) -> Sequence {
        let count = pick(&mut self.rng, &[1, 1, 2, 2, 3]);
        let mut sequence = Sequence::of((0..count).map(|_| self.item(room)));
        sequence.action = (self.rng.u8(..15) == 0).then(|| (Action::Maybe, self.call()));
        sequence
    }

    fn item(&mut self, room: u8) -> Expr {
        if room == 0 || self.rng.u8(..10) < 6 {
            return self.leaf();
        }
        let inner = self.item(room - 1);
        match self.rng.u8(..20) {
            0..3 => Expr::Group(self.choice(room - 1)),
            3..6 => inner.under(Unary::Many),
            6..9 => inner.under(Unary::Many1),
            9..11 => inner.under(Unary::Optional),
            11..13 => inner.under(Unary::Token),
            13 => inner.under(Unary::Ahead),
            14 => inner.under(Unary::NotAhead),
            15 => inner.under(Unary::Slice),
            16 => inner.except(self.item(room - 1)),
            17 => {
                let least = self.rng.usize(..3);
                Expr::Repeat(
                    Box::new(inner),
                    Count::Between(least, self.rng.usize(least.max(1)..3)),
                )
            }
            _ => {
                let kind = pick(
                    &mut self.rng,
                    &[Separated::By, Separated::By1, Separated::EndBy],
                );
                Expr::Separated(kind, Box::new(inner), Box::new(self.leaf()))
            }
        }
    }

    fn leaf(&mut self) -> Expr {
        let first_callee = if self.rng.u8(..4) == 0 {
            0
        } else {
            self.rule + 1
        };
        match self.rng.u8(..40) {
            0..8 if first_callee < self.count => {
                let callee = self.rng.usize(first_callee..self.count);
                let argument = self.takes_parser(callee).then(|| {
                    let parser = if callee == self.rule {
                        Expr::Parameter
                    } else {
                        self.item(1)
                    };
                    Argument::Parser(Box::new(parser))
                });
                Expr::Rule(callee, argument)
            }
            0..12 if self.takes_parser(self.rule) => Expr::Parameter,
            12..17 => pick(&mut self.rng, &['a', 'a', 'b', '+', ' ']).into(),
            17..21 => pick(&mut self.rng, &[Named::Any, Named::Lower, Named::Ident]).into(),
            21 => Expr::Terminal(Terminal::Range('a', 'b', Spelling::Plain)),
            22 => Expr::Terminal(Terminal::Caseless("A".to_owned())),
            23 => Expr::Empty,
            24 => Expr::Guard(self.call()),
            25 if !self.may_cut => Expr::Eof,
            25 => [Expr::Eof, Expr::Cut, Expr::Fail][self.rng.usize(..3)].clone(),
            _ => pick(
                &mut self.rng,
                &["a", "a", "b", "+", "+", "ab", "aa", "a+", "++"],
            )
            .into(),
        }
    }
}
