//! Functions of a cursor that only some grammars need. The rest are in `naur_core::direct`.
//!
//! This crate waits for the macro, so all here is generic or `#[inline]`, and compiled only if used.

pub mod chain;
pub mod contest;
pub mod identity;
pub mod inference;
pub mod lens;
pub mod memo;
pub mod recover;
pub mod stack;
pub mod within;
