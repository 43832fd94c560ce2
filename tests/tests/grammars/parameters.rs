//! Rules with generics, value parameters and parser parameters.

use std::str::FromStr;

use naur::combinator::natural;

naur::grammar! {
    #![skip(space)]
    list<T>(item: rule<T>) -> Vec<T> ::= "[" sep_by(item, ",") "]";
    #[token]
    number(radix: u32) -> u32 ::= n:$match(c if c.is_digit(radix))+ =>? u32::from_str_radix(n, radix);

    matrix -> Vec<Vec<u32>> ::= list(list(number(2)));
    pairs -> Vec<(&'i str, u64)> ::= list(ident "=" natural | name:ident => (name, 0));
    based -> Vec<u32> ::= radix:number(10) list(number(radix));
    checked ::= list(ident | natural => "number");
}

#[test]
fn a_value_parameter_takes_a_rust_expression() {
    assert_eq!(number(16).parse("ff"), Ok(255));
    assert!(number(8).parse("8").is_err());
}

#[test]
fn a_parser_parameter_takes_a_grammar_expression() {
    assert_eq!(
        matrix().parse("[[1, 10], []]"),
        Ok(vec![vec![1, 2], vec![]])
    );
    assert_eq!(pairs().parse("[a = 1, b]"), Ok(vec![("a", 1), ("b", 0)]));
    assert_eq!(based().parse("16 [a, 10]"), Ok(vec![10, 16]));
    assert_eq!(checked().parse("[a, 1]"), Ok(()));
}

#[test]
fn rust_passes_a_rule_or_a_combinator_as_an_argument() {
    assert_eq!(list(number(16)).parse("[ a , b ]"), Ok(vec![10, 11]));
    assert_eq!(list(natural()).parse("[ 1 , 2 ]"), Ok(vec![1, 2]));
    assert_eq!(list(list(natural())).parse("[[1]]"), Ok(vec![vec![1]]));
}

#[test]
fn a_parameter_with_no_type_is_silent() {
    naur::grammar! {
        between<T>(edge: rule, item: rule<T>) -> T ::= edge item edge;
        quoted -> u64 ::= between("'" | letter, natural);
    }
    assert_eq!(quoted().parse("'1x"), Ok(1));
}

#[test]
fn generics_have_bounds_and_constants() {
    naur::grammar! {
        parsed<T: FromStr> -> T ::= text:$alphanum+ =>? text.parse().ok();
        array<const N: usize> -> [char; N] ::= all:repeat(letter, N) =>? all.try_into().ok();
        both -> (u8, bool, [char; 2]) ::= parsed "," parsed "," array;
    }
    assert_eq!(parsed::<u8>().parse("12"), Ok(12));
    assert_eq!(array::<2>().parse("ab"), Ok(['a', 'b']));
    assert_eq!(both().parse("1,true,ab"), Ok((1, true, ['a', 'b'])));
}

#[test]
fn a_generic_rule_need_not_give_its_type() {
    naur::grammar! {
        count<T>(item: rule<T>) -> usize ::= all:item* => all.len();
        letters -> usize ::= count(letter);
    }
    assert_eq!(letters().parse("abc"), Ok(3));
}

#[test]
fn an_argument_may_borrow_from_the_input_or_from_elsewhere() {
    naur::grammar! {
        element -> &'i str ::= "<" name:ident ">" [ element ] close(name) => name;
        close(name: &'i str) ::= "</" found:ident if(found == name) ">";
        one_of<'w>(words: &'w [&'w str]) -> &'w str ::= found:ident =>? words.iter().copied().find(|word| *word == found);
    }
    assert_eq!(element().parse("<a><b></b></a>"), Ok("a"));
    assert!(element().parse("<a><b></a></b>").is_err());
    let word = one_of(&["x", "y"]).parse(String::from("y").as_str());
    assert_eq!(word, Ok("y"));
}

#[test]
fn an_argument_may_be_owned_or_a_function() {
    naur::grammar! {
        suffixed(stem: String) -> String ::= c:letter => format!("{stem}{c}");
        such(test: impl Fn(char) -> bool) -> &'i str ::= $match(c if test(c))+;
        digits -> &'i str ::= such(|c| c.is_ascii_digit());
    }
    let parser = suffixed("a".into());
    assert_eq!(parser.parse("b").as_deref(), Ok("ab"));
    assert_eq!(parser.parse("c").as_deref(), Ok("ac"));
    assert_eq!(such(char::is_uppercase).parse("AB"), Ok("AB"));
    assert_eq!(digits().parse("12"), Ok("12"));
}

#[test]
fn an_argument_that_a_rule_gives_need_not_be_clone() {
    #[derive(Debug, PartialEq)]
    struct Owned(u64);
    naur::grammar! {
        sum -> Owned ::= n:natural rest(Owned(n));
        rest(left: Owned) -> Owned ::= eof => left | "+" n:natural rest(Owned(left.0 + n));
        pair -> Vec<char> ::= mut all:("" => Vec::new()) push(&mut all) push(&mut all) => all;
        push(all: &mut Vec<char>) ::= c:letter => all.push(c);
    }
    assert_eq!(sum().parse("1+2+3"), Ok(Owned(6)));
    assert_eq!(pair().parse("ab"), Ok(vec!['a', 'b']));
}

#[test]
fn a_recursive_rule_may_wrap_its_parser_argument() {
    naur::grammar! {
        doubling(item: rule) ::= "+" doubling(item item) | "=" item;
        start ::= doubling("a");
    }
    assert!(start().parse("++=aaaa").is_ok());
    assert!(start().parse("++=aaa").is_err());
}

#[test]
fn a_rule_may_recurse_through_an_argument() {
    naur::grammar! {
        bracketed<T>(inner: rule<T>) -> T ::= "(" inner ")";
        depth -> u32 ::= n:bracketed(depth) => n + 1 | "" => 0;
    }
    assert_eq!(depth().parse("((()))"), Ok(3));
}

#[test]
fn an_argument_skips_nothing_where_a_token_uses_it() {
    naur::grammar! {
        #![skip(space)]
        twice(item: rule) ::= token(item) item;
        start ::= twice("<" ">");
    }
    assert!(start().parse("<> < >").is_ok());
    assert!(start().parse("< > <>").is_err());
}
