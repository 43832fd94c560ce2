naur::grammar! {
    #![skip(space)]
    pub number -> u64 ::= n:$digit+ =>? n.parse();
}

fn main() {}
