//! JSON, as RFC 8259 defines it. Strings without escapes borrow from the input.
//!
//! Where the RFC leaves a choice: a repeated key is kept, a number too large for `f64` is
//! infinite, and half of a surrogate pair becomes U+FFFD.

use std::borrow::Cow;

/// A JSON value. An object keeps its members in the order written.
#[derive(Debug, Clone, PartialEq)]
pub enum Value<'i> {
    Null,
    Bool(bool),
    Number(f64),
    String(Cow<'i, str>),
    Array(Vec<Value<'i>>),
    Object(Vec<(Cow<'i, str>, Value<'i>)>),
}

naur::grammar! {
    #![skip(' ' | '\t' | '\n' | '\r')]

    /// A JSON text.
    #[label("value")]
    #[accept(r#"{"a": [1, true, null], "b": {}}"#)]
    #[accept("-1.5e2" => Value::Number(-150.0))]
    #[accept(r#""\uD834\uDD1E\n""# => Value::String("\u{1D11E}\n".into()))]
    #[reject(r#"{"a": [1, 2,, 3]}"# at 12)]
    #[reject(r#""a\x""# at 3)]
    #[reject("[1,]" at 3)]
    #[reject("01" at 1)]
    #[self_test]
    pub value -> Value<'i> ::=
          "{" members:sep_by(member, ",") "}" => Value::Object(members)
        | "[" items:sep_by(value, ",") "]"    => Value::Array(items)
        | text:string                         => Value::String(text)
        | n:number                            => Value::Number(n)
        | "true"                              => Value::Bool(true)
        | "false"                             => Value::Bool(false)
        | "null"                              => Value::Null;

    member -> (Cow<'i, str>, Value<'i>) ::= string ":" value;

    #[token]
    number -> f64 ::= text:$('-'? whole fraction? exponent?) =>? text.parse::<f64>();
    whole    ::= '0' | '1'..='9' digit*;
    fraction ::= '.' digit+;
    exponent ::= ('e' | 'E') ['+' | '-'] digit+;

    #[token]
    string -> Cow<'i, str> ::= '"' plain:$unescaped* (
          '"'                              => Cow::Borrowed(plain)
        | rest:$(escape unescaped*)+ '"'   => Cow::Owned(unescape(plain, rest))
    );

    #[label("unescaped character")]
    unescaped ::= any - ('"' | '\\' | '\0'..='\x1f');

    escape ::= '\\' ( '"' | '\\' | '/' | 'b' | 'f' | 'n' | 'r' | 't'
                    | 'u' hex_digit hex_digit hex_digit hex_digit );
}

/// Joins `plain` to `rest`, whose escapes the grammar has already checked.
fn unescape(plain: &str, mut rest: &str) -> String {
    let mut text = String::with_capacity(plain.len() + rest.len());
    text.push_str(plain);
    while let Some(backslash) = rest.find('\\') {
        text.push_str(&rest[..backslash]);
        rest = &rest[backslash..];
        if rest.starts_with("\\u") {
            let characters = char::decode_utf16(std::iter::from_fn(|| take_code_unit(&mut rest)));
            text.extend(characters.map(|c| c.unwrap_or(char::REPLACEMENT_CHARACTER)));
        } else {
            text.push(match rest.as_bytes()[1] {
                b'b' => '\x08',
                b'f' => '\x0c',
                b'n' => '\n',
                b'r' => '\r',
                b't' => '\t',
                itself => char::from(itself),
            });
            rest = &rest[2..];
        }
    }
    text + rest
}

/// Takes a `\uXXXX` off the front of `text`.
fn take_code_unit(text: &mut &str) -> Option<u16> {
    let (digits, rest) = text.strip_prefix("\\u")?.split_at(4);
    *text = rest;
    u16::from_str_radix(digits, 16).ok()
}
