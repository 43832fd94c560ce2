naur::grammar! {
    pub plain -> u64 ::= n:natural =>? n + 1;
    pub other -> u64 ::= c:digit =>? c.to_digit(10);
}

fn main() {}
