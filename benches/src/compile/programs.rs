//! The same programs with each library, made of the speed table's own source files.

use anyhow::Result;

use super::scratch::{Scratch, repository};
use crate::many_rules;

/// A crate, and the file under its `src` that holds its grammar.
pub struct Program {
    pub library: &'static str,
    pub scratch: Scratch,
    pub grammar: &'static str,
}

/// Each library has its default features, as it would for a user. naur is its last commit, since a
/// path dependency would be built incrementally, unlike the others.
fn dependencies(library: &str) -> String {
    match library {
        "naur" => {
            let url = format!("file://{}", repository("").display());
            format!("naur = {{ git = {url:?} }}\n")
        }
        "pest" => "pest = \"*\"\npest_derive = \"*\"\n".into(),
        _ => format!("{library} = \"*\"\n"),
    }
}

pub fn json(library: &'static str) -> Result<Program> {
    let scratch = Scratch::new(&format!("json-{library}"), &dependencies(library))?;
    scratch.copy("benches/scratch/json/main.rs", "main.rs")?;
    let parser = format!("benches/src/json/with_{library}.rs");
    scratch.copy(&parser, "json/parser.rs")?;
    let grammar = if library == "naur" {
        scratch.copy("benches/scratch/json/naur.rs", "json/mod.rs")?;
        scratch.copy("examples/src/json.rs", "json/example.rs")?;
        "json/example.rs"
    } else {
        scratch.copy("benches/scratch/json/rival.rs", "json/mod.rs")?;
        scratch.copy("benches/src/json/unescape.rs", "json/unescape.rs")?;
        if library == "pest" {
            scratch.copy("benches/src/json/json.pest", "json/json.pest")?;
            "json/json.pest"
        } else {
            "json/parser.rs"
        }
    };
    Ok(Program {
        library,
        scratch,
        grammar,
    })
}

pub fn lua(library: &'static str) -> Result<Program> {
    let bstr = r#"bstr = { version = "*", default-features = false, features = ["alloc"] }"#;
    let scratch = Scratch::new(&format!("lua-{library}"), &(dependencies(library) + bstr))?;
    scratch.copy(&format!("benches/scratch/lua/{library}.rs"), "main.rs")?;
    for file in ["height.rs", "lua/literal.rs", "lua/tree.rs"] {
        scratch.copy(&format!("examples/src/{file}"), file)?;
    }
    let (original, grammar) = match library {
        "naur" => ("examples/src/lua.rs", "lua.rs"),
        _ => ("benches/src/lua/with_peg.rs", "lua/with_peg.rs"),
    };
    scratch.copy(original, grammar)?;
    Ok(Program {
        library,
        scratch,
        grammar,
    })
}

/// A crate for [`write_rules`] to fill.
pub fn empty() -> Result<Scratch> {
    Scratch::new("many-rules", &dependencies("naur"))
}

pub fn write_rules(scratch: &Scratch, count: usize) -> Result<()> {
    let grammar = many_rules::grammar(count);
    let main = r#"fn main() { println!("{:?}", rule_0().parse("1")); }"#;
    let source = format!("naur::grammar! {{\n{grammar}}}\n\n{main}\n");
    scratch.write("main.rs", &source)
}
