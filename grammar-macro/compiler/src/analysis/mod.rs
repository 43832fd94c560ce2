//! Facts about the model, for the expansion: those that depend on its Rust or on how it is written.

pub mod backtracking;
pub mod contexts;
pub mod lookahead;
pub mod mentions;
pub mod reach;
pub mod rivals;
pub mod scan;
pub mod shared_start;
pub mod steering;
pub mod tails;
