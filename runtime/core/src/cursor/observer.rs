//! Records the rules that are tried.

use alloc::vec::Vec;

use crate::Span;

/// What a node of a tree stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum NodeKind {
    /// An ordinary rule.
    Rule,
    /// A `#[token]` rule, `token(x)`, a built-in such as `ident`, a class, or a parser by hand.
    Token,
    /// A string or a character that the grammar spells out.
    Literal,
    /// An operator of a `precedence`, `fold` or chain, together with its operands.
    Operation,
    /// A comment or other piece of skipped text, or a run of white space.
    Skipped,
}

/// One call of a rule, or another node, in a list that is in pre-order. An operation has no
/// descendants yet: it comes after its operands, and its span starts where they do.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Visit {
    pub kind: NodeKind,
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
    /// Terminals, operations and skipped pieces too.
    Syntax,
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
    /// The rule that has last matched as a piece of skipped text.
    pub piece: &'static str,
}

impl Detail {
    /// Whether abandoned matches are dropped.
    pub fn is_tree(self) -> bool {
        matches!(self, Self::Tree | Self::Syntax)
    }
}

impl Visit {
    pub fn leaf(kind: NodeKind, rule: &'static str, span: Span) -> Self {
        Self {
            kind,
            rule,
            span,
            is_match: true,
            descendants: 0,
        }
    }
}

impl Observer {
    fn is_leaf(&self, is_token: bool) -> bool {
        is_token && self.detail != Detail::SelfTest
    }

    pub fn enter(&mut self, rule: &'static str, is_token: bool) {
        if self.muted == 0 {
            self.open.push(self.visits.len());
            let kind = if is_token {
                NodeKind::Token
            } else {
                NodeKind::Rule
            };
            self.visits.push(Visit {
                is_match: false,
                ..Visit::leaf(kind, rule, Span::default())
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
        if self.detail.is_tree() {
            return visits.to_vec();
        }
        let mut call = visits[..visits.len().min(1)].to_vec();
        call.iter_mut().for_each(|visit| visit.descendants = 0);
        call
    }

    pub fn rewind(&mut self, visits: usize) {
        if self.detail.is_tree() {
            self.visits.truncate(visits);
        }
    }
}
