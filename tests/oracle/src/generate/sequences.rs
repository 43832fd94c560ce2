//! Choices and sequences, with their bindings and actions.

use super::facts::Type;
use super::{Generator, Shape, Site};
use crate::grammar::{Action, Binding, Call, Expr, Form, Item, Sequence, Unary};

/// Whether `collect` can take it.
fn is_list(expr: &Expr) -> bool {
    matches!(
        expr,
        Expr::Unary(Unary::Many | Unary::Many1, _) | Expr::Separated(..)
    )
}

impl Generator {
    /// Alternatives that all give a `Node` if `is_typed`, and anything otherwise.
    pub(super) fn choice(&mut self, is_typed: bool, site: &Site) -> Vec<Sequence> {
        let mut alternatives = if self.chance(20) {
            self.shared_start(is_typed, site)
        } else {
            let most = if site.room > 1 { 3 } else { 2 };
            self.several(1, most, |this| this.sequence(is_typed, site))
        };
        match self.rng.u8(..25) {
            0..3 => alternatives.push(self.sequence_of(vec![Expr::Empty], is_typed, site)),
            3 if self.is_ordered() => alternatives.push(Sequence::of([Expr::Error(self.tag())])),
            // The same text twice is what makes a grammar ambiguous for certain.
            3..9 if !self.is_ordered() => {
                let again = alternatives[0].items[0].expr.clone();
                alternatives.push(self.sequence_of(vec![again], is_typed, site));
            }
            _ => {}
        }
        alternatives
    }

    fn shared_start(&mut self, is_typed: bool, site: &Site) -> Vec<Sequence> {
        self.shapes.insert(Shape::SharedStart);
        let mut start = vec![self.reader(site)];
        let after = site.after_reading().inner();
        start.extend(self.chance(30).then(|| self.item(&after)));
        let mut endings = self.several(1, 2, |this| this.readers_first(1, 2, &after));
        endings.push(if self.chance(60) {
            Vec::new()
        } else {
            vec![self.literal()]
        });
        let alternative =
            |ending| self.sequence_of([start.clone(), ending].concat(), is_typed, site);
        endings.into_iter().map(alternative).collect()
    }

    /// Some items, of which the first reads something.
    pub(super) fn readers_first(&mut self, least: usize, most: usize, site: &Site) -> Vec<Expr> {
        let mut items = vec![self.reader(site)];
        items.extend(self.several(least - 1, most - 1, |this| this.item(&site.after_reading())));
        items
    }

    /// A sequence whose items may use the bindings before them.
    pub(super) fn sequence(&mut self, is_typed: bool, site: &Site) -> Sequence {
        let mut inside = site.clone();
        let mut items = Vec::new();
        for _ in 0..self.rng.usize(1..=usize::from(site.room) + 1) {
            let expr = self.item(&inside);
            self.append(expr, is_typed, &mut items, &mut inside);
            let extra = match self.rng.u8(..100) {
                0..5 if self.is_ordered() && inside.has_read => Expr::Cut,
                5..10 if !inside.bindings.is_empty() => Expr::Guard(self.reading_bindings(&inside)),
                10..20 if is_typed => Expr::Span,
                20 => Expr::either([self.mark(), Expr::Eof]),
                21 => Expr::either([Expr::all([self.mark(), Expr::Fail]), Expr::Empty]),
                _ => continue,
            };
            self.append(extra, is_typed, &mut items, &mut inside);
        }
        self.finish(items, is_typed, site)
    }

    /// A sequence of these items, which use no bindings but those of `site`.
    pub(super) fn sequence_of(
        &mut self,
        exprs: Vec<Expr>,
        is_typed: bool,
        site: &Site,
    ) -> Sequence {
        let mut inside = site.clone();
        let mut items = Vec::new();
        for expr in exprs {
            self.append(expr, is_typed, &mut items, &mut inside);
        }
        self.finish(items, is_typed, site)
    }

    fn append(&mut self, mut expr: Expr, may_bind: bool, items: &mut Vec<Item>, site: &mut Site) {
        site.has_read |= self.reads(&expr);
        let share = if self.grammar.is_silent(&expr, self.rule) {
            30
        } else {
            85
        };
        let is_bound =
            may_bind && (matches!(expr, Expr::Span | Expr::Operand) || self.chance(share));
        let binding = self.type_of(&expr).filter(|_| is_bound).map(|found| {
            let form = match found {
                _ if matches!(expr, Expr::Span) => Form::Span,
                Type::Pair if self.chance(70) => Form::Pair,
                _ if is_list(&expr) && self.is_ordered() && self.chance(20) => Form::Collected,
                _ if self.chance(5) => Form::Mutable,
                _ => Form::Plain,
            };
            self.bind(form, site)
        });
        if binding.is_some_and(|binding| binding.form == Form::Collected) {
            expr = expr.under(Unary::Collect);
        }
        items.push(Item { binding, expr });
    }

    /// Names depend on little but the scope, so neighbouring alternatives use them for different things.
    pub(super) fn bind(&mut self, form: Form, site: &mut Site) -> Binding {
        let last = site.bindings.last().map_or(0, |binding| binding.number);
        let number = last + self.rng.u32(1..3);
        site.bindings.push(Binding { number, form });
        Binding { number, form }
    }

    fn finish(&mut self, items: Vec<Item>, is_typed: bool, outside: &Site) -> Sequence {
        let mut sequence = Sequence {
            items,
            action: None,
        };
        let unbound = Sequence::of(sequence.exprs().cloned());
        if !is_typed {
            return sequence;
        }
        let uses_bindings = sequence
            .items
            .iter()
            .rev()
            .skip(1)
            .any(|item| item.binding.is_some());
        let is_node = self.type_of(&Expr::Group(vec![unbound.clone()])) == Some(Type::Node);
        let is_operator = sequence.exprs().any(|item| matches!(item, Expr::Operand));
        if is_node && !uses_bindings && !is_operator && self.chance(40) {
            return unbound;
        }
        let mut call = self.new_call();
        call.moved = sequence
            .items
            .iter()
            .filter_map(|item| item.binding)
            .collect();
        if self.chance(30) {
            call.borrowed.extend(self.rng.choice(&outside.bindings));
        }
        // Whether `cut` covers an action's `None` is open.
        let is_cut = sequence.exprs().any(|item| matches!(item, Expr::Cut));
        let can_vary = !call.moved.is_empty();
        let action = match self.rng.u8(..100) {
            0..8 if can_vary && !is_cut => Action::Maybe,
            8..12 if can_vary => Action::Checked,
            12..60 if self.grammar.has_state => Action::Logged,
            _ => Action::Node,
        };
        sequence.action = Some((action, call));
        sequence
    }

    pub(super) fn new_call(&mut self) -> Call {
        Call {
            tag: self.tag(),
            ..Call::default()
        }
    }

    /// The arguments of a guard or a count: the latest bindings.
    pub(super) fn reading_bindings(&mut self, site: &Site) -> Call {
        Call {
            borrowed: site.bindings.iter().rev().take(2).copied().collect(),
            ..self.new_call()
        }
    }

    /// A sequence whose action takes over `outer`, a binding of the construct around it.
    pub(super) fn moving(
        &mut self,
        outer: Binding,
        exprs: Vec<Expr>,
        may_refuse: bool,
        site: &Site,
    ) -> Sequence {
        let mut sequence = self.sequence_of(exprs, true, site);
        let (mut action, mut call) = sequence
            .action
            .take()
            .unwrap_or_else(|| (Action::Node, self.new_call()));
        if !may_refuse && action != Action::Logged {
            action = Action::Node;
        }
        call.borrowed.retain(|binding| *binding != outer);
        call.moved.insert(0, outer);
        sequence.action = Some((action, call));
        sequence
    }
}
