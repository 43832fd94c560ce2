//! The lowered grammar, its interpreter, and the tools that read it, with no parser behind them.

mod interpreter;
mod losses;
mod self_tests;
mod sentences;

use naur_grammar::Analysis;

fn lowered(source: &str) -> Analysis {
    naur_compiler::lower(source.parse().unwrap())
}

/// The grammar as the tools are given it.
fn table(source: &str) -> &'static str {
    lowered(source).grammar.encode().leak()
}

const COUNTED: &str = r#"top ::= n:natural ":" repeat(any, n);"#;

fn has_right_count(text: &str) -> bool {
    text.split_once(':')
        .is_some_and(|(count, rest)| count.parse() == Ok(rest.chars().count()))
}
