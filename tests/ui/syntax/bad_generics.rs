naur::grammar! {
    pub list<T T>(item: rule<T>) ::= item+;
}

fn main() {}
