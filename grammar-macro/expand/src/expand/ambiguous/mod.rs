//! Every-parse mode. A grammar becomes a network of states, which finds the ways that can finish,
//! and the ordinary rule functions, which here ask `__guide` the way at each fork.
//!
//! For the first parse, the rules are expanded once more, to run without the network.

mod construction;
mod depth_first;
mod evaluator;
mod firsts;
mod items;
pub mod network;
pub mod open;
mod repetition;

pub use construction::network;
pub use firsts::Prepared;
pub use items::{FirstParse, items, methods};
