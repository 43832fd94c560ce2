//! Lua 5.4: the `lua` example, and the same grammar in peg.

pub mod generate;
mod with_peg;

// The example keeps its constructors private, so peg gets a second instance of their files.
#[allow(clippy::duplicate_mod)]
#[path = "../../../examples/src/lua/literal.rs"]
mod literal;
#[allow(clippy::duplicate_mod)]
#[path = "../../../examples/src/lua/tree.rs"]
mod tree;

use std::fmt::{self, Debug};

use anyhow::Result;

use crate::contender::{Contender, Parsed};
use crate::examples::lua::chunk;
use crate::speed::{Bench, Group, MEGABYTE};

/// Either instance of the tree. Its `Debug` text shows every node and span.
struct Tree<'i>(Box<dyn Debug + 'i>);

impl Debug for Tree<'_> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl PartialEq for Tree<'_> {
    fn eq(&self, other: &Self) -> bool {
        format!("{self:?}") == format!("{other:?}")
    }
}

fn erase<'i>(result: Result<impl Debug + 'i, impl ToString>) -> Parsed<Tree<'i>> {
    let tree = result.map_err(|error| error.to_string())?;
    Ok(Tree(Box::new(tree)))
}

fn contenders<'i>() -> [Contender<'i, Tree<'i>>; 2] {
    [
        ("naur", |text| erase(chunk().parse(text.as_bytes()))),
        ("peg", |text| erase(with_peg::parse(text.as_bytes()))),
    ]
}

pub fn rows(bench: &mut Bench) -> Result<()> {
    let Some(row) = bench.row("lua", Group::Further) else {
        return Ok(());
    };
    row.measure(generate::program(MEGABYTE).as_str(), &contenders())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::contender::{agree, try_damaged_copies};

    /// What the generator never writes.
    const RARITIES: &str = r#"#!/usr/bin/env lua
        local n <const>, m <close> = 0x.8p1 // 1e-3, 0xff | ~1 ~ 2 & 3 << 4 >> .5; goto on ::on::
        do local function f(...) return -2 ^ -3 ^ 4, ... end end --[==[ ]] ]==]
        (f)'\65\x42\u{43}\z  \a\b\f\v\r\t\\\
        '{ [ [=[
        ]]]=] ] = 1; 2, } return;"#;

    #[test]
    fn both_read_the_same_language() {
        assert!(agree(&contenders(), &generate::program(50_000)));
        for input in [RARITIES, &generate::program(1_000)] {
            try_damaged_copies(input, |text| agree(&contenders(), text));
        }
    }
}
