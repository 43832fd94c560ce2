use std::borrow::Cow;

use super::{Record, unquote};
use crate::contender::Parsed;

naur::grammar! {
    file   -> Vec<Record<'i>> ::= { record };
    record -> Record<'i>      ::= fields:sep_by1(field, ",") newline => fields;
    field  -> Cow<'i, str>    ::= '"' body:${ any - '"' | "\"\"" } '"' => unquote(body)
                                | text:${ any - (',' | '"' | '\r' | '\n') } => Cow::Borrowed(text);
}

pub fn parse(text: &str) -> Parsed<Vec<Record<'_>>> {
    file().parse(text).map_err(|e| e.to_string())
}
