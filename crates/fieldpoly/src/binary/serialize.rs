//! The byte form, laid out as in arkworks' prime fields: the element's bits from the low end,
//! and any flags at the top of the last byte.

use ark_serialize::{
    CanonicalDeserialize, CanonicalDeserializeWithFlags, CanonicalSerialize,
    CanonicalSerializeWithFlags, Compress, EmptyFlags, Flags, Read, SerializationError, Valid,
    Validate, Write,
};

use super::{Gf2, Gf256, Gf65536};

/// Reads an element of `degree` bits and its flags. Spare bits are ignored, missing ones are zero.
pub(super) fn from_random_bytes<F: Flags>(bytes: &[u8], degree: usize) -> Option<(u32, F)> {
    let size = checked_size::<F>(degree).ok()?;
    let buffer: [u8; 4] = core::array::from_fn(|i| bytes.get(i).copied().unwrap_or(0));
    let flag_mask = (0xFF00_u16 >> F::BIT_SIZE) as u8;
    let flags = F::from_u8(buffer[size - 1] & flag_mask)?;
    Some((u32::from_le_bytes(buffer) % (1 << degree), flags))
}

fn write<F: Flags>(
    mut writer: impl Write,
    bits: u32,
    degree: usize,
    flags: F,
) -> Result<(), SerializationError> {
    let size = checked_size::<F>(degree)?;
    let mut buffer = bits.to_le_bytes();
    buffer[size - 1] |= flags.u8_bitmask();
    Ok(writer.write_all(&buffer[..size])?)
}

fn read<F: Flags>(mut reader: impl Read, degree: usize) -> Result<(u32, F), SerializationError> {
    let size = checked_size::<F>(degree)?;
    let mut buffer = [0; 4];
    reader.read_exact(&mut buffer[..size])?;
    let flags = F::from_u8_remove_flags(&mut buffer[size - 1])
        .ok_or(SerializationError::UnexpectedFlags)?;
    let bits = u32::from_le_bytes(buffer);
    if bits >> degree == 0 { Ok((bits, flags)) } else { Err(SerializationError::InvalidData) }
}

fn size<F: Flags>(degree: usize) -> usize {
    (degree + F::BIT_SIZE).div_ceil(8)
}

fn checked_size<F: Flags>(degree: usize) -> Result<usize, SerializationError> {
    if F::BIT_SIZE <= 8 { Ok(size::<F>(degree)) } else { Err(SerializationError::NotEnoughSpace) }
}

macro_rules! serialize {
    ($field:ty, $degree:literal) => {
        impl CanonicalSerializeWithFlags for $field {
            fn serialize_with_flags<W: Write, F: Flags>(
                &self,
                writer: W,
                flags: F,
            ) -> Result<(), SerializationError> {
                write(writer, self.0.into(), $degree, flags)
            }

            fn serialized_size_with_flags<F: Flags>(&self) -> usize {
                size::<F>($degree)
            }
        }

        impl CanonicalSerialize for $field {
            fn serialize_with_mode<W: Write>(
                &self,
                writer: W,
                _: Compress,
            ) -> Result<(), SerializationError> {
                self.serialize_with_flags(writer, EmptyFlags)
            }

            fn serialized_size(&self, _: Compress) -> usize {
                size::<EmptyFlags>($degree)
            }
        }

        impl CanonicalDeserializeWithFlags for $field {
            fn deserialize_with_flags<R: Read, F: Flags>(
                reader: R,
            ) -> Result<(Self, F), SerializationError> {
                read(reader, $degree).map(|(bits, flags)| (Self(bits as _), flags))
            }
        }

        impl CanonicalDeserialize for $field {
            fn deserialize_with_mode<R: Read>(
                reader: R,
                _: Compress,
                _: Validate,
            ) -> Result<Self, SerializationError> {
                Self::deserialize_with_flags(reader).map(|(element, EmptyFlags)| element)
            }
        }

        impl Valid for $field {
            fn check(&self) -> Result<(), SerializationError> {
                Ok(())
            }
        }
    };
}

serialize!(Gf2, 1);
serialize!(Gf256, 8);
serialize!(Gf65536, 16);
