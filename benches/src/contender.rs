//! The one shape that every library's parser is given, so that they can be compared.

/// A parser's value, or its error as text.
pub type Parsed<T> = Result<T, String>;

/// A library's name and its parser.
pub type Contender<'i, T, Input = str> = (&'static str, fn(&'i Input) -> Parsed<T>);

/// Parses many inputs, one by one.
pub fn each<'i, T>(inputs: &'i [String], parse: impl Fn(&'i str) -> Parsed<T>) -> Parsed<Vec<T>> {
    let mut values = Vec::with_capacity(inputs.len());
    for input in inputs {
        values.push(parse(input)?);
    }
    Ok(values)
}

/// Asserts that all give the same value, or all refuse the input. Returns whether they accept it.
#[cfg(test)]
pub fn agree<'i, T>(contenders: &[Contender<'i, T>], input: &'i str) -> bool
where
    T: PartialEq + std::fmt::Debug,
{
    let (first_name, first) = contenders[0];
    let expected = first(input).ok();
    for (name, parse) in &contenders[1..] {
        let found = parse(input).ok();
        assert_eq!(found, expected, "{name} and {first_name} on {input:?}");
    }
    expected.is_some()
}

/// Runs `accepts` on a valid input and on each copy that lacks one character, so that a parser
/// cannot win by checking less than the others.
#[cfg(test)]
pub fn try_damaged_copies(input: &str, accepts: impl Fn(&str) -> bool) {
    assert!(accepts(input), "refused: {input}");
    let refused = input.char_indices().filter(|&(at, _)| {
        let mut damaged = input.to_owned();
        damaged.remove(at);
        !accepts(&damaged)
    });
    assert!(refused.count() > 0, "no damage was noticed");
}
