//! Byte literals, `be`, `le`, `take`, `peek`, and the hex dump.

use expect_test::expect;

use crate::common::message;

naur::grammar! {
    #![input([u8])]

    header -> (u8, u16, i32, f64, u128) ::= 0xFF kind:0x00..=0x1f a:be(u16) b:le(i32) c:le(f64) d:be(u128) => (kind, a, b, c, d);
    field -> &'i [u8] ::= n:be(u64) take(n);
    frame -> &'i [u8] ::= 0x02 marker (0x00 | 0x01) n:be(u8) body:take(n) 0x03 => body;
    marker ::= "M";
    doubled -> (u16, &'i [u8]) ::= n:peek(be(u16)) all:take(n) => (n, all);
}

#[test]
fn numbers_are_read_in_either_order() {
    let bytes = [
        &[0xff, 7, 1, 2][..],
        &(-2_i32).to_le_bytes(),
        &1.5_f64.to_le_bytes(),
        &9_u128.to_be_bytes(),
    ]
    .concat();
    assert_eq!(header().parse(&bytes[..]), Ok((7, 258, -2, 1.5, 9)));
    assert_eq!(
        message(header().parse(&bytes[..3])),
        "1:4: expected any byte, found end of input"
    );
    assert_eq!(
        message(header().parse(&b"\xff\x20"[..])),
        "1:2: expected 0x00..=0x1f, found space"
    );
}

#[test]
fn a_length_from_the_input_costs_nothing() {
    assert_eq!(field().parse(&b"\0\0\0\0\0\0\0\x02hi"[..]), Ok(&b"hi"[..]));
    assert_eq!(field().parse(&[0xff; 10][..]).unwrap_err().span().start, 10);
    assert_eq!(field().parse_partial(&[0xff; 10][..]), Ok(None));
}

#[test]
fn peek_gives_a_value_and_reads_nothing() {
    assert_eq!(doubled().parse(&b"\0\x03a"[..]), Ok((3, &b"\0\x03a"[..])));
    naur::grammar! {
        #![skip(space)]
        twice -> (&'i str, &'i str, &'i str) ::= a:peek("é") b:peek(take(3)) c:take(2) any => (a, b, c);
    }
    assert_eq!(twice().parse(" é x"), Ok(("é", "é x", "é ")));
}

#[test]
fn parsers_by_hand_agree() {
    use naur::combinator::*;
    let parser = sequence((peek(le::<u16>()), and_then(be::<u16>(), take)));
    assert_eq!(parser.parse(&b"\0\x01a"[..]), Ok((256, &b"a"[..])));
    assert_eq!(take(1..=2).parse_prefix("éab"), Ok(("éa", "b")));
    assert!(take(3).parse(&[1.5, 2.5][..]).is_err());
}

#[test]
fn generated_sentences_have_the_right_lengths() {
    assert!(
        header()
            .sentences(1)
            .take(20)
            .all(|sentence| sentence.len() == 32)
    );
}

#[test]
fn a_report_dumps_what_is_not_text() {
    let source = [&b"\x02M\x00\x32"[..], &[0x90; 50], b"ab\0"].concat();
    let error = frame().parse(&source[..]).unwrap_err();
    expect![[r#"
        error: expected 0x03, found "ab"
         --> frame.bin, offset 54 (0x36)
        00000000 | 02 4d 00 32 90 90 90 90 90 90 90 90 90 90 90 90 | .M.2............
                 | -- this byte 0x02 is still open
        ...
        00000020 | 90 90 90 90 90 90 90 90 90 90 90 90 90 90 90 90 | ................
        00000030 | 90 90 90 90 90 90 61 62 00                      | ......ab.
                 |                   ^^^^^"#]]
    .assert_eq(&error.report("frame.bin", &source).to_string());
    let source = &source[..16];
    expect![[r#"
        error: expected any byte, found end of input
         --> frame.bin, offset 16 (0x10)
        00000000 | 02 4d 00 32 90 90 90 90 90 90 90 90 90 90 90 90 | .M.2............
        00000010 |                                                 |
                 | ^^"#]]
    .assert_eq(
        &frame()
            .parse(source)
            .unwrap_err()
            .report("frame.bin", source)
            .to_string(),
    );

    let text = &b"a caf\xe9 au lait, in Latin-1"[..];
    assert!(
        frame()
            .parse(text)
            .unwrap_err()
            .report("menu", text)
            .to_string()
            .contains(r"1 | a caf\xe9 au")
    );
}
