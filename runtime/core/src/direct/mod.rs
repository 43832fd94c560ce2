//! The combinators in direct style: functions of a cursor, which the macro's output calls.

pub mod attempt;
pub mod exception;
pub mod goal;
pub mod layout;
pub mod lexeme;
pub mod lookahead;

pub mod pair;
pub mod repeat;
pub mod rule;
pub mod search;
pub mod sequence;
pub mod skip;
pub mod syntax;
pub mod terminal;
