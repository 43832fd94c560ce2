//! Questions about all inputs at once, such as whether one alternative can match where another fails.
//!
//! The plain form is run on an input that is decided only as it is read: each test that could go
//! either way is a fork, and every path is tried. What is not followed (a call past some depth, the
//! later rounds of a repetition, Rust) may do anything that its facts allow, but does the same when
//! it is tried again at the same place. So every real run has its path, and "no" is a proof, while
//! "yes" may only mean that none was found. Choice is taken to be ordered.

mod input;
mod questions;
mod run;
mod sample;

pub use questions::{can_match, can_match_nothing, can_pass, length_read};
pub use sample::Samples;
