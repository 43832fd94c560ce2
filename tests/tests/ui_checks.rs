//! What rustc says about wrong grammars, and that their near misses compile and run.

#[test]
fn each_check_has_its_message_and_spares_its_near_misses() {
    let cases = trybuild::TestCases::new();
    cases.compile_fail("ui/checks/*.rs");
    cases.pass("ui/pass/checks_*.rs");
}
