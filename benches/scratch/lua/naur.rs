//! The Lua program that `compile` builds with naur.

mod height;
mod lua;

fn main() -> std::io::Result<()> {
    let text = std::io::read_to_string(std::io::stdin())?;
    println!("{:?}", lua::chunk().parse(text.as_bytes()));
    Ok(())
}
