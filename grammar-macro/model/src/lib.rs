//! What the stages of naur's `grammar!` share: the model of a grammar, and what is known of it.
//! It is no stable API: depend on `naur`.

pub mod analysis;
pub mod finding;
pub mod listed;
pub mod model;
pub mod template;
pub mod terms;
