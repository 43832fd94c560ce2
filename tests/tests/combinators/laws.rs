//! The functor, monad and choice laws, over random parsers. Errors must be equal too.

use naur::combinator::*;
use naur::{Error, Parser};
use proptest::prelude::{
    Just, Strategy, prop, prop_assert, prop_assert_eq, prop_assume, prop_oneof, proptest,
};

use crate::common::seeded;

#[derive(Clone, Debug)]
enum Shape {
    Succeed,
    Fail,
    Any,
    Literal(&'static str),
    Not(Box<Shape>),
    Label(Box<Shape>),
    Repeat(Box<Shape>),
    Then(Box<Shape>, Box<Shape>),
    Or(Box<Shape>, Box<Shape>),
}

type Built<'i> = Parser<Boxed<'i, &'i str, String>>;

impl Shape {
    fn build<'i>(&self) -> Built<'i> {
        match self {
            Self::Succeed => boxed(succeed(String::new())),
            Self::Fail => boxed(fail()),
            Self::Any => boxed(map(any(), |c: char| c.to_string())),
            Self::Literal(text) => boxed(map(literal(*text), str::to_uppercase)),
            Self::Not(inner) => boxed(value(not(inner.build()), "!".into())),
            Self::Label(inner) => boxed(label("thing", inner.build())),
            Self::Repeat(inner) => boxed(map(repeat(inner.build(), ..3), |all| all.join(","))),
            Self::Then(a, b) => boxed(map(then(a.build(), b.build()), |(a, b)| a + "." + &b)),
            Self::Or(a, b) => boxed(or(a.build(), b.build())),
        }
    }

    /// A continuation whose value, and whose reading, depend on what it is given.
    fn after<'i>(&self, earlier: String) -> Built<'i> {
        let skipped = repeat(any(), earlier.len() % 2);
        let rest = preceded(skipped, self.build());
        boxed(map(rest, move |later| format!("{earlier}>{later}")))
    }

    /// How much a parser reads, by the plain meaning of ordered choice and greedy repetition.
    fn length(&self, text: &str) -> Option<usize> {
        match self {
            Self::Succeed => Some(0),
            Self::Fail => None,
            Self::Any => text.chars().next().map(char::len_utf8),
            Self::Literal(start) => text.starts_with(start).then_some(start.len()),
            Self::Not(inner) => inner.length(text).is_none().then_some(0),
            Self::Label(inner) => inner.length(text),
            Self::Repeat(inner) => {
                Some((0..2).fold(0, |read, _| read + inner.length(&text[read..]).unwrap_or(0)))
            }
            Self::Then(a, b) => a.length(text).and_then(|a| Some(a + b.length(&text[a..])?)),
            Self::Or(a, b) => a.length(text).or_else(|| b.length(text)),
        }
    }
}

fn shape() -> impl Strategy<Value = Shape> {
    let leaf = prop_oneof![
        1 => Just(Shape::Succeed),
        1 => Just(Shape::Fail),
        2 => Just(Shape::Any),
        6 => prop::sample::select(&["a", "é", "aé", "aa"][..]).prop_map(Shape::Literal),
    ];
    leaf.prop_recursive(3, 12, 2, |inner| {
        let inner = inner.prop_map(Box::new);
        prop_oneof![
            inner.clone().prop_map(Shape::Not),
            inner.clone().prop_map(Shape::Label),
            inner.clone().prop_map(Shape::Repeat),
            (inner.clone(), inner.clone()).prop_map(|(a, b)| Shape::Then(a, b)),
            (inner.clone(), inner).prop_map(|(a, b)| Shape::Or(a, b)),
        ]
    })
}

fn text() -> impl Strategy<Value = String> {
    prop::collection::vec(prop::sample::select(&['a', 'é'][..]), 0..6).prop_map(String::from_iter)
}

fn outcome<'i, T>(
    parser: Parser<impl naur::Parse<&'i str, Output = T>>,
    text: &'i str,
) -> Result<(T, &'i str), Error> {
    parser.parse_prefix(text)
}

macro_rules! same {
    ($text:ident: $left:expr, $right:expr) => {
        prop_assert_eq!(outcome($left, &$text), outcome($right, &$text))
    };
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn parsers_read_what_the_plain_meaning_says(p in shape(), text in text()) {
        let read = outcome(slice(p.build()), &text).ok().map(|(read, _)| read.len());
        prop_assert_eq!(read, p.length(&text));
    }

    #[test]
    fn map_keeps_identity_and_composition(p in shape(), text in text()) {
        same!(text: map(p.build(), |x| x), p.build());
        let (f, g) = (|x: String| x.len(), |n: usize| 2 * n + 1);
        same!(text: map(map(p.build(), f), g), map(p.build(), |x| g(f(x))));
        same!(text: map(p.build(), f), and_then(p.build(), |x| succeed(f(x))));
    }

    #[test]
    fn succeed_is_the_unit_of_and_then(p in shape(), x in text(), text in text()) {
        same!(text: and_then(succeed(x.clone()), |x| p.after(x)), p.after(x.clone()));
        same!(text: and_then(p.build(), succeed), p.build());
    }

    #[test]
    fn and_then_is_associative(p in shape(), f in shape(), g in shape(), text in text()) {
        same!(text:
            and_then(and_then(p.build(), |x| f.after(x)), |y| g.after(y)),
            and_then(p.build(), |x| and_then(f.after(x), |y| g.after(y)))
        );
    }

    #[test]
    fn fail_is_the_unit_of_or_and_the_zero_of_and_then(p in shape(), text in text()) {
        same!(text: or(fail(), p.build()), p.build());
        same!(text: or(p.build(), fail()), p.build());
        same!(text: and_then(fail(), |x| p.after(x)), fail::<_, String>());
        prop_assert!(outcome(and_then(p.build(), |_| fail::<_, ()>()), &text).is_err());
    }

    #[test]
    fn or_is_associative_and_idempotent(p in shape(), q in shape(), r in shape(), text in text()) {
        let flat = || choice([p.build(), q.build(), r.build()]);
        same!(text: or(or(p.build(), q.build()), r.build()), flat());
        same!(text: or(p.build(), or(q.build(), r.build())), flat());
        same!(text: or(p.build(), p.build()), p.build());
    }

    #[test]
    fn or_keeps_a_first_success(p in shape(), x in text(), text in text()) {
        same!(text: or(succeed(x.clone()), p.build()), succeed(x.clone()));
    }

    #[test]
    fn a_shared_start_factors_out(p in shape(), q in shape(), r in shape(), text in text()) {
        same!(text:
            or(then(p.build(), q.build()), then(p.build(), r.build())),
            then(p.build(), or(q.build(), r.build()))
        );
    }

    #[test]
    fn numbers_read_by_blocks_stop_at_any_other_byte(
        value in prop::num::u64::ANY, shift in 0..64_u32, next in prop::num::u8::ANY,
    ) {
        prop_assume!(!next.is_ascii_digit());
        let rest = [next, b'9', 0xff, b'1', b'2', b'3', b'4', b'5'];
        let input = [(value >> shift).to_string().as_bytes(), &rest].concat();
        prop_assert_eq!(natural().parse_prefix(&input[..]), Ok((value >> shift, &rest[..])));
    }

    #[test]
    fn long_fractions_round_as_the_standard_library_does(
        digits in 1_u64 << 53..10_000_000_000_000_000_000, point in 1..16_usize, odd in 1_u64 << 52..1 << 53,
    ) {
        let mut any = digits.to_string();
        any.insert(point, '.');
        // Halfway between two floats, and just to each side of that.
        let near_ties = ["499", "5", "501"].map(|fraction| format!("{odd}.{fraction}"));
        for text in near_ties.into_iter().chain([any, (2 * odd + 1).to_string()]) {
            prop_assert_eq!(float().parse(&*text).ok(), text.parse().ok());
        }
    }

    #[test]
    fn numbers_agree_with_the_standard_library(
        whole in prop::num::i64::ANY, shift in 0..64_u32, fraction in 0..100_000_u32, exponent in -320..320,
    ) {
        let whole: i64 = whole >> shift;
        let digits = whole.to_string();
        prop_assert_eq!(integer().parse(&*digits), Ok(whole));
        for text in [format!("{whole}.{fraction:05}"), format!("{whole}e{exponent}")] {
            prop_assert_eq!(float().parse(&*text).ok(), text.parse().ok());
        }
    }
}
