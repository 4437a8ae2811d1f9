//! The serde form: named members in a human-readable format, and the binary form in any other.

use super::document::{self, Record, VERSION, check_field, check_kind, check_version};
use super::element::{Element, Elements};
use super::error::StorageError;
use alloc::{string::String, string::ToString, vec::Vec};
use core::fmt;
use fieldengine::FiniteField;
use serde::de::{DeserializeOwned, Error, SeqAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

/// The body of `Serialize::serialize`, for a record over a field if its type has one.
pub fn serialize<R: Record + Serialize, S: Serializer>(
    field: Option<&FiniteField>,
    value: R,
    serializer: S,
) -> Result<S::Ok, S::Error> {
    if !serializer.is_human_readable() {
        return serializer.serialize_bytes(&document::to_bytes(field, &value));
    }
    let field = field.map(|field| field.fingerprint().into());
    Document { version: VERSION, kind: R::KIND.into(), field, value }.serialize(serializer)
}

/// Undoes [`serialize`], and gives the record to `load`.
pub fn deserialize<'de, R: Record + DeserializeOwned, T, D: Deserializer<'de>>(
    field: Option<&FiniteField>,
    deserializer: D,
    load: impl FnOnce(R) -> Result<T, StorageError>,
) -> Result<T, D::Error> {
    if !deserializer.is_human_readable() {
        let bytes = deserializer.deserialize_byte_buf(Bytes)?;
        return document::from_bytes(field, &bytes, load).map_err(Error::custom);
    }
    let document = Document::<R>::deserialize(deserializer)?;
    check_field(field, document.field).map_err(Error::custom)?;
    load(document.value).map_err(Error::custom)
}

/// The version and the kind are checked as they are read, so that a mismatch is not reported as a
/// malformed value.
#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[serde(bound(serialize = "R: Serialize", deserialize = "R: DeserializeOwned"))]
struct Document<R: Record> {
    #[serde(deserialize_with = "version")]
    version: usize,
    #[serde(deserialize_with = "kind::<R, _>")]
    kind: String,
    // Without the attribute, serde would let the key be absent.
    #[serde(deserialize_with = "Option::deserialize")]
    field: Option<String>,
    value: R,
}

fn version<'de, D: Deserializer<'de>>(deserializer: D) -> Result<usize, D::Error> {
    check_version(usize::deserialize(deserializer)?).map(|()| VERSION).map_err(Error::custom)
}

fn kind<'de, R: Record, D: Deserializer<'de>>(deserializer: D) -> Result<String, D::Error> {
    let kind = String::deserialize(deserializer)?;
    check_kind::<R>(&kind).map(|()| kind).map_err(Error::custom)
}

impl Serialize for Element {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let (format, bytes) = self.0.checked();
        serializer.collect_str(&format.to_integer(bytes))
    }
}

impl Serialize for Elements {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let (format, bytes) = self.checked();
        serializer.collect_seq(format.elements(bytes).map(|one| format.to_integer(one).to_string()))
    }
}

impl<'de> Deserialize<'de> for Element {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let mut text = String::new();
        push_decimal(&String::deserialize(deserializer)?, &mut text)?;
        Ok(Self(Elements::Decimal(text)))
    }
}

impl<'de> Deserialize<'de> for Elements {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_seq(Decimals)
    }
}

fn push_decimal<E: Error>(digits: &str, text: &mut String) -> Result<(), E> {
    if digits.is_empty() || !digits.bytes().all(|byte| byte.is_ascii_digit()) {
        return Err(E::custom("an element is a decimal string below the field's size"));
    }
    text.extend([digits, " "]);
    Ok(())
}

struct Decimals;

impl<'de> Visitor<'de> for Decimals {
    type Value = Elements;

    fn expecting(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("a sequence")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Result<Elements, A::Error> {
        let mut text = String::new();
        while let Some(digits) = items.next_element::<String>()? {
            push_decimal(&digits, &mut text)?;
        }
        Ok(Elements::Decimal(text))
    }
}

struct Bytes;

impl<'de> Visitor<'de> for Bytes {
    type Value = Vec<u8>;

    fn expecting(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("the bytes of a stored value")
    }

    fn visit_bytes<E>(self, bytes: &[u8]) -> Result<Vec<u8>, E> {
        Ok(bytes.to_vec())
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut bytes: A) -> Result<Vec<u8>, A::Error> {
        core::iter::from_fn(|| bytes.next_element().transpose()).collect()
    }
}
