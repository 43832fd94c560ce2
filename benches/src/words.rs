//! Pieces for the generators of inputs.

use fastrand::Rng;

/// Several begin like a keyword of the query language, as real names do.
const WORDS: &str = "id name orders total created_at index selected items price user_id notes \
                     android status inventory email quantity settings region amount end_date";

pub fn pick<'a>(rng: &mut Rng, choices: &[&'a str]) -> &'a str {
    choices[rng.usize(..choices.len())]
}

pub fn word(rng: &mut Rng) -> &'static str {
    pick(rng, &WORDS.split(' ').collect::<Vec<_>>())
}

/// A natural number whose count of digits, up to `digits`, is evenly spread.
pub fn number(rng: &mut Rng, digits: u32) -> u64 {
    let limit = 10u64.pow(rng.u32(1..=digits));
    rng.u64(..limit)
}

/// From one to `most` items.
pub fn list(
    rng: &mut Rng,
    most: usize,
    separator: &str,
    item: impl Fn(&mut Rng) -> String,
) -> String {
    let items: Vec<_> = (0..rng.usize(1..=most)).map(|_| item(rng)).collect();
    items.join(separator)
}

pub fn phrase(rng: &mut Rng, most_words: usize) -> String {
    list(rng, most_words, " ", |rng| word(rng).into())
}

/// At least `size` bytes of items, the same on every run.
pub fn fill(size: usize, separator: &str, item: impl Fn(&mut Rng) -> String) -> String {
    let mut rng = Rng::with_seed(1);
    let mut text = item(&mut rng);
    while text.len() < size {
        text += separator;
        text += &item(&mut rng);
    }
    text
}
