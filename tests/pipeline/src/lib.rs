//! The macro's stages as an ordinary library, since a proc-macro crate can export only macros.

#[path = "../../../grammar-macro/src/analysis/mod.rs"]
mod analysis;
#[path = "../../../grammar-macro/src/finding.rs"]
mod finding;
#[path = "../../../grammar-macro/src/model/mod.rs"]
mod model;
#[path = "../../../grammar-macro/src/syntax/mod.rs"]
mod syntax;
