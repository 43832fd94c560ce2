naur::grammar! {
    pub flag -> bool ::= "yes" => true | "no" => 0;
}

fn main() {}
