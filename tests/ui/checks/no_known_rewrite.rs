naur::grammar! {
    field ::= visible [ (' ' | visible)+ visible ];
    visible ::= '!'..='~';
    letters ::= "a"* | "b" | "";
    both_sides -> i64 ::= a:both_sides "-" b:both_sides => a - b | integer;
    refusing -> u64 ::= a:refusing "-" b:natural =>? a.checked_sub(b) | natural;
}

fn main() {}
