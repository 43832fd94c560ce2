//! Grammars that `macro_rules!` writes, from fragments of every kind.

macro_rules! whole {
    ($($tokens:tt)*) => { naur::grammar! { $($tokens)* } };
}

whole! {
    #![crate(::naur)]
    /// Passed through token by token.
    #[accept("ab" => 2)]
    pub length -> usize ::= text:$letter+ => text.len();
}

macro_rules! pieces {
    ($(#[$doc:meta])* $vis:vis $name:ident: $ty:ty, $skip:ident, $open:literal, $low:literal, $symbol:pat, $other:path, $scale:expr, $then:block) => {
        naur::grammar! {
            #![skip($skip)]
            $(#[$doc])*
            #[accept("( b ! 2 1 5" => 8)]
            $vis $name -> $ty ::= $open slice($low..='z') match($symbol) n:$other repeat(natural, 0..$scale) => n * $scale
                | "?" => $then | "!" => { 1 };
        }
    };
}

pieces! {
    /// Put together from fragments.
    pub scaled: i64, space, "(", 'a', '!'..='#', super::text::sum, 1 + 3, { let zero = 0; zero + 1 }
}

macro_rules! counter {
    ($name:ident, $count:ident, $binding:ident, $action:expr) => {
        naur::grammar! {
            #![state($count: u64)]
            /// With names and an action from the macro's caller.
            #[accept("1,2")]
            pub $name ::= $binding:natural n:[ "," $name ] => { let _ = n; $action };
        }
    };
}

counter!(summed, total, n, *total += n);
