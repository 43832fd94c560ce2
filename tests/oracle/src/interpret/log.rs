//! The log of failures from which an error is made.

use crate::grammar::{Expr, Rule, Sequence};
use crate::outcome::Failure;
use crate::terminal::Terminal;

#[derive(Clone, Copy)]
pub(super) enum Expected<'g> {
    Blank,
    End,
    Terminal(&'g Terminal),
    /// An exception that is a single terminal.
    Class(&'g Expr, &'g Expr),
    Label(&'g str),
    RuleName(usize),
    /// A token in the wrong column. The error's place is settled, but not its words.
    Indentation,
    /// Not even the error's place is settled.
    Unsettled,
}

impl<'g> Expected<'g> {
    pub(super) fn of_rule(number: usize, rule: &'g Rule) -> Option<Self> {
        let label = rule.label.as_deref().map(Self::Label);
        label.or(rule.token.then_some(Self::RuleName(number)))
    }

    /// What it adds to an error's list, or `None` if the notation does not say.
    fn listed(self) -> Option<Vec<String>> {
        Some(vec![match self {
            Self::Blank => return Some(Vec::new()),
            Self::Indentation | Self::Unsettled => return None,
            Self::End => "end of input".to_owned(),
            Self::Terminal(terminal) => terminal.expectation()?,
            Self::Class(kept, refused) => {
                format!("{} except {}", members(kept)?, members(refused)?)
            }
            Self::Label(label) => label.to_owned(),
            Self::RuleName(number) => format!("r{number}"),
        }])
    }
}

fn members(class: &Expr) -> Option<String> {
    match class {
        Expr::Terminal(terminal) => terminal.expectation(),
        Expr::Group(alternatives) => {
            let names = alternatives.iter().flat_map(Sequence::exprs).map(members);
            Some(names.collect::<Option<Vec<_>>>()?.join(" or "))
        }
        _ => None,
    }
}

#[derive(Default)]
pub(super) struct Log<'g> {
    entries: Vec<(usize, Expected<'g>)>,
}

impl<'g> Log<'g> {
    pub(super) fn add(&mut self, position: usize, expected: Expected<'g>) {
        self.entries.push((position, expected));
    }

    pub(super) fn mark(&self) -> usize {
        self.entries.len()
    }

    pub(super) fn passes_since(&self, mark: usize, position: usize) -> bool {
        self.entries[mark..].iter().any(|entry| entry.0 > position)
    }

    pub(super) fn drop_since(&mut self, mark: usize) {
        self.entries.truncate(mark);
    }

    /// Drops the entries since `mark`, unless one of them lies beyond `end`.
    pub(super) fn settle_since(&mut self, mark: usize, end: usize) {
        let stays = |&(position, expected): &(usize, Expected<'_>)| {
            position > end || matches!(expected, Expected::Unsettled)
        };
        if !self.entries[mark..].iter().any(stays) {
            self.drop_since(mark);
        }
    }

    pub(super) fn rename_since(&mut self, mark: usize, start: usize, name: Expected<'g>) {
        for (position, expected) in &mut self.entries[mark..] {
            if *position == start
                && !matches!(expected, Expected::Indentation | Expected::Unsettled)
            {
                *expected = name;
            }
        }
    }

    pub(super) fn failure(&self, over_bytes: bool) -> Failure {
        let entries = self.entries.iter();
        if entries
            .clone()
            .any(|entry| matches!(entry.1, Expected::Unsettled))
        {
            return Failure::default();
        }
        let start = entries.clone().map(|entry| entry.0).max();
        let furthest = entries.filter(|entry| Some(entry.0) == start);
        let lists: Option<Vec<_>> = furthest.map(|entry| entry.1.listed()).collect();
        let expected = lists.map(|lists| {
            let mut expected = lists.concat();
            for name in expected.iter_mut().filter(|_| over_bytes) {
                *name = name.replace("any character", "any byte");
            }
            expected.sort();
            expected.dedup();
            expected
        });
        Failure {
            kind: expected.is_some().then(|| "Unexpected".to_owned()),
            start,
            expected,
            ..Failure::default()
        }
    }
}
