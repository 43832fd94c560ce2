//! Writes the grammars that come from `$NAUR_DATA/abnf`, or else a list of none.

use std::path::Path;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    println!("cargo::rerun-if-env-changed=NAUR_DATA");
    let code = match std::env::var_os("NAUR_DATA") {
        None => "pub const CHECKS: Option<[Check; 2]> = None;".to_owned(),
        Some(data) => {
            let [uri, json] =
                ["uri", "json"].map(|file| Path::new(&data).join(format!("abnf/{file}.abnf")));
            format!(
                "mod uri_file {{ naur::grammar! {{ #![abnf({uri:?})] pub start ::= uri; }} }}
                 mod json {{ naur::grammar! {{ #![abnf({json:?})] #![input([u8])] pub start ::= json_text; }} }}
                 pub const CHECKS: Option<[Check; 2]> = Some([
                     |text| uri_file::start().parse(text).is_ok(),
                     |text| json::start().parse(text.as_bytes()).is_ok(),
                 ]);"
            )
        }
    };
    Ok(std::fs::write(
        Path::new(&std::env::var("OUT_DIR")?).join("abnf.rs"),
        code,
    )?)
}
