//! An empty match lies inside the match that it is part of.

use naur::Span;

use crate::common::{Tok, tokens};

type Item = (Span, Span, Span);

const SOURCE: &str = "f # c\n\ng 1";

naur::grammar! {
    #![skip(space | "#" { any - newline })]
    file -> Vec<Item> ::= item*;
    item -> Item ::= m:marks ident a:args s:span => (m, a, s);
    marks -> Span ::= "@"* span;
    args -> Span ::= _:natural* span;
    list -> Vec<Span> ::= "(" sep_by(args, ",") ")";
}

fn spans(pairs: [(usize, usize); 3]) -> Item {
    pairs.map(|(start, end)| Span::new(start, end)).into()
}

#[test]
fn an_empty_span_stands_beside_the_tokens_of_its_parent() {
    let wanted = [
        spans([(0, 0), (1, 1), (0, 1)]),
        spans([(7, 7), (9, 10), (7, 10)]),
    ];
    assert_eq!(file().parse(SOURCE), Ok(wanted.into()));
    assert_eq!(
        list().parse("( , )"),
        Ok(vec![Span::new(2, 2), Span::new(3, 3)])
    );
}

#[test]
fn so_it_does_over_tokens() {
    naur::grammar! {
        #![input(Tokens<Tok>)]
        items -> Vec<Item> ::= { m:("@"* span) match(Tok::Name(_)) a:("1"* span) s:span => (m, a, s) };
    }
    let wanted = [
        spans([(0, 0), (1, 1), (0, 1)]),
        spans([(3, 3), (5, 6), (3, 6)]),
    ];
    assert_eq!(items().parse(&tokens("f  g 1")), Ok(wanted.into()));
}

#[test]
fn so_does_an_empty_node() {
    let tree = file().tree(SOURCE).unwrap();
    let children = tree.root().children().flat_map(|item| item.children());
    assert!(children.map(|node| node.span().start).eq([0, 1, 7, 9]));
}

#[test]
fn what_reads_nothing_does_not_draw_it_to_the_next_token() {
    naur::grammar! {
        #![skip(space)]
        ended -> Span ::= _:ident args (";" | eof);
        peeking -> Span ::= (_:ident args &";") ";";
        args -> Span ::= _:natural* span;
    }
    assert_eq!(
        [ended().parse("f  "), peeking().parse("f  ;")],
        [Ok(Span::new(1, 1)), Ok(Span::new(1, 1))]
    );
}
