//! The byte form, laid out as in arkworks' prime fields: the element's bits from the low end,
//! and any flags at the top of the last byte.

use arkworks::serialize::{
    CanonicalDeserialize, CanonicalDeserializeWithFlags, CanonicalSerialize,
    CanonicalSerializeWithFlags, Compress, EmptyFlags, Flags, Read, SerializationError, Valid,
    Validate, Write,
};

use super::declared::for_each_type;
use super::element::Binary;
use super::modulus::Wide;

/// The bytes of the largest element, and one for flags.
const MAX_SIZE: usize = 33;

/// Reads an element and its flags. Spare bits are ignored, and missing ones are zero.
pub(super) fn from_random_bytes<T: Binary, F: Flags>(bytes: &[u8]) -> Option<(T, F)> {
    let size = checked_size::<T, F>().ok()?;
    let buffer: [u8; MAX_SIZE] = core::array::from_fn(|i| bytes.get(i).copied().unwrap_or(0));
    let flag_mask = (0xFF00_u16 >> F::BIT_SIZE) as u8;
    let flags = F::from_u8(buffer[size - 1] & flag_mask)?;
    Some((T::narrow(Wide::from_bytes(&buffer).truncated(T::DEGREE)), flags))
}

fn write<T: Binary, F: Flags>(
    mut writer: impl Write,
    element: T,
    flags: F,
) -> Result<(), SerializationError> {
    let (size, mut buffer) = (checked_size::<T, F>()?, [0; MAX_SIZE]);
    buffer[..MAX_SIZE - 1].copy_from_slice(&element.widen().to_bytes());
    buffer[size - 1] |= flags.u8_bitmask();
    Ok(writer.write_all(&buffer[..size])?)
}

fn read<T: Binary, F: Flags>(mut reader: impl Read) -> Result<(T, F), SerializationError> {
    let (size, mut buffer) = (checked_size::<T, F>()?, [0; MAX_SIZE]);
    reader.read_exact(&mut buffer[..size])?;
    let flags = F::from_u8_remove_flags(&mut buffer[size - 1])
        .ok_or(SerializationError::UnexpectedFlags)?;
    let bits = Wide::from_bytes(&buffer);
    if !bits.truncated(T::DEGREE).equals(bits) || buffer[MAX_SIZE - 1] != 0 {
        return Err(SerializationError::InvalidData);
    }
    Ok((T::narrow(bits), flags))
}

fn size<T: Binary, F: Flags>() -> usize {
    (T::DEGREE as usize + F::BIT_SIZE).div_ceil(8)
}

fn checked_size<T: Binary, F: Flags>() -> Result<usize, SerializationError> {
    if F::BIT_SIZE <= 8 { Ok(size::<T, F>()) } else { Err(SerializationError::NotEnoughSpace) }
}

macro_rules! serialize {
    ([$($generics:tt)*] $field:ty) => {
        impl<$($generics)*> CanonicalSerializeWithFlags for $field {
            fn serialize_with_flags<W: Write, F: Flags>(
                &self,
                writer: W,
                flags: F,
            ) -> Result<(), SerializationError> {
                write(writer, *self, flags)
            }

            fn serialized_size_with_flags<F: Flags>(&self) -> usize {
                size::<Self, F>()
            }
        }

        impl<$($generics)*> CanonicalSerialize for $field {
            fn serialize_with_mode<W: Write>(
                &self,
                writer: W,
                _: Compress,
            ) -> Result<(), SerializationError> {
                self.serialize_with_flags(writer, EmptyFlags)
            }

            fn serialized_size(&self, _: Compress) -> usize {
                size::<Self, EmptyFlags>()
            }
        }

        impl<$($generics)*> CanonicalDeserializeWithFlags for $field {
            fn deserialize_with_flags<R: Read, F: Flags>(
                reader: R,
            ) -> Result<(Self, F), SerializationError> {
                read(reader)
            }
        }

        impl<$($generics)*> CanonicalDeserialize for $field {
            fn deserialize_with_mode<R: Read>(
                reader: R,
                _: Compress,
                _: Validate,
            ) -> Result<Self, SerializationError> {
                Self::deserialize_with_flags(reader).map(|(element, EmptyFlags)| element)
            }
        }

        impl<$($generics)*> Valid for $field {
            fn check(&self) -> Result<(), SerializationError> {
                Ok(())
            }
        }
    };
}

for_each_type!(serialize);
