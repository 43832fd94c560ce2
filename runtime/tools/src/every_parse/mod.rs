//! The search behind `#![ambiguous]`.
//!
//! A parser has two halves. Its *network* is a graph of states that knows nothing of values, and
//! answers one question in polynomial time: can the parse still finish from here? Its *evaluator* is
//! ordinary direct-style code that builds a value, and asks a *guide* which way to go at each fork.
//!
//! The guide writes its decisions into a *script*. For the next parse it reverses the last decision
//! whose other branch can finish, and the evaluator runs again. So no value is ever cloned or stored.
//!
//! Where matching depends on a value, the network says "perhaps". The evaluator then finds out, and
//! its failure moves the script on in the same way.

mod chart;
mod completion;
mod foreign;
pub mod forms;
pub mod guide;
pub mod network;
mod script;
pub mod search;
mod step;
mod table;
mod viable;
