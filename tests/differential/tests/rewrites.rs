//! Each rewrite that a message prints is pasted: it must compile, and keep the language and the values.
//!
//! The cases are in `rewrites.rs`, beside `build.rs`.

use naur::{Parse, Parser};

#[track_caller]
fn assert_language<P: for<'i> Parse<&'i str>>(parser: &Parser<P>, good: &[&str], bad: &[&str]) {
    for text in good.iter().chain(bad) {
        assert_eq!(parser.parse(*text).is_ok(), good.contains(text), "{text}");
    }
}

include!(concat!(env!("OUT_DIR"), "/rewrites.rs"));
