//! The operators of a table, in the order that settles ties.

use crate::expand::names::hidden;
use crate::listed::Listed;
use proc_macro2::Ident;

use crate::analysis::mentions::mentions;
use crate::analysis::rivals::Rivals;
use crate::expand::alternative::Alternative;
use crate::model::{Expr, Fixity, Kind, Level, Pattern};

pub struct Operator<'o> {
    pub alternative: Alternative<'o>,
    pub level: usize,
    pub fixity: Fixity,
    /// Its place among the prefix operators, or among the others.
    pub index: usize,
    /// Which item is the operand that it waits for.
    pub awaited: Option<usize>,
    /// Its place in the contest, if another may match where it does.
    pub slot: Option<usize>,
}

pub fn operators<'o>(
    levels: impl Iterator<Item = (usize, &'o Level)>,
    rivals: &Rivals<'o>,
) -> Vec<Operator<'o>> {
    let all = levels.flat_map(|(at, level)| level.operators.iter().map(move |x| (at, level, x)));
    let operators = all
        .enumerate()
        .map(|(index, (level, Level { fixity, .. }, expr))| {
            let mut alternative = Alternative::new(expr);
            alternative.origin = Some(hidden("__mark"));
            let last = alternative
                .items
                .iter()
                .rposition(|item| matches!(item.1.kind, Kind::Operand));
            Operator {
                awaited: last.filter(|&at| at > 0),
                alternative,
                level,
                fixity: *fixity,
                index,
                slot: None,
            }
        });
    let mut operators: Vec<Operator<'_>> = operators.listed();
    let signs = operators.iter().map(Operator::sign).listed();
    let contestants = operators
        .iter_mut()
        .zip(rivals.contestants(&signs))
        .filter(|pair| pair.1);
    for (slot, (operator, _)) in contestants.enumerate() {
        operator.slot = Some(slot);
    }
    operators
}

impl<'o> Operator<'o> {
    pub fn is_prefix(&self) -> bool {
        self.fixity == Fixity::Prefix
    }

    fn sign(&self) -> Vec<&'o Expr> {
        let end = self
            .awaited
            .map_or(self.alternative.items.len(), |awaited| awaited + 1);
        self.alternative.items[self.leading().start..end]
            .iter()
            .map(|item| item.1)
            .listed()
    }

    /// Whether it may read more after the awaited operand.
    pub fn has_trailer(&self) -> bool {
        let mut trailer = self.alternative.items.iter().skip(self.leading().end + 1);
        trailer.any(|item| !matches!(item.1.kind, Kind::Span))
    }

    /// The name of the left operand, if that is needed before the action.
    pub fn early_name(&self) -> Option<&Ident> {
        let name = match self.alternative.items[0] {
            (Some(Pattern::Name { name, .. }), _) if !self.is_prefix() => name,
            _ => return None,
        };
        let mut items = self.alternative.items.iter();
        items.any(|item| mentions(item.1, name)).then_some(name)
    }

    /// The items before the awaited operand, other than the left one.
    pub fn leading(&self) -> std::ops::Range<usize> {
        usize::from(!self.is_prefix())..self.awaited.unwrap_or(self.alternative.items.len())
    }

    /// Whether trying it again at the same place may give another result.
    pub fn depends_on_left(&self) -> bool {
        self.early_name().is_some()
            || self.alternative.items[self.leading()]
                .iter()
                .any(|item| item.1.contains(&|part| matches!(part.kind, Kind::Guard(_))))
    }
}
