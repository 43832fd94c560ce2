naur::grammar! {
    pub row ::= sep_by(digit*, ","?);
}

fn main() {}
