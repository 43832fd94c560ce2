//! Sentences, trees, traces, EBNF and diagrams.

use std::collections::BTreeSet;

use expect_test::expect;

use crate::common::{Tok, on_small_stack, tokens};

naur::grammar! {
    #![skip(space)]
    #[self_test]
    statement ::= "let" name "=" sum | "print"i sep_by1(sum, ",");
    sum ::= atom ("+" sum | "");
    atom ::= number | name | "<" sum ">";
    name ::= ident - keyword;
    #[token] number ::= digits [ "." digits ];
    digits ::= digit+;

    #[self_test]
    block ::= aligned("if" table ":" block [ flush("else") ":" block ] | name "=" table);
    table ::= precedence(number | name, none: @ "<" @, left: @ "-" @ | @ "and" @, prefix: "-" @);
}

#[test]
fn sentences_are_accepted_varied_and_bounded() {
    let statements = BTreeSet::from_iter(statement().sentences(1).take(300));
    assert!(statements.len() > 200, "{}", statements.len());
    for sentence in &statements {
        assert!(statement().parse(sentence.as_str()).is_ok(), "{sentence}");
        assert!(sentence.len() < 10_000);
    }
    for part in ["let", ",", "+", "<", "."] {
        assert!(statements.iter().any(|it| it.contains(part)), "{part}");
    }
}

#[test]
fn sentences_respect_layout_and_operator_tables() {
    let blocks = Vec::from_iter(block().sentences(2).take(200));
    assert!(blocks.iter().all(|it| block().parse(it.as_str()).is_ok()));
    for part in ["\n ", "else", "<", " and "] {
        assert!(blocks.iter().any(|it| it.contains(part)), "{part}");
    }
}

#[test]
fn the_seed_decides_the_sentences() {
    let from = |seed| Vec::from_iter(statement().sentences(seed).take(20));
    assert_eq!(from(1), from(1));
    assert_ne!(from(1), from(2));
}

#[test]
fn sentences_over_bytes_need_not_be_text() {
    naur::grammar! { #![input([u8])] frame ::= b'\xff' repeat(b'\x80'..=b'\x8f', 2); }
    for sentence in frame().sentences(3).take(20) {
        assert!(matches!(sentence[..], [0xff, 0x80..=0x8f, 0x80..=0x8f]));
    }
}

#[test]
fn a_rule_with_no_sentence_says_so() {
    naur::grammar! { never ::= c:letter if(c == '1'); }
    let reason = never().sentences(1).try_next().unwrap_err().to_string();
    assert!(reason.contains("never"), "{reason}");
}

#[test]
fn a_tree_has_the_rules_that_matched() {
    let tree = statement().tree("let x = 1.5 + < y > ").unwrap();
    expect![[r#"
        statement 0..19
          name 4..5 "x"
          sum 8..19
            atom 8..11
              number 8..11 "1.5"
            sum 14..19
              atom 14..19
                sum 16..17
                  atom 16..17
                    name 16..17 "y""#]]
    .assert_eq(&tree.to_string());
    let children = tree.root().children();
    let children = children.map(|node| (node.rule(), node.span(), node.text()));
    assert_eq!(
        Vec::from_iter(children),
        [
            ("name", (4..5).into(), "x"),
            ("sum", (8..19).into(), "1.5 + < y >")
        ]
    );
    assert_eq!(
        statement().tree("let").err(),
        statement().parse("let").err()
    );
}

#[test]
fn a_tree_leaves_out_what_was_abandoned_and_keeps_what_was_remembered() {
    naur::grammar! {
        start ::= &pair (pair "!" | [ "-" ] pair "?");
        #[memo] pair ::= key key;
        key ::= letter;
    }
    let tree = start().tree("ab?").unwrap();
    let nodes = tree.nodes().map(|node| (node.depth(), node.text()));
    assert_eq!(
        Vec::from_iter(nodes),
        [(0, "ab?"), (1, "ab"), (2, "a"), (2, "b")]
    );
}

#[test]
fn a_tree_over_tokens_has_the_sources_text() {
    naur::grammar! { #![input(Tokens<Tok>)] call ::= any arguments; arguments ::= "(" any ")"; }
    let input = tokens("f ( 1 ) ");
    let tree = call().tree(&input).unwrap();
    let texts = Vec::from_iter(tree.nodes().map(|node| node.text()));
    assert_eq!(texts, ["f ( 1 )", "( 1 )"]);
}

#[test]
fn a_very_deep_tree_is_walked_printed_and_dropped() {
    naur::grammar! { list ::= "a" [ list ]; }
    on_small_stack(|| {
        let input = "a".repeat(50_000);
        let tree = list().tree(input.as_str()).unwrap();
        assert_eq!(tree.nodes().map(|node| node.depth()).max(), Some(49_999));
        assert_eq!(tree.to_string().lines().count(), 50_000);
    });
}

#[test]
fn a_trace_logs_each_rule_that_was_tried() {
    expect![[r#"
        statement at 1:1 matched "let x =\n y"
          name at 1:5 matched "x"
          sum at 2:2 matched "y"
            atom at 2:2 matched "y"
              number at 2:2 failed
              name at 2:2 matched "y"
            sum at 2:5 failed
              atom at 2:5 failed
                number at 2:5 failed
                name at 2:5 failed
        rejected: 2:5: expected "<", identifier or number, found end of input"#]]
    .assert_eq(&statement().trace("let x =\n y +").to_string());
}

#[test]
fn ebnf_has_the_rule_and_all_that_it_reaches() {
    expect![[r#"
        sum ::= atom ("+" sum | "");
        atom ::= number | name | "<" sum ">";
        number ::= digits [ "." digits ];
        name ::= ident - keyword;
        digits ::= digit+;
        (* skipped between tokens: space *)
    "#]]
    .assert_eq(&sum().ebnf());
}

#[test]
fn ebnf_leaves_out_the_rust() {
    naur::grammar! {
        list<T>(item: rule<T>) -> Vec<T> ::= "[" all:sep_by(item, ",") "]" => all;
        sum -> u64 ::= fold(a:natural, "+" b:list(natural) => a + b.len() as u64);
    }
    expect![[r#"
        sum ::= natural { "+" list(natural) };
        list(item) ::= "[" sep_by(item, ",") "]";
    "#]]
    .assert_eq(&sum().ebnf());
}

#[test]
fn a_diagram_keeps_literals_as_text() {
    let svg = statement().railroad();
    assert!(svg.starts_with("<svg"));
    for text in ["let", "&lt;", "number"] {
        assert!(svg.contains(text), "{text}");
    }
}

/// Firefox would draw such a line end, and the label a line too low.
#[test]
fn no_label_of_a_diagram_starts_with_a_line_end() {
    naur::grammar! { pair ::= "a b" digit; }
    let svg = pair().railroad();
    let texts = svg.split("<text").skip(1);
    let labels = Vec::from_iter(texts.map(|text| text.split(['>', '<']).nth(1).unwrap()));
    assert!(labels.contains(&"digit"), "{labels:?}");
    assert!(
        !labels.iter().any(|label| label.contains('\n')),
        "{labels:?}"
    );
}
