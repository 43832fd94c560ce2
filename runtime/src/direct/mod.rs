//! Functions of a cursor that nothing in the core or the tools calls.
//!
//! This crate waits for the macro, so they are generic or `#[inline]`, and compiled only if used.

pub mod chain;
pub mod contest;
pub mod identity;
pub mod inference;
pub mod lens;
pub mod list;
pub mod memo;
pub mod recover;
pub mod stack;
pub mod within;
pub mod word;
mod xid;
