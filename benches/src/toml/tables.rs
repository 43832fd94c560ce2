//! Puts the lines of a document in their tables, and refuses what is defined twice.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::collections::btree_map::Entry;

use toml::{Table, Value};

pub type Key<'i> = Vec<Cow<'i, str>>;
type Members<'i> = BTreeMap<Cow<'i, str>, Node<'i>>;
type Checked<T> = Result<T, &'static str>;

const TWICE: &str = "a key is defined twice";

pub enum Line<'i> {
    Pair(Key<'i>, Value),
    Header(Key<'i>),
    Element(Key<'i>),
}

/// What has made a table.
#[derive(Clone, Copy, PartialEq)]
enum Maker {
    Header,
    HeaderBelow,
    DottedKey,
}

enum Node<'i> {
    Value(Value),
    Table(Maker, Members<'i>),
    Tables(Vec<Members<'i>>),
}

/// The entry of a key, whose tables are made on the way.
fn entry<'m, 'i>(
    mut members: &'m mut Members<'i>,
    mut key: Key<'i>,
    maker: Maker,
) -> Checked<Entry<'m, Cow<'i, str>, Node<'i>>> {
    let (last, is_header) = (key.pop().unwrap_or_default(), maker != Maker::DottedKey);
    for name in key {
        members = match members
            .entry(name)
            .or_insert(Node::Table(maker, Members::new()))
        {
            Node::Table(own, inner) if is_header || *own == maker => inner,
            Node::Tables(all) if is_header => all.last_mut().ok_or(TWICE)?,
            _ => return Err(TWICE),
        };
    }
    Ok(members.entry(last))
}

fn define<'i>(members: &mut Members<'i>, key: Key<'i>, value: Value) -> Checked<()> {
    let Entry::Vacant(place) = entry(members, key, Maker::DottedKey)? else {
        return Err(TWICE);
    };
    place.insert(Node::Value(value));
    Ok(())
}

fn table(members: Members<'_>) -> Table {
    let value = |node| match node {
        Node::Value(value) => value,
        Node::Table(_, inner) => Value::Table(table(inner)),
        Node::Tables(all) => Value::Array(all.into_iter().map(table).map(Value::Table).collect()),
    };
    members
        .into_iter()
        .map(|(name, node)| (name.into_owned(), value(node)))
        .collect()
}

pub fn inline_table(pairs: Vec<(Key<'_>, Value)>) -> Checked<Value> {
    let mut members = Members::new();
    for (key, value) in pairs {
        define(&mut members, key, value)?;
    }
    Ok(Value::Table(table(members)))
}

pub fn document(lines: Vec<Line<'_>>) -> Checked<Table> {
    let mut root = Members::new();
    let mut current = &mut root;
    for line in lines {
        match line {
            Line::Pair(key, value) => define(current, key, value)?,
            Line::Header(key) => {
                let new = Node::Table(Maker::HeaderBelow, Members::new());
                let Node::Table(maker @ Maker::HeaderBelow, members) =
                    entry(&mut root, key, Maker::HeaderBelow)?.or_insert(new)
                else {
                    return Err(TWICE);
                };
                (*maker, current) = (Maker::Header, members);
            }
            Line::Element(key) => {
                let new = Node::Tables(Vec::new());
                let Node::Tables(all) = entry(&mut root, key, Maker::HeaderBelow)?.or_insert(new)
                else {
                    return Err(TWICE);
                };
                all.push(Members::new());
                current = all.last_mut().ok_or(TWICE)?;
            }
        }
    }
    Ok(table(root))
}
