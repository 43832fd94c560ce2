naur::grammar! {
    pub guarded ::= n:natural if(n);
    pub counted ::= repeat(digit, "two");
    pub valued ::= width("four");
    pub parsed -> u64 ::= bracketed(letter);
    width(n: usize) ::= repeat(any, n);
    bracketed(item: rule<u64>) -> u64 ::= "(" item ")";
}

fn main() {}
