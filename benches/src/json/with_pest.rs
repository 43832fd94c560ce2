use std::borrow::Cow;

use pest::Parser;
use pest::iterators::Pair;

use super::{Parsed, Value, unescape};

#[derive(pest_derive::Parser)]
#[grammar = "json/json.pest"]
struct Json;

pub fn build(text: &str) -> Parsed<Value<'_>> {
    let mut pairs = Json::parse(Rule::tree, text).map_err(|e| e.to_string())?;
    let tree = pairs.next().and_then(value);
    tree.ok_or_else(|| "a lone surrogate".into())
}

pub fn check(text: &str) -> Parsed<()> {
    let pairs = Json::parse(Rule::check, text);
    pairs.map(drop).map_err(|e| e.to_string())
}

fn value(pair: Pair<'_, Rule>) -> Option<Value<'_>> {
    Some(match pair.as_rule() {
        Rule::string => Value::String(string(&pair)?),
        Rule::number => Value::Number(pair.as_str().parse().ok()?),
        Rule::array => Value::Array(pair.into_inner().map(value).collect::<Option<_>>()?),
        Rule::object => {
            let mut parts = pair.into_inner();
            let mut members = Vec::with_capacity(parts.len() / 2);
            while let Some(key) = parts.next() {
                members.push((string(&key)?, value(parts.next()?)?));
            }
            Value::Object(members)
        }
        Rule::null => Value::Null,
        truth => Value::Bool(truth == Rule::yes),
    })
}

fn string<'i>(pair: &Pair<'i, Rule>) -> Option<Cow<'i, str>> {
    let quoted = pair.as_str();
    let raw = &quoted[1..quoted.len() - 1];
    if raw.contains('\\') {
        unescape(raw)
    } else {
        Some(Cow::Borrowed(raw))
    }
}
