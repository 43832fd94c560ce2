//! Descriptions built by hand, and parsers to hold them against.

mod self_tests;
mod sentences;
mod text;

use alloc::{format, string::String, vec::Vec};

fn text(text: &str) -> String {
    format!("{},{text}", text.len())
}

fn list(items: &[String]) -> String {
    format!("{},{}", items.len(), items.concat())
}

fn bytes(text: &str) -> String {
    list(
        &text
            .bytes()
            .map(|byte| format!("{byte},"))
            .collect::<Vec<_>>(),
    )
}

fn literal(literal: &str) -> String {
    format!("l{}0,{}", bytes(literal), text(&format!("\"{literal}\"")))
}

fn range(low: char, high: char) -> String {
    format!(
        "c1,{},{},{}",
        low as u32,
        high as u32,
        text(&format!("{low:?}..={high:?}"))
    )
}

fn any() -> String {
    range('\0', char::MAX)
}

fn sequence(items: &[String]) -> String {
    format!("s{}", list(items))
}

fn choice(items: &[String]) -> String {
    format!("a{}", list(items))
}

fn many(item: String) -> String {
    format!("r0,0,0,0,{item}0,")
}

fn call(rule: usize) -> String {
    format!("n{rule},{rule},0,")
}

fn opaque(shown: &str) -> String {
    format!("o{}", text(shown))
}

fn sampled_rule(name: &str, body: String, samples: &[&str]) -> String {
    let samples: Vec<String> = samples.iter().map(|sample| bytes(sample)).collect();
    format!(
        "{}{}0,0,{body}{}",
        text(name),
        text(&format!("{name} ::= ..;")),
        list(&samples)
    )
}

fn rule(name: &str, body: String) -> String {
    sampled_rule(name, body, &[])
}

fn grammar(skip: &[String], rules: &[String]) -> &'static str {
    format!("t{}{}", list(skip), list(rules)).leak()
}

fn spaces() -> String {
    choice(&[literal(" "), literal("\n")])
}

/// `n:natural ":" repeat(any, n)`
fn counted() -> String {
    sequence(&["N".into(), literal(":"), format!("r0,0,1,0,{}0,", any())])
}

fn has_right_count(text: &str) -> bool {
    text.split_once(':')
        .is_some_and(|(count, rest)| count.parse() == Ok(rest.chars().count()))
}
