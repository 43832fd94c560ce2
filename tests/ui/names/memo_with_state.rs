naur::grammar! {
    #![state(count: u32)]

    #[memo]
    pub pair ::= item "," item;
    pub item ::= digit => *count += 1;
}

fn main() {}
