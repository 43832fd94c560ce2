//! The picture in the manual.

use crate::common::naur;

#[test]
fn the_json_diagram_is_current() {
    let saved = include_str!("../../../docs/json.svg").replace("\r\n", "\n");
    assert!(
        saved == naur(&["json", "--railroad"], "").accepted(),
        "run `cargo run -- json --railroad > docs/json.svg`"
    );
}
