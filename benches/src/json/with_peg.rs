use std::borrow::Cow;

use super::{Parsed, Value, unescape};

peg::parser! {
    grammar json<'i>(source: &'i str) for [u8] {
        pub rule tree() -> Value<'i> = _ v:value() { v }

        rule value() -> Value<'i> = v:(
            s:string() { Value::String(s) }
            / "{" _ members:member() ** ("," _) "}" { Value::Object(members) }
            / "[" _ items:value() ** ("," _) "]" { Value::Array(items) }
            / a:position!() number() b:position!() {?
                source[a..b].parse().map(Value::Number).or(Err("number"))
            }
            / "null" { Value::Null }
            / "true" { Value::Bool(true) }
            / "false" { Value::Bool(false) }
        ) _ { v }

        rule member() -> (Cow<'i, str>, Value<'i>) = k:string() _ ":" _ v:value() { (k, v) }

        rule string() -> Cow<'i, str>
            = "\"" a:position!() plain() escaped:(escapes() {})? b:position!() "\"" {?
                match escaped {
                    None => Ok(Cow::Borrowed(&source[a..b])),
                    Some(()) => unescape(&source[a..b]).ok_or("surrogate pair"),
                }
            }

        pub rule check() = _ any_value()

        rule any_value() = (
            any_string()
            / "{" _ (any_string() _ ":" _ any_value()) ** ("," _) "}"
            / "[" _ any_value() ** ("," _) "]"
            / number() / "null" / "true" / "false"
        ) _

        rule any_string() = "\"" plain() escapes()? "\""

        rule escapes() = (escape() plain())+
        rule plain() = [^ b'"' | b'\\' | 0..=0x1f]*
        rule escape() = "\\" (
            [b'"' | b'\\' | b'/' | b'b' | b'f' | b'n' | b'r' | b't']
            / "u" [b'0'..=b'9' | b'a'..=b'f' | b'A'..=b'F']*<4>
        )

        rule number()
            = "-"? ("0" / digits()) ("." digits())? ([b'e' | b'E'] [b'+' | b'-']? digits())?
        rule digits() = [b'0'..=b'9']+

        rule _ = [b' ' | b'\t' | b'\n' | b'\r']*
    }
}

pub fn build(text: &str) -> Parsed<Value<'_>> {
    json::tree(text.as_bytes(), text).map_err(|e| e.to_string())
}

pub fn check(text: &str) -> Parsed<()> {
    json::check(text.as_bytes(), text).map_err(|e| e.to_string())
}
