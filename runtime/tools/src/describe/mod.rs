//! The tools that read a lowered grammar: EBNF, diagrams, sentences and self-tests.
//!
//! Each takes the grammar as the macro has encoded it, and the index of a rule.

mod decisions;
mod derive;

#[cfg(feature = "railroad")]
mod diagram;
mod ebnf;

mod no_sentence;
mod plan;
#[cfg(feature = "std")]
mod self_test;
mod sentences;
mod spacing;

#[cfg(feature = "railroad")]
pub use diagram::railroad;
pub use ebnf::ebnf;
pub use no_sentence::NoSentence;
#[cfg(feature = "std")]
pub use self_test::{Attempt, Observation, run_self_test, self_test};
pub use sentences::Generator;
