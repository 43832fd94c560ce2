//! A query language after SQL, with 35 reserved words in any letter case.

mod generate;
mod keywords;
mod tree;
mod with_naur;
mod with_peg;
mod with_winnow;

use anyhow::Result;

use crate::contender::Contender;
use crate::speed::{Bench, Group, MEGABYTE};

fn contenders<'i>() -> [Contender<'i, Vec<tree::Statement<'i>>>; 3] {
    [
        ("naur", with_naur::parse),
        ("peg", with_peg::parse),
        ("winnow", with_winnow::parse),
    ]
}

pub fn rows(bench: &mut Bench) -> Result<()> {
    let Some(row) = bench.row("query", Group::Further) else {
        return Ok(());
    };
    row.measure(generate::script(MEGABYTE).as_str(), &contenders())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::contender::{agree, try_damaged_copies};

    #[test]
    fn all_read_the_same_language() {
        assert!(agree(&contenders(), &generate::script(50_000)));
        try_damaged_copies(&generate::script(1_500), |text| agree(&contenders(), text));
    }

    #[test]
    fn only_whole_keywords_are_reserved() {
        assert!(agree(&contenders(), "delete From selected;"));
        assert!(!agree(&contenders(), "delete From SeLeCt;"));
    }
}
