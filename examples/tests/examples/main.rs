//! The example grammars, and the command line that runs them.

mod command_line;
mod common;
mod cpython;
mod diagram;
mod json;
mod known_answers;
mod large_inputs;
mod lua;
mod luac;
mod mutations;
mod python;
mod saved_files;
mod tools;
