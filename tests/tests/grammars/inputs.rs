//! Bytes, slices of items, and tokens.

use naur::Span;

use crate::common::{Tok, items, message, tokens};

mod bytes {
    naur::grammar! {
        #![input([u8])]
        #[accept(b"GET /a\r\n" => &b"/a"[..])]
        pub request -> &'i [u8] ::= "get"i ' ' $(any - b'\0'..=b' ')+ b"\r\n";
        pub frame -> (u8, &'i [u8]) ::= b'\xff' kind:('a'..='z') n:any body:$repeat(any, n) => (kind, body);
        pub numbers -> (&'i [u8], u64, f64) ::= ident "=" natural "," float;
        pub high -> u8 ::= match(byte if byte > 0x7f);
    }
}

#[test]
fn bytes_give_bytes() {
    assert_eq!(
        bytes::request().parse(&b"GET /\xff\r\n"[..]),
        Ok(&b"/\xff"[..])
    );
    assert_eq!(
        bytes::frame().parse(&b"\xffa\x02\0\x80"[..]),
        Ok((b'a', &b"\0\x80"[..]))
    );
    assert_eq!(
        bytes::numbers().parse(&b"a=1,2.5"[..]),
        Ok((&b"a"[..], 1, 2.5))
    );
    assert_eq!(
        bytes::high().parse_prefix(&[0x80, 1][..]),
        Ok((0x80, &[1][..]))
    );
}

#[test]
fn a_byte_string_or_a_borrowed_vector_is_an_input() {
    assert_eq!(bytes::high().parse(b"\x80"), Ok(0x80));
    assert_eq!(bytes::high().parse(&Vec::from([0x80])), Ok(0x80));
}

#[test]
fn errors_over_bytes_read_as_over_text() {
    assert_eq!(
        message(bytes::request().parse(&b"GET!"[..])),
        r#"1:4: expected ' ', found "!""#
    );
    let error = message(bytes::frame().parse(&b"\xffa"[..]));
    assert_eq!(error, "1:3: expected any byte, found end of input");
    let error = message(bytes::frame().parse(&b"\xfe"[..]));
    assert!(
        error.to_lowercase().contains("ff") && error.to_lowercase().contains("fe"),
        "{error}"
    );
}

mod sliced {
    use super::{Span, Tok};
    naur::grammar! {
        #![input([Tok])]
        pub sum -> u64 ::= fold(a:number, match(Tok::Sign('+')) b:number => a + b);
        #[label("number")]
        number -> u64 ::= match(Tok::Num(n)) => *n;
        pub parts -> (&'i Tok, &'i [Tok], Span) ::= any $number+ span;
    }
}

#[test]
fn a_slice_gives_references_and_indices() {
    assert_eq!(sliced::sum().parse(&items("1 + 2 + 3")[..]), Ok(6));
    let all = items("a 1 2 b");
    assert_eq!(
        sliced::parts().parse_prefix(&all[..]),
        Ok(((&all[0], &all[1..3], (0..3).into()), &all[3..]))
    );
}

#[test]
fn errors_over_a_slice_show_the_item() {
    let error = sliced::sum().parse(&items("1 + x")[..]).unwrap_err();
    assert_eq!(error.span(), (2..3).into());
    assert_eq!(
        error.to_string(),
        r#"1:3: expected number, found Name("x")"#
    );
}

#[test]
fn items_need_no_traits_and_may_borrow() {
    struct Word<'s>(&'s str);
    naur::grammar! {
        #![input([Word<'s>])]
        second -> &'s str ::= match(Word("the")) match(Word(noun)) => noun;
    }
    let noun = second().parse(&[Word("the"), Word("ship")][..]);
    assert_eq!(noun, Ok("ship"));
    assert_eq!(second().parse(&[Word("a")][..]).unwrap_err().column(), 1);
}

#[test]
fn within_parses_the_whole_of_a_nested_slice() {
    #[derive(Debug)]
    enum Tree {
        Leaf(u64),
        List(Vec<Tree>),
    }
    use Tree::{Leaf, List};
    naur::grammar! {
        #![input([Tree])]
        total -> u64 ::= match(Leaf(n)) => *n | _:match(List(parts)) within(parts, a:total b:total => a + b);
    }
    let pair = |a, b| List(vec![a, b]);
    let tree = [pair(Leaf(1), pair(Leaf(2), Leaf(3)))];
    assert_eq!(total().parse(&tree[..]), Ok(6));
    let triple = [List(vec![Leaf(1), Leaf(2), Leaf(3)])];
    assert_eq!(
        message(total().parse(&triple[..])),
        "1:1: expected end of input, found Leaf(3)"
    );
}

#[test]
fn within_a_part_of_the_text_locates_errors_in_the_whole() {
    naur::grammar! {
        field -> Vec<u64> ::= text:$repeat(any, 3) "|" within(text, sep_by(natural, ","));
        record -> Vec<u64> ::= "#" field;
    }
    assert_eq!(record().parse("#1,2|"), Ok(vec![1, 2]));
    assert_eq!(record().parse("#1,x|").unwrap_err().column(), 4);
}

mod lexed {
    use super::{Span, Tok};
    naur::grammar! {
        #![input(Tokens<Tok>)]
        #[accept(&crate::common::tokens("where a = 1"))]
        pub clause -> (&'i str, u64, Span) ::= "where"i (n:name "=" v:value s:span => (n, v, s));
        #[label("name")]
        name -> &'i str ::= match(Tok::Name(name)) => name;
        value -> u64 ::= match(Tok::Num(n)) => *n | "none" => 0;
    }
}

#[test]
fn tokens_match_by_text_and_have_spans_in_the_source() {
    let input = tokens("WHERE  size = 12 ");
    assert_eq!(
        lexed::clause().parse(&input),
        Ok(("size", 12, (7..16).into()))
    );
    assert!(lexed::clause().parse(&tokens("wherever a = 1")).is_err());
}

#[test]
fn errors_over_tokens_use_the_source() {
    assert_eq!(
        message(lexed::clause().parse(&tokens("where\n  12 = 1"))),
        r#"2:3: expected name, found "12""#
    );
    assert_eq!(
        message(lexed::clause().parse(&tokens("where a"))),
        r#"1:8: expected "=", found end of input"#
    );
    let error = lexed::clause().parse(&tokens("where a = b")).unwrap_err();
    assert_eq!(error.expected().len(), 2, "{error}");
}
