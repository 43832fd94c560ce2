use std::borrow::Cow;

use super::{Record, unquote};
use crate::contender::Parsed;

peg::parser! {
    grammar csv<'i>(source: &'i str) for [u8] {
        pub rule file() -> Vec<Record<'i>> = record()*

        rule record() -> Record<'i> = fields:field() ++ "," ("\r\n" / "\n" / "\r") { fields }

        rule field() -> Cow<'i, str>
            = "\"" a:position!() ([^ b'"']*) ++ "\"\"" b:position!() "\"" { unquote(&source[a..b]) }
            / a:position!() [^ b',' | b'"' | b'\r' | b'\n']* b:position!() {
                Cow::Borrowed(&source[a..b])
            }
    }
}

pub fn parse(text: &str) -> Parsed<Vec<Record<'_>>> {
    csv::file(text.as_bytes(), text).map_err(|e| e.to_string())
}
