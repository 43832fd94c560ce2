naur::grammar! {
    pub sum -> i64 ::= precedence(integer,
        left: a:@ "!" => a,
        prefix: a:@ "-" => -a,
        postfix: "+" a:@ => a,
    );
}

fn main() {}
