use std::borrow::Cow;
use std::fmt;

use serde::de::{DeserializeSeed, Deserializer, Error, IgnoredAny, MapAccess, SeqAccess, Visitor};

use super::{Parsed, Value};

pub fn build(text: &str) -> Parsed<Value<'_>> {
    let mut reader = serde_json::Deserializer::from_str(text);
    let tree = Tree.deserialize(&mut reader);
    let whole = tree.and_then(|tree| reader.end().map(|()| tree));
    whole.map_err(|e| e.to_string())
}

pub fn check(text: &str) -> Parsed<()> {
    let ignored = serde_json::from_str::<IgnoredAny>(text);
    ignored.map(drop).map_err(|e| e.to_string())
}

struct Tree;

impl<'i> DeserializeSeed<'i> for Tree {
    type Value = Value<'i>;

    fn deserialize<D: Deserializer<'i>>(self, reader: D) -> Result<Value<'i>, D::Error> {
        reader.deserialize_any(self)
    }
}

impl<'i> Visitor<'i> for Tree {
    type Value = Value<'i>;

    fn expecting(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str("a value")
    }

    fn visit_unit<E>(self) -> Result<Value<'i>, E> {
        Ok(Value::Null)
    }

    fn visit_bool<E>(self, truth: bool) -> Result<Value<'i>, E> {
        Ok(Value::Bool(truth))
    }

    fn visit_u64<E>(self, number: u64) -> Result<Value<'i>, E> {
        Ok(Value::Number(number as f64))
    }

    fn visit_i64<E>(self, number: i64) -> Result<Value<'i>, E> {
        Ok(Value::Number(number as f64))
    }

    fn visit_f64<E>(self, number: f64) -> Result<Value<'i>, E> {
        Ok(Value::Number(number))
    }

    fn visit_borrowed_str<E: Error>(self, text: &'i str) -> Result<Value<'i>, E> {
        Text.visit_borrowed_str(text).map(Value::String)
    }

    fn visit_str<E: Error>(self, text: &str) -> Result<Value<'i>, E> {
        Text.visit_str(text).map(Value::String)
    }

    fn visit_seq<A: SeqAccess<'i>>(self, mut array: A) -> Result<Value<'i>, A::Error> {
        let mut items = Vec::new();
        while let Some(item) = array.next_element_seed(Tree)? {
            items.push(item);
        }
        Ok(Value::Array(items))
    }

    fn visit_map<A: MapAccess<'i>>(self, mut object: A) -> Result<Value<'i>, A::Error> {
        let mut members = Vec::new();
        while let Some(member) = object.next_entry_seed(Text, Tree)? {
            members.push(member);
        }
        Ok(Value::Object(members))
    }
}

/// serde's own `Cow<str>` always copies.
struct Text;

impl<'i> DeserializeSeed<'i> for Text {
    type Value = Cow<'i, str>;

    fn deserialize<D: Deserializer<'i>>(self, reader: D) -> Result<Cow<'i, str>, D::Error> {
        reader.deserialize_str(self)
    }
}

impl<'i> Visitor<'i> for Text {
    type Value = Cow<'i, str>;

    fn expecting(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str("a string")
    }

    fn visit_borrowed_str<E>(self, text: &'i str) -> Result<Cow<'i, str>, E> {
        Ok(Cow::Borrowed(text))
    }

    fn visit_str<E>(self, text: &str) -> Result<Cow<'i, str>, E> {
        Ok(Cow::Owned(text.into()))
    }
}
