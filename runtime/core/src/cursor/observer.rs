//! Records the rules that are tried.

use alloc::vec::Vec;

use crate::Span;

/// One call of a rule, in a list that is in pre-order.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Visit {
    pub rule: &'static str,
    pub span: Span,
    pub is_match: bool,
    /// How many of the visits that follow lie inside this one.
    pub descendants: usize,
}

/// How much is recorded.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Detail {
    /// The matches that were kept. A token is a leaf.
    #[default]
    Tree,
    /// Failures and abandoned matches too.
    Trace,
    /// The insides of tokens too.
    SelfTest,
}

#[derive(Default)]
pub struct Observer {
    pub detail: Detail,
    pub visits: Vec<Visit>,
    /// Where a guard, lookahead, exception or action refused.
    pub vetoes: Vec<usize>,
    /// The visits that have not ended.
    open: Vec<usize>,
    /// Nothing is recorded while this is above zero.
    pub muted: usize,
}

impl Observer {
    fn is_leaf(&self, is_token: bool) -> bool {
        is_token && matches!(self.detail, Detail::Tree | Detail::Trace)
    }

    pub fn enter(&mut self, rule: &'static str, is_token: bool) {
        if self.muted == 0 {
            self.open.push(self.visits.len());
            self.visits.push(Visit {
                rule,
                span: Span::default(),
                is_match: false,
                descendants: 0,
            });
        }
        self.muted += usize::from(self.is_leaf(is_token));
    }

    pub fn leave(&mut self, is_token: bool, span: Span, is_match: bool) {
        self.muted -= usize::from(self.is_leaf(is_token));
        if self.muted == 0
            && let Some(index) = self.open.pop()
        {
            let descendants = self.visits.len() - index - 1;
            let visit = &mut self.visits[index];
            (visit.span, visit.is_match, visit.descendants) = (span, is_match, descendants);
        }
    }

    /// What to record when a remembered result stands in for the visits from `first` on.
    pub fn to_replay(&self, first: usize) -> Vec<Visit> {
        let visits = &self.visits[first..];
        if self.detail == Detail::Tree {
            return visits.to_vec();
        }
        let mut call = visits[..visits.len().min(1)].to_vec();
        call.iter_mut().for_each(|visit| visit.descendants = 0);
        call
    }

    pub fn rewind(&mut self, visits: usize) {
        if self.detail == Detail::Tree {
            self.visits.truncate(visits);
        }
    }
}
