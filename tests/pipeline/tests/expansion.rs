//! What must hold of the expansion's text.

use naur_compiler::compile;
use naur_oracle::generate::{Family, Shape, sample};
use naur_oracle::print::Source;
use proc_macro2::{TokenStream, TokenTree};

fn expansion(grammar: &str) -> TokenStream {
    compile(grammar.parse().unwrap())
}

#[test]
fn it_grows_linearly_with_the_alternatives_that_end_in_their_own_rule() {
    for alternative in [
        r#""<#>" x:e => x + #"#,
        r##""<" letter "#" x:e => x + #"##,
        r#""<#>" x:[e] => x.unwrap_or(#)"#,
    ] {
        let length = |count| {
            let alternatives =
                (0..count).map(|n| alternative.replace('#', &format!("{n}0{n}")) + " | ");
            let grammar = format!("e -> u64 ::= {} natural;", String::from_iter(alternatives));
            let text = expansion(&grammar).to_string();
            assert!(!text.contains("compile_error"), "{text}");
            text.len()
        };
        let (half, whole) = (length(32), length(64));
        assert!(
            whole * 10 < half * 22,
            "{half} and {whole} for {alternative}"
        );
    }
}

#[test]
fn a_literal_cannot_close_the_fence_in_a_rules_documentation() {
    let text = expansion("pub fence ::= \"\n```\n<b>\" r\"\n````\n\";").to_string();
    let (_, doc) = text.split_once("doc = ").unwrap();
    let doc = litrs::StringLit::parse(&doc[..=doc.find("\"]").unwrap()]).unwrap();
    let doc = doc.value();
    let mut fences = doc
        .lines()
        .map(str::trim)
        .filter(|line| line.starts_with("```"));
    let opening = fences.next().unwrap().trim_end_matches("text");
    assert_eq!(
        fences.filter(|line| line.starts_with(opening)).count(),
        1,
        "{doc}"
    );
    assert!(doc.contains("<b>") && doc.ends_with(opening), "{doc}");
}

/// The names that follow `let` or `let mut`.
fn locals(code: TokenStream, found: &mut Vec<String>) {
    let mut is_declared = false;
    for token in code {
        match &token {
            TokenTree::Group(group) => locals(group.stream(), found),
            TokenTree::Ident(word) if word == "mut" => continue,
            TokenTree::Ident(name) if is_declared => found.push(name.to_string()),
            _ => {}
        }
        is_declared = matches!(token, TokenTree::Ident(word) if word == "let");
    }
}

/// Hygiene does not keep a local apart from a constant, so only its name can.
#[test]
fn no_local_has_a_name_that_a_constant_might() {
    for family in [
        Family::Layout,
        Family::Bytes,
        Family::Ambiguous,
        Family::Language,
    ] {
        for seed in 0..60 {
            let (source, mut found) = (Source::of(&sample(family, seed).grammar).text, Vec::new());
            locals(expansion(&source), &mut found);
            found.retain(|name| {
                let mut words = source.split(|symbol: char| !symbol.is_alphanumeric());
                name != "_" && !name.starts_with("__") && !words.any(|word| word == name)
            });
            assert!(found.is_empty(), "{found:?} in {source}");
        }
    }
}

#[test]
fn the_architecture_page_shows_what_the_readme_grammar_expands_to() {
    // rustfmt moves white space, and adds commas, semicolons and the braces of closures.
    let bare = |code: &str| code.replace(|c: char| c.is_whitespace() || ",;{}".contains(c), "");
    let (_, grammar) = include_str!("../../../README.md")
        .split_once("grammar! {")
        .unwrap();
    let expanded = bare(&expansion(grammar.split_once("\n}").unwrap().0).to_string());
    let blocks = include_str!("../../../docs/architecture.md").split("```rust,ignore");
    let shown: Vec<_> = blocks
        .skip(1)
        .map(|it| it.split_once("```").unwrap().0)
        .collect();
    assert_eq!(shown.len(), 2);
    for body in shown {
        assert!(
            expanded.contains(&format!("as__naur{}#[", bare(body))),
            "outdated: {body}"
        );
    }
}

#[test]
fn a_grammar_that_the_next_byte_settles_remembers_nothing() {
    let remembers = |grammar| expansion(grammar).to_string().contains("Site {");
    assert!(!remembers(
        r#"n -> f64 ::= t:$(digit+ [ "." digit+ ]) =>? t.parse();"#
    ));
    assert!(!remembers(r#"n ::= digit+ [ "." digit+ ] cut ";";"#));
    assert!(remembers(r#"n ::= digit+ [ "." digit+ ";" ] "." digit+;"#));
}

#[test]
fn a_numeral_is_read_in_place_only_where_its_type_cannot_borrow() {
    let is_in_place = |rule: &str| expansion(rule).to_string().contains(":: numeral");
    assert!(is_in_place("n -> Id ::= t:$digit+ =>? t.parse();"));
    assert!(is_in_place(
        "n -> Expr<'i> ::= t:$digit+ =>? t.parse::<u32>().map(Expr::Number);"
    ));
    assert!(!is_in_place("n -> Expr<'i> ::= t:$digit+ =>? t.parse();"));
    assert!(!is_in_place("n<T> -> T ::= t:$digit+ =>? t.parse();"));
}

const LOOP_FUNCTION: &str = "[inline (never)] | __c |";

#[test]
fn a_loop_is_a_function_only_where_that_spares_every_rule_of_its_cycle_from_being_one() {
    let loops = |rules: &str| {
        let text = expansion(rules).to_string();
        assert!(!text.contains("compile_error"), "{text}");
        text.matches(LOOP_FUNCTION).count()
    };
    assert_eq!(
        loops(r#"v ::= "[" v* "]" | "{" v+ "}" | "x" digit* ";";"#),
        2
    );
    assert_eq!(loops(r#"v ::= list | "x"; list ::= "[" v* "]";"#), 1);
    assert_eq!(loops(r#"v ::= "[" v* "]" | "(" v ")" | "x";"#), 0);
    assert_eq!(loops(r#"v ::= "[" repeat(v, 1 + 1) "]" | "x";"#), 0);
    let leaves = String::from_iter((100..400).map(|n| format!(r#" | "{n}" letter"#)));
    assert_eq!(loops(&format!(r#"v ::= "[" v* "]" {leaves};"#)), 0);
}

#[test]
fn the_random_grammars_with_nested_lists_reach_that_rewrite() {
    let samples = (0..300).map(|seed| sample(Family::Plain, seed));
    let (reached, missed): (Vec<_>, Vec<_>) = samples
        .filter(|sample| sample.shapes.contains(&Shape::NestedList))
        .map(|sample| expansion(&Source::of(&sample.grammar).text).to_string())
        .filter(|text| !text.contains("compile_error"))
        .partition(|text| text.contains(LOOP_FUNCTION));
    assert!(
        reached.len() > missed.len(),
        "{} of {}",
        reached.len(),
        reached.len() + missed.len()
    );
}
