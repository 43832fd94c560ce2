//! The `json` module of a rival's scratch crate.

pub mod parser;
mod unescape;

use std::borrow::Cow;

use crate::Parsed;
use unescape::unescape;

/// The `json` example's tree, which cannot be imported without building naur too.
#[derive(Debug, Clone, PartialEq)]
pub enum Value<'i> {
    Null,
    Bool(bool),
    Number(f64),
    String(Cow<'i, str>),
    Array(Vec<Value<'i>>),
    Object(Vec<(Cow<'i, str>, Value<'i>)>),
}
