//! No input crashes or hangs the examples that have no target of their own. The first byte
//! chooses the example and the view.
#![no_main]

use naur_examples::catalog::{Failure, GRAMMARS, View};

const VIEWS: [View; 3] = [View::Value, View::Tree, View::Trace];

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let Some((&choice, contents)) = data.split_first() else {
        return;
    };
    let grammars = GRAMMARS
        .iter()
        .filter(|grammar| !matches!(grammar.name, "json" | "lua"));
    let cases = grammars.flat_map(|grammar| VIEWS.map(|view| (grammar, view)));
    let (grammar, view) = cases.cycle().nth(choice.into()).unwrap();

    // An output that fills up ends the list of readings, which can be exponentially long.
    let mut out = [0; 1 << 14];
    if let Err(Failure::Rejected(report)) = grammar.show("input", contents, view, &mut &mut out[..])
    {
        assert!(report.contains("--> input:"), "{report}");
    }
});
