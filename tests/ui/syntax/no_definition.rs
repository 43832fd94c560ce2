naur::grammar! {
    pub sum digit "+" digit;
}

fn main() {}
