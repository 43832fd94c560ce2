naur::grammar! {
    top ::= separator;
    #[cfg(unix)]
    separator ::= "/";
    #[cfg(not(unix))]
    separator ::= "\\";
}

fn main() {}
