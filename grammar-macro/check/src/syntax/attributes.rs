//! The `#[..]` attributes of a rule, and what they share with the `#![..]` settings.

use crate::listed::Listed;
use crate::template::quote;
use proc_macro2::{Delimiter, Group, TokenStream};

use super::mistakes::{Read, misuse};
use super::tokens::{Cursor, Token, expected, stream};
use super::tree::Attributes;
use super::{names, rust};
use crate::finding::{Finding, Place};
use crate::terms;
use crate::terms::Test;

/// Each attribute's name, and how it is written.
pub type Forms = [(&'static str, &'static str)];

pub const SETTINGS: &Forms = &[
    ("skip", "#![skip(space)]"),
    ("word", "#![word(alphanum | '_')]"),
    ("longest_match", "#![longest_match]"),
    ("input", "#![input([u8])]"),
    ("context", "#![context(name: Type)]"),
    ("state", "#![state(name: Type)]"),
    ("ambiguous", "#![ambiguous]"),
    ("abnf", "#![abnf(\"grammar.abnf\")]"),
    ("crate", "#![crate(path::to::naur)]"),
];

const FORMS: &Forms = &[
    ("token", "#[token]"),
    ("label", "#[label(\"value\")]"),
    ("memo", "#[memo]"),
    ("accept", "#[accept(\"1+2\" => 3)]"),
    ("reject", "#[reject(\"1+\" at 2)]"),
    ("self_test", "#[self_test]"),
];

pub const CFG_HELP: &str = "a rule cannot have `cfg`, since the grammar is checked as a whole\n\
    help: put `#[cfg(..)]` on the macro call, and call a rule that varies by its path, as in `self::rule`\n\
    help: or guard an alternative with `if(cfg!(..))`";

/// Nothing raises it, but a grammar that allows it still compiles.
const RETIRED_LINT: &str = "backtracking";

const LINT_LEVELS: [&str; 5] = ["allow", "expect", "warn", "deny", "forbid"];

pub fn read(cursor: &mut Cursor, findings: &mut Vec<Finding>) -> Attributes {
    let mut attributes = Attributes::default();
    while let [hash, brackets, ..] = cursor.rest
        && hash.is('#')
        && brackets.is_group(Delimiter::Bracket)
    {
        let attribute = Attribute::new(cursor.take(2), FORMS);
        findings.extend(attribute.and_then(|one| add(&one, &mut attributes).err()));
    }
    attributes
}

fn add(attribute: &Attribute, to: &mut Attributes) -> Read<()> {
    let place = attribute.place;
    match attribute.name {
        "doc" => to
            .passed
            .push(terms::Attribute::Doc(attribute.for_rustc(None))),
        "cfg" => to.cfg = Some(place),
        "token" => to.is_token = attribute.flag()?,
        "memo" => to.memo = attribute.flag()?.then_some(place),
        "label" if to.label.is_some() => return Err(attribute.repeated()),
        "label" => to.label = Some(attribute.string()?.0),
        "accept" => {
            let (input, value) = attribute.halves(|next| next.at("=>"), 2)?;
            to.tests.push((Test::Accept { input, value }, place));
        }
        "reject" => {
            let (input, at) = attribute.halves(at_offset, 1)?;
            to.tests.push((Test::Reject { input, at }, place));
        }
        "self_test" => {
            attribute.flag()?;
            to.tests.push((Test::Derived, place));
        }
        _ => attribute.pass_lint(&mut to.passed)?,
    }
    Ok(())
}

/// Whether this is the word `at` before an offset, and not a call of something named so.
fn at_offset(cursor: Cursor) -> bool {
    let after = cursor.ahead(1);
    cursor.at_word("at") && !after.at(".") && !after.at("::")
}

pub struct Attribute<'t> {
    pub name: &'t str,
    pub place: Place,
    /// All of it, from the `#`.
    written: Cursor<'t>,
    after_name: Cursor<'t>,
    /// Those that may stand where this one does.
    forms: &'static Forms,
}

impl<'t> Attribute<'t> {
    /// None, if it has been reported already.
    pub fn new(written: Cursor<'t>, forms: &'static Forms) -> Option<Self> {
        let brackets = written.rest.last().filter(|group| !group.is_emptied)?;
        let mut after_name = brackets.enter();
        let place = after_name.whole();
        let name = after_name.eat_ident().map_or("", |token| &token.word);
        Some(Self {
            name,
            place,
            written,
            after_name,
            forms,
        })
    }

    pub fn form(&self) -> Option<&'static str> {
        form(self.forms, self.name)
    }

    pub fn malformed(&self) -> Finding {
        let name = self.name;
        let form = (self.form()).map_or_else(|| format!("#[{name}(dead_code)]"), str::to_owned);
        let message = format!("`{name}` does not take this form\nhelp: write it as in `{form}`");
        misuse(self.place, message)
    }

    pub fn repeated(&self) -> Finding {
        let join = match self.name {
            "skip" | "word" => ", and join the two with `|`",
            _ => "",
        };
        let message = format!("`{}` is given twice\nhelp: keep one{join}", self.name);
        misuse(self.place, message)
    }

    /// True, provided that nothing follows the name.
    pub fn flag(&self) -> Read<bool> {
        (self.after_name.is_empty().then_some(true)).ok_or_else(|| self.malformed())
    }

    pub fn arguments(&self) -> Read<Cursor<'t>> {
        match self.after_name.rest {
            [list] if list.is_group(Delimiter::Parenthesis) && !list.inner.is_empty() => {
                Ok(list.enter())
            }
            _ => Err(self.malformed()),
        }
    }

    /// Its one argument, which must be a string.
    pub fn string(&self) -> Read<(String, Place)> {
        if let [only] = self.arguments()?.rest
            && let Some(terms::Value::Str(string)) = only.literal()
        {
            return Ok((string, only.place));
        }
        Err(self.malformed())
    }

    /// The Rust expression before a divider of `width` tokens, and the one after it.
    fn halves(
        &self,
        at_divider: fn(Cursor) -> bool,
        width: usize,
    ) -> Read<(TokenStream, Option<TokenStream>)> {
        let mut cursor = self.arguments()?;
        let mut all = rust::argument(&mut cursor);
        cursor.eat(",");
        if !cursor.is_empty() {
            let help = "give each input an attribute of its own";
            return Err(expected(cursor, "only one input", help));
        }
        let divider = (0..all.rest.len()).rfind(|&index| {
            let is_member = index > 0 && ['.', ':'].iter().any(|&c| all.rest[index - 1].is(c));
            !is_member && at_divider(all.ahead(index))
        });
        let first = all.take(divider.unwrap_or(all.rest.len()));
        let second = divider.map(|_| all.ahead(width));
        if first.is_empty() || second.is_some_and(Cursor::is_empty) {
            return Err(self.malformed());
        }
        Ok((first.stream(), second.map(Cursor::stream)))
    }

    /// Keeps a lint attribute for rustc, without naur's own lint. Anything else is unknown.
    pub fn pass_lint(&self, passed: &mut Vec<terms::Attribute>) -> Read<()> {
        if !LINT_LEVELS.contains(&self.name) {
            return Err(self.unknown());
        }
        let mut cursor = self.arguments()?;
        let (mut kept, mut has_lint) = (Vec::new(), false);
        while !cursor.is_empty() {
            let lint = rust::argument(&mut cursor).unwrapped();
            cursor.eat(",");
            if !lint.at_word("naur") {
                has_lint |= !lint.at_word("reason");
                kept.push(lint.stream());
                continue;
            }
            let name = match lint.rest {
                [_, _, _, name] => &*name.word,
                _ => "",
            };
            let message = match (name, matches!(self.name, "allow" | "expect")) {
                (RETIRED_LINT, true) => continue,
                ("lost_sentence", true) => {
                    passed.push(terms::Attribute::AllowsLoss);
                    continue;
                }
                ("lost_sentence", false) => {
                    "this lint can only be allowed\nhelp: rustc sees it as `deprecated`, so deny that on the module"
                }
                _ => "naur has no such lint\nhelp: remove it",
            };
            return Err(misuse(lint.whole(), message));
        }
        if has_lint {
            // It goes on several functions, so `expect` could not always be met.
            let level = if self.name == "expect" {
                "allow"
            } else {
                self.name
            };
            let level = proc_macro2::Ident::new(level, self.written.rest[0].tree.span());
            passed.push(terms::Attribute::Lint(
                self.for_rustc(Some(quote!(#level(#(#kept),*)))),
            ));
        }
        Ok(())
    }

    /// It as an outer attribute, with other contents if those are given.
    fn for_rustc(&self, contents: Option<TokenStream>) -> TokenStream {
        let [hash, .., brackets] = self.written.rest else {
            return TokenStream::new();
        };
        let contents = contents.unwrap_or_else(|| brackets.enter().stream());
        let mut group = Group::new(Delimiter::Bracket, contents);
        group.set_span(brackets.tree.span());
        let hash = stream(std::slice::from_ref::<Token>(hash));
        quote!(#hash #group)
    }

    fn unknown(&self) -> Finding {
        let name = self.name;
        let known = || self.forms.iter().map(|(name, _)| *name);
        let message = if let Some(form) = form(FORMS, name) {
            format!("`{name}` belongs to one rule\nhelp: write `{form}`, with no `!`, above it")
        } else if let Some(form) = form(SETTINGS, name) {
            format!("`{name}` holds for the whole grammar\nhelp: write it with a `!`: `{form}`")
        } else if name == "cfg" {
            CFG_HELP.to_owned()
        } else if name == "doc" {
            "a grammar as a whole has no documentation\n\
             help: write `///` to document the next rule, or `//` for a comment"
                .to_owned()
        } else {
            let help = match names::nearest(name, known().chain(LINT_LEVELS)) {
                Some(near) => format!("did you mean `{near}`?"),
                None => {
                    let known = known().listed().join("`, `");
                    format!("here naur knows `{known}` and lint attributes")
                }
            };
            format!("there is no attribute `{name}`\nhelp: {help}")
        };
        misuse(self.place, message)
    }
}

fn form(forms: &Forms, name: &str) -> Option<&'static str> {
    let found = forms.iter().find(|(own, _)| *own == name);
    found.map(|(_, form)| *form)
}
