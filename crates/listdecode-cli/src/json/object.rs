//! An object whose keys are known in advance and appear once each.

use std::fmt;

use serde::de::{Deserializer, MapAccess, Visitor};
use serde_json::value::RawValue;

use super::node::{Node, Step};
use crate::error::Result;

pub(crate) struct Object<'a> {
    node: Node<'a>,
    members: Vec<(String, &'a RawValue)>,
}

impl<'a> Object<'a> {
    /// Refuses a repeated key, and any that is not among `keys`.
    pub(crate) fn new(node: Node<'a>, keys: &[&str]) -> Result<Self> {
        if !node.is_object() {
            return Err(node.expected("an object"));
        }
        // Among one more member than there are keys, some member is unknown or repeated.
        let members = serde_json::Deserializer::from_str(node.text)
            .deserialize_map(FirstMembers(keys.len() + 1))
            .map_err(|error| node.refuse(format_args!("a key is not valid text: {error}")))?;
        for (index, (key, value)) in members.iter().enumerate() {
            let member = node.child(Step::Key(key), value.get());
            if !keys.contains(&key.as_str()) {
                let keys = keys.join(", ");
                return Err(member.refuse(format_args!("unknown key; the keys here are {keys}")));
            }
            if members[..index].iter().any(|(earlier, _)| earlier == key) {
                return Err(member.refuse("the key is repeated"));
            }
        }
        Ok(Self { node, members })
    }

    /// The value of `key`, unless it is absent or `null`.
    pub(crate) fn get(&self, key: &str) -> Option<Node<'_>> {
        self.required(key).ok().filter(|value| !value.is_null())
    }

    pub(crate) fn required(&self, key: &str) -> Result<Node<'_>> {
        match self.members.iter().find(|(name, _)| name == key) {
            Some((name, value)) => Ok(self.node.child(Step::Key(name), value.get())),
            None => Err(self.node.child(Step::Key(key), "").refuse("the key is missing")),
        }
    }

    /// Reads the value of `key`, unless it is absent or `null`.
    pub(crate) fn optional<T>(
        &self,
        key: &str,
        read: impl FnOnce(Node<'_>) -> Result<T>,
    ) -> Result<Option<T>> {
        self.get(key).map(read).transpose()
    }
}

/// Keeps this many members of an object, in order, and skips the rest.
struct FirstMembers(usize);

impl<'de> Visitor<'de> for FirstMembers {
    type Value = Vec<(String, &'de RawValue)>;

    fn expecting(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("an object")
    }

    fn visit_map<A: MapAccess<'de>>(
        self,
        mut map: A,
    ) -> std::result::Result<Self::Value, A::Error> {
        let mut members = Vec::new();
        while let Some(member) = map.next_entry()? {
            if members.len() < self.0 {
                members.push(member);
            }
        }
        Ok(members)
    }
}
