//! Reads what starts with a name: rules, built-ins, paths, and `use`, `match` and `if`.

use crate::listed::Listed;
use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};

use super::expr::{Reader, binding};
use super::mistakes::{Read, mistake, misuse};
use super::tokens::{Cursor, Token, expected};
use super::tree::{Argument, Count, Kind, Target};
use super::{habits, names, rust};
use crate::finding::{Finding, Place};
use crate::terms::builtins::{self, BUILTINS, Shape};
use crate::terms::{Fixity, Value};

pub const UNDEFINED: &str = "there is no rule named";

impl Reader<'_> {
    pub fn named(&mut self, cursor: &mut Cursor) -> Read<Kind> {
        if ["use", "match", "if"]
            .iter()
            .any(|word| cursor.at_word(word))
        {
            return self.embedded_rust(cursor);
        }
        if let Some(finding) = self.hyphenated(cursor) {
            self.findings.push(finding);
            return Ok(Kind::Broken);
        }
        let path = path(cursor)?;
        let (name, target) = match path.rest {
            [name] => {
                let name = name.word.trim_start_matches("r#");
                let target = self.scope.find(name);
                (
                    name,
                    target.ok_or_else(|| self.undefined(name, path.whole())),
                )
            }
            [root, _, _, name] if root.word == "naur" && name.ident().is_some() => {
                let target = builtins::find(&name.word).map(Target::Builtin);
                (&*name.word, target.ok_or_else(|| no_builtin(name)))
            }
            _ => return Ok(self.foreign(path, cursor)),
        };
        match target {
            Ok(target) => self.call(name, target, path.whole(), cursor),
            Err(finding) => {
                self.findings.push(finding);
                // Parentheses may be Rust arguments, unless what was meant takes none.
                let meant = (self.scope.nearest(name)).and_then(|near| self.scope.find(&near));
                let shapes = meant.and_then(|meant| self.scope.shapes(meant));
                let list = argument_list(*cursor);
                if list.is_some_and(|list| shapes != Some(Vec::new()) || list.inner.is_empty()) {
                    cursor.take(1);
                }
                Ok(Kind::Broken)
            }
        }
    }

    /// Reads `date-time`, as a specification spells it, where `date` is no rule and `date_time` is.
    fn hyphenated(&self, cursor: &mut Cursor) -> Option<Finding> {
        let mut end = *cursor;
        let first = end.eat_ident()?;
        let mut name = first.word.clone();
        (end.at("-") && self.scope.find(name.trim_start_matches("r#")).is_none()).then_some(())?;
        while end.eat("-") {
            name = format!("{name}_{}", end.eat_ident()?.word).to_lowercase();
        }
        self.scope.find(&name)?;
        let message = format!("a name cannot hold a `-`\nhelp: write `{name}`");
        let place = cursor.take(cursor.rest.len() - end.rest.len()).whole();
        Some(misuse(place, message))
    }

    fn undefined(&self, name: &str, place: Place) -> Finding {
        let message = if self.values.iter().any(|value| value == name) {
            format!(
                "`{name}` is a Rust value here, and not a rule\n\
                 help: to give it as the result, write `=> {name}`\n\
                 help: if it holds a parser, write `use({name})`"
            )
        } else {
            let is_constant = name.len() > 1 && !name.contains(char::is_lowercase);
            // `MAGIC` is no slip for `margin`.
            let is_likely = |near: &String| {
                !is_constant
                    || near.eq_ignore_ascii_case(name)
                    || !near.contains(char::is_lowercase)
            };
            let help = match (
                habits::foreign_builtin(name),
                self.scope.nearest(name).filter(is_likely),
            ) {
                (Some(help), _) => help.to_owned(),
                (None, Some(near)) => format!("did you mean `{near}`?"),
                (None, None) if is_constant => format!(
                    "define it as `{name} ::= ..;`\n\
                     help: to match a Rust `&str` or `&[u8]` constant, write `use(naur::combinator::literal({name}))`"
                ),
                (None, None) => format!(
                    "define it as `{name} ::= ..;`, or write `\"{name}\"` to match that text\n\
                     help: a rule of another grammar needs a path, such as `self::{name}`"
                ),
            };
            format!("{UNDEFINED} `{name}`\nhelp: {help}")
        };
        misuse(place, message)
    }

    fn embedded_rust(&mut self, cursor: &mut Cursor) -> Read<Kind> {
        let word = cursor.eat_ident().map_or("", |token| &token.word);
        let help = match word {
            "use" => "write `use(parser)`, with a Rust expression that gives a parser",
            "match" => "write `match(pattern)` or `match(pattern if condition)`",
            _ => "write `if(condition)`, with a Rust expression that gives a `bool`",
        };
        let malformed = |place| {
            let message = format!("`{word}` needs Rust in parentheses after it\nhelp: {help}");
            mistake(place, message)
        };
        let start = cursor.previous;
        let group = cursor.eat_group(Delimiter::Parenthesis);
        let place = start.to(cursor.previous);
        let inner = group.map(|group| Cursor::new(&group.inner, group.place));
        let mut code = (inner.filter(|code| !code.is_empty())).ok_or_else(|| malformed(place))?;
        Ok(match word {
            "use" => Kind::Foreign(code.stream()),
            "if" => Kind::Guard(code.stream()),
            _ => {
                let length = code.find(|next| next.at_word("if"));
                let pattern = code.take(length.unwrap_or(code.rest.len()));
                let has_guard = code.eat_word("if");
                if pattern.is_empty() || has_guard && code.is_empty() {
                    return Err(malformed(place));
                }
                add_words(pattern.rest, &mut self.values);
                Kind::Match(pattern.stream(), has_guard.then(|| code.stream()))
            }
        })
    }

    fn foreign(&mut self, path: Cursor, cursor: &mut Cursor) -> Kind {
        if let Some(list) = argument_list(*cursor).filter(|list| habits::holds_arguments(list)) {
            cursor.take(1);
            let message = "parentheses after a path are a group, and not arguments\n\
                           help: leave out an empty `()`, and pass arguments as in `use(path(16))`";
            self.findings.push(misuse(list.place, message));
            return Kind::Broken;
        }
        let mut parentheses = Group::new(Delimiter::Parenthesis, TokenStream::new());
        parentheses.set_span(cursor.previous.last);
        let turbofish = path.find(|next| next.at("<")).unwrap_or(usize::MAX);
        let trees = (path.rest.iter().enumerate()).map(|(index, token)| match token.ident() {
            Some(segment) if index < turbofish => names::for_rust(segment).into(),
            _ => token.tree.clone(),
        });
        Kind::Foreign(trees.chain([TokenTree::from(parentheses)]).collect())
    }

    fn call(
        &mut self,
        name: &str,
        target: Target,
        place: Place,
        cursor: &mut Cursor,
    ) -> Read<Kind> {
        let shapes = self.scope.shapes(target);
        let takes_none = shapes.as_ref().is_some_and(Vec::is_empty);
        let list = argument_list(*cursor);
        let list = list.filter(|list| !takes_none || habits::holds_arguments(list));
        cursor.take(usize::from(list.is_some()));
        let Some(shapes) = shapes else {
            return Ok(Kind::Broken);
        };
        let finding = match list {
            None if takes_none => return Ok(Kind::Call(target, Vec::new())),
            Some(list) if takes_none && list.inner.is_empty() => {
                habits::empty_parentheses(name, list.place)
            }
            Some(list) if takes_none => {
                let message = format!(
                    "`{name}` takes no arguments\n\
                     help: remove them; if these parentheses are a group, it needs no commas"
                );
                misuse(list.place, message)
            }
            _ => {
                let outer = self.values.len();
                let arguments = list.map(|list| self.arguments(&shapes, list));
                self.values.truncate(outer);
                if let Some(arguments) = arguments.transpose()?.flatten() {
                    return Ok(Kind::Call(target, arguments));
                }
                let wanted = match shapes[..] {
                    [_] => "1 argument".to_owned(),
                    [.., Shape::Levels] => "an atom and at least one level".to_owned(),
                    _ => format!("{} arguments", shapes.len()),
                };
                let usage = self.scope.usage(target);
                let message = format!("`{name}` takes {wanted}\nhelp: write `{name}({usage})`");
                misuse(place.to(cursor.previous), message)
            }
        };
        self.findings.push(finding);
        Ok(Kind::Broken)
    }

    /// None, if there are too few or too many.
    fn arguments(&mut self, shapes: &[Shape], list: &Token) -> Read<Option<Vec<Argument>>> {
        let mut cursor = Cursor::new(&list.inner, list.place);
        let mut arguments = Vec::new();
        let repeated = shapes.last().filter(|&&last| last == Shape::Levels);
        while !cursor.is_empty() {
            let shape = shapes.get(arguments.len()).or(repeated);
            let Some(&shape) = shape.filter(|_| !cursor.at(",")) else {
                return Ok(None);
            };
            arguments.push(self.argument(shape, &mut cursor)?);
            cursor.eat(",");
        }
        Ok((arguments.len() >= shapes.len()).then_some(arguments))
    }

    fn argument(&mut self, shape: Shape, cursor: &mut Cursor) -> Read<Argument> {
        Ok(match shape {
            Shape::Rust => Argument::Rust(rust::argument(cursor).stream()),
            Shape::Count => Argument::Count(count(rust::argument(cursor))?),
            Shape::Parser => Argument::Parser(self.choice(cursor)?),
            Shape::Bound => {
                let Some(pattern) = binding(cursor)? else {
                    let message = "the first argument of `fold` needs a name for the value so far\n\
                                   help: write it as in `fold(a:term, \"+\" b:term => a + b)`";
                    return Err(misuse(cursor.here(), message));
                };
                let first = self.choice(cursor)?;
                self.bind(&pattern);
                Argument::Bound(pattern, first)
            }
            Shape::Levels => Argument::Level(fixity(cursor)?, self.alternatives(cursor)?),
        })
    }
}

/// The parentheses that come next, unless they are the pattern of a binding.
fn argument_list<'t>(mut cursor: Cursor<'t>) -> Option<&'t Token> {
    let list = cursor.eat_group(Delimiter::Parenthesis);
    list.filter(|_| !cursor.at_colon())
}

/// `name`, `a::b`, `::a::b` or `a::b::<T>`.
fn path<'t>(cursor: &mut Cursor<'t>) -> Read<Cursor<'t>> {
    let start = *cursor;
    cursor.eat_ident();
    while !cursor.at_definition() && cursor.eat("::") {
        if cursor.eat_ident().is_none() && rust::angles(cursor).is_none() {
            let help = "a rule of another grammar is named as in `json::value`";
            return Err(expected(*cursor, "a name", help));
        }
    }
    Ok(start.until(*cursor))
}

fn no_builtin(name: &Token) -> Finding {
    let all = || BUILTINS.iter().map(|builtin| builtin.name);
    let help = match names::nearest(&name.word, all()) {
        Some(near) => format!("did you mean `naur::{near}`?"),
        None => format!("the built-ins are {}", all().listed().join(", ")),
    };
    let message = format!("there is no built-in named `{}`\nhelp: {help}", name.word);
    misuse(name.place, message)
}

fn add_words(tokens: &[Token], words: &mut Vec<String>) {
    for token in tokens {
        add_words(&token.inner, words);
        if token.word.starts_with(char::is_lowercase) {
            words.push(token.word.clone());
        }
    }
}

fn fixity(cursor: &mut Cursor) -> Read<Fixity> {
    let found = Fixity::ALL.into_iter().find(|it| cursor.at_word(it.name()));
    let Some(fixity) = found.filter(|_| cursor.ahead(1).at_colon()) else {
        let help = "start each level with `left:`, `right:`, `none:`, `prefix:` or `postfix:`\n\
                    help: join the operators of one level with `|`";
        return Err(expected(*cursor, "the kind of a level", help));
    };
    cursor.take(2);
    Ok(fixity)
}

fn count(written: Cursor) -> Read<Count> {
    let number = |cursor: &mut Cursor| {
        let Value::Int(Some(number)) = cursor.peek()?.literal()? else {
            return None;
        };
        let number = usize::try_from(number).ok()?;
        cursor.take(1);
        Some(number)
    };
    let mut cursor = written.unwrapped();
    let low = number(&mut cursor);
    let is_inclusive = cursor.eat("..=");
    let is_range = is_inclusive || cursor.eat("..");
    let high = if is_range { number(&mut cursor) } else { low };
    if !cursor.is_empty() {
        return Ok(Count::Computed(written.stream()));
    }
    let (least, excluded) = (low.unwrap_or(0), usize::from(is_range && !is_inclusive));
    if high.is_some_and(|high| high < least.saturating_add(excluded)) {
        let message = "no count lies in this range\n\
                       help: write the smaller number first, as in `2..=4`";
        return Err(misuse(written.whole(), message));
    }
    Ok(Count::Constant(least, high.map(|high| high - excluded)))
}
