naur::grammar! {
    pub answer -> bool ::= "yes" => true "no" => false;
}

fn main() {}
