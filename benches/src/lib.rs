//! naur's speed, scaling and compile time, beside other parser libraries.
//!
//! Each language has a module with its result type, its input and one `with_*` file per library.
//! To add a row to the speed table, write such a module and name its `rows` in `languages.rs`.
//!
//! naur's grammars are written plainly, over `&str` (`lua` over bytes). The rivals are tuned: all but pest, which
//! cannot, read bytes and slice the text by position, so they neither decode nor validate UTF-8.

pub mod compile;
pub mod languages;
pub mod scaling;
pub mod speed;
pub mod table;
pub mod timing;

mod arithmetic;
mod contender;
mod csv;
mod http;
mod json;
mod log;
mod lua;
mod many_rules;
mod msgpack;
mod query;
mod tiny;
mod toml;
mod uri;
mod winnow_text;
mod words;

/// By path, so that a change to the macro rebuilds only the examples that are measured.
#[path = "../../examples/src"]
mod examples {
    pub mod height;
    pub mod json;
    pub mod lua;
    #[allow(dead_code)]
    pub mod msgpack;
}
use examples::height;
