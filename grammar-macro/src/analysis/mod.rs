//! Facts about a grammar, for the checks and the rewrites.

pub mod bytes;
pub mod contexts;
pub mod graph;
pub mod mentions;
pub mod plain;
pub mod probe;
pub mod reach;
pub mod shared_start;
pub mod start;
pub mod sure;
pub mod tails;
