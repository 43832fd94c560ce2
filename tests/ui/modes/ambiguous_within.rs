naur::grammar! {
    #![ambiguous]
    pub quoted ::= text:$letter+ within(text, "a");
}

fn main() {}
