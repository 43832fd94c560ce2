//! The Lua program that `compile` builds with peg.

// The tree names `naur::Span`, and this crate must not build naur.
extern crate self as naur;

mod height;
mod lua {
    mod literal;
    mod tree;
    pub mod with_peg;
}

#[derive(Clone, Copy, PartialEq)]
pub struct Span {
    pub start: usize,
    pub end: usize,
}

fn main() -> std::io::Result<()> {
    let text = std::io::read_to_string(std::io::stdin())?;
    println!("{:?}", lua::with_peg::parse(text.as_bytes()));
    Ok(())
}
