naur::grammar! {
    pub rule sum() -> u64 = natural;
}

fn main() {}
