//! Reads all of a rule that comes before its body.

use crate::template::quote;
use proc_macro2::{Delimiter, Ident, TokenStream};

use super::mistakes::{Read, mistake, misuse};
use super::tokens::{Cursor, Token, expected};
use super::tree::Rule;
use super::{attributes, habits, names, rust};
use crate::finding::Finding;
use crate::terms::title;
use crate::terms::{Generics, Parameter, is_same_name};

const RULE_HELP: &str = "a rule is written `name ::= body;`, or `name -> Type ::= body;`";

/// Gives a rule if it has a name, and its body's tokens if they are worth reading.
pub fn read<'t>(
    mut cursor: Cursor<'t>,
    findings: &mut Vec<Finding>,
) -> Option<(Rule, Option<Cursor<'t>>)> {
    let attributes = attributes::read(&mut cursor, findings);
    let is_emptied = cursor.rest.iter().any(|token| token.is_emptied);
    let visibility = visibility(&mut cursor);
    let start = cursor.here();
    let (name, habit) = match habits::foreign_name(&mut cursor) {
        Some((name, habit)) => (name, Some(habit)),
        None => match names::read(&mut cursor, "the name of a rule", RULE_HELP) {
            Ok(name) => (name, None),
            Err(finding) => {
                findings.push(finding);
                return None;
            }
        },
    };
    let mut rule = Rule {
        attributes,
        origin: crate::terms::Origin::Inline,
        visibility,
        name,
        place: start.to(cursor.previous),
        generics: Generics::default(),
        parameters: Vec::new(),
        output: None,
        is_broken: false,
        body: None,
    };
    let mut later = Vec::new();
    let outcome = read_after_name(&mut rule, &mut cursor, &mut later);
    rule.is_broken = outcome.is_err();
    later.extend(outcome.err());
    // A rule in another notation gets one message, and not one for each difference.
    let is_readable = !is_emptied && habit.is_none() && later.is_empty();
    match habit {
        Some(habit) => findings.push(habit),
        None if is_emptied => {}
        None => findings.append(&mut later),
    }
    Some((rule, is_readable.then_some(cursor)))
}

fn visibility(cursor: &mut Cursor) -> TokenStream {
    let start = *cursor;
    if cursor.eat_word("pub") {
        cursor.eat_group(Delimiter::Parenthesis);
    }
    start.until(*cursor).stream()
}

fn read_after_name(rule: &mut Rule, cursor: &mut Cursor, findings: &mut Vec<Finding>) -> Read<()> {
    let length = (cursor.find(Cursor::at_definition)).unwrap_or(cursor.rest.len());
    let mut head = cursor.take(length);
    // With no `::=`, the signature ends where a body seems to start.
    let lacks_definer = cursor.is_empty();
    let at_body = |next: Cursor| {
        lacks_definer && (habits::definer(next).is_some() || next.peek().is_some_and(is_literal))
    };
    if !at_body(head)
        && let Some(generics) = rust::angles(&mut head)
    {
        rule.generics = super::generics::parameters(generics)?;
    }
    if let Some(list) = head.eat_group(Delimiter::Parenthesis) {
        if list.inner.is_empty() {
            findings.push(habits::empty_parentheses(&title(&rule.name), list.place));
        }
        read_parameters(list, &mut rule.parameters)?;
    }
    if head.eat("->") {
        let output = rust::ty(&mut head, |next| at_body(next) || next.at_word("where"));
        if output.is_empty() {
            return Err(expected(head, "a type", RULE_HELP));
        }
        rule.output = Some(output.stream());
        if let Some(opaque) = first_impl(output.rest) {
            let message = "a rule's type cannot hold `impl`, since its parser must name that type\n\
                           help: write `Box<dyn ..>` in its place, or for a closure that captures nothing `fn(..)`";
            findings.push(misuse(opaque.place, message));
            // Its callers go on with the nearest type that can be named.
            let bounds = output.ahead(1).stream();
            rule.output = Some(match output.at_word("impl") {
                true => quote!(&'static (dyn #bounds)),
                false => quote!(()),
            });
        }
    }
    if head.at_word("where") {
        rule.generics.predicates = super::generics::predicates(head.take(head.rest.len()));
    }
    if let Some(definer) = habits::definer(head) {
        let message = format!(
            "a rule is defined with `::=`, not `{definer}`\nhelp: write `::=` here, as in `{} ::= ..;`",
            title(&rule.name)
        );
        findings.push(mistake(head.take(definer.len()).whole(), message));
    } else if !head.is_empty() || lacks_definer {
        return Err(expected(head, "`::=`", RULE_HELP));
    }
    cursor.take(3);
    Ok(())
}

fn first_impl(tokens: &[Token]) -> Option<&Token> {
    tokens.iter().find_map(|token| match &*token.word {
        "impl" => Some(token),
        _ => first_impl(&token.inner),
    })
}

fn is_literal(token: &Token) -> bool {
    token.literal().is_some()
}

fn read_parameters(list: &Token, parameters: &mut Vec<Parameter>) -> Read<()> {
    let help =
        "a parameter is a Rust value, as in `radix: u32`, or a parser, as in `item: rule<T>`";
    let mut cursor = list.enter();
    while !cursor.is_empty() {
        let place = cursor.here();
        if cursor.at_word("mut")
            && let Some(name) = cursor.ahead(1).peek().and_then(Token::ident)
        {
            let message = format!(
                "a rule's parameter cannot be `mut`\n\
                 help: remove `mut`; an action that changes it can start with `let mut {name} = {name};`"
            );
            return Err(misuse(place, message));
        }
        let (variable, ty) = rust::variable(&mut cursor, help)?;
        let name = title(&variable.name);
        if parameters
            .iter()
            .any(|other| is_same_name(other.name(), &variable.name))
        {
            let message = format!("two parameters are named `{name}`\nhelp: rename one");
            return Err(misuse(place, message));
        }
        let parser = parser_parameter(&variable.name, ty.unwrapped());
        parameters.push(parser.unwrap_or(Parameter::Value(variable)));
        cursor.eat(",");
    }
    Ok(())
}

fn parser_parameter(name: &Ident, mut ty: Cursor) -> Option<Parameter> {
    if !ty.eat_word("rule") {
        return None;
    }
    let value = rust::angles(&mut ty).map(|angles| angles.ahead(1).take(angles.rest.len() - 2));
    let value = value.filter(|value| !value.is_empty()).map(Cursor::stream);
    ty.is_empty()
        .then(|| Parameter::Parser(name.clone(), value))
}
