//! The header, and the binary form of a whole value.

use super::error::StorageError;
use super::part::{Part, Source};
use alloc::{string::String, vec::Vec};
use arkworks::serialize::{Read, SerializationError};
use fieldengine::FiniteField;

const MAGIC: [u8; 4] = *b"LDEC";
pub(super) const VERSION: usize = 1;

/// What follows a header.
pub trait Record: Part {
    /// Its name there.
    const KIND: &'static str;
}

/// The binary form of a record, over a field if its type has one.
pub fn to_bytes<R: Record>(field: Option<&FiniteField>, record: &R) -> Vec<u8> {
    let mut bytes = MAGIC.to_vec();
    VERSION.write(&mut bytes);
    String::from(R::KIND).write(&mut bytes);
    field.map(|field| String::from(field.fingerprint())).write(&mut bytes);
    record.write(&mut bytes);
    bytes
}

/// Reads a binary form that fills `bytes`, and gives its record to `load`.
pub fn from_bytes<R: Record, T>(
    field: Option<&FiniteField>,
    mut bytes: &[u8],
    load: impl FnOnce(R) -> Result<T, StorageError>,
) -> Result<T, StorageError> {
    let mut fill = |out: &mut [u8]| {
        out.copy_from_slice(bytes.split_off(..out.len()).ok_or(StorageError::Truncated)?);
        Ok(())
    };
    let record = read(&mut Source::new(field, &mut fill))?;
    let value = load(record)?;
    if bytes.is_empty() { Ok(value) } else { Err(StorageError::TrailingBytes) }
}

/// [`from_bytes`] for a stream, of which nothing after the value is read.
pub fn from_reader<R: Record, T>(
    field: Option<&FiniteField>,
    mut reader: impl Read,
    load: impl FnOnce(R) -> Result<T, StorageError>,
) -> Result<T, SerializationError> {
    let mut refusal = SerializationError::InvalidData;
    let record = read(&mut Source::new(field, &mut |out| {
        reader.read_exact(out).map_err(|error| {
            refusal = error.into();
            StorageError::Truncated
        })
    }));
    record.and_then(load).map_err(|_| refusal)
}

pub(super) fn check_version(found: usize) -> Result<(), StorageError> {
    if found == VERSION { Ok(()) } else { Err(StorageError::UnknownVersion { found }) }
}

pub(super) fn check_kind<R: Record>(found: &str) -> Result<(), StorageError> {
    if found == R::KIND { Ok(()) } else { Err(StorageError::WrongKind { expected: R::KIND }) }
}

pub(super) fn check_field(
    field: Option<&FiniteField>,
    found: Option<String>,
) -> Result<(), StorageError> {
    let is_same = found.as_deref() == field.map(FiniteField::fingerprint);
    if is_same { Ok(()) } else { Err(StorageError::WrongField) }
}

fn read<R: Record>(source: &mut Source<'_>) -> Result<R, StorageError> {
    let mut magic = [0; MAGIC.len()];
    source.fill(&mut magic)?;
    if magic != MAGIC {
        return Err(StorageError::UnknownFormat);
    }
    check_version(Part::read(source)?)?;
    check_kind::<R>(&String::read(source)?)?;
    check_field(source.field, Part::read(source)?)?;
    R::read(source)
}
