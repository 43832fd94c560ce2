//! The tree comes from the `json` example's grammar; this one only recognises.

use super::{Parsed, Value};

naur::grammar! {
    #![skip(' ' | '\t' | '\n' | '\r')]

    pub value ::= object | array | string | number | "true" | "false" | "null";
    object    ::= "{" sep_by(member, ",") "}";
    member    ::= string ":" value;
    array     ::= "[" sep_by(value, ",") "]";

    #[token]
    number    ::= ["-"] ("0" | '1'..='9' { digit }) ["." digit+] [('e' | 'E') ['+' | '-'] digit+];

    #[token]
    string    ::= '"' { unescaped | '\\' escape } '"';
    unescaped ::= any - ('"' | '\\' | '\0'..='\x1f');
    escape    ::= '"' | '\\' | '/' | 'b' | 'f' | 'n' | 'r' | 't' | 'u' repeat(hex_digit, 4);
}

pub fn build(text: &str) -> Parsed<Value<'_>> {
    super::value().parse(text).map_err(|e| e.to_string())
}

pub fn check(text: &str) -> Parsed<()> {
    value().parse(text).map_err(|e| e.to_string())
}
