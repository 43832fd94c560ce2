//! The `Err` of an action keeps its type, and may choose its place.

use std::num::{ParseIntError, TryFromIntError};
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::{fmt, rc::Rc, str::FromStr};

use naur::{Error, Span};

/// An error of any content.
#[derive(Debug, PartialEq)]
struct Wrong<T>(T);

impl<T> fmt::Display for Wrong<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("wrong")
    }
}

impl<T: fmt::Debug> std::error::Error for Wrong<T> {}

#[derive(Debug)]
struct Never;

impl FromStr for Never {
    type Err = String;

    fn from_str(_: &str) -> Result<Self, String> {
        Err("wrong".into())
    }
}

fn owning(word: &str) -> Result<&str, Wrong<String>> {
    Err(Wrong(word.into()))
}

fn borrowing(word: &str) -> Result<(), Wrong<&str>> {
    Err(Wrong(word))
}

#[test]
fn an_error_that_owns_its_data_can_be_had_back() {
    naur::grammar! {
        byte -> u8 ::= "x" => 0 | text:$digit+ =>? text.parse();
        list -> Vec<u8> ::= sep_by(n:natural =>? u8::try_from(n), ",");
        sum -> u64 ::= precedence(natural, left: a:@ "-" b:@ =>? a.checked_sub(b).ok_or(Wrong(b)));
        name -> &'i str ::= word:ident =>? owning(word);
        built -> () ::= word:ident =>? Err(Wrong(word.to_owned()));
        field -> u8 ::= text:$any+ value:within(text, byte) => value;
    }
    assert!(
        byte()
            .parse("300")
            .unwrap_err()
            .downcast_ref::<ParseIntError>()
            .is_some()
    );
    assert!(
        field()
            .parse("300")
            .unwrap_err()
            .downcast_ref::<ParseIntError>()
            .is_some()
    );
    assert!(
        list()
            .parse("1,300")
            .unwrap_err()
            .downcast_ref::<TryFromIntError>()
            .is_some()
    );
    assert_eq!(
        sum().parse("1-2").unwrap_err().clone().downcast_ref(),
        Some(&Wrong(2_u64))
    );
    for error in [
        name().parse("a").unwrap_err(),
        built().parse("a").unwrap_err(),
    ] {
        assert_eq!(error.downcast_ref(), Some(&Wrong("a".to_owned())));
        assert_eq!(error.downcast_ref::<ParseIntError>(), None);
    }
    assert_eq!(
        byte()
            .parse("?")
            .unwrap_err()
            .downcast_ref::<ParseIntError>(),
        None
    );
}

#[test]
fn any_display_type_is_still_an_err() {
    naur::grammar! {
        slice -> () ::= word:ident =>? Err(word);
        borrowed -> () ::= word:ident =>? Err(Wrong(word));
        trimmed -> u8 ::= word:ident =>? word.parse().map_err(|_| Wrong(word.trim()));
        by_function -> () ::= word:ident =>? borrowing(word);
        in_branch -> () ::= word:ident =>? if word.is_empty() { Ok(()) } else { borrowing(word.trim()) };
        shared -> () ::= ident =>? Err(Wrong(Rc::new(1)));
        inferred -> () ::= all:{ word:ident =>? word.parse() } => drop::<Vec<Never>>(all);
        generic<T: FromStr<Err: std::error::Error + Send + Sync>> -> T ::= word:ident =>? word.parse();
    }
    for result in [
        slice().parse("wrong"),
        borrowed().parse("a"),
        trimmed().parse("a").map(drop),
        by_function().parse("a"),
        in_branch().parse("a"),
        shared().parse("a"),
        inferred().parse("a"),
    ] {
        assert_eq!(result.unwrap_err().to_string(), "1:1: wrong");
    }
    assert_eq!(generic::<bool>().parse("true"), Ok(true));
}

#[test]
fn an_err_can_stand_at_a_span_of_its_own() {
    naur::grammar! {
        #![skip(space)]
        twice -> () ::= key (_, at):key "=" natural =>? Err(at.error(Wrong(7)));
        key -> (&'i str, Span) ::= ident span;
    }
    let error = twice().parse("a\n bc = 1").unwrap_err();
    assert_eq!(
        (error.to_string(), error.span()),
        ("2:2: wrong".into(), Span::new(3, 5))
    );
    assert_eq!(error.downcast_ref(), Some(&Wrong(7)));

    naur::grammar! {
        #![input(naur::Tokens<crate::common::Tok>)]
        second -> () ::= any at:(any s:span => s) any =>? Err(at.error("no"));
    }
    assert_eq!(
        second()
            .parse(&crate::common::tokens("a  bc d"))
            .unwrap_err()
            .span(),
        Span::new(3, 5)
    );

    use naur::combinator::*;
    let by_hand = try_map(preceded(letter(), span(digit())), |at| {
        Err::<(), _>(at.error("no"))
    });
    assert_eq!(by_hand.parse("a1").unwrap_err().to_string(), "1:2: no");
}

#[test]
fn an_error_keeps_its_traits() {
    fn thread_safe<T: Send + Sync + Clone + Eq + Unpin + UnwindSafe + RefUnwindSafe + 'static>(
        value: T,
    ) -> T {
        value
    }
    let error = thread_safe(Error::new("a", 0..1, "b"));
    assert_eq!(
        std::thread::spawn(move || error.to_string())
            .join()
            .unwrap(),
        "1:1: b"
    );
}
