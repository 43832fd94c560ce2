//! From what a parse has recorded to a tree whose leaves spell the input.
//!
//! Each node is an interval of the recorded visits, and gets its span from the tokens in that.
//! What lies between two tokens goes to the innermost node that has both.

use alloc::{vec, vec::Vec};
use core::cmp::Reverse;

use naur_core::Span;
use naur_core::cursor::observer::{NodeKind, Visit};

use crate::tree::depths;

/// A visit, and the indices of the first and the last that lie inside its node.
struct Interval {
    visit: Visit,
    first: usize,
    last: usize,
}

/// The nodes in pre-order, for an input of this length. The first visit covers the others.
pub fn lossless(visits: &[Visit], source: Option<&[u8]>, length: usize) -> Vec<Visit> {
    let is_token = |visit: &Visit| {
        matches!(visit.kind, NodeKind::Token | NodeKind::Literal)
            && visit.span.start < visit.span.end
    };
    let tokens = Vec::from_iter((0..visits.len()).filter(|&index| is_token(&visits[index])));
    // White space is only what lies between the rest, so that a run of it is one leaf.
    let is_blank = |span: Span| {
        source.is_some_and(|bytes| bytes[span.clamped(bytes.len())].trim_ascii().is_empty())
    };
    let pieces = visits
        .iter()
        .filter(|visit| visit.kind == NodeKind::Skipped && !is_blank(visit.span));
    let mut pieces = Vec::from_iter(pieces.copied());
    pieces.sort_by_key(|piece| Reverse(piece.span.start));

    let root = Visit::leaf(NodeKind::Rule, visits[0].rule, Span::new(0, length));
    let mut builder = Builder {
        nodes: vec![root],
        open: vec![(0, usize::MAX)],
        pieces,
        spelled: 0,
    };
    let is_root_known = visits[0].kind == NodeKind::Rule;
    for Interval { visit, first, last } in intervals(visits).into_iter().skip(is_root_known.into())
    {
        builder.close_before(first);
        let next = tokens.get(tokens.partition_point(|&token| token < first));
        if let Some(&token) = next.filter(|&&token| token <= last) {
            builder.skip_to(visits[token].span.start.min(length));
        }
        let start = builder.spelled;
        if is_token(&visit) {
            builder.spelled = visit.span.end.min(length).max(start);
        }
        builder.open.push((builder.nodes.len(), last));
        builder
            .nodes
            .push(Visit::leaf(visit.kind, visit.rule, Span::new(start, start)));
    }
    builder.close_before(visits.len());
    builder.skip_to(length);
    builder.nodes[0].descendants = builder.nodes.len() - 1;
    builder.nodes
}

/// All but skipped text, in pre-order.
fn intervals(visits: &[Visit]) -> Vec<Interval> {
    let mut found = Vec::new();
    // The latest nodes that no operation has taken in: the depth, first visit and span of each.
    let mut loose = Vec::<(usize, usize, Span)>::new();
    for (index, (&visit, depth)) in visits.iter().zip(depths(visits)).enumerate() {
        while loose.pop_if(|node| node.0 > depth).is_some() {}
        if visit.kind == NodeKind::Skipped || !visit.is_match {
            continue;
        }
        let (mut first, mut span) = (index, visit.span);
        if visit.kind == NodeKind::Operation {
            let is_operand =
                |node: &mut (usize, usize, Span)| node.0 == depth && node.2.end > visit.span.start;
            while let Some((_, earlier, own)) = loose.pop_if(is_operand) {
                (first, span.end) = (earlier, span.end.max(own.end));
            }
        }
        loose.push((depth, first, span));
        found.push(Interval {
            visit,
            first,
            last: index + visit.descendants,
        });
    }
    found.sort_by_key(|node| (node.first, Reverse(node.last)));
    found
}

struct Builder {
    nodes: Vec<Visit>,
    /// The nodes that may get more children, each with the last visit that lies inside it.
    open: Vec<(usize, usize)>,
    /// Those that have been skipped, from the last.
    pieces: Vec<Visit>,
    /// Where the last leaf ends.
    spelled: usize,
}

impl Builder {
    fn close_before(&mut self, visit: usize) {
        while let Some((index, _)) = self.open.pop_if(|open| open.1 < visit) {
            self.nodes[index].descendants = self.nodes.len() - index - 1;
            self.nodes[index].span.end = self.spelled;
        }
    }

    /// Adds leaves of skipped text up to an offset.
    fn skip_to(&mut self, end: usize) {
        while let Some(Visit { rule, span, .. }) =
            self.pieces.pop_if(|piece| piece.span.start < end)
        {
            // A grammar that has been called may have skipped what its caller then reads.
            if self.spelled <= span.start && span.end <= end {
                self.skipped("", span.start);
                self.skipped(rule, span.end);
            }
        }
        self.skipped("", end);
    }

    fn skipped(&mut self, rule: &'static str, end: usize) {
        if self.spelled < end {
            self.nodes.push(Visit::leaf(
                NodeKind::Skipped,
                rule,
                Span::new(self.spelled, end),
            ));
            self.spelled = end;
        }
    }
}
