//! Sound grammars that resemble the mistakes. As modules, they need no build of their own.
#![deny(warnings)]

mod checks_loops;
mod checks_order;
mod checks_others;
mod front_modes;
mod front_names;
mod front_syntax;
