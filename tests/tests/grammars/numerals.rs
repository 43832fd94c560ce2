//! `text.parse()` in an action is read by other means, and must give just what `str::parse` does.

use std::cell::Cell;
use std::str::FromStr;

use fastrand::Rng;

macro_rules! each_type {
    ($($name:ident $number:ty)*) => {
        naur::grammar! {
            $($name -> String ::= "="* n:slice(numeral) ";"? any* => shown(n.parse::<$number>());)*
            numeral ::= repeat(digit | '+' | '-' | '.', 1..=24) [ 'e' digit ];
        }

        fn assert_same(before: &str, numeral: &str, after: &str) {
            let text = [before, numeral, after].concat();
            $(assert_eq!($name().parse(text.as_str()), Ok(shown(numeral.parse::<$number>())), "{text}");)*
        }
    };
}

each_type!(byte u8 short u16 word u32 long u64 size usize tiny i8 small i16 int i32 wide i64 huge i128 single f32 double f64);

fn shown(value: impl std::fmt::Debug) -> String {
    format!("{value:?}")
}

#[test]
fn edges_give_the_same_values_and_errors() {
    let edges = "0 -0 +1 - . 1. .5 -.5 1..2 1-2 --1 255 256 -128 -129 007 99999999 100000000 1e3 0.1 \
        9223372036854775807 9223372036854775808 -9223372036854775808 18446744073709551615 18446744073709551616 \
        9007199254740993 9007199254740992.5 900719925474099.25 0.0000000000000000001 000000000000000000000001";
    for numeral in edges.split(' ') {
        for after in ["", ";", ";12345678901234567"] {
            for before in [0, 1, 16] {
                assert_same(&"=".repeat(before), numeral, after);
            }
        }
    }
    // Digits follow it that are no part of it.
    assert_same("", "000000000000000000000001", "23");
}

#[test]
fn random_numerals_do() {
    let mut rng = Rng::with_seed(0);
    for _ in 0..3_000 {
        let mut numeral = String::from_iter((0..rng.usize(1..22)).map(|_| rng.digit(10)));
        if rng.bool() {
            numeral.insert(rng.usize(..=numeral.len()), '.');
        }
        assert_same(
            &"=".repeat(rng.usize(..24)),
            &(["", "-"][rng.usize(..2)].to_owned() + &numeral),
            &";".repeat(rng.usize(..10)),
        );
    }
}

#[test]
fn decimals_next_to_a_tie_are_rounded_alike() {
    naur::grammar! { both -> (f64, f64) ::= built_in:peek(float) n:$(digit+ '.' digit+) => (built_in, n.parse().unwrap()); }
    let mut rng = Rng::with_seed(0);
    for _ in 0..20_000 {
        // Half way between two doubles, cut to 19 digits and nudged.
        let tie = (u128::from(rng.u64(1 << 53..1 << 54) | 1) * 10_u128.pow(18)) >> rng.u32(1..54);
        let (digits, nudge) = (tie.to_string(), rng.i64(-1..=1));
        let mut text = (digits[..19]
            .parse::<u64>()
            .unwrap()
            .wrapping_add_signed(nudge))
        .to_string();
        text.insert(digits.len() - 18, '.');
        let wanted = text.parse().unwrap();
        assert_eq!(both().parse(text.as_str()), Ok((wanted, wanted)), "{text}");
    }
}

#[derive(Debug, PartialEq)]
struct Width<'i>(usize, Cell<&'i str>);

impl FromStr for Width<'_> {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        Ok(Self(text.len(), "wide".into()))
    }
}

#[test]
fn other_types_and_other_uses_of_the_text_are_left_alone() {
    naur::grammar! {
        floats -> (f64, f64) ::= "="* a:$repeat(digit, 2) b:$(digit+ '.' digit+) ";"* => (a.parse().unwrap(), b.parse().unwrap());
        pair -> (u8, u8) ::= a:$repeat(digit, 2) b:$digit+ => (a.parse().unwrap(), b.parse().unwrap());
        own -> Width<'i> ::= n:$digit+ =>? n.parse();
        generic<T: FromStr> -> T ::= n:$digit+ =>? n.parse().ok();
        measured -> usize ::= n:$digit+ => n.parse::<usize>().unwrap() + n.len();
        printed -> String ::= n:$digit+ => format!("{n}=") + &n.parse::<u8>().unwrap().to_string();
        hidden -> u8 ::= n:$digit+ => [n].map(|n| n.parse().unwrap())[0];
        first -> u8 ::= n:$digit+ "a" => n.parse().unwrap() | n:$digit+ "b" =>? n.parse().ok() | n:$digit+ => n.len() as u8;
    }
    let padded = "================1234.5;;;;;;;;";
    assert_eq!(floats().parse(padded), Ok((12.0, 34.5)));
    assert_eq!(pair().parse("1234"), Ok((12, 34)));
    assert_eq!(own().parse("123"), Ok(Width(3, "wide".into())));
    assert_eq!(generic().parse("12"), Ok(12_u8));
    assert_eq!(measured().parse("12"), Ok(14));
    assert_eq!(printed().parse("07"), Ok("07=7".to_owned()));
    assert_eq!(hidden().parse("7"), Ok(7));
    assert_eq!(first().parse_prefix("300b"), Ok((3, "b")));
}
