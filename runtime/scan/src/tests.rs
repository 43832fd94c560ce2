use alloc::{boxed::Box, vec::Vec};

use super::*;

const RANGES: [&[(u8, u8)]; 11] = [
    &[],
    &[(0, 255)],
    &[(0, 0x7f)],
    &[(b'0', b'9')],
    &[(b' ', b' ')],
    &[(b'\t', b'\n'), (b' ', b' ')],
    &[(0, 0x1f), (b'"', b'"'), (b'\\', b'\\')],
    &[(0x7f, 0x80)],
    &[(0, 0), (0x80, 0xff)],
    &[(1, 0x7f), (0x81, 0x90), (0xff, 0xff)],
    &[
        (b'!', b'!'),
        (b'#', b'\''),
        (b'0', b'9'),
        (b'A', b'Z'),
        (b'|', b'|'),
    ],
];

fn with_nibbles(set: ByteSet) -> ByteSet {
    let mut nibbles = [[0; 16]; 2];
    for byte in (0..256).filter(|&byte| set.contains(byte as u8)) {
        nibbles[byte / 128][byte % 16] |= 1 << (byte / 16 % 8);
    }
    ByteSet {
        nibbles: Some(Box::leak(nibbles.into())),
        ..set
    }
}

fn assert_agree(set: ByteSet, scattered: ByteSet, bytes: &[u8], start: usize) {
    let wanted = set.run_end_by_bytes(bytes, start);
    let mut found = [
        set.run_end_by_blocks(bytes, start),
        scattered.run_end_by_blocks(bytes, start),
        set.blanks_end(bytes, start),
        wanted,
        wanted,
    ];
    if let Some(padding) = set.padding() {
        found[3] = word::run_end(set, padding, bytes, start);
        found[4] = vector::run_end(set, padding, bytes, start);
    }
    assert_eq!(
        found, [wanted; 5],
        "{:?} in {bytes:?} from {start}",
        set.ranges
    );
}

fn each_set(test: impl Fn(ByteSet, ByteSet, &[u8])) {
    for (ranges, is_inside) in RANGES.into_iter().flat_map(|it| [(it, true), (it, false)]) {
        let set = ByteSet {
            is_inside,
            ..ByteSet::of(ranges)
        };
        let members = (0..=255).filter(|&byte| set.contains(byte));
        test(
            set,
            with_nibbles(set),
            &Vec::from_iter(members.cycle().step_by(7).take(36)),
        );
    }
}

#[test]
fn blocks_agree_with_the_plain_loop_for_every_byte_at_every_offset() {
    each_set(|set, scattered, members| {
        for (byte, offset) in (0..=255).flat_map(|byte| (0..36).map(move |at| (byte, at))) {
            let mut bytes = members.to_vec();
            bytes.insert(offset.min(bytes.len()), byte);
            assert_agree(set, scattered, &bytes, offset % 3);
        }
    });
}

#[test]
fn they_agree_at_the_end_of_any_input_and_past_it() {
    each_set(|set, scattered, members| {
        for length in 0..=members.len() {
            for start in (0..length + 2).chain([usize::MAX]) {
                assert_agree(set, scattered, &members[..length], start);
                for stop in 0..length {
                    let mut bytes = members[..length].to_vec();
                    bytes[stop] = set.padding().unwrap_or(0);
                    assert_agree(set, scattered, &bytes, start);
                }
            }
        }
    });
}

#[test]
#[cfg(target_arch = "x86_64")]
fn a_vector_of_digits_has_their_value_and_any_other_byte_refuses_it() {
    let digits = *b"-98765432109876543";
    for (count, offset) in (0..=17).flat_map(|count| (0..18).map(move |at| (count, at))) {
        for byte in 0..=255 {
            let mut bytes = digits;
            bytes[offset] = byte;
            let wanted = bytes[18 - count..].iter().try_fold(0, |value, byte| {
                (byte.is_ascii_digit() && count <= 16).then(|| value * 10 + u64::from(byte - b'0'))
            });
            assert_eq!(digits_before(&bytes, 18, count), wanted, "{bytes:?}");
        }
    }
    for end in [0, 15, 19, usize::MAX] {
        assert_eq!(digits_before(&digits, end, 1), None);
    }
}
