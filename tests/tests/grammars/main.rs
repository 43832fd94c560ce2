//! What `grammar!` promises, topic by topic.
#![deny(warnings)]

mod binary;
mod builtins;
mod causes;
mod classics;
mod common;
mod complaints;
mod environment;
mod errors;
mod expressions;
mod foreign;
mod generated_tests;
mod generics;
mod hygiene;
mod inputs;
mod languages;
mod layout;
mod limits;
mod notes;
mod numbers;
mod numerals;
mod operators;
mod outcomes;
mod parameters;
mod recovery;
mod rivals;
mod rules;
mod running;
mod skipping;
mod spans;
mod streams;
mod syntax_trees;
mod time;
mod tools;
