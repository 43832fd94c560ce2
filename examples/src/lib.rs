//! Example grammars, one to a module. [`calc`] and [`json`] are the ones to read first.
//!
//! Three modules are not grammars: [`catalog`] is the table that the command line and the fuzz
//! targets run, [`encoding`] turns saved files into text, and [`height`] keeps trees shallow
//! enough to drop and print.

pub mod bencode;
pub mod calc;
pub mod datatypes;
pub mod english;
pub mod json;
pub mod lambda;
pub mod layout;
pub mod lua;
pub mod msgpack;
pub mod python;
pub mod regex;
pub mod scheme;
pub mod script;
pub mod sql;

pub mod catalog;
pub mod encoding;
pub mod height;
mod lists;
