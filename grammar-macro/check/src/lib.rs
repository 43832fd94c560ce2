//! The stages of naur's `grammar!` that read and check a grammar. It is no stable API: depend on `naur`.

pub mod build;
pub mod check;
pub mod lowered;
pub mod syntax;
#[cfg(test)]
mod testing;

use naur_model::{analysis, finding, listed, model, template, terms};
