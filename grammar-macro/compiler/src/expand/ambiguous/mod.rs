//! Every-parse mode. A grammar becomes a network of states, which finds the ways that can finish,
//! and the ordinary rule functions, which here ask `__guide` the way at each fork.

mod evaluator;
mod firsts;
mod items;
mod lay;
pub mod network;
mod repetition;

pub use firsts::Prepared;
pub use items::{items, methods};
pub use lay::network;
