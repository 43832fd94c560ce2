//! What rustc says of wrong grammars, and that their near misses compile.
//!
//! `TRYBUILD=overwrite` writes the `.stderr` files anew.

#[path = "../ui/pass/mod.rs"]
mod pass;

#[test]
fn each_mistake_gets_its_message() {
    let cases = trybuild::TestCases::new();
    for kind in ["checks", "modes", "names", "rustc", "syntax"] {
        cases.compile_fail(format!("ui/{kind}/*.rs"));
    }
}
