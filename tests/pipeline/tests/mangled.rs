//! Whatever tokens the macro is given, it answers with tokens and does not panic.

use std::panic::{AssertUnwindSafe, catch_unwind};

use fastrand::Rng;
use naur_compiler::{compile, diagnose};
use naur_oracle::generate::{Family, sample};
use naur_oracle::print::Source;
use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};

const ROUNDS: usize = 1_000;

/// Valid grammars with the notation that the random ones lack.
const WRITTEN: [&str; 4] = [
    r#"
    #![crate(::naur)]
    #![skip(space | comment)]
    #![context(scale: &'i f64)]
    /// A list of numbers.
    #[accept("[1]")] #[accept("[1, 2]" => vec![1.0, 2.0])] #[reject("[")] #[reject("[,]" at 1)]
    #[self_test]
    pub(crate) numbers -> Vec<f64> ::= list(n:float => n * scale) eof;
    #[allow(dead_code, naur::backtracking)]
    list<T: Clone>(item: rule<T>) -> Vec<T> ::= "[" naur::sep_by(item, ",") "]";
    comment ::= "{-" { comment | !"-}" any } "-}";
    "#,
    r#"
    pub type -> u32 ::= "0x" number(16) | n:number(10) "^" use(other::power(n)) | json::count ("!" | "");
    number(radix: u32) -> u32 ::=
        digits:$(match(c if c.is_digit(radix))+) =>? u32::from_str_radix(digits, radix);
    pub flag -> bool ::= n:natural items:repeat('x', 1..=n as usize) => n == 0 || items.is_empty();
    pub word -> &'i str ::= text:ident =>? text.parse::<u8>().err().map(|_| text);
    "#,
    r#"
    #![input(Tokens<'s, Tok<'s>>)]
    pub block -> Vec<Option<i64>> ::= "do" aligned(recover(number, ";"));
    number -> i64 ::= match(Tok::Num(n)) => *n | "(" cut free(number) ")" | error("no number");
    "#,
    r#"
    #![input([Form])]
    pub form -> usize ::= match(Form::List(items)) n:within(items, forms) => n | any => 1;
    forms -> usize ::= fold(sum:("" => 0), n:form => sum + n);
    "#,
];

const FOREIGN: &str = r##"::= ; | , : :: => ? * + - ! & $ @ # . ..= < > -> = / ~ _ 'i 'a' 'z' b'a' "" "a" "a"i "a"x b"\xff"
    c"a" r#"a"# 0 1.5 99999999999999999999999 r0 r1 p v1 r#type self crate pub mut if match use rule naur
    any cut span keyword token fold precedence repeat collect within left prefix skip input () [] {} (,)
    [token] [memo] [skip()] [input()] [label(1)] [accept()] [ambiguous] (r0) {""}"##;

fn tokens(text: &str) -> TokenStream {
    text.parse().expect("Rust tokens")
}

struct Mangler {
    rng: Rng,
    foreign: Vec<TokenTree>,
}

impl Mangler {
    fn group(&mut self, inside: TokenStream) -> TokenTree {
        let delimiters = [
            Delimiter::Parenthesis,
            Delimiter::Bracket,
            Delimiter::Brace,
            Delimiter::None,
        ];
        Group::new(delimiters[self.rng.usize(..delimiters.len())], inside).into()
    }

    /// Makes one change, at any depth.
    fn mangle(&mut self, stream: TokenStream) -> TokenStream {
        let mut trees: Vec<_> = stream.into_iter().collect();
        let foreign = self.foreign[self.rng.usize(..self.foreign.len())].clone();
        if trees.is_empty() {
            return foreign.into();
        }
        let (at, other) = (self.rng.usize(..trees.len()), self.rng.usize(..trees.len()));
        let end = trees.len().min(at + self.rng.usize(1..5));
        match (self.rng.u8(..40), trees[at].clone()) {
            (0..32, TokenTree::Group(group)) => {
                trees[at] = Group::new(group.delimiter(), self.mangle(group.stream())).into();
            }
            (32..34, TokenTree::Group(group)) => trees[at] = self.group(group.stream()),
            (34..36, TokenTree::Group(group)) => drop(trees.splice(at..=at, group.stream())),
            (change, tree) => match change % 9 {
                0 => drop(trees.remove(at)),
                1 => drop(trees.drain(at..end)),
                2 => trees.truncate(at),
                3 => trees.insert(at, tree),
                4 => trees.swap(at, end - 1),
                5 => trees[other] = tree,
                6 => trees.insert(at, foreign),
                7 => trees[at] = foreign,
                _ => {
                    let group = self.group(trees.drain(at..end).collect());
                    trees.insert(at, group);
                }
            },
        }
        trees.into_iter().collect()
    }
}

fn has_errors(stream: &TokenStream) -> bool {
    diagnose(stream.clone())
        .iter()
        .any(|finding| finding.is_error())
}

#[test]
fn the_written_grammars_are_valid() {
    for text in WRITTEN {
        let messages: Vec<_> = diagnose(tokens(text))
            .into_iter()
            .map(|finding| finding.message)
            .collect();
        assert!(messages.is_empty(), "{text}{messages:#?}");
    }
}

#[test]
fn mangled_grammars_expand_to_code_or_to_errors() {
    let families = [
        Family::Plain,
        Family::Skipping,
        Family::Language,
        Family::Layout,
        Family::Bytes,
        Family::Ambiguous,
    ];
    let mut rng = Rng::with_seed(naur_oracle::seed());
    let random = families.into_iter().cycle().take(400);
    let random =
        random.map(|family| tokens(&Source::of(&sample(family, rng.u64(..)).grammar).text));
    let random: Vec<_> = random.filter(|stream| !has_errors(stream)).collect();
    let written = WRITTEN.map(tokens);
    let foreign = tokens(FOREIGN).into_iter().collect();
    let mut mangler = Mangler { rng, foreign };

    let mut refused = 0;
    for round in 0..ROUNDS {
        let valid = if round % 3 == 0 {
            &written[..]
        } else {
            &random
        };
        let mut stream = valid[mangler.rng.usize(..valid.len())].clone();
        for _ in 0..mangler.rng.u8(1..4) {
            stream = mangler.mangle(stream);
        }
        let answer = catch_unwind(AssertUnwindSafe(|| {
            (has_errors(&stream), compile(stream.clone()))
        }));
        let Ok((is_refused, output)) = answer else {
            panic!("the macro panicked on:\n{stream}");
        };
        let says_so = output.to_string().contains("compile_error");
        assert_eq!(
            is_refused, says_so,
            "the findings and the expansion differ on:\n{stream}"
        );
        refused += usize::from(is_refused);
    }
    let shares = ROUNDS / 2..ROUNDS - ROUNDS / 50;
    assert!(
        shares.contains(&refused),
        "{refused} of {ROUNDS} were refused"
    );
}
