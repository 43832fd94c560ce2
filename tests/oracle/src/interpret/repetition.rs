//! Repetitions, separated lists, folds and chains.

use super::sequence::Role;
use super::{Cursor, Match, Matches, Mode, NoVerdict, Run, Scope, Stop, UNSETTLED, map};
use crate::actions::{self, Node, joined};
use crate::grammar::{Binding, Count, Expr, Separated, Sequence, Side};

/// The least and the most rounds.
pub(super) type Bounds = (usize, Option<usize>);

pub(super) const UNBOUNDED: Bounds = (0, None);

pub(super) fn appended<T: Clone>(list: &[T], item: T) -> Vec<T> {
    [list, &[item]].concat()
}

impl<'g> Run<'g> {
    /// All the ways to go on from each of `starts` by rounds of `step`, the longer ones first.
    pub(super) fn rounds<T>(
        &mut self,
        starts: Vec<Match<T>>,
        (least, most): Bounds,
        step: &impl Fn(&mut Self, &Match<T>) -> Matches<T>,
    ) -> Matches<T> {
        let mut found = Vec::new();
        for start in starts {
            let next = if most == Some(0) {
                Vec::new()
            } else {
                step(self, &start)?
            };
            if next
                .iter()
                .any(|round| round.cursor.position == start.cursor.position)
            {
                match most {
                    None => return Err(Stop::NoVerdict(NoVerdict::EmptyRound)),
                    Some(_) if least == 0 => return Err(UNSETTLED),
                    Some(_) => {}
                }
            }
            let may_stop = least == 0 && self.goes_on(&next);
            let left = (
                least.saturating_sub(1),
                most.map(|most| most.saturating_sub(1)),
            );
            found.extend(self.rounds(next, left, step)?);
            found.extend(may_stop.then_some(start));
        }
        Ok(found)
    }

    pub(super) fn list(
        &mut self,
        item: &'g Expr,
        bounds: Bounds,
        at: &Cursor,
        scope: &Scope<'g>,
    ) -> Matches {
        let lists = self.rounds(vec![at.with(Vec::new())], bounds, &|run, list| {
            let items = run.expr(item, &list.cursor, scope)?;
            Ok(map(items, |item| appended(&list.value, item)))
        })?;
        Ok(map(lists, Node::of))
    }

    pub(super) fn counted(
        &mut self,
        item: &'g Expr,
        count: &Count,
        at: &Cursor,
        scope: &Scope<'g>,
    ) -> Matches {
        let (least, most) = match count {
            Count::Between(least, most) => (*least, *most),
            Count::Computed(call) => {
                let count = scope.apply(call, actions::count);
                (count, count)
            }
        };
        self.list(item, (least, Some(most)), at, scope)
    }

    /// Items with one of `separators` between each two; each has the index of the one before it.
    fn joined_items(
        &mut self,
        item: &'g Expr,
        separators: &[&'g Expr],
        at: &Cursor,
        scope: &Scope<'g>,
    ) -> Matches<Vec<(usize, Node)>> {
        let lead = |mode: &mut Mode| mode.possible_lead = Some(at.position);
        let firsts = map(
            self.in_mode(lead, |run| run.expr(item, at, scope))?,
            |first| vec![(0, first)],
        );
        self.rounds(firsts, UNBOUNDED, &|run, list| {
            let mut gaps = Vec::new();
            for (index, separator) in separators.iter().enumerate() {
                if run.goes_on(&gaps) {
                    gaps.extend(map(run.expr(separator, &list.cursor, scope)?, |_| index));
                }
            }
            let mut longer = Vec::new();
            for gap in gaps {
                let items = run.expr(item, &gap.cursor, scope)?;
                longer.extend(map(items, |item| appended(&list.value, (gap.value, item))));
            }
            Ok(longer)
        })
    }

    pub(super) fn separated(
        &mut self,
        kind: Separated,
        item: &'g Expr,
        separator: &'g Expr,
        at: &Cursor,
        scope: &Scope<'g>,
    ) -> Matches {
        let mut found = Vec::new();
        for list in self.joined_items(item, &[separator], at, scope)? {
            let value = Node::of(list.value.iter().map(|item| &item.1).collect::<Vec<_>>());
            let mut endings = Vec::new();
            if kind == Separated::EndBy {
                endings = map(self.expr(separator, &list.cursor, scope)?, |_| {
                    value.clone()
                });
            }
            if self.goes_on(&endings) {
                endings.push(list.cursor.with(value));
            }
            found.extend(endings);
        }
        if kind != Separated::By1 && self.goes_on(&found) {
            found.push(at.with(Node::of([(); 0])));
        }
        Ok(found)
    }

    pub(super) fn chain(
        &mut self,
        side: Side,
        operand: &'g Expr,
        operators: &'g [(Expr, u32)],
        at: &Cursor,
        scope: &Scope<'g>,
    ) -> Matches {
        let separators: Vec<_> = operators.iter().map(|operator| &operator.0).collect();
        let join = |left: (usize, Node), right: (usize, Node)| {
            (left.0, joined(operators[right.0].1, left.1, right.1))
        };
        let lists = self.joined_items(operand, &separators, at, scope)?;
        Ok(map(lists, |list| {
            let whole = match side {
                Side::Left => list.into_iter().reduce(join),
                Side::Right => list
                    .into_iter()
                    .rev()
                    .reduce(|right, left| join(left, right)),
            };
            whole.expect("a chain has an operand").1
        }))
    }

    pub(super) fn fold(
        &mut self,
        total: Binding,
        first: &'g Expr,
        steps: &'g [Sequence],
        at: &Cursor,
        scope: &Scope<'g>,
    ) -> Matches {
        let firsts = self.expr(first, at, scope)?;
        let totals = self.rounds(firsts, UNBOUNDED, &|run, so_far| {
            let mut scope = scope.clone();
            scope.bind(total, so_far.value.clone());
            run.choice_as(Role::Step, steps, &so_far.cursor, &scope)
        });
        match totals {
            Err(Stop::StepRefused) => Ok(Vec::new()),
            totals => totals,
        }
    }
}
