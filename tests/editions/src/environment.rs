//! Context and state.

use alloc::vec::Vec;

naur::grammar! {
    #![context(limit: &'i u64)]
    /// A number within the limit.
    #[accept("0" => 0)]
    #[reject("1")]
    pub small -> u64 ::= n:natural if(n <= *limit) => n;
}

naur::grammar! {
    #![context(step: u64)]
    #![state(seen: Vec<u64>)]
    /// Numbers, which are noted.
    #[accept("1,2")]
    pub noted ::= note [ "," noted ];
    note ::= n:natural => seen.push(n + step);
}
