naur::grammar! {
    #![context(limit: u64)]
    pub small ::= n:natural if(n < limit);
}

fn main() {
    let _ = small().parse("1");
}
