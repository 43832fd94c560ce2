//! `fold`, chains and `precedence`.

use super::{Generator, Shape, Site};
use crate::grammar::{Expr, Fixity, Form, Sequence, Side, Table};

impl Generator {
    pub(super) fn fold(&mut self, site: &Site) -> Expr {
        let first = self.node(site);
        let mut inside = site.after_reading();
        let total = self.bind(Form::Plain, &mut inside);
        let steps = self.several(1, 2, |this| {
            let items = vec![this.mark(), this.item(&inside)];
            this.moving(total, items, this.is_ordered(), &inside)
        });
        Expr::Fold(total, Box::new(first), steps)
    }

    pub(super) fn chain(&mut self, site: &Site) -> Expr {
        let side = self.pick(&[Side::Left, Side::Right]);
        let operators = self.several(1, 2, |this| (this.mark(), this.tag()));
        Expr::Chain(side, Box::new(self.node(site)), operators)
    }

    pub(super) fn precedence(&mut self, site: &Site) -> Expr {
        let fixities = [
            Fixity::Left,
            Fixity::Right,
            Fixity::None,
            Fixity::Prefix,
            Fixity::Postfix,
        ];
        let has_rivals = self.chance(60);
        self.shapes
            .extend(has_rivals.then_some(Shape::RivalOperators));
        let levels = self.several(2, 4, |this| {
            let fixity = this.pick(&fixities);
            (
                fixity,
                this.several(1, 2, |this| this.operator(fixity, has_rivals, site)),
            )
        });
        let atom = Box::new(self.node(site));
        Expr::Precedence(Table { atom, levels })
    }

    fn operator(&mut self, fixity: Fixity, has_rivals: bool, site: &Site) -> Sequence {
        let mut items = Vec::new();
        items.extend((fixity != Fixity::Prefix).then_some(Expr::Operand));
        items.push(if has_rivals && self.chance(80) {
            self.rival_sign()
        } else if self.chance(80) {
            self.mark()
        } else {
            self.literal()
        });
        if fixity != Fixity::None && self.chance(15) {
            items.extend([self.item(&site.after_reading().inner()), self.mark()]);
        }
        items.extend((fixity != Fixity::Postfix).then_some(Expr::Operand));
        items.extend(self.chance(25).then_some(Expr::Span));
        self.sequence_of(items, true, site)
    }
}
