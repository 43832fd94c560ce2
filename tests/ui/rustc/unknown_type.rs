naur::grammar! {
    pub list -> Vec<Number> ::= sep_by(natural, ",");
}

fn main() {}
