//! Sound grammars that resemble the mistakes in `../syntax`.

mod other {
    naur::grammar! {
        pub bit -> char ::= '0'..='1';
    }
}

naur::grammar! {
    signs ::= "=" ":" "<" ">" "/" "~" "," "." "@" "||" "->" "0";
    lined_up -> u8 ::=
        | "a" => 1
        | "b" => 2;
    sign ::= "-" | "";
    caseless ::= "x"i digit;

    a ::= 'a'..='m';
    z ::= 'm';
    early ::= [a-z] "!";

    bits -> (char, Vec<char>) ::= other::bit { other::bit };
    year -> usize ::= digits:repeat(digit, 4) => { digits.len() };

    flags -> u64 ::= a:natural "," b:natural => (a | b);
    either -> bool ::= a:natural "," b:natural => a == 0 || b == 0 | "none" => false;
    operator -> fn(u64, u64) -> u64 ::= "+" => |a, b| a + b | "*" => |a, b| a * b;
    checked -> Result<u8, ()> ::= "ok" => Ok::<u8, ()>(1) | "no" => Err(());

    pair -> (u64, u64) ::= natural "," natural;
    total -> u64 ::= sign (x, y):pair "+" mut z:natural => { z += x + y; z };
    initial -> char ::= match(c if c.is_uppercase());

    sum -> i64 ::= precedence(integer,
        left: a:@ "+" b:@ => a + b,
        prefix: "~" a:@ => !a,
        postfix: a:@ "!" => a * a,
    );
}

macro_rules! list_of {
    ($(#[$meta:meta])* $vis:vis $name:ident, $ty:ty, $item:path, $comma:literal, $scale:expr) => {
        naur::grammar! {
            $(#[$meta])*
            $vis $name -> $ty ::= items:sep_by($item, $comma) => items.len() * $scale;
        }
    };
}

list_of!(#[label("bits")] pub(crate) weight, usize, other::bit, ",", 1 + 2);

#[test]
fn compiles_and_runs() {
    assert!(signs().parse("=:<>/~,.@||->0").is_ok());
    assert_eq!(lined_up().parse("b"), Ok(2));
    assert!(caseless().parse("X1").is_ok());
    assert!(early().parse("b!").is_ok() && early().parse("m!").is_err());
    assert_eq!(bits().parse("10"), Ok(('1', vec!['0'])));
    assert_eq!(year().parse("1959"), Ok(4));
    assert_eq!(flags().parse("1,2"), Ok(3));
    assert_eq!(either().parse("1,0"), Ok(true));
    assert_eq!(operator().parse("*").map(|apply| apply(2, 3)), Ok(6));
    assert_eq!(checked().parse("ok"), Ok(Ok(1)));
    assert_eq!(total().parse("1,2+3"), Ok(6));
    assert_eq!(initial().parse("É"), Ok('É'));
    assert_eq!(sum().parse("1+3!"), Ok(10));
    assert_eq!(weight().parse("1,0"), Ok(6));
}
