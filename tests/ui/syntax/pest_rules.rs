naur::grammar! {
    pub sum = { term ~ "+" ~ term }
    term = { digit+ }
}

fn main() {}
