//! Functions of a cursor that nothing in the core or the tools calls.
//!
//! They are generic or `#[inline]`, so that they are compiled only for a grammar that uses them.

pub mod binary;
pub mod cause;
pub mod chain;
pub mod contest;
mod decimal;
pub mod identity;
pub mod inference;
pub mod lens;
pub mod list;
pub mod memo;
pub mod number;
pub mod numeral;
pub mod operation;
pub mod recover;
pub mod recovery;
pub mod resync;
pub mod stack;
pub mod trail;
pub mod within;
pub mod word;
mod xid;
