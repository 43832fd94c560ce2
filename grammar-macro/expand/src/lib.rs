//! The stages of naur's `grammar!` that write Rust. It is no stable API: depend on `naur`.

mod expand;
mod optimise;

pub use expand::expand;
pub use optimise::optimise;

use naur_model::{analysis, finding, listed, model, template, terms};
