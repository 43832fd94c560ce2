naur::grammar! {
    pub name -> String ::= word:word (found:("!" => word) "!" => found | "?" => word);
    word -> String ::= collect(letter+);
}

fn main() {}
