//! The `#![..]` attributes, which hold for the whole grammar.

use proc_macro2::Delimiter;

use super::abnf::{Files, Load};
use super::attributes::{Attribute, SETTINGS};
use super::expr::Reader;
use super::mistakes::{Read, misuse};
use super::names::Scope;
use super::rust;
use super::tokens::{Cursor, Token};
use super::tree::Settings;
use crate::finding::Finding;
use crate::terms::{Input, Lifetime, Variable};

pub fn read(written: &[Cursor], scope: Scope, findings: &mut Vec<Finding>) -> Settings {
    let mut settings = Settings::default();
    let mut seen = Vec::new();
    for attribute in written
        .iter()
        .filter_map(|&one| Attribute::new(one, SETTINGS))
    {
        let outcome = if attribute.form().is_some()
            && attribute.name != "abnf"
            && seen.contains(&attribute.name)
        {
            Err(attribute.repeated())
        } else {
            add(&attribute, &mut settings, Reader::new(scope, findings))
        };
        findings.extend(outcome.err());
        seen.push(attribute.name);
    }
    settings
        .environment_lifetimes
        .retain(|own| !settings.input_lifetimes.contains(own));
    settings.is_input_broken = settings.input.is_none() && seen.contains(&"input");
    settings
}

/// The files that `#![abnf(..)]` names. Their rules must be known before any expression is read.
pub fn files(written: &[Cursor], load: Load, findings: &mut Vec<Finding>) -> Files {
    let mut files = Files::default();
    for &one in written {
        if let Some(attribute) = Attribute::new(one, SETTINGS).filter(|it| it.name == "abnf") {
            match attribute.string() {
                Ok((path, place)) => files.add(path, place, load, findings),
                Err(_) => files.is_incomplete = true,
            }
        }
    }
    files
}

fn add(attribute: &Attribute, to: &mut Settings, mut reader: Reader) -> Read<()> {
    match attribute.name {
        "skip" => to.skip = Some(reader.whole(attribute.arguments()?)),
        "word" => to.word = Some(reader.whole(attribute.arguments()?)),
        "input" => {
            let ty = attribute.arguments()?;
            to.input = Some(input(ty)?);
            add_lifetimes(ty.rest, &mut to.input_lifetimes);
        }
        "context" => to.context = Some(variable(attribute, &mut to.environment_lifetimes)?),
        "state" => {
            to.state = Some((
                variable(attribute, &mut to.environment_lifetimes)?,
                attribute.place,
            ))
        }
        "longest_match" => to.longest_match = attribute.flag()?.then_some(attribute.place),
        "ambiguous" => to.is_ambiguous = attribute.flag()?,
        "abnf" => to.is_ambiguous = attribute.string().map(|_| true)?,
        "crate" => {
            let path = attribute.arguments()?;
            let is_path = |token: &Token| token.is(':') || token.ident().is_some();
            if !path.rest.iter().all(is_path) {
                return Err(attribute.malformed());
            }
            to.runtime = Some(path.stream());
        }
        _ => attribute.pass_lint(&mut to.lints)?,
    }
    Ok(())
}

fn variable(attribute: &Attribute, lifetimes: &mut Vec<Lifetime>) -> Read<Variable> {
    let mut cursor = attribute.arguments()?;
    let help = format!("write it as in `{}`", attribute.form().unwrap_or_default());
    let (variable, ty) = rust::variable(&mut cursor, &help)?;
    add_lifetimes(ty.rest, lifetimes);
    cursor.eat(",");
    if !cursor.is_empty() {
        let name = attribute.name;
        let message =
            format!("a grammar has only one `{name}`\nhelp: put several values in a struct");
        return Err(misuse(cursor.whole(), message));
    }
    Ok(variable)
}

fn input(ty: Cursor) -> Read<Input> {
    let input = match ty.rest {
        [only] if only.word == "str" => Some(Input::Text),
        [only] if only.is_group(Delimiter::Bracket) => match only.enter().rest {
            [] => None,
            [item] if item.word == "u8" => Some(Input::Bytes),
            _ => Some(Input::Slice(ty.stream())),
        },
        _ => tokens(ty),
    };
    let message = "a grammar cannot read this kind of input\n\
                   help: write `str`, `[u8]`, `[Item]` or `Tokens<Token>`, with no `&`";
    input.ok_or_else(|| misuse(ty.whole(), message))
}

/// `Tokens<Token>` or `Tokens<'s, Token>`, by any path.
fn tokens(mut ty: Cursor) -> Option<Input> {
    while !ty.at_word("Tokens") && (ty.eat("::") || ty.eat_ident().is_some()) {}
    ty.eat_word("Tokens").then_some(())?;
    let angles = rust::angles(&mut ty).filter(|_| ty.is_empty())?;
    let mut arguments = angles.ahead(1).take(angles.rest.len() - 2);
    let source = lifetime(arguments.rest);
    if source.is_some() {
        arguments.take(2);
        arguments.eat(",").then_some(())?;
    }
    let token = rust::ty(&mut arguments, |_| false);
    arguments.eat(",");
    let source = source.filter(|source| source.ident != "_");
    (!token.is_empty() && arguments.is_empty()).then(|| Input::Tokens(token.stream(), source))
}

fn lifetime(tokens: &[Token]) -> Option<Lifetime> {
    match tokens {
        [apostrophe, name, ..] if apostrophe.is('\'') => Some(Lifetime {
            ident: name.ident()?.clone(),
        }),
        _ => None,
    }
}

/// Adds those that a type names and does not bind itself, with `for<..>`.
fn add_lifetimes(tokens: &[Token], found: &mut Vec<Lifetime>) {
    let (mut named, mut bound, mut is_in_binder) = (Vec::new(), Vec::new(), false);
    for (index, token) in tokens.iter().enumerate() {
        add_lifetimes(&token.inner, &mut named);
        is_in_binder = token.word == "for" || is_in_binder && !token.is('>');
        let list = if is_in_binder { &mut bound } else { &mut named };
        list.extend(lifetime(&tokens[index..]));
    }
    for named in named {
        let is_builtin = ["i", "static", "_"].iter().any(|name| named.ident == name);
        if !is_builtin && !bound.contains(&named) && !found.contains(&named) {
            found.push(named);
        }
    }
}
