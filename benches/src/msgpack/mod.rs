//! MessagePack messages, taken one by one from a buffer that may end in the middle of one.

mod with_winnow;

use fastrand::Rng;

use crate::examples::msgpack::{Value, value};

/// Gives each whole value to a function, and tells how many bytes are left.
pub type Decoder = for<'i> fn(&'i [u8], &mut dyn FnMut(Value<'i>)) -> usize;

pub const DECODERS: [Decoder; 2] = [with_naur, with_winnow::decode];

fn with_naur<'i>(mut input: &'i [u8], take: &mut dyn FnMut(Value<'i>)) -> usize {
    while let Some((value, rest)) = value().parse_partial(input).expect("the input is valid") {
        take(value);
        input = rest;
    }
    input.len()
}

/// Records as a service might log them: a map of short keys to scalars, with now and then a list or a map.
pub fn messages(size: usize) -> Vec<u8> {
    let (mut rng, mut out) = (Rng::with_seed(0), Vec::new());
    while out.len() < size {
        map(&mut rng, 2, &mut out);
    }
    out.truncate(size);
    out
}

fn map(rng: &mut Rng, depth: usize, out: &mut Vec<u8>) {
    let entries = rng.u8(2..9);
    out.push(0x80 | entries);
    for _ in 0..entries {
        string(rng.u8(2..12), rng, out);
        any(rng, depth, out);
    }
}

fn string(length: u8, rng: &mut Rng, out: &mut Vec<u8>) {
    if length < 32 {
        out.push(0xa0 | length)
    } else {
        out.extend([0xd9, length])
    }
    out.extend((0..length).map(|_| rng.u8(b'a'..=b'z')));
}

fn any(rng: &mut Rng, depth: usize, out: &mut Vec<u8>) {
    match rng.u8(if depth == 0 { 2..16 } else { 0..16 }) {
        0 => map(rng, depth - 1, out),
        1 => {
            let items = rng.u8(..8);
            out.push(0x90 | items);
            (0..items).for_each(|_| any(rng, depth - 1, out));
        }
        2..7 => string(rng.u8(..60), rng, out),
        7..10 => out.push(rng.u8(..0x80)),
        10 => out.push([0xc0, 0xc2, 0xc3, 0xff][rng.usize(..4)]),
        _ => {
            let (tag, size) =
                [(0xcd, 2), (0xce, 4), (0xcf, 8), (0xd2, 4), (0xcb, 8)][rng.usize(..5)];
            out.push(tag);
            out.extend((0..size).map(|_| rng.u8(..0x70)));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn both_read_the_same_values_and_leave_the_same_rest() {
        let input = messages(5_000);
        for length in (0..input.len()).step_by(7) {
            let [naur, winnow] = DECODERS.map(|decode| {
                let mut values = Vec::new();
                (
                    decode(&input[..length], &mut |value| values.push(value)),
                    values,
                )
            });
            assert_eq!(naur, winnow);
        }
    }
}
