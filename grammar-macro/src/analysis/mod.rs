//! Facts about a grammar, for the checks and the rewrites.

pub mod graph;
pub mod mentions;
pub mod plain;
pub mod probe;
pub mod shared_start;
