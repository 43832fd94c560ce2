//! Every-parse mode. A grammar becomes a network of states, which finds the ways that can finish,
//! and the ordinary rule functions, which here ask `__guide` the way at each fork.

mod construction;
mod evaluator;
mod firsts;
mod items;
pub mod network;
mod repetition;

pub use construction::network;
pub use firsts::Prepared;
pub use items::{items, methods};
