//! What Python asks of indentation beyond its columns: that the width of a tab does not matter.

const MOST_LEVELS: usize = 100;

/// The indentation of a block. Levels are only ever added to their list, so that backtracking can
/// undo that; the last one is that of the current line.
#[derive(Debug, Clone, Copy, Default)]
pub struct Level {
    /// With tab stops 8 apart, and 1 apart.
    widths: (usize, usize),
    depth: usize,
    /// The index of the level round it, unless that is the file.
    outer: Option<usize>,
}

/// Notes that a line starts with these blanks.
pub fn enter(levels: &mut Vec<Level>, blanks: &str) -> Result<(), &'static str> {
    let widths = blanks
        .bytes()
        .fold((0, 0), |(wide, narrow), blank| match blank {
            b' ' => (wide + 1, narrow + 1),
            b'\t' => (wide / 8 * 8 + 8, narrow + 1),
            _ => (0, 0),
        });
    let last = levels.len().checked_sub(1);
    let at = |index: Option<usize>| index.map_or(Level::default(), |index| levels[index]);
    let mut index = last;
    while at(index).widths.0 > widths.0 {
        index = at(index).outer;
    }
    let mut level = at(index);
    let is_deeper = widths.0 > level.widths.0;
    if is_deeper && index != last {
        return Err("this indentation is that of no block round it");
    }
    if widths.0.cmp(&level.widths.0) != widths.1.cmp(&level.widths.1) {
        return Err("tabs and spaces are mixed so that the width of a tab matters");
    }
    if is_deeper {
        level = Level {
            widths,
            depth: level.depth + 1,
            outer: last,
        };
    }
    if level.depth == MOST_LEVELS {
        return Err("too many levels of indentation");
    }
    if is_deeper || index != last {
        levels.push(level);
    }
    Ok(())
}
