//! The `json` module of naur's scratch crate.

mod example;
pub mod parser;

use crate::Parsed;
pub use example::{Value, value};
