//! Files as editors save them.

use crate::common::{SAMPLES, assert_contains, naur};

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

/// The text with and without a byte-order mark, in each encoding that a mark announces.
fn encodings(text: &str) -> [Vec<u8>; 4] {
    let marked = format!("\u{feff}{text}");
    [
        text.into(),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        marked.into(),
    ]
}

#[test]
fn the_encoding_does_not_change_a_result() {
    for (grammar, sample) in SAMPLES {
        let result = naur(&[grammar], sample).accepted();
        for saved in encodings(sample) {
            assert_eq!(naur(&[grammar], saved).accepted(), result);
        }
    }
}

#[test]
fn line_ends_do_not_change_a_result() {
    // Lua's tree shows byte offsets, which do move.
    let shape = |grammar: &str, text: &str| match naur(&[grammar], text).accepted() {
        tree if grammar == "lua" => tree.replace(char::is_numeric, ""),
        result => result,
    };
    for (grammar, sample) in SAMPLES {
        for saved in [
            &sample.replace('\n', "\r\n"),
            &sample.replace('\n', "\r"),
            sample.trim_end(),
        ] {
            assert_eq!(shape(grammar, saved), shape(grammar, sample), "{saved:?}");
        }
    }
}

#[test]
fn an_error_reads_the_same_however_the_file_was_saved() {
    let broken = "[\n\t\"é\", ?\n]";
    let report = naur(&["json"], broken).failed(1);
    assert_contains(&report, "<stdin>:2:7");
    for saved in encodings(&broken.replace('\n', "\r\n")) {
        assert_eq!(naur(&["json"], saved).failed(1), report);
    }
}

#[test]
fn undecodable_bytes_get_a_cause_and_a_place() {
    let files: [(&[u8], &str, &str); 8] = [
        (b"[\r\n\"caf\xe9\"]", "0xE9 is not valid UTF-8", "2:5"),
        (b"\xef\xbb\xbf\"\xc3\xa9\xc3", "0xC3 is not valid", "1:3"),
        (b"\xff\xfe[\0\n\0\x00\xd8]\0", "0xD800 is half", "2:1"),
        (b"\xfe\xff\0[\0", "middle of a UTF-16 character", "1:2"),
        (b"\xff\xfe\0\x001\0\0\0", "UTF-32", "1:1"),
        (b"\0\0\xfe\xff\0\0\x001", "UTF-32", "1:1"),
        (b"[\0]\0", "UTF-16", "1:1"),
        (b"\0[\0]", "UTF-16", "1:1"),
    ];
    for (bytes, cause, place) in files {
        let report = naur(&["json"], bytes).failed(1);
        assert_contains(&report, cause);
        assert_contains(&report, &format!("--> <stdin>:{place}\n"));
    }
}

#[test]
fn grammars_over_bytes_take_any_bytes() {
    let lua = naur(&["lua"], b"return 'caf\xe9'").accepted();
    assert_contains(&lua, r#"String("caf\xe9")"#);
    let bencode = naur(&["bencode"], b"2:\xff\xfe").accepted();
    assert_eq!(bencode, "String(\"\\xff\\xfe\")\n");
}
