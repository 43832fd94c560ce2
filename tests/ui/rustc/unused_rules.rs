#![deny(dead_code)]

naur::grammar! {
    #![skip(blank)]
    #![word(name_part)]
    used ::= "go" twice(helper);
    helper ::= digit;
    twice(item: rule) ::= item item;
    blank ::= space;
    name_part ::= letter;

    unused ::= "(" [ unused ] ")" only_unused;
    only_unused ::= "x";
    unused_generic(item: rule) ::= item;
}

fn main() {
    assert!(used().parse("go 1 2").is_ok());
}
