//! The hand-written combinators, as their users see them.

mod common;
mod errors;
mod functions;
mod grammars;
mod inputs;
mod laws;
mod layout;
mod limits;
mod precedence;
mod recovery;
mod running;
mod skipping;
mod vocabulary;
