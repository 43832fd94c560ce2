//! An outcome is remembered only together with all that it depends on.

use std::cell::Cell;

use naur::combinator::{from_fn, literal, many};
use naur::{Parse, Parser};

/// Reads the rest of the input again and again, so that the parse remembers from here on.
fn dawdle<'i>() -> Parser<impl Parse<&'i str, Output = ()>> {
    from_fn(|cursor| {
        let mark = cursor.mark();
        for _ in 0..400 {
            many(naur::combinator::any()).run(cursor)?;
            cursor.retry(&mark)?;
        }
        Some(())
    })
}

#[test]
fn arguments_are_part_of_it() {
    naur::grammar! {
        values -> u8 ::= _:self::dawdle (long(9) => 1 | long(3 + 3) => 2);
        parsers -> u8 ::= _:self::dawdle (ends("!") => 1 | ends("?") => 2);
        long(least: usize) ::= text:$letter+ if(text.len() >= least) | letter "-";
        ends(end: rule) ::= letter+ end | letter "-";
    }
    assert_eq!(values().parse("abcdefg"), Ok(2));
    assert_eq!(parsers().parse("abcdefg?"), Ok(2));
}

#[test]
fn bindings_from_outside_are_part_of_it() {
    naur::grammar! {
        all -> usize ::= _:self::dawdle found:{ word => 1 | any => 0 } => found.into_iter().sum();
        word ::= name:$letter+ (digit+ if(name == "ab") | digit "-");
    }
    assert_eq!(all().parse("xyzab1234567"), Ok(1));
}

#[test]
fn generic_arguments_are_part_of_it() {
    naur::grammar! {
        size -> u32 ::= _:self::dawdle (n:number => u32::from(u8::max(n, 0)) | n:number => u32::max(n, 0));
        width -> u8 ::= _:self::dawdle (use(hex::<9>()) => 9 | use(hex::<7>()) => 7);
        number<T: std::str::FromStr> -> T ::= d:$digit+ =>? d.parse().ok() | digit fail;
        hex<const N: usize> ::= repeat(hex_digit, N) | digit "-";
    }
    assert_eq!(size().parse("1234567"), Ok(1_234_567));
    assert_eq!(width().parse("1234567"), Ok(7));
}

#[test]
fn the_context_is_part_of_it() {
    naur::grammar! {
        #![context(least: usize)]
        long ::= text:$letter+ if(text.len() >= least) | letter "-";
    }
    naur::grammar! {
        either -> u8 ::= _:self::dawdle (use(long().with_context(9)) => 1 | use(long().with_context(6)) => 2);
    }
    assert_eq!(either().parse("abcdefg"), Ok(2));
}

#[test]
fn what_the_state_steers_is_not_remembered() {
    naur::grammar! {
        #![state(count: usize)]
        top ::= _:self::dawdle (word "!" | ("" => *count += 1) word);
        word ::= n:counted if(n > 0) | letter "-";
        counted -> usize ::= letter+ => *count;
    }
    naur::grammar! {
        #![context(count: &Cell<usize>)]
        shared ::= _:self::dawdle (name "!" | ("" => count.set(1)) name);
        name ::= letter+ if(count.get() > 0) | letter "-";
    }
    assert_eq!(top().with_state(&mut 0).parse("abcdefg"), Ok(()));
    assert_eq!(
        shared().with_context(&Cell::new(0)).parse("abcdefg"),
        Ok(())
    );
}

#[test]
fn rounds_with_effects_are_not_passed_over() {
    naur::grammar! {
        local -> usize ::= _:self::dawdle (count "!" | "" count);
        count -> usize ::= mut n:("" => 0) { letter => n += 1 } => n;
    }
    naur::grammar! {
        #![state(n: usize)]
        stateful ::= _:self::dawdle (letters "!" | "" letters);
        letters ::= { letter => *n += 1 };
    }
    let (input, mut n) = ("a".repeat(99), 0);
    assert_eq!(local().parse(input.as_str()), Ok(99));
    assert_eq!(stateful().with_state(&mut n).parse(input.as_str()), Ok(()));
    assert_eq!(n, 99);
}

#[test]
fn a_remembered_failure_still_says_what_it_expected() {
    naur::grammar! {
        top ::= !(self::dawdle fail) &(item | "") item;
        item ::= letter+ "!" | letter use(literal('-'));
    }
    assert_eq!(
        top().parse("abcdefg?").unwrap_err().expected(),
        [r#""!""#, "letter"]
    );
}

#[test]
fn a_tree_has_the_rounds_that_were_read_before() {
    naur::grammar! {
        top ::= _:self::dawdle (list "!" | "" list);
        list ::= one*;
        one ::= letter;
    }
    let input = "a".repeat(99);
    let tree = top().tree(input.as_str()).unwrap();
    assert_eq!(
        tree.root().children().next().unwrap().children().count(),
        99
    );
}
