//! `parse_partial` and `parse_reader`. The differential test holds them against the whole input.

use std::io::{self, BufRead, BufReader, ErrorKind::Interrupted, Read, Write};
use std::net::{TcpListener, TcpStream};
use std::{cell::Cell, time::Duration};

use naur::{ErrorKind, ReadError, Span};

/// Gives so many bytes at a time, and is interrupted before each read.
struct Pieces<R>(R, usize, bool);

impl<R: Read> Read for Pieces<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.2 = !self.2;
        let length = buffer.len().min(self.1);
        if self.2 {
            Err(Interrupted.into())
        } else {
            self.0.read(&mut buffer[..length])
        }
    }
}

fn pieces(bytes: &(impl AsRef<[u8]> + ?Sized), size: usize) -> Pieces<&[u8]> {
    Pieces(bytes.as_ref(), size, false)
}

struct Broken;

impl Read for Broken {
    fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
        Err(io::Error::other("unplugged"))
    }
}

#[track_caller]
fn rejection<T: std::fmt::Debug>(record: Option<Result<T, ReadError>>) -> naur::Error {
    match record {
        Some(Err(ReadError::Parse(error))) => error,
        other => panic!("{other:?}"),
    }
}

naur::grammar! {
    #![skip(space | "/*" { !"*/" any } "*/")]

    value -> u64 ::= natural | "[" all:sep_by(value, ",") "]" => all.iter().sum() | string | boxed("(" value ")")
                   | "#" n:natural all:repeat(value, n) => all.iter().sum();
    boxed(inner: rule<u64>) -> u64 ::= inner zero:nothing => zero;
    nothing -> u64 ::= span => 0;
    placed -> (u64, Span) ::= value span;

    #[token]
    string -> u64 ::= '"' text:${ any - '"' } '"' => text.len() as u64;
}

#[test]
fn what_more_input_could_change_is_none() {
    for start in [
        "", " ", "1", "[1", "[1 ", "[1 /", "[1 /* ]", "\"a", "#2 []", "[x",
    ] {
        assert_eq!(value().parse_partial(start), Ok(None), "{start}");
    }
    naur::grammar! {
        #![skip(' ')]
        word ::= "let";
        line ::= newline;
        number -> f64 ::= float;
        end ::= "a" eof | "b" !"cd";
    }
    assert_eq!(
        [
            word().parse_partial("let"),
            line().parse_partial("\r"),
            end().parse_partial("a"),
            end().parse_partial("bc")
        ],
        [const { Ok(None) }; 4]
    );
    assert_eq!(line().parse_partial("\n"), Ok(Some(((), ""))));
    assert!(
        ["1", "1.", "1.5e", "1e+", "-"]
            .iter()
            .all(|start| number().parse_partial(*start) == Ok(None))
    );
    assert_eq!(number().parse_partial("1.x"), Ok(Some((1.0, ".x"))));
}

#[test]
fn a_complete_match_does_not_wait_for_skipped_text() {
    for whole in ["[1, 2]", "\"abc\"", "#2 [] [3]"] {
        for rest in ["", " ", " /", " /* ", " 7"] {
            assert_eq!(
                value().parse_partial(&*[whole, rest].concat()),
                Ok(Some((3, rest))),
                "{whole}{rest}"
            );
        }
    }
    assert_eq!(value().parse_partial("(1) "), Ok(Some((0, " "))));
    assert_eq!(
        value().parse_partial("[1;").unwrap_err(),
        value().parse("[1;]").unwrap_err()
    );
}

#[test]
fn state_is_rewound_after_none() {
    naur::grammar! { #![state(seen: Vec<char>)] letters ::= { c:letter => seen.push(c) }; }
    let mut seen = Vec::new();
    assert_eq!(
        letters().with_state(&mut seen).parse_partial("ab"),
        Ok(None)
    );
    assert_eq!(
        letters().with_state(&mut seen).parse_partial("abc;"),
        Ok(Some(((), ";")))
    );
    assert_eq!(seen, ['a', 'b', 'c']);
}

mod by_hand {
    use naur::{Parse, Parser, combinator::*};

    pub fn pair<'i>() -> Parser<impl Parse<&'i str, Output = (u64, u64)>> {
        let (number, sign) = (
            || lexeme(space(), natural()),
            |sign| lexeme(space(), literal(sign)),
        );
        skipping(
            space(),
            between(sign("("), then(number(), number()), sign(")")),
        )
    }

    pub fn counted<'i>() -> Parser<impl Parse<&'i str, Output = &'i str>> {
        from_fn(|cursor| {
            let length = terminated(natural(), literal(':')).run(cursor)?;
            direct::advance(cursor, length as usize)
        })
    }

    pub fn all<'i>() -> Parser<impl Parse<&'i str, Output = usize>> {
        from_fn(|cursor: &mut naur::Cursor<&str>| Some(cursor.rest().len()))
    }
}

#[test]
fn parsers_by_hand_know_when_they_have_looked_at_the_end() {
    assert!(
        ["(", "( ", "(1 2", "(1 2 "]
            .iter()
            .all(|start| by_hand::pair().parse_partial(*start) == Ok(None))
    );
    assert_eq!(
        by_hand::pair().parse_partial("(1 2) "),
        Ok(Some(((1, 2), " ")))
    );
    assert_eq!(by_hand::counted().parse_partial("3:ab"), Ok(None));
    assert_eq!(
        by_hand::counted().parse_partial("3:abc"),
        Ok(Some(("abc", "")))
    );
    assert_eq!(by_hand::all().parse_partial("abc"), Ok(None));

    naur::grammar! { record -> usize ::= by_hand::pair text:by_hand::counted => text.len(); }
    let records = record().parse_reader(pieces(" ( 1 2 )2:é(3 4)1:a", 1));
    assert_eq!(records.collect::<Result<Vec<_>, _>>().unwrap(), [2, 1]);
}

#[test]
fn places_count_from_the_start_of_the_stream() {
    for line_end in ["\r\n", "\r", " "] {
        let source = format!(
            "\u{feff}{}[1, \"é\" wrong]",
            format!("[\"é€\", 2]{line_end}").repeat(12_000)
        );
        let wanted = Vec::from_iter(placed().parse_each(source.as_str()));
        for size in [7, usize::MAX] {
            let mut records = Vec::from_iter(placed().parse_reader(pieces(&source, size)));
            let (error, last) = (
                rejection(records.pop()),
                wanted[12_000].as_ref().unwrap_err(),
            );
            assert_eq!(
                (&error, error.notes()[0].span()),
                (last, last.notes()[0].span())
            );
            assert!(
                records
                    .into_iter()
                    .map(|it| Ok(it.unwrap()))
                    .eq(wanted[..12_000].iter().cloned())
            );
        }
    }
}

#[test]
fn layout_keeps_its_columns_on_a_long_line() {
    naur::grammar! { #![skip(space)] block -> usize ::= "(" all:aligned(natural) ")" => all.len(); }
    let start = "(1)\t".repeat(20_000);
    let source = format!("{start}(1\n{}2)", " ".repeat(8 * 20_000 + 1));
    assert_eq!(
        block()
            .parse_reader(source.as_bytes())
            .map(Result::unwrap)
            .last(),
        Some(2)
    );
}

#[test]
fn bytes_that_are_not_utf8_give_a_located_error_after_the_records_before_them() {
    for (source, column) in [
        (&b"[1]\n[\"\xc3\xa9\xff\"]"[..], 4),
        (b"[1]\n\"\xe2\x82", 2),
        (b"[1]\n\xff", 1),
    ] {
        for size in [1, 100] {
            let mut records = value().parse_reader(pieces(source, size));
            assert_eq!(records.next().unwrap().unwrap(), 1);
            assert_eq!(
                rejection(records.next()).to_string(),
                format!("2:{column}: the input is not UTF-8 here")
            );
            assert!(records.next().is_none());
        }
    }
}

#[test]
fn a_reader_that_fails_loses_no_complete_record() {
    let records = value().parse_reader(pieces("[1] [2] 3", 2).chain(Broken));
    let records = Vec::from_iter(records.map(|record| record.map_err(|error| error.to_string())));
    assert_eq!(records, [Ok(1), Ok(2), Err("unplugged".into())]);
}

#[test]
fn an_endless_record_is_too_long() {
    for (start, filler) in [
        ("[1] \"", b'a'),
        ("[1] ", b'7'),
        ("[1] [", b' '),
        ("[1]", b' '),
        ("[1] /*", b'*'),
    ] {
        let endless = Pieces(start.as_bytes().chain(io::repeat(filler)), 100, false);
        let mut records = value().max_record(300_000).parse_reader(endless);
        assert_eq!(records.next().unwrap().unwrap(), 1);
        assert_eq!(
            rejection(records.next()).kind(),
            ErrorKind::TooLong,
            "{start}"
        );
        assert!(records.next().is_none());
    }
}

#[test]
fn the_limit_is_on_one_record_however_it_is_cut() {
    for size in [1, 1_000] {
        let mut records = value()
            .max_record(5)
            .parse_reader(pieces(" 12345 [1,2] 123456 1", size));
        assert_eq!(
            [(); 2].map(|()| records.next().unwrap().unwrap()),
            [12345, 3]
        );
        let error = rejection(records.next());
        assert_eq!((error.kind(), error.column()), (ErrorKind::TooLong, 14));
    }
}

#[test]
fn a_long_record_is_not_parsed_again_after_every_read() {
    naur::grammar! {
        #![skip(space)]
        #![context(reads: &Cell<usize>)]
        list -> usize ::= "[" all:sep_by(item, ",") "]" => all.len();
        item -> () ::= natural => reads.set(reads.get() + 1);
    }
    let (source, reads) = (format!("[{}1]", "1 , ".repeat(100_000)), Cell::new(0));
    let mut records = list().with_context(&reads).parse_reader(pieces(&source, 5));
    assert_eq!(records.next().unwrap().unwrap(), 100_001);
    assert!(reads.get() < 300_000, "{reads:?}");
}

#[test]
fn values_may_borrow_the_buffer() {
    naur::grammar! { #![input([u8])] field -> &'i [u8] ::= n:be(u32) take(n); }
    let source = [&b"\0\0\0\x02hi\0\x02\0\0"[..], &[7; 1 << 17]].concat();
    let mut fields = field().parse_reader(pieces(&source, 1_000));
    assert_eq!(fields.next_borrowed().unwrap().unwrap(), b"hi");
    assert_eq!(fields.next_borrowed().unwrap().unwrap(), [7; 1 << 17]);
    assert!(fields.next_borrowed().is_none());
}

#[test]
fn each_reply_comes_before_the_next_request_is_sent() -> io::Result<()> {
    let listener = TcpListener::bind("127.0.0.1:0")?;
    let mut client = TcpStream::connect(listener.local_addr()?)?;
    let server = std::thread::spawn(move || {
        let (socket, _) = listener.accept()?;
        for request in value().parse_reader(&socket) {
            writeln!(
                &socket,
                "{}",
                request.map_or_else(|error| error.to_string(), |sum| sum.to_string())
            )?;
        }
        io::Result::Ok(())
    });
    client.set_read_timeout(Some(Duration::from_secs(60)))?;
    let mut replies = BufReader::new(client.try_clone()?).lines();
    let long = format!("[{}1]", "1,".repeat(99_999));
    let wrong = r#"3:3: expected "," or "]", found ";""#;
    for (request, reply) in [
        ("[1, 2]", "3"),
        (" \"ab\" ", "2"),
        (&long, "100000"),
        ("\n#1 [4]\n", "4"),
        ("[1;", wrong),
    ] {
        client.write_all(request.as_bytes())?;
        assert_eq!(replies.next().unwrap()?, reply);
    }
    server.join().unwrap()
}

// A cursor keeps its auto traits, although it may hold a reader's buffer.
const _: () = {
    const fn shareable<T: Send + Sync + std::panic::UnwindSafe + std::panic::RefUnwindSafe>() {}
    shareable::<naur::Cursor<&str>>();
    shareable::<naur::Cursor<&[u8]>>();
};
