//! Context, state and `#[memo]`.

use std::cell::Cell;
use std::collections::BTreeSet;

use naur::{Rewind, Snapshot};

#[test]
fn every_action_and_guard_reads_the_context() {
    naur::grammar! {
        #![context(names: &'i [String])]
        lookup -> &'i str ::= n:index => &names[n];
        index -> usize ::= n:natural if((n as usize) < names.len()) => n as usize;
    }
    let names = ["a".to_owned(), "b".to_owned()];
    assert_eq!(lookup().with_context(&names).parse("1"), Ok("b"));
    assert!(lookup().with_context(&names).parse("2").is_err());
}

#[test]
fn a_context_reaches_counts_patterns_arguments_and_format_strings() {
    naur::grammar! {
        #![context(width: usize)]
        field -> String ::= repeat("-", width) match(c if c.len_utf8() == width) n:same(width) => format!("{n:width$}");
        same(n: usize) -> usize ::= "" => n;
        shown -> String ::= "" => format!("{width}");
    }
    assert_eq!(field().with_context(2).parse("--é").as_deref(), Ok(" 2"));
    assert_eq!(shown().with_context(2).parse("").as_deref(), Ok("2"));
}

naur::grammar! {
    #![state(seen: Vec<char>)]
    note ::= c:letter => seen.push(c);
    #[accept("ab?")]
    #[reject("ab" at 2)]
    choice ::= note note "!" | any note "?";
    repeated ::= { note "," } letter;
    optional ::= [ note "," ] letter;
    ahead ::= &note !(note "!") any;
    excepted ::= (note - "x") | any;
    refused ::= c:any =>? { seen.push(c); None::<()> } | any;
    list ::= note ("," list | "") ;
    operators ::= precedence(note, left: @ ("+" => seen.push('+')) @);
}

#[test]
fn state_is_undone_on_backtracking() {
    macro_rules! noted {
        ($rule:ident, $input:expr) => {{
            let mut seen = vec!['>'];
            $rule().with_state(&mut seen).parse_prefix($input).unwrap();
            String::from_iter(seen)
        }};
    }
    assert_eq!(noted!(choice, "ab!"), ">ab");
    assert_eq!(noted!(choice, "ab?"), ">b");
    assert_eq!(noted!(repeated, "a,b,c"), ">ab");
    assert_eq!(noted!(optional, "a"), ">");
    assert_eq!(noted!(ahead, "a"), ">");
    assert_eq!(noted!(excepted, "x"), ">");
    assert_eq!(noted!(refused, "x"), ">");
    assert_eq!(noted!(list, "a,b,"), ">ab");
    assert_eq!(noted!(operators, "a+b+"), ">a+b");
}

#[test]
fn state_is_undone_when_the_parse_fails() {
    let mut seen = vec!['>'];
    assert!(choice().with_state(&mut seen).parse("ab!more").is_err());
    assert!(choice().with_state(&mut seen).parse("ab").is_err());
    assert_eq!(seen, ['>']);
}

#[test]
fn state_steers_the_parse() {
    naur::grammar! {
        #![skip(space)]
        #![state(types: Snapshot<BTreeSet<String>>)]
        program -> Vec<&'static str> ::= { statement ";" };
        statement -> &'static str ::= "type" name:ident => { types.insert(name.into()); "type" }
            | name:ident if(types.contains(name)) "*" ident => "declaration"
            | ident "*" ident => "product";
    }
    let mut types = Snapshot(BTreeSet::from(["t".to_owned()]));
    let kinds = program()
        .with_state(&mut types)
        .parse("t * u; u * t; type u; u * t;");
    assert_eq!(
        kinds.unwrap(),
        ["declaration", "product", "type", "declaration"]
    );
    assert_eq!(types.len(), 2);
}

#[test]
fn state_may_borrow_the_input_and_rewind_in_its_own_way() {
    struct Names<'i>(Vec<&'i str>);
    impl Rewind for Names<'_> {
        type Checkpoint = usize;
        fn checkpoint(&self) -> usize {
            self.0.len()
        }
        fn rewind(&mut self, length: &usize) {
            self.0.truncate(*length);
        }
    }
    naur::grammar! {
        #![state(names: Names<'i>)]
        list ::= { (name:ident => names.0.push(name)) "," } ident;
    }
    let mut names = Names(Vec::new());
    assert_eq!(list().with_state(&mut names).parse("a,b,c"), Ok(()));
    assert_eq!(names.0, ["a", "b"]);
}

#[test]
fn context_and_state_are_given_in_either_order() {
    naur::grammar! {
        #![context(step: u32)]
        #![state(total: u32)]
        tally ::= { "|" => *total += step };
    }
    let mut total = 0;
    tally()
        .with_context(5)
        .with_state(&mut total)
        .parse("||")
        .unwrap();
    tally()
        .with_state(&mut total)
        .with_context(1)
        .parse("|")
        .unwrap();
    assert_eq!(total, 11);
}

#[test]
fn memo_runs_a_rule_once_at_each_position() {
    naur::grammar! {
        #![context(runs: &'i Cell<u32>)]
        outer -> &'i str ::= &(inner "!") inner "!" | [ "-" ] inner;
        #[memo]
        inner -> &'i str ::= "(" outer ")" | name:ident => { runs.set(runs.get() + 1); name };
    }
    let runs = Cell::new(0);
    let input = "(".repeat(40) + "a" + &")".repeat(40);
    assert_eq!(outer().with_context(&runs).parse(input.as_str()), Ok("a"));
    assert_eq!(runs.get(), 1);
    let error = outer().with_context(&runs).parse(&input[..41]).unwrap_err();
    assert_eq!(error.expected(), [r#""!""#, r#"")""#]);
}

#[test]
fn memo_tells_tokens_margins_and_parses_apart() {
    naur::grammar! {
        #![skip(space)]
        #[memo] words -> usize ::= all:ident+ => all.len();
        tight -> usize ::= token(words) "!" | words;
        placed -> usize ::= offside(words) "!" | words;
    }
    assert_eq!(tight().parse("a b"), Ok(2));
    assert_eq!(placed().parse(" a\nb"), Ok(2));
    let parser = words();
    assert_eq!([parser.parse("a"), parser.parse("a b")], [Ok(1), Ok(2)]);
}

#[test]
fn memo_tells_nested_slices_apart() {
    naur::grammar! {
        #[memo] word -> &'i str ::= ident;
        both -> (&'i str, &'i str) ::= word within("other", word);
    }
    assert_eq!(both().parse("one"), Ok(("one", "other")));
}
