//! `.syntax_tree`.

use naur::{Node, NodeKind, Tree};

use crate::common::{Tok, on_small_stack, tokens};

/// Operations in round brackets and rules in square ones, without skipped text.
fn outline(node: Node) -> String {
    let kept = node
        .children()
        .filter(|child| child.kind() != NodeKind::Skipped);
    let inside = Vec::from_iter(kept.map(outline)).join(" ");
    match node.kind() {
        NodeKind::Operation => format!("({inside})"),
        NodeKind::Rule => format!("[{inside}]"),
        _ => node.text().to_owned(),
    }
}

fn leaves<'i>(tree: &Tree<'i>) -> Vec<(NodeKind, &'static str, &'i str)> {
    let leaves = tree.nodes().filter(|node| node.children().next().is_none());
    leaves
        .map(|leaf| (leaf.kind(), leaf.rule(), leaf.text()))
        .collect()
}

naur::grammar! {
    #![skip(space | comment | "--" { any - newline })]

    table ::= precedence(ident,
        left: @ "+" @,
        prefix: "-" @,
        right: @ "^" @,
        postfix: @ "!" | @ "[" table "]",
    );
    folded -> u64 ::= "=" fold(a:natural, "-" b:natural => a - b);
    to_left -> u64 ::= chainl1(natural, "-" => |a, b| a - b);
    to_right -> u64 ::= chainr1(chainl1(natural, "*" => |a, b| a * b), "^" => |a: u64, b| a.pow(b as u32));
    pair ::= name '=' token(digit+ "px") nothing use(naur::combinator::ident());
    nothing ::= "?"?;
    #[token] name ::= letter+;
    comment ::= "/*" { !"*/" any } "*/";
}

#[test]
fn leaves_have_kinds() {
    use NodeKind::{Literal, Rule, Skipped, Token};
    let tree = pair()
        .syntax_tree("\u{feff}ab/*1*//*2*/= \n 12px c-- d")
        .unwrap();
    let wanted = [
        (Skipped, "", "\u{feff}"),
        (Token, "name", "ab"),
        (Skipped, "comment", "/*1*/"),
        (Skipped, "comment", "/*2*/"),
        (Literal, "", "="),
        (Skipped, "", " \n "),
        (Token, "", "12px"),
        (Rule, "nothing", ""),
        (Skipped, "", " "),
        (Token, "", "c"),
        (Skipped, "", "-- d"),
    ];
    assert_eq!(leaves(&tree), wanted);
    assert_eq!(
        leaves(&name().syntax_tree(" a").unwrap()),
        [(Skipped, "", " "), (Token, "name", "a")]
    );
}

#[test]
fn each_operator_is_a_node_over_its_operands() {
    let shape = |tree: Result<Tree, _>| outline(tree.unwrap().root());
    assert_eq!(
        shape(table().syntax_tree("a + -b ^ c ^ d! + e[f + g]")),
        "[((a + (- (b ^ (c ^ (d !))))) + (e [ [(f + g)] ]))]"
    );
    assert_eq!(
        shape(folded().syntax_tree("= 9 - 2 - 3")),
        "[= ((9 - 2) - 3)]"
    );
    assert_eq!(shape(to_left().syntax_tree("9 - 2 - 3")), "[((9 - 2) - 3)]");
    assert_eq!(
        shape(to_right().syntax_tree("1 ^ 2 * 1 * 1 ^ 3")),
        "[(1 ^ (((2 * 1) * 1) ^ 3))]"
    );
    assert_eq!(shape(to_right().syntax_tree("1")), "[1]");
}

#[test]
fn an_ambiguous_grammar_gives_the_tree_of_its_first_parse() {
    naur::grammar! {
        #![ambiguous]
        sum -> u64 ::= a:fold(a:one, "+" b:one => a + b) "+" b:chainr1(one, "^" => |a, _| a) => a + b;
        #[token] one -> u64 ::= "1" => 1;
    }
    let tree = sum().syntax_tree("1+1+1^1^1").unwrap();
    assert_eq!(outline(tree.root()), "[(1 + 1) + (1 ^ (1 ^ 1))]");
    assert_eq!(leaves(&tree)[0], (NodeKind::Token, "one", "1"));
}

#[test]
fn skipped_text_lies_between_nodes_and_never_at_the_end_of_an_inner_one() {
    let tree = table().syntax_tree(" a[ b + c /**/ ] ").unwrap();
    let inner = tree.nodes().filter(|node| node.children().next().is_some());
    assert!(
        inner
            .map(Node::text)
            .eq([" a[ b + c /**/ ] ", "a[ b + c /**/ ]", "b + c", "b + c"])
    );
}

#[test]
fn over_tokens_what_the_lexer_left_out_is_skipped_text() {
    naur::grammar! {
        #![input(Tokens<Tok>)]
        limit ::= "limit" match(Tok::Num(_));
    }
    let tokens = tokens(" limit  10\n");
    let kinds = leaves(&limit().syntax_tree(&tokens).unwrap())
        .into_iter()
        .map(|leaf| (leaf.0, leaf.2));
    use NodeKind::{Literal, Skipped, Token};
    assert!(kinds.eq([
        (Skipped, " "),
        (Literal, "limit"),
        (Skipped, "  "),
        (Token, "10"),
        (Skipped, "\n")
    ]));
}

#[test]
fn a_deep_tree_is_built_walked_and_dropped_on_a_small_stack() {
    on_small_stack(|| {
        for operator in [" + a", " ^ a"] {
            let source = "a".to_owned() + &operator.repeat(50_000);
            let tree = table().syntax_tree(source.as_str()).unwrap();
            assert_eq!(tree.nodes().map(Node::depth).max(), Some(50_001));
            assert_eq!(
                String::from_iter(leaves(&tree).iter().map(|leaf| leaf.2)),
                source
            );
        }
    });
}
