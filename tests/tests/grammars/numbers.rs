//! Numbers at the bounds of their types.

use crate::common::message;

naur::grammar! { number -> f64 ::= float; }

#[track_caller]
fn assert_as_std(text: &str) {
    let wanted = text.parse::<f64>().unwrap().to_bits();
    assert_eq!(number().parse(text).map(f64::to_bits), Ok(wanted), "{text}");
}

/// The digits with the point in each place, with and without a sign and leading zeros.
fn assert_each_scale(mantissa: u128) {
    for digits in [
        mantissa.to_string(),
        format!("{mantissa:019}"),
        format!("{mantissa:020}"),
    ] {
        assert_as_std(&digits);
        assert_as_std(&format!("-{digits}e0"));
        for point in 1..digits.len() {
            assert_as_std(&format!("-{}.{}", &digits[..point], &digits[point..]));
        }
    }
}

#[test]
fn float_agrees_with_std_round_each_power_of_two_and_ten() {
    let powers = (0..=66)
        .map(|n| 1_u128 << n)
        .chain((0..=20).map(|n| 10_u128.pow(n)));
    for power in powers {
        (power.saturating_sub(3)..=power + 3).for_each(assert_each_scale);
    }
}

#[test]
fn float_agrees_with_std_round_the_halfway_points() {
    // An odd number of 54 bits lies halfway between two floats, and times 5^n it has n decimals.
    let mut odd = 1_u64;
    for _ in 0..150 {
        odd = odd
            .wrapping_mul(6_364_136_223_846_793_005)
            .wrapping_add(1_442_695_040_888_963_407);
        let halfway = u128::from(odd >> 11 | 1 << 53 | 1);
        let scaled = (0..=10)
            .map(|n| halfway << n)
            .chain((1..=4).map(|n| halfway * 5_u128.pow(n)));
        scaled
            .flat_map(|exact| exact - 1..=exact + 1)
            .for_each(assert_each_scale);
    }
}

#[test]
fn a_number_that_is_only_looked_at_may_have_any_size() {
    use naur::combinator::*;
    naur::grammar! {
        word -> &'i str ::= $alphanum+ - natural;
        named -> &'i str ::= $alphanum+ - count;
        peeked -> &'i str ::= &integer !(count "!") $alphanum+;
        guarded -> &'i str ::= &(n:natural if(n > 0)) $alphanum+;
        mixed -> &'i str ::= &(natural c:letter if(c == 'a')) $alphanum+;
        count -> u64 ::= natural;
        passed -> &'i str ::= $alphanum+ - same(natural);
        same<T>(item: rule<T>) -> T ::= item;
        exact -> f64 ::= float - integer | n:integer => n as f64;
    }
    naur::grammar! {
        #![ambiguous]
        any_word -> &'i str ::= $alphanum+ - natural;
    }
    let long = "123456789012345678901a";
    let by_hand = except(slice(many1(alphanum())), natural());
    for result in [
        word().parse(long),
        named().parse(long),
        peeked().parse(long),
        mixed().parse(long),
        passed().parse(long),
        any_word().parse(long),
        by_hand.parse(long),
    ] {
        assert_eq!(result, Ok(long));
    }
    assert!(message(word().parse(&long[..21])).contains("unexpected"));
    assert!(message(guarded().parse(long)).contains("too large"));
    assert!(message(ahead(try_map(natural(), Some)).parse(long)).contains("too large"));
    assert_eq!(exact().parse("100000000000000000000.5"), Ok(1e20));
    assert_eq!(
        (exact().parse("1e5"), exact().parse("7")),
        (Ok(1e5), Ok(7.0))
    );
}
