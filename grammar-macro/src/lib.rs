//! The `grammar!` macro of naur. Depend on `naur`, which re-exports it.

mod analysis;
mod check;
mod finding;
mod model;
mod syntax;
