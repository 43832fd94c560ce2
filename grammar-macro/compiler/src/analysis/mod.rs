//! Facts about a grammar, for the checks and the rewrites.

pub mod backtracking;
pub mod bytes;
pub mod contexts;
pub mod follow;
pub mod graph;
pub mod mentions;
pub mod plain;
pub mod probe;
pub mod reach;
pub mod rivals;
pub mod shared_start;
pub mod start;
pub mod steering;
pub mod sure;
pub mod tails;
