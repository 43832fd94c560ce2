//! What `grammar!` promises, topic by topic.
#![deny(warnings)]

mod builtins;
mod classics;
mod common;
mod environment;
mod errors;
mod expressions;
mod foreign;
mod generated_tests;
mod inputs;
mod layout;
mod limits;
mod operators;
mod parameters;
mod recovery;
mod rules;
mod running;
mod skipping;
mod tools;
