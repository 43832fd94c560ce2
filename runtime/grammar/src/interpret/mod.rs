//! The interpreter of a lowered grammar. It knows nothing of values or margins.
//!
//! On a text that is given, it matches in either [`Meaning`](crate::Meaning).
//!
//! On an unknown text, it answers questions about all inputs at once, by symbolic execution in the
//! ordered meaning. The text is decided only as it is read: each test that could go either way is a
//! fork, and every path is tried. What is not followed (a call past some depth, the later rounds of
//! a repetition, Rust) may do anything that its facts allow, but does the same when it is tried
//! again at the same place. So every real run has its path, and "no" is a proof, while "yes" may
//! only mean that none was found.

mod bnf;
mod exception;
mod input;
mod matcher;
mod proofs;
mod run;

pub use matcher::Matcher;
pub use proofs::{can_match, can_match_nothing, can_pass};
pub(crate) use run::Variation;
