#![deny(warnings)]

naur::grammar! {
    pub sum -> u64 ::= a:sum "+" b:natural => a + b | natural;
    pub list -> Vec<u64> ::= sep_by(summ, ",");
}

fn main() {
    let _: Result<u64, _> = sum().parse("1");
    let _: Result<Vec<u64>, _> = list().parse("1");
}
