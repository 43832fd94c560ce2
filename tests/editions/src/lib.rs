//! Every construct of the notation, without `std` and under strict lints. Each edition's package
//! builds this one source, so a warning in the macro's output fails the build, or clippy.
#![no_std]
#![forbid(unsafe_code)]
#![deny(warnings, missing_docs, unreachable_pub, clippy::pedantic)]
#![deny(
    rust_2018_idioms,
    unused_qualifications,
    unused_results,
    trivial_casts,
    trivial_numeric_casts,
    unused_lifetimes
)]

extern crate alloc;

pub mod environment;
pub mod generated;
pub mod inputs;
pub mod text;
