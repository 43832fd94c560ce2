naur::grammar! {
    #![skip(space)]
    pub sum -> u64 ::= a:natural ("+" b:sum => a + b.len() | "" => a);
    pub words -> (usize, usize) ::= token(part) part;
    part -> usize ::= name:ident => name.length();
}

fn main() {}
