//! The serde form: named members in a human-readable format, and the binary form in any other.

use super::{Element, Stored, VERSION, check_field, check_kind, check_version};
use alloc::{string::String, vec::Vec};
use ark_ff::Field;
use core::fmt;
use fieldpoly::element_to_integer;
use serde::de::{DeserializeOwned, Error, SeqAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

/// The body of `Serialize::serialize`.
pub fn serialize<T: Stored<Record: Serialize>, S: Serializer>(
    value: &T,
    serializer: S,
) -> Result<S::Ok, S::Error> {
    if !serializer.is_human_readable() {
        return serializer.serialize_bytes(&super::to_bytes(value));
    }
    let (kind, field) = (T::KIND.into(), T::field());
    Document::<T> { version: VERSION, kind, field, value: value.to_record() }.serialize(serializer)
}

/// The body of `Deserialize::deserialize`.
pub fn deserialize<'de, T: Stored<Record: DeserializeOwned>, D: Deserializer<'de>>(
    deserializer: D,
) -> Result<T, D::Error> {
    let value = match deserializer.is_human_readable() {
        true => T::from_record(Document::<T>::deserialize(deserializer)?.value),
        false => super::from_bytes(&deserializer.deserialize_byte_buf(Bytes)?),
    };
    value.map_err(Error::custom)
}

/// The header is checked as it is read, so that a mismatch is not reported as a malformed value.
#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[serde(bound(serialize = "T::Record: Serialize", deserialize = "T::Record: DeserializeOwned"))]
struct Document<T: Stored> {
    #[serde(deserialize_with = "version")]
    version: usize,
    #[serde(deserialize_with = "kind::<T, _>")]
    kind: String,
    #[serde(deserialize_with = "field::<T, _>")]
    field: Option<String>,
    value: T::Record,
}

fn version<'de, D: Deserializer<'de>>(deserializer: D) -> Result<usize, D::Error> {
    check_version(usize::deserialize(deserializer)?).map(|()| VERSION).map_err(Error::custom)
}

fn kind<'de, T: Stored, D: Deserializer<'de>>(deserializer: D) -> Result<String, D::Error> {
    check_kind::<T>(String::deserialize(deserializer)?).map_err(Error::custom)?;
    Ok(T::KIND.into())
}

fn field<'de, T: Stored, D: Deserializer<'de>>(
    deserializer: D,
) -> Result<Option<String>, D::Error> {
    check_field::<T>(Option::deserialize(deserializer)?).map(|()| T::field()).map_err(Error::custom)
}

impl<F: Field> Serialize for Element<F> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(&element_to_integer(self.0))
    }
}

impl<'de, F: Field> Deserialize<'de> for Element<F> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let digits = String::deserialize(deserializer)?;
        // Parsing takes quadratic time, so the length is checked first.
        let is_plausible = digits.len() <= 3 * Self::byte_len()
            && digits.bytes().all(|byte| byte.is_ascii_digit());
        let integer = is_plausible.then(|| digits.parse().ok()).flatten();
        let refusal = || Error::custom("an element is a decimal string below the field's size");
        Self::from_integer(&integer.ok_or_else(refusal)?).map_err(Error::custom)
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
