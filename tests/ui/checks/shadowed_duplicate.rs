naur::grammar! {
    pub answer -> bool ::= "yes" => true | "no" => false | "yes" => false;
}

fn main() {}
