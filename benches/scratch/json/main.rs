//! The program that `compile` builds with each library. It counts the values in standard input.

mod json;

use json::Value;

type Parsed<T> = Result<T, String>;

fn count(value: &Value) -> usize {
    1 + match value {
        Value::Array(items) => items.iter().map(count).sum(),
        Value::Object(members) => members.iter().map(|(_, value)| count(value)).sum(),
        _ => 0,
    }
}

fn main() -> std::io::Result<()> {
    let text = std::io::read_to_string(std::io::stdin())?;
    match json::parser::build(&text) {
        Ok(value) => println!("{}", count(&value)),
        Err(error) => println!("{error}"),
    }
    Ok(())
}
