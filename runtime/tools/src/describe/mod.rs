//! The tools that read a grammar's static description: EBNF, diagrams, sentences and self-tests.
//!
//! Each takes the description as the macro emits it (see `description`) and the index of a rule.

mod decisions;
mod derive;
mod description;
#[cfg(feature = "railroad")]
mod diagram;
mod ebnf;
mod matcher;
mod plan;
#[cfg(feature = "std")]
mod self_test;
mod sentences;
mod spacing;
#[cfg(all(test, feature = "std"))]
mod tests;

#[cfg(feature = "railroad")]
pub use diagram::railroad;
pub use ebnf::ebnf;
#[cfg(feature = "std")]
pub use self_test::{Attempt, Probe, self_test};
pub use sentences::{Generator, NoSentence};
