//! Stored forms, as `docs/storage.md` specifies them. Every later release must read them.
//!
//! A value is turned into a *record* of plain [`Part`]s, which has a binary and a serde form.
//! A record that is read is trusted no more than a caller's arguments.

mod element;
mod error;
mod part;
mod records;
#[cfg(feature = "serde")]
pub mod with_serde;

pub use element::{Element, elements, fingerprint, values};
pub use error::StorageError;
pub use part::{Part, Source};

use alloc::{string::String, vec::Vec};
use ark_serialize::{Read, SerializationError};

const MAGIC: [u8; 4] = *b"LDEC";
const VERSION: usize = 1;

/// A type with a stored form.
pub trait Stored: Sized {
    /// Its name in the header.
    const KIND: &'static str;
    /// What follows the header.
    type Record: Part;

    /// The [`fingerprint`] of its field, if the type has one.
    fn field() -> Option<String>;
    /// The value as plain data.
    fn to_record(&self) -> Self::Record;
    /// Validates a record, with work near-linear in its size or as `docs/storage.md` says.
    fn from_record(record: Self::Record) -> Result<Self, StorageError>;
}

/// The binary form.
pub fn to_bytes<T: Stored>(value: &T) -> Vec<u8> {
    let mut bytes = MAGIC.to_vec();
    VERSION.write(&mut bytes);
    String::from(T::KIND).write(&mut bytes);
    T::field().write(&mut bytes);
    value.to_record().write(&mut bytes);
    bytes
}

/// Reads a binary form that fills `bytes`.
pub fn from_bytes<T: Stored>(mut bytes: &[u8]) -> Result<T, StorageError> {
    let value = read(&mut |out| {
        out.copy_from_slice(bytes.split_off(..out.len()).ok_or(StorageError::Truncated)?);
        Ok(())
    })?;
    if bytes.is_empty() { Ok(value) } else { Err(StorageError::TrailingBytes) }
}

/// Reads a binary form from a stream, and nothing after it.
pub fn from_reader<T: Stored>(mut reader: impl Read) -> Result<T, SerializationError> {
    let mut refusal = SerializationError::InvalidData;
    let value = read(&mut |out| {
        reader.read_exact(out).map_err(|error| {
            refusal = error.into();
            StorageError::Truncated
        })
    });
    value.map_err(|_| refusal)
}

/// Refuses a record unless the `rule` holds.
pub fn require(holds: bool, rule: &'static str) -> Result<(), StorageError> {
    if holds { Ok(()) } else { Err(StorageError::Invalid { rule }) }
}

fn read<T: Stored>(source: &mut Source<'_>) -> Result<T, StorageError> {
    let mut magic = [0; MAGIC.len()];
    source(&mut magic)?;
    if magic != MAGIC {
        return Err(StorageError::UnknownFormat);
    }
    check_version(Part::read(source)?)?;
    check_kind::<T>(Part::read(source)?)?;
    check_field::<T>(Part::read(source)?)?;
    T::from_record(Part::read(source)?)
}

fn check_version(found: usize) -> Result<(), StorageError> {
    if found == VERSION { Ok(()) } else { Err(StorageError::UnknownVersion { found }) }
}

fn check_kind<T: Stored>(found: String) -> Result<(), StorageError> {
    if found == T::KIND { Ok(()) } else { Err(StorageError::WrongKind { expected: T::KIND }) }
}

fn check_field<T: Stored>(found: Option<String>) -> Result<(), StorageError> {
    if found == T::field() { Ok(()) } else { Err(StorageError::WrongField) }
}

/// Gives a [`Stored`] type its public methods and traits. The caller depends on `ark-serialize`,
/// and on `serde` under a feature of that name.
#[doc(hidden)]
#[macro_export]
macro_rules! stored_forms {
    ($name:ident $(<$field:ident>)?) => {
        impl $(<$field: ark_ff::Field>)? $name $(<$field>)? {
            /// The stored form, which every later release reads, in linear time.
            /// `CanonicalSerialize` writes the same bytes, compressed or not.
            pub fn to_bytes(&self) -> alloc::vec::Vec<u8> {
                $crate::storage::to_bytes(self)
            }

            /// Undoes [`Self::to_bytes`]. The bytes may come from anyone: they are validated, and
            /// no length in them is trusted.
            ///
            /// # Errors
            /// The [`StorageError`](crate::StorageError) that names the first fault.
            pub fn from_bytes(bytes: &[u8]) -> Result<Self, $crate::StorageError> {
                $crate::storage::from_bytes(bytes)
            }
        }

        impl $(<$field: ark_ff::Field>)? ark_serialize::CanonicalSerialize for $name $(<$field>)? {
            fn serialize_with_mode<W: ark_serialize::Write>(
                &self,
                mut writer: W,
                _: ark_serialize::Compress,
            ) -> Result<(), ark_serialize::SerializationError> {
                Ok(writer.write_all(&self.to_bytes())?)
            }

            fn serialized_size(&self, _: ark_serialize::Compress) -> usize {
                self.to_bytes().len()
            }
        }

        /// No invalid value exists.
        impl $(<$field: ark_ff::Field>)? ark_serialize::Valid for $name $(<$field>)? {
            fn check(&self) -> Result<(), ark_serialize::SerializationError> {
                Ok(())
            }
        }

        /// Validates whatever the flag says. [`Self::from_bytes`] names the cause of a refusal.
        impl $(<$field: ark_ff::Field>)? ark_serialize::CanonicalDeserialize for $name $(<$field>)? {
            fn deserialize_with_mode<R: ark_serialize::Read>(
                reader: R,
                _: ark_serialize::Compress,
                _: ark_serialize::Validate,
            ) -> Result<Self, ark_serialize::SerializationError> {
                $crate::storage::from_reader(reader)
            }
        }

        #[cfg(feature = "serde")]
        impl $(<$field: ark_ff::Field>)? serde::Serialize for $name $(<$field>)? {
            fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                $crate::storage::with_serde::serialize(self, serializer)
            }
        }

        #[cfg(feature = "serde")]
        impl<'de $(, $field: ark_ff::Field)?> serde::Deserialize<'de> for $name $(<$field>)? {
            fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                $crate::storage::with_serde::deserialize(deserializer)
            }
        }
    };
}
