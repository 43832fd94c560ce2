//! Sound grammars that resemble the mistakes in `../names`.

mod numbers {
    naur::grammar! {
        pub number(radix: u32) -> u32 ::= text:$hex_digit+ =>? u32::from_str_radix(text, radix);
    }
}

naur::grammar! {
    type ::= "int";
    rule ::= type ("[" "]" | "");
    letter ::= naur::letter | '_';
    colour -> u32 ::= "#" use(numbers::number(16));

    list<T>(item: rule<T>) -> Vec<T> ::= "[" sep_by(item, ",",) "]";
    twice(item: rule) -> &'i str ::= text:$(item item) => text;

    #[accept("[1,2]" => vec![1, 2])]
    #[reject("[1," at 3)]
    #[label("list")]
    #[memo]
    #[allow(naur::backtracking, clippy::all)]
    naturals -> Vec<u64> ::= list(natural);

    initials -> &'i str ::= twice(letter);
    sum -> u64 ::= fold(a:natural, "+" b:natural => a + b);
    word -> String ::= collect(lower+);
    only_a ::= repeat('a'..='a', 2..=2);
    is_typed -> bool ::= found:type? => found.is_some();
}

mod counted {
    naur::grammar! {
        #![state(count: u32)]
        #![skip(' ' | '\t')]
        #![word(word_character)]

        pub items ::= { item => *count += 1 };

        #[memo]
        item ::= "a" | "-a";

        pub word_character ::= alphanum - digit | '-';
    }
}

#[test]
fn compiles_and_runs() {
    assert!(r#type().parse("int").is_ok() && rule().parse("int[]").is_ok());
    assert_eq!(colour().parse("#ff"), Ok(255));
    assert_eq!(naturals().parse("[1,2]"), Ok(vec![1, 2]));
    assert_eq!(initials().parse("_a"), Ok("_a"));
    assert_eq!(sum().parse("1+2"), Ok(3));
    assert_eq!(word().parse("ab"), Ok("ab".to_owned()));
    assert!(only_a().parse("aa").is_ok());
    assert_eq!(is_typed().parse(""), Ok(false));

    let mut count = 0;
    assert!(
        counted::items()
            .with_state(&mut count)
            .parse("a -a")
            .is_ok()
    );
    assert_eq!(count, 2);
    assert!(
        counted::items()
            .with_state(&mut count)
            .parse("a-a")
            .is_err()
    );
}
