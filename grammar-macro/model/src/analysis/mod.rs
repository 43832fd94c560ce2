//! Facts about the model, for the expansion: those that depend on its Rust or on how it is written.

pub mod backtracking;
pub mod causes;
pub mod contexts;
pub mod finals;
pub mod inlining;
pub mod lookahead;
pub mod mentions;
pub mod pairs;
pub mod reach;
pub mod rivals;
pub mod scan;
pub mod shared_start;
pub mod signs;
pub mod steering;
pub mod tails;
