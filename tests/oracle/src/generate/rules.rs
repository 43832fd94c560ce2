//! Rules: first all their heads, then their bodies from the last to the first.

use super::{Generator, Shape, Site};
use crate::grammar::{Binding, Expr, Form, Item, Parameter, Rule, Separated, Sequence, Unary};

/// What a rule is for. The second of a pair comes straight after the first.
#[derive(Clone, Copy, PartialEq)]
enum Purpose {
    General,
    List,
    RestOfList,
    Scan,
    RoundOfScan,
}

impl Generator {
    pub(super) fn rules(&mut self) {
        let count = self.pick(&[2, 2, 3, 3, 3, 4, 5]);
        let mut purposes = vec![Purpose::General; count];
        let pair = match self.rng.u8(..100) {
            0..12 => [Purpose::List, Purpose::RestOfList],
            12..26 => [Purpose::Scan, Purpose::RoundOfScan],
            _ => [Purpose::General; 2],
        };
        purposes[count - 2..].copy_from_slice(&pair);
        for purpose in &purposes {
            let head = self.head(*purpose);
            self.grammar.rules.push(head);
        }
        self.is_called = vec![false; count];
        for (number, purpose) in purposes.into_iter().enumerate().rev() {
            self.rule = number;
            self.grammar.rules[number].body = self.body(purpose);
        }
    }

    fn head(&mut self, purpose: Purpose) -> Rule {
        let number = self.grammar.rules.len();
        let is_general = purpose == Purpose::General;
        let mut head = Rule {
            typed: number == 0 || purpose != Purpose::RoundOfScan && self.chance(70),
            label: self.chance(12).then(|| format!("thing {number}")),
            ..Rule::default()
        };
        let has_parser = |rule: &Rule| matches!(rule.parameter, Some(Parameter::Parser { .. }));
        let may_vary = number > 0 && is_general;
        match self.rng.u8(..100) {
            0..18 if number > 0 && purpose != Purpose::RestOfList => head.token = true,
            18..28 if may_vary => head.parameter = Some(Parameter::Value),
            // Two of them could call each other with ever larger types.
            // And an argument that is never run would leave it open which literals are tokens.
            28..40
                if may_vary
                    && !self.grammar.longest_match
                    && !self.grammar.rules.iter().any(has_parser) =>
            {
                head.parameter = Some(Parameter::Parser {
                    typed: self.chance(60),
                });
            }
            _ => {}
        }
        let may_remember = self.is_ordered() && !self.grammar.has_state && head.parameter.is_none();
        head.memo = may_remember && self.chance(12);
        head
    }

    fn body(&mut self, purpose: Purpose) -> Vec<Sequence> {
        let Rule {
            typed,
            token,
            parameter,
            ..
        } = self.grammar.rules[self.rule];
        let site = Site {
            room: 2,
            has_read: false,
            in_token: token,
            in_skipping: false,
            bindings: Vec::from_iter(
                (parameter == Some(Parameter::Value)).then_some(Binding::PARAMETER),
            ),
        };
        let next = self.rule + 1;
        let items = match purpose {
            Purpose::General => return self.general_body(typed, &site),
            Purpose::List => {
                self.shapes.insert(Shape::LastCallThroughRule);
                vec![self.reader(&site.inner()), self.call(next, &site)]
            }
            Purpose::RestOfList => {
                let more = vec![self.mark(), self.call(self.rule - 1, &site)];
                return Vec::from(
                    [more, vec![Expr::Empty]].map(|items| self.sequence_of(items, typed, &site)),
                );
            }
            Purpose::Scan => {
                self.shapes.insert(Shape::ScanThroughRule);
                let run = self.call(next, &site).under(Unary::Many1);
                vec![self.as_token(run, &site)]
            }
            Purpose::RoundOfScan => {
                return match if self.chance(50) {
                    self.class()
                } else {
                    self.plain_or_escape()
                } {
                    Expr::Group(alternatives) => alternatives,
                    class => vec![Sequence::of([class])],
                };
            }
        };
        vec![self.sequence_of(items, typed, &site)]
    }

    fn general_body(&mut self, is_typed: bool, site: &Site) -> Vec<Sequence> {
        let inner = site.inner();
        let alone = |expr| vec![Sequence::of([expr])];
        let mut body = match self.rng.u8(..100) {
            0..20 => self.last_call(is_typed, &inner),
            78..85 if !self.has_layout => self.nested_list(is_typed, &inner),
            85..89 => self.several_last_calls(is_typed, &inner),
            89.. if self.is_ordered() => self.rereading(is_typed, &inner),
            20..26 if is_typed => alone(self.fold(&inner)),
            26..33 if is_typed => alone(self.chain(&inner)),
            33..48 if is_typed && self.is_ordered() => alone(self.precedence(&inner)),
            48..85 if self.has_layout && !site.in_token => {
                let block = self.layout(&inner);
                let mut items = vec![block];
                items.extend(
                    self.chance(40)
                        .then(|| self.literal().under(Unary::Optional)),
                );
                vec![self.sequence_of(items, is_typed, site)]
            }
            _ => self.choice(is_typed, site),
        };
        let next = self.rule + 1;
        if self.is_called.get(next) == Some(&false) {
            let items = vec![self.literal(), self.call(next, &inner.after_reading())];
            body.insert(0, self.sequence_of(items, is_typed, site));
        }
        body
    }

    fn several_last_calls(&mut self, is_typed: bool, site: &Site) -> Vec<Sequence> {
        self.shapes.insert(Shape::SeveralLastCalls);
        let mut body = self.several(2, 3, |this| {
            let items = vec![
                this.reader(&site.inner()),
                this.call(this.rule, &site.after_reading()),
            ];
            this.sequence_of(items, is_typed, site)
        });
        body.push(self.sequence(is_typed, &site.inner()));
        body
    }

    /// Brackets round a list of the rule itself, whose loop becomes a function.
    fn nested_list(&mut self, is_typed: bool, site: &Site) -> Vec<Sequence> {
        self.shapes.insert(Shape::NestedList);
        let inside = self.call(self.rule, &site.after_reading());
        let list = if self.chance(50) {
            let kind = self.pick(&[Separated::By, Separated::By1, Separated::EndBy]);
            Expr::Separated(kind, Box::new(inside), Box::new(self.mark()))
        } else {
            let operator = self.pick(&[Unary::Many, Unary::Many1]);
            Expr::all([inside, self.mark()]).under(operator)
        };
        let leaf = self.reader(&site.inner());
        let alternatives = [vec!["[".into(), list, "]".into()], vec![leaf]];
        Vec::from(alternatives.map(|items| self.sequence_of(items, is_typed, site)))
    }

    /// Brackets whose inside is read, given up and read again, which is exponential if done naively.
    fn rereading(&mut self, is_typed: bool, site: &Site) -> Vec<Sequence> {
        self.shapes.insert(Shape::Rereading);
        let inside = self.call(self.rule, &site.after_reading());
        let given_up = Expr::all([inside.clone(), self.mark()]);
        let first = match self.rng.u8(..5) {
            0 => given_up.under(Unary::Many),
            1 => given_up.under(Unary::Optional),
            2 => given_up.under(Unary::NotAhead),
            3 => inside.clone().under(Unary::Ahead),
            _ => Expr::either([given_up, Expr::Empty]),
        };
        let nested = vec!["[".into(), first, inside, "]".into()];
        vec![
            self.sequence_of(nested, is_typed, site),
            self.sequence(is_typed, &site.inner()),
        ]
    }

    /// A body that ends in a call of its own rule, with later alternatives to fall back on.
    fn last_call(&mut self, is_typed: bool, site: &Site) -> Vec<Sequence> {
        let first = self.reader(site);
        let after = site.after_reading();
        let mut again = Vec::from_iter(self.chance(80).then(|| self.mark()));
        again.extend((self.is_ordered() && self.chance(10)).then_some(Expr::Cut));
        again.push(self.call(self.rule, &after));
        let fallback = if self.chance(50) {
            vec![self.mark()]
        } else {
            Vec::new()
        };
        let shape = self.pick(&[
            Shape::LastCall,
            Shape::LastCallInGroup,
            Shape::LastCallInOption,
        ]);
        self.shapes.insert(shape);
        let mut body = match shape {
            Shape::LastCall => {
                let last = if self.chance(50) {
                    first.clone()
                } else {
                    self.reader(site)
                };
                let alternatives = [
                    [vec![first], again].concat(),
                    [vec![last], fallback].concat(),
                ];
                Vec::from(alternatives.map(|items| self.sequence_of(items, is_typed, site)))
            }
            Shape::LastCallInOption => {
                let option = Expr::all(again).under(Unary::Optional);
                vec![self.sequence_of(vec![first, option], is_typed, site)]
            }
            _ => {
                let endings = [again, fallback, vec![Expr::Empty]];
                let endings = endings.into_iter().filter(|items| !items.is_empty());
                vec![self.with_endings(first, endings, is_typed, site)]
            }
        };
        body.extend(self.chance(25).then(|| self.sequence(is_typed, site)));
        body
    }

    /// `t:first (ending => .. | ending => ..)`, where each action moves `t`.
    fn with_endings(
        &mut self,
        mut first: Expr,
        endings: impl Iterator<Item = Vec<Expr>>,
        is_typed: bool,
        site: &Site,
    ) -> Sequence {
        if !is_typed {
            return Sequence::of([first, Expr::Group(endings.map(Sequence::of).collect())]);
        }
        if self.type_of(&first).is_none() {
            first = first.under(Unary::Slice);
        }
        let mut inside = site.after_reading();
        let binding = self.bind(Form::Plain, &mut inside);
        let endings = endings.map(|items| self.moving(binding, items, false, &inside));
        let mut sequence = Sequence::of([Expr::Group(endings.collect())]);
        let binding = Some(binding);
        sequence.items.insert(
            0,
            Item {
                binding,
                expr: first,
            },
        );
        sequence
    }
}
