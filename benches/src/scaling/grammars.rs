//! Grammars that are slow in a naive implementation.

/// Each level would parse its operand three times over.
pub mod textbook {
    naur::grammar! {
        pub expn ::= term "+" term | term "-" term | term;
        term     ::= factor "*" factor | factor "/" factor | factor;
        factor   ::= digit+ | "(" expn ")";
    }
}

/// Each block would look back along the line for its column.
macro_rules! blocks {
    ($module:ident, $($setting:tt)*) => {
        pub mod $module {
            naur::grammar! {
                #![$($setting)*]

                pub line   ::= offside(aligned(definition));
                definition ::= "let" "=" { "x" | "(" aligned(definition) ")" };
            }
        }
    };
}

blocks!(text_blocks, skip(space));
blocks!(token_blocks, input(Tokens<()>));

pub mod ambiguous {
    naur::grammar! {
        #![ambiguous]

        pub trees   ::= "a" trees trees | "";
        pub letters ::= { letter };
    }
}

pub mod records {
    naur::grammar! {
        pub record -> (&'i str, u64) ::= key:$letter+ "=" n:natural newline => (key, n);
    }
}
