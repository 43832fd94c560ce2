//! `#![abnf("file")]`: the rules of files in the ABNF of RFC 5234 and RFC 7405.
//!
//! A place in a file has the span of its attribute. Its order lies past that of any token, and tells
//! the file and the offset.

mod expr;
mod lexer;

use std::ops::Range;

use proc_macro2::{Ident, TokenStream};

use super::mistakes::{mistake, misuse};
use super::names::{Scope, for_rust};
use super::tree::{Attributes, Expr, Kind, Rule};
use crate::finding::{Finding, Place};
use crate::template::quote;
use crate::terms::{Attribute, Generics, Origin};
use lexer::{Kind as Lexed, Token};

/// The size of the largest file, in bytes.
pub const MOST_BYTES: usize = 1 << 20;

/// The order of the first place in a file.
const FIRST_ORDER: usize = usize::MAX / 2;

/// Appendix B.1 of RFC 5234.
const CORE: &str = "
    ALPHA = %x41-5A / %x61-7A
    BIT = %x30-31
    CHAR = %x01-7F
    CR = %x0D
    CRLF = CR LF
    CTL = %x00-1F / %x7F
    DIGIT = %x30-39
    DQUOTE = %x22
    HEXDIG = DIGIT / %x41-46 / %x61-66
    HTAB = %x09
    LF = %x0A
    LWSP = *(WSP / CRLF WSP)
    OCTET = %x00-FF
    SP = %x20
    VCHAR = %x21-7E
    WSP = SP / HTAB";

const CORE_LABELS: [(&str, &str); 3] = [
    ("alpha", "letter"),
    ("digit", "digit"),
    ("hexdig", "hex digit"),
];

/// Gives the bytes of a file, or at least the first that are past [`MOST_BYTES`].
pub type Load<'l> = &'l dyn Fn(&str) -> std::io::Result<Vec<u8>>;

pub fn no_files(_: &str) -> std::io::Result<Vec<u8>> {
    Err(std::io::ErrorKind::NotFound.into())
}

pub struct File {
    /// As it is written. That of the core rules is empty.
    pub path: String,
    text: String,
    place: Place,
    tokens: Vec<Token>,
}

/// One `=` or `=/`. The first of its tokens is the rule's name.
struct Definition {
    file: usize,
    tokens: Range<usize>,
}

#[derive(Default)]
pub struct Files {
    pub files: Vec<File>,
    /// For each rule, its name and its definitions.
    rules: Vec<(String, Vec<Definition>)>,
    /// Whether one could not be read, so that any name may be one of its rules.
    pub is_incomplete: bool,
}

fn rust_name(name: &str) -> String {
    // Rust cannot make these raw.
    let suffix = if ["self", "super", "crate"].contains(&name) {
        "_"
    } else {
        ""
    };
    name.replace('-', "_") + suffix
}

impl Files {
    pub fn add(&mut self, path: String, place: Place, load: Load, findings: &mut Vec<Finding>) {
        let problem = match load(&path) {
            Err(error) => format!(
                "cannot be read: {error}\nhelp: the path is relative to the crate's `Cargo.toml`"
            ),
            Ok(bytes) if bytes.len() > MOST_BYTES => "is larger than the limit of 1 MiB".to_owned(),
            Ok(bytes) if bytes.contains(&0) => {
                "holds NUL bytes, as UTF-16 does\nhelp: save it as UTF-8".to_owned()
            }
            // A comment may be in any encoding.
            Ok(bytes) => match self.split(
                path.clone(),
                String::from_utf8_lossy(&bytes).into_owned(),
                place,
                findings,
            ) {
                0 => "has no rules".to_owned(),
                _ => return,
            },
        };
        self.is_incomplete = true;
        findings.push(misuse(place, format!("{path:?} {problem}")));
    }

    /// Finds the definitions in a text, and tells how many tokens it has.
    fn split(
        &mut self,
        path: String,
        text: String,
        mut place: Place,
        findings: &mut Vec<Finding>,
    ) -> usize {
        place.order = self
            .files
            .last()
            .map_or(FIRST_ORDER, |last| last.place.order + last.text.len() + 1);
        let (tokens, mut starts) = (lexer::tokens(&text), Vec::new());
        for (index, pair) in tokens.windows(2).enumerate() {
            if let (Lexed::Name(name), Lexed::Defines { .. }, true) =
                (&pair[0].kind, &pair[1].kind, pair[0].starts_line)
            {
                starts.push((index, rust_name(name)));
            }
        }
        if let Some(first) = tokens
            .first()
            .filter(|_| starts.first().is_none_or(|start| start.0 > 0))
        {
            let place = Place {
                order: place.order + first.offset,
                ..place
            };
            findings.push(mistake(
                place,
                "expected a rule, such as `name = \"text\"`\nhelp: a comment starts with `;`",
            ));
            self.is_incomplete = true;
        }
        for (index, (start, name)) in starts.iter().enumerate() {
            let end = starts.get(index + 1).map_or(tokens.len(), |next| next.0);
            let definition = Definition {
                file: self.files.len(),
                tokens: *start..end,
            };
            match self.rules.iter().position(|rule| rule.0 == *name) {
                None => self.rules.push((name.clone(), vec![definition])),
                Some(rule)
                    if !path.is_empty()
                        || self.rules[rule].1.iter().all(|known| self.adds(known)) =>
                {
                    self.rules[rule].1.push(definition)
                }
                Some(_) => {}
            }
        }
        let count = tokens.len();
        self.files.push(File {
            path,
            text,
            place,
            tokens,
        });
        count
    }

    fn tokens(&self, definition: &Definition) -> &[Token] {
        &self.files[definition.file].tokens[definition.tokens.clone()]
    }

    fn adds(&self, definition: &Definition) -> bool {
        self.tokens(definition)[1].kind == Lexed::Defines { adds: true }
    }

    fn place(&self, definition: &Definition) -> Place {
        let file = self.files[definition.file].place;
        Place {
            order: file.order + self.tokens(definition)[0].offset,
            ..file
        }
    }

    /// The rules of the files and the core rules, without their bodies, apart from those that are replaced.
    pub fn signatures(
        &mut self,
        is_replaced: &dyn Fn(&str) -> bool,
        findings: &mut Vec<Finding>,
    ) -> Vec<Rule> {
        let Some(first) = self.files.first() else {
            return Vec::new();
        };
        self.split(String::new(), CORE.to_owned(), first.place, findings);
        self.rules.retain(|rule| !is_replaced(&rule.0));
        let mut rules = Vec::new();
        for (name, definitions) in &self.rules {
            let (place, is_core) = (
                self.place(&definitions[0]),
                self.files[definitions[0].file].path.is_empty(),
            );
            let label = CORE_LABELS.iter().find(|label| is_core && label.0 == name);
            rules.push(Rule {
                attributes: Attributes {
                    passed: vec![Attribute::Lint(quote!(#[allow(dead_code, non_snake_case)]))],
                    label: label.map(|label| label.1.to_owned()),
                    ..Attributes::default()
                },
                origin: if is_core { Origin::Core } else { Origin::File },
                visibility: TokenStream::new(),
                name: match &**name {
                    "if" | "match" | "use" | "pub" | "mut" => Ident::new_raw(name, place.first),
                    _ => for_rust(&Ident::new(name, place.first)),
                },
                place,
                generics: Generics::default(),
                parameters: Vec::new(),
                output: None,
                is_broken: false,
                body: None,
            });
        }
        rules
    }

    /// The body of the rule with this index among the [`signatures`](Self::signatures).
    pub fn body(
        &self,
        rule: usize,
        scope: Scope,
        is_bytes: bool,
        findings: &mut Vec<Finding>,
    ) -> Expr {
        let (name, definitions) = &self.rules[rule];
        let (mut base, mut alternatives, mut added) = (None::<&[Token]>, Vec::new(), Vec::new());
        let broken = |finding: Finding, findings: &mut Vec<Finding>| {
            let place = finding.place;
            findings.push(finding);
            Expr::new(Kind::Broken, place)
        };
        for definition in definitions {
            let (tokens, place, file) = (
                self.tokens(definition),
                self.place(definition),
                self.files[definition.file].place,
            );
            let mut reader = expr::Reader {
                tokens: &tokens[2..],
                file,
                latest: place,
                scope,
                is_bytes,
                findings,
            };
            let is_same = |base: &[Token]| {
                base.len() == tokens.len() && base.iter().zip(tokens).all(|(a, b)| a.kind == b.kind)
            };
            match (reader.body(), base) {
                (Err(finding), _) => return broken(finding, findings),
                (Ok(more), _) if self.adds(definition) => added.extend(more),
                (Ok(own), None) => (base, alternatives) = (Some(tokens), own),
                // Specifications repeat the rules that they share.
                (Ok(_), Some(base)) if is_same(base) => {}
                _ => {
                    return broken(
                        misuse(
                            place,
                            format!(
                                "`{name}` is defined twice, in different ways\nhelp: `=/` adds alternatives to a rule"
                            ),
                        ),
                        findings,
                    );
                }
            }
        }
        let place = self.place(&definitions[0]);
        if base.is_none() {
            return broken(
                misuse(
                    place,
                    format!("`=/` adds to `{name}`, which no `=` defines"),
                ),
                findings,
            );
        }
        alternatives.extend(added);
        Expr::new(Kind::Group(alternatives), place)
    }

    pub fn has(&self, place: Place) -> bool {
        self.files
            .first()
            .is_some_and(|first| first.place.order <= place.order)
    }

    /// A message, after the file, line and column of its place if that is in a file.
    pub fn located(&self, place: Place, message: &str) -> String {
        let Some(file) = self
            .files
            .iter()
            .rfind(|file| file.place.order <= place.order)
        else {
            return message.to_owned();
        };
        let before = file.text[..place.order - file.place.order]
            .trim_start_matches('\u{feff}')
            .replace("\r\n", "\n");
        let (mut line, mut column) = (1, 1);
        for symbol in before.chars() {
            (line, column) = if matches!(symbol, '\n' | '\r') {
                (line + 1, 1)
            } else {
                (line, column + 1)
            };
        }
        match &*file.path {
            "" => format!("in a core rule of ABNF, {message}"),
            path => format!("{path}:{line}:{column}: {message}"),
        }
    }
}
