//! Choices, sequences, bindings and actions.

use std::fmt::Debug;

use super::log::Expected;
use super::{Cursor, Match, Matches, Mode, Run, Scope, Stop};
use crate::actions::{self, Node};
use crate::grammar::{Action, Binding, Call, Expr, Item, Part, Sequence};
use crate::outcome::Failure;

impl Scope<'_> {
    pub(super) fn bind(&mut self, binding: Binding, value: Node) {
        self.bindings.push((binding.number, value));
    }

    pub(super) fn value(&self, binding: Binding) -> &Node {
        let latest = self
            .bindings
            .iter()
            .rfind(|bound| bound.0 == binding.number);
        &latest.expect("a binding in scope").1
    }

    pub(super) fn apply<T>(
        &self,
        call: &Call,
        function: impl FnOnce(u32, &[&dyn Debug]) -> T,
    ) -> T {
        let bindings = call.moved.iter().chain(&call.borrowed);
        let parts: Vec<_> = bindings
            .map(|binding| self.value(*binding) as &dyn Debug)
            .collect();
        function(call.tag, &parts)
    }

    pub(super) fn starting_at(&self, position: usize) -> Self {
        Self {
            sequence_start: position,
            ..self.clone()
        }
    }
}

impl Mode {
    /// Notes that these items come after the one that starts here.
    fn lead(&mut self, position: usize, later: &[Item]) {
        for item in later {
            match item.expr {
                Expr::Terminal(_) => self.sure_lead = Some(position),
                Expr::Span | Expr::Guard(_) | Expr::Cut | Expr::Empty => {}
                _ => self.possible_lead = Some(position),
            }
        }
    }
}

/// A sequence that has matched so far.
#[derive(Clone)]
pub(super) struct Progress<'g> {
    scope: Scope<'g>,
    /// The values that make up its own, if it has no action.
    kept: Vec<Node>,
}

/// What `None` from an action fails.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Role {
    /// The alternative alone.
    Alternative,
    /// The `fold` or `precedence` that it is a step of.
    Step,
}

impl<'g> Run<'g> {
    pub(super) fn choice(
        &mut self,
        alternatives: &'g [Sequence],
        at: &Cursor,
        scope: &Scope<'g>,
    ) -> Matches {
        self.choice_as(Role::Alternative, alternatives, at, scope)
    }

    pub(super) fn choice_as(
        &mut self,
        role: Role,
        alternatives: &'g [Sequence],
        at: &Cursor,
        scope: &Scope<'g>,
    ) -> Matches {
        let mut found = Vec::new();
        for sequence in alternatives {
            if self.goes_on(&found) {
                let scope = scope.starting_at(at.position);
                let matches = self.sequence(role, sequence, &sequence.items, at, scope)?;
                if !matches.is_empty() {
                    self.matched.push(Part::Alternative(sequence));
                }
                found.extend(matches);
            }
        }
        Ok(found)
    }

    /// Matches `items`, which are what is left of `sequence`, and gives the sequence's value.
    pub(super) fn sequence(
        &mut self,
        role: Role,
        sequence: &'g Sequence,
        items: &'g [Item],
        at: &Cursor,
        scope: Scope<'g>,
    ) -> Matches {
        let mark = self.log.mark();
        let mut found = Vec::new();
        for Match {
            value: Progress { scope, kept },
            mut cursor,
        } in self.items(items, at, scope)?
        {
            let value = match &sequence.action {
                None => Some(tuple(&kept)),
                Some((action, call)) => self.act(*action, call, &mut cursor, &scope)?,
            };
            if let Some(value) = value {
                found.push(Match { value, cursor });
                continue;
            }
            self.log.settle_since(mark, cursor.position);
            self.log.add(scope.sequence_start, Expected::Blank);
            if role == Role::Step {
                return Err(Stop::StepRefused);
            }
        }
        Ok(found)
    }

    pub(super) fn items(
        &mut self,
        items: &'g [Item],
        at: &Cursor,
        scope: Scope<'g>,
    ) -> Matches<Progress<'g>> {
        let (kept, outer) = (Vec::new(), scope.bindings.len());
        let mut reached = vec![at.with(Progress { scope, kept })];
        let mut is_cut = false;
        let mark = self.log.mark();
        for (index, Item { binding, expr }) in items.iter().enumerate() {
            let (mut further, later) = (Vec::new(), &items[index + 1..]);
            for Match {
                value: before,
                cursor,
            } in &reached
            {
                if let Expr::Guard(call) = expr
                    && !before.scope.apply(call, actions::holds)
                    && call.borrowed.iter().any(|used| {
                        before.scope.bindings[outer..]
                            .iter()
                            .any(|own| own.0 == used.number)
                    })
                {
                    // It turns down what its sequence has matched, as an action's `None` does.
                    self.log.settle_since(mark, cursor.position);
                    self.log.add(at.position, Expected::Blank);
                    continue;
                }
                let lead = |mode: &mut Mode| mode.lead(cursor.position, later);
                for Match { value, cursor } in
                    self.in_mode(lead, |run| run.expr(expr, cursor, &before.scope))?
                {
                    let mut progress = before.clone();
                    if let Some(binding) = binding {
                        progress.scope.bind(*binding, value);
                    } else if items.len() == 1 || !self.grammar.is_silent(expr, before.scope.rule) {
                        progress.kept.push(value);
                    }
                    further.push(Match {
                        value: progress,
                        cursor,
                    });
                }
            }
            if further.is_empty() {
                return if is_cut { Err(Stop::Cut) } else { Ok(further) };
            }
            is_cut |= matches!(expr, Expr::Cut);
            reached = further;
        }
        Ok(reached)
    }

    fn act(
        &self,
        action: Action,
        call: &Call,
        cursor: &mut Cursor,
        scope: &Scope<'g>,
    ) -> Result<Option<Node>, Stop> {
        Ok(match action {
            Action::Node => Some(scope.apply(call, actions::node)),
            Action::Logged => Some(scope.apply(call, |tag, parts| {
                actions::logged(&mut cursor.state, tag, parts)
            })),
            Action::Maybe => scope.apply(call, actions::maybe),
            Action::Parsed => Some(scope.apply(call, |_, parts| {
                let text = format!("{:?}", parts[0]);
                let text = text.trim_matches('"');
                actions::parsed(text.parse(), text.parse(), text.parse())
            })),
            Action::Checked => match scope.apply(call, actions::checked) {
                Err(message) if !self.grammar.ambiguous => {
                    return Err(Stop::Custom(Box::new(Failure {
                        start: Some(scope.sequence_start),
                        end: Some(cursor.end_since(scope.sequence_start)),
                        message: Some(message),
                        ..Failure::custom()
                    })));
                }
                result => result.ok(),
            },
        })
    }
}

fn tuple(values: &[Node]) -> Node {
    if let [only] = values {
        return only.clone();
    }
    let texts: Vec<_> = values.iter().map(|value| format!("{value:?}")).collect();
    Node::of(format_args!("({})", texts.join(", ")))
}
