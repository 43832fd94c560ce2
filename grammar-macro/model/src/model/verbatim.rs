//! What EBNF leaves out, and a message has to show: expressions much as the user wrote them.

use super::ebnf::{Detail, Ebnf, Grip};
use super::rust_text::rust_text;
use super::{Expr, Item, Kind, Unary};
use crate::listed::Listed;

impl Ebnf<'_> {
    /// Items of a sequence, with their bindings if values are shown.
    pub fn items(self, items: &[Item]) -> String {
        let each = items.iter().map(|item| {
            let text = self.tightly(&item.expr, Grip::Except);
            match &item.binding {
                Some(binding) if self.detail == Detail::Values => {
                    format!("{}:{text}", binding.text())
                }
                _ => text,
            }
        });
        each.listed().join(" ")
    }

    /// The expression's text, where that differs from its EBNF.
    pub(super) fn verbatim(self, expr: &Expr) -> Option<(String, Grip)> {
        let suffixed = |inner, sign| match self.text(inner) {
            (text, Grip::Atom) => Some((format!("{text}{sign}"), Grip::Prefix)),
            _ => None,
        };
        let atom = match &expr.kind {
            _ if self.detail == Detail::Language => return None,
            Kind::Sequence(sequence) => {
                let action = sequence
                    .action
                    .as_ref()
                    .filter(|_| self.detail == Detail::Values);
                let action = action.map(|it| format!(" {} {}", it.arrow(), rust_text(&it.code)));
                return Some(match &sequence.items[..] {
                    [only] if self.detail != Detail::Values => self.text(&only.expr),
                    items => (
                        self.items(items) + &action.unwrap_or_default(),
                        Grip::Sequence,
                    ),
                });
            }
            Kind::Repeat(repeat) if repeat.is_collected => {
                let mut inner = expr.clone();
                if let Kind::Repeat(repeat) = &mut inner.kind {
                    repeat.is_collected = false;
                }
                format!("collect({})", self.show(&inner))
            }
            Kind::Repeat(repeat) if repeat.separator.is_none() && repeat.count.is_none() => {
                let is_star = (repeat.least, repeat.most) == (0, None);
                return suffixed(&repeat.item, '*').filter(|_| is_star);
            }
            Kind::Unary(Unary::Optional, inner) => return suffixed(inner, '?'),
            Kind::Unary(Unary::Slice, inner) => {
                return Some((
                    format!("${}", self.tightly(inner, Grip::Prefix)),
                    Grip::Prefix,
                ));
            }
            Kind::Fold(total, first, step) => {
                let first = self.tightly(first, Grip::Except);
                format!("fold({}:{first}, {})", total.text(), self.show(step))
            }
            Kind::Recover(inner, sync) => {
                format!("recover({}, {})", self.show(inner), self.show(sync))
            }
            Kind::Error(message) => format!("error({})", rust_text(message)),
            Kind::Span => "span".to_owned(),
            Kind::Cut => "cut".to_owned(),
            Kind::Broken => "..".to_owned(),
            _ => return None,
        };
        Some((atom, Grip::Atom))
    }
}
