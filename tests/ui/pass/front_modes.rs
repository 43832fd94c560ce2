//! Sound grammars that resemble the mistakes in `../modes`.

naur::grammar! {
    #![input([u8])]
    magic ::= b"\x7fE" "é" 'L' b'\0'..=b'\xe9' digit;
}

naur::grammar! {
    #![input([u32])]
    items ::= match(1) any "" eof;
}

naur::grammar! {
    #![input(Tokens<u32>)]
    block ::= aligned("let" any - keyword '=' match(2));
}

naur::grammar! {
    #![ambiguous]
    #![context(most: usize)]
    short ::= run:$letter+ if(run.len() <= most) first(digit*) | fail;
}

#[test]
fn compiles_and_runs() {
    assert!(magic().parse(b"\x7fE\xc3\xa9L\xe97").is_ok());
    assert!(items().parse(&[1, 5]).is_ok());

    let pairs = [(0, 0..3), (1, 4..7), (0, 8..9), (2, 10..11)];
    assert!(
        block()
            .parse(&naur::Tokens::new("let one = 1", pairs.clone()))
            .is_ok()
    );
    assert!(
        block()
            .parse(&naur::Tokens::new("let let = 1", pairs))
            .is_err()
    );

    assert!(short().with_context(2).parse("ab12").is_ok());
}
