//! Writes a module for each file in `$NAUR_DATA/abnf`, and a list of their start rules.

use std::path::Path;

/// Each file, whether it is read over bytes, and its start rules.
const FILES: &[(&str, bool, &str)] = &[
    ("uri", false, "URI-reference IPv6address"),
    ("timestamp", false, "date-time"),
    ("language-tag", false, "Language-Tag"),
    ("email", false, "message address-list date-time"),
    ("json", false, "JSON-text"),
    ("json", true, "JSON-text"),
    ("jsonpath", false, "jsonpath-query"),
];

fn main() -> Result<(), Box<dyn std::error::Error>> {
    println!("cargo::rerun-if-env-changed=NAUR_DATA");
    let (mut modules, mut starts) = (String::new(), String::new());
    for (index, (file, is_bytes, rules)) in FILES.iter().enumerate() {
        let Some(data) = std::env::var_os("NAUR_DATA") else {
            break;
        };
        let path = Path::new(&data).join(format!("abnf/{file}.abnf"));
        let (input, start) = if *is_bytes {
            ("[u8]", "bytes")
        } else {
            ("str", "text")
        };
        let mut own = String::new();
        for (number, rule) in rules.split(' ').enumerate() {
            own += &format!(
                "pub start{number} ::= {};",
                rule.to_lowercase().replace('-', "_")
            );
            starts += &format!("{start}!({file:?}, {rule:?}, file{index}::start{number}),");
        }
        modules += &format!(
            "mod file{index} {{ naur::grammar! {{ #![abnf({path:?})] #![input({input})] {own} }} }}\n"
        );
    }
    let code = format!("{modules} const STARTS: &[Start] = &[{starts}];");
    Ok(std::fs::write(
        Path::new(&std::env::var("OUT_DIR")?).join("starts.rs"),
        code,
    )?)
}
