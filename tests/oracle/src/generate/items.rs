//! The items of a sequence.

use super::facts::Type;
use super::{Family, Generator, Site};
use crate::grammar::{Argument, Count, Expr, Parameter, Separated, Sequence, Unary};

impl Generator {
    /// An item that reads something whenever it matches.
    pub(super) fn reader(&mut self, site: &Site) -> Expr {
        let item = self.item(site);
        if self.reads(&item) {
            item
        } else if self.chance(50) {
            Expr::all([self.literal(), item])
        } else {
            Expr::all([item, self.literal()])
        }
    }

    /// An item that reads something, and whose value is a `Node`.
    pub(super) fn node(&mut self, site: &Site) -> Expr {
        let item = self.reader(site);
        self.as_node(item, site)
    }

    fn as_node(&mut self, item: Expr, site: &Site) -> Expr {
        if self.type_of(&item) == Some(Type::Node) {
            return item;
        }
        Expr::Group(vec![self.sequence_of(vec![item], true, site)])
    }

    pub(super) fn item(&mut self, site: &Site) -> Expr {
        if site.room > 0 && self.chance(45) {
            return self.compound(&site.inner());
        }
        let has_parser = matches!(
            self.grammar.rules[self.rule].parameter,
            Some(Parameter::Parser { .. })
        );
        // Whether the literals of an argument are keywords is open if a token runs it.
        if has_parser && !site.in_token && self.chance(40) {
            return Expr::Parameter;
        }
        let first_callee = if site.has_read && self.chance(35) {
            0
        } else {
            self.rule + 1
        };
        let rules = self.grammar.rules.len();
        match self.rng.u8(..20) {
            0..7 if first_callee < rules => {
                let callee = self.rng.usize(first_callee..rules);
                self.call(callee, site)
            }
            7..9 => self.class(),
            9..11 => self.lexeme(site),
            11..13 => self.scan(site),
            _ => self.literal(),
        }
    }

    pub(super) fn call(&mut self, callee: usize, site: &Site) -> Expr {
        self.is_called[callee] |= callee > self.rule;
        let is_self = callee == self.rule;
        let argument = self.grammar.rules[callee]
            .parameter
            .map(|parameter| match parameter {
                Parameter::Value if is_self && self.chance(50) => Argument::Unchanged,
                Parameter::Value => Argument::Count(self.reading_bindings(site)),
                // Any other argument would make a new type at each level.
                Parameter::Parser { .. } if is_self => Argument::Parser(Box::new(Expr::Parameter)),
                Parameter::Parser { typed } => {
                    let parser = if site.room == 0 {
                        self.literal()
                    } else {
                        self.reader(&site.inner())
                    };
                    Argument::Parser(Box::new(if typed {
                        self.as_node(parser, site)
                    } else {
                        parser
                    }))
                }
            });
        Expr::Rule(callee, argument)
    }

    fn compound(&mut self, site: &Site) -> Expr {
        if self.has_layout && !site.in_token && self.chance(20) {
            return self.layout(site);
        }
        if !self.grammar.pieces.is_empty() && self.chance(30) {
            return self.skipping(site);
        }
        match self.rng.u8(..32) {
            0..4 => {
                let is_typed = self.chance(60);
                Expr::Group(self.choice(is_typed, site))
            }
            4..6 => Expr::all(self.readers_first(2, 3, site)),
            6..9 => self.reader(site).under(Unary::Optional),
            9..15 => self.repetition(site),
            15..17 => self.item(site).under(Unary::Slice),
            17 if self.chance(50) => {
                let seen = self.class();
                Expr::all([seen.clone().under(Unary::Peek), seen])
            }
            17..20 => {
                let operator = self.pick(&[Unary::Ahead, Unary::NotAhead]);
                let seen = self.reader(site);
                let next = if operator == Unary::Ahead && self.chance(60) {
                    seen.clone()
                } else {
                    self.item(site)
                };
                Expr::all([seen.under(operator), next])
            }
            20..22 => {
                let inside = Site {
                    in_token: true,
                    ..site.clone()
                };
                Expr::all(self.readers_first(2, 2, &inside)).under(Unary::Token)
            }
            22..24 => self.exception(site),
            24..27 => {
                let least = self.rng.usize(..3);
                let count = if self.chance(40) {
                    Count::Computed(self.reading_bindings(site))
                } else {
                    Count::Between(least, self.rng.usize(least.max(1)..4))
                };
                if self.grammar.skip.is_none() && self.chance(30) {
                    return Expr::Repeat(Box::new(crate::terminal::Named::Any.into()), count)
                        .under(Unary::Slice);
                }
                Expr::Repeat(Box::new(self.round(site)), count)
            }
            27..30 if !self.is_ordered() => {
                Expr::Group(self.choice(true, site)).under(Unary::First)
            }
            27 => Expr::Recover(Box::new(self.node(site)), Box::new(self.mark())),
            28 if self.is_ordered() => self.fold(site),
            29 if !self.has_layout => self.within(site),
            _ => self.separated(site),
        }
    }

    /// It comes after a literal, since a span that only may start with it is left open.
    fn skipping(&mut self, site: &Site) -> Expr {
        let in_token = self.chance(25);
        let inside = Site {
            in_token: false,
            in_skipping: true,
            ..site.after_reading()
        };
        let piece = self.rng.usize(..self.grammar.pieces.len());
        let items = self.readers_first(1, 2, &inside);
        let mut inner =
            Expr::Group(vec![self.sequence_of(items, true, &inside)]).under(Unary::Skipping(piece));
        if self.chance(20) {
            inner = inner.under(Unary::Slice);
        }
        let mut items = vec![self.literal(), inner];
        items.extend(self.chance(60).then(|| self.literal()));
        let whole = Expr::Group(vec![self.sequence_of(items, true, site)]);
        if in_token {
            whole.under(Unary::Token)
        } else {
            whole
        }
    }

    /// What a repetition repeats. A bare class would be refused where there is skipping.
    fn round(&mut self, site: &Site) -> Expr {
        let round = self.reader(site);
        match round {
            Expr::Terminal(_) | Expr::Except(..) if self.skips_at(site) => {
                Expr::all([self.mark(), round])
            }
            _ => round,
        }
    }

    pub(super) fn repetition(&mut self, site: &Site) -> Expr {
        let operator = self.pick(&[Unary::Many, Unary::Many1]);
        self.round(site).under(operator)
    }

    /// A field that is read twice: once for its extent, and once for its value.
    fn within(&mut self, site: &Site) -> Expr {
        let field = self.reader(&site.inner());
        let inner = if self.chance(70) {
            field.clone()
        } else {
            self.reader(site)
        };
        Expr::Within(Box::new(field), Box::new(self.as_node(inner, site)))
    }

    fn separated(&mut self, site: &Site) -> Expr {
        let kind = self.pick(&[Separated::By, Separated::By1, Separated::EndBy]);
        Expr::Separated(kind, Box::new(self.reader(site)), Box::new(self.mark()))
    }

    fn exception(&mut self, site: &Site) -> Expr {
        let later = self.rule + 1..self.grammar.rules.len();
        let plain: Vec<_> = later
            .filter(|rule| self.grammar.rules[*rule].parameter.is_none())
            .collect();
        let kept = match self.rng.choice(&plain) {
            Some(rule) if self.chance(50) => self.call(*rule, site),
            _ if self.chance(50) => self.scan(site),
            _ => self.lexeme(site),
        };
        let refused = match self.rng.choice(&plain) {
            Some(rule) if self.chance(30) => self.call(*rule, site),
            _ => Expr::either([self.literal(), self.class()]),
        };
        kept.except(refused)
    }

    /// A block, which starts with a literal so that its first token is plain.
    pub(super) fn layout(&mut self, site: &Site) -> Expr {
        let after = site.after_reading();
        let mut items = vec![self.literal(), self.item(&after)];
        match self.rng.u8(..5) {
            0 | 1 => {
                let is_exact = self.family == Family::Language;
                let start = is_exact.then_some(Expr::Margin).into_iter();
                let branch =
                    Expr::all(start.chain([self.literal(), self.item(&after)])).under(Unary::Flush);
                items.push(if self.chance(50) {
                    branch.under(Unary::Optional)
                } else {
                    branch
                });
            }
            2 | 3 => {
                let bracketed = Expr::all([self.item(&after), ")".into()]).under(Unary::Free);
                items.extend(["(".into(), bracketed]);
            }
            _ => {}
        }
        let body: Sequence = self.sequence_of(items, true, site);
        let operator = self.pick(&[Unary::Offside, Unary::Aligned, Unary::Aligned]);
        Expr::Group(vec![body]).under(operator)
    }
}
