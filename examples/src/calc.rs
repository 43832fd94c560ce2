//! A calculator over 64-bit integers: an operator table whose actions can fail.

naur::grammar! {
    #![skip(space)]

    /// An arithmetic expression, evaluated as it is read.
    #[accept("2 * (3 + 4)" => 14)]
    #[accept("1 - 2 + 3" => 2)]
    #[accept("2^3^2" => 512)]
    #[accept("-2^2" => -4)]
    #[reject("1 + " at 4)]
    #[reject("1 2" at 2)]
    #[reject("1 / 0")]
    #[self_test]
    pub expr -> i64 ::= precedence(atom,
        left:   a:@ "+" b:@ =>? in_range(a.checked_add(b))
              | a:@ "-" b:@ =>? in_range(a.checked_sub(b)),
        left:   a:@ "*" b:@ =>? in_range(a.checked_mul(b))
              | a:@ "/" b:@ =>? quotient(a, b)
              | a:@ "%" b:@ =>? remainder(a, b),
        prefix: "-" a:@     =>? in_range(a.checked_neg()),
        right:  a:@ "^" b:@ =>? power(a, b),
    );

    atom -> i64 ::= number | "(" expr ")";

    #[token]
    number -> i64 ::= digits:$digit+ =>? digits.parse::<i64>();
}

type Checked = Result<i64, &'static str>;

fn in_range(result: Option<i64>) -> Checked {
    result.ok_or("the result does not fit in 64 bits")
}

fn nonzero(divisor: i64) -> Checked {
    match divisor {
        0 => Err("division by zero"),
        _ => Ok(divisor),
    }
}

fn quotient(dividend: i64, divisor: i64) -> Checked {
    in_range(dividend.checked_div(nonzero(divisor)?))
}

fn remainder(dividend: i64, divisor: i64) -> Checked {
    // Only `i64::MIN % -1` wraps, and it wraps to the right answer.
    Ok(dividend.wrapping_rem(nonzero(divisor)?))
}

fn power(base: i64, exponent: i64) -> Checked {
    let exponent = u32::try_from(exponent).or(Err("the exponent is negative or too large"))?;
    in_range(base.checked_pow(exponent))
}
