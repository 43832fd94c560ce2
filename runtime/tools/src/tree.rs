//! The rules that matched an input, as a tree.
//!
//! The nodes lie in one vector in pre-order, so nothing here recurses, however deep the tree is.

use alloc::vec::Vec;
use core::{fmt, iter, str};

use naur_core::Span;
use naur_core::cursor::observer::{NodeKind, Visit};
use naur_error::printable::quoted;

/// The depth past which a listing gives a number and indents no further, to keep its size linear.
const DEEPEST_INDENT: usize = 32;

/// For each visit, the number of others that it lies inside.
pub(crate) fn depths(visits: &[Visit]) -> impl Iterator<Item = usize> {
    let mut last_indices: Vec<usize> = Vec::new();
    visits.iter().enumerate().map(move |(index, visit)| {
        while last_indices.pop_if(|last| *last < index).is_some() {}
        last_indices.push(index + visit.descendants);
        last_indices.len() - 1
    })
}

/// Starts a line of a listing.
pub(crate) fn indent(f: &mut fmt::Formatter<'_>, depth: usize) -> fmt::Result {
    for _ in 0..depth.min(DEEPEST_INDENT) {
        f.write_str("  ")?;
    }
    if depth > DEEPEST_INDENT {
        write!(f, "[{depth}] ")?;
    }
    Ok(())
}

/// The rules that matched an input, with their spans and text: what a parser's `tree` gives.
/// Its `syntax_tree` gives one with more [kinds](NodeKind) of node.
///
/// It can be walked, printed, cloned and dropped at any depth. `Display` gives a line for each
/// node, with the start of each leaf's text; past 32 levels, a line shows its depth as a number.
///
/// ```
/// naur::grammar! {
///     sum ::= number "+" number;
///     #[token]
///     number ::= digit+;
/// }
///
/// let tree = sum().tree("1+23")?;
/// assert!(tree.root().children().map(|node| node.text()).eq(["1", "23"]));
/// assert!(tree.to_string().lines().eq([
///     r#"sum 0..4"#,
///     r#"  number 0..1 "1""#,
///     r#"  number 2..4 "23""#,
/// ]));
/// # Ok::<(), naur::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct Tree<'i> {
    visits: Vec<Visit>,
    depths: Vec<usize>,
    source: Option<&'i [u8]>,
    /// The source if all of it is UTF-8, which saves checking each node's text again.
    text: Option<&'i str>,
}

/// Moves each empty match into its parent, from which skipped text may part it.
fn confine_empty(visits: &mut [Visit], depths: &[usize]) {
    let mut parents: Vec<Span> = Vec::new();
    for (Visit { span, .. }, &depth) in visits.iter_mut().zip(depths) {
        parents.truncate(depth);
        if let Some(parent) = parents.last().filter(|_| span.start == span.end) {
            let offset = span.start.max(parent.start).min(parent.end);
            *span = Span::new(offset, offset);
        }
        parents.push(*span);
    }
}

impl<'i> Tree<'i> {
    /// All `visits` are matches, and the first covers the rest. A slice of items has no `source`.
    #[doc(hidden)]
    pub fn new(mut visits: Vec<Visit>, source: Option<&'i [u8]>) -> Self {
        let depths: Vec<usize> = depths(&visits).collect();
        confine_empty(&mut visits, &depths);
        Self {
            depths,
            visits,
            source,
            text: source.and_then(|bytes| str::from_utf8(bytes).ok()),
        }
    }

    /// The node of the rule that the parse started with.
    pub fn root(&self) -> Node<'_, 'i> {
        self.node(0)
    }

    /// Every node, each before its children. [`Node::depth`] tells how they nest.
    pub fn nodes(
        &self,
    ) -> impl ExactSizeIterator<Item = Node<'_, 'i>> + DoubleEndedIterator + Clone {
        (0..self.visits.len()).map(|index| self.node(index))
    }

    fn node(&self, index: usize) -> Node<'_, 'i> {
        Node { tree: self, index }
    }
}

impl fmt::Display for Tree<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for node in self.nodes() {
            if node.index > 0 {
                f.write_str("\n")?;
            }
            indent(f, node.depth())?;
            write!(f, "{node:?}")?;
            if node.visit().descendants == 0 && self.source.is_some() {
                write!(f, " {}", quoted(node.bytes()))?;
            }
        }
        Ok(())
    }
}

impl fmt::Debug for Tree<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

/// One match of a rule in a [`Tree`], or another [kind](NodeKind) of node.
#[derive(Clone, Copy)]
pub struct Node<'t, 'i> {
    tree: &'t Tree<'i>,
    index: usize,
}

impl<'t, 'i> Node<'t, 'i> {
    /// What the node stands for.
    pub fn kind(self) -> NodeKind {
        self.visit().kind
    }

    /// The name of the rule, which is empty for a node that is no match of one.
    pub fn rule(self) -> &'static str {
        self.visit().rule
    }

    /// The part of the input that the rule matched.
    pub fn span(self) -> Span {
        self.visit().span
    }

    /// The number of nodes above this one: zero for the root.
    pub fn depth(self) -> usize {
        self.tree.depths[self.index]
    }

    /// The text that the rule matched; empty if it is not UTF-8, and over a slice of items.
    pub fn text(self) -> &'i str {
        let Span { start, end } = self.span();
        let text = match self.tree.text {
            Some(source) => source.get(start..end),
            None => str::from_utf8(self.bytes()).ok(),
        };
        text.unwrap_or_default()
    }

    /// The bytes that the rule matched; empty over a slice of items.
    pub fn bytes(self) -> &'i [u8] {
        let source = self.tree.source.unwrap_or_default();
        &source[self.span().clamped(source.len())]
    }

    /// The nodes directly inside this one, in order.
    pub fn children(self) -> impl Iterator<Item = Node<'t, 'i>> + Clone {
        let end = self.next_index();
        let inside = move |index: usize| (index < end).then(|| self.tree.node(index));
        iter::successors(inside(self.index + 1), move |child| {
            inside(child.next_index())
        })
    }

    fn visit(self) -> &'t Visit {
        &self.tree.visits[self.index]
    }

    /// The index of the first node after this one that is not inside it.
    fn next_index(self) -> usize {
        self.index + 1 + self.visit().descendants
    }
}

impl fmt::Debug for Node<'_, '_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let name = match (self.rule(), self.kind()) {
            ("", NodeKind::Literal) => "<literal>",
            ("", NodeKind::Operation) => "<operation>",
            ("", NodeKind::Skipped) => "<skipped>",
            ("", _) => "<token>",
            (rule, _) => rule,
        };
        write!(f, "{name} {:?}", self.span())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use alloc::string::ToString;
    use alloc::{format, vec};
    use core::ops::Range;

    fn visit(rule: &'static str, span: Range<usize>, descendants: usize) -> Visit {
        Visit {
            kind: NodeKind::Rule,
            rule,
            span: span.into(),
            is_match: true,
            descendants,
        }
    }

    fn sum(source: Option<&[u8]>) -> Tree<'_> {
        let visits = vec![
            visit("sum", 0..3, 3),
            visit("term", 0..1, 1),
            visit("atom", 0..1, 0),
            visit("term", 2..3, 0),
        ];
        Tree::new(visits, source)
    }

    #[test]
    fn walks_children_and_all_nodes() {
        let tree = sum(Some(b"1+2"));
        assert_eq!(tree.root().text(), "1+2");
        assert!(tree.root().children().map(Node::text).eq(["1", "2"]));
        assert!(tree.nodes().map(Node::depth).eq([0, 1, 2, 1]));
        assert!(
            tree.nodes()
                .map(|node| node.children().count())
                .eq([2, 1, 0, 0])
        );
    }

    #[test]
    fn shows_the_escaped_text_of_leaves() {
        assert_eq!(
            sum(Some(b"\n+\xff")).to_string(),
            "sum 0..3\n  term 0..1\n    atom 0..1 \"\\n\"\n  term 2..3 \"\\xff\""
        );
    }

    #[test]
    fn text_is_empty_only_where_it_is_not_utf8() {
        assert!(
            sum(Some(b"1+\xff"))
                .nodes()
                .map(Node::text)
                .eq(["", "1", "1", ""])
        );
    }

    #[test]
    fn items_have_spans_and_no_text() {
        let tree = sum(None);
        assert!(tree.root().bytes().is_empty());
        assert!(tree.to_string().ends_with("\n  term 2..3"));
    }

    #[test]
    fn a_million_levels_need_no_stack_and_print_in_linear_size() {
        const LEVELS: usize = 1_000_000;
        let visits = (0..LEVELS).rev().map(|below| visit("r", 0..1, below));
        let tree = Tree::new(visits.collect(), Some(b"x"));
        let path = iter::successors(Some(tree.root()), |node| node.children().next());
        assert_eq!(path.count(), LEVELS);
        let listing = format!("{:?}", tree.clone());
        assert!(listing.len() < 100 * LEVELS);
        assert!(listing.ends_with("  [999999] r 0..1 \"x\""));
    }
}
