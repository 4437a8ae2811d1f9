//! The public methods and traits of the types that can be stored.
//!
//! A caller of these macros depends on `ark-serialize`, and on `serde` under a feature of that name.

/// For a type that names its field, or has none. It has `to_record(&self)` and `from_record(record)`.
#[doc(hidden)]
#[macro_export]
macro_rules! stored_forms {
    ($name:ident $(<$field:ident>)?, over $over:expr) => {
        impl $(<$field: arkworks::ff::Field>)? $name $(<$field>)? {
            /// The stored form, which every later release reads, in linear time.
            /// `CanonicalSerialize` writes the same bytes, compressed or not.
            pub fn to_bytes(&self) -> alloc::vec::Vec<u8> {
                $crate::storage::to_bytes($over, &self.to_record())
            }

            /// Undoes [`Self::to_bytes`]. The bytes may come from anyone: they are validated, and
            /// no length in them is trusted.
            ///
            /// # Errors
            /// The [`StorageError`](crate::StorageError) that names the first fault.
            pub fn from_bytes(bytes: &[u8]) -> Result<Self, $crate::StorageError> {
                $crate::storage::from_bytes($over, bytes, Self::from_record)
            }
        }

        impl $(<$field: arkworks::ff::Field>)? arkworks::serialize::CanonicalSerialize for $name $(<$field>)? {
            fn serialize_with_mode<W: arkworks::serialize::Write>(
                &self,
                mut writer: W,
                _: arkworks::serialize::Compress,
            ) -> Result<(), arkworks::serialize::SerializationError> {
                Ok(writer.write_all(&self.to_bytes())?)
            }

            fn serialized_size(&self, _: arkworks::serialize::Compress) -> usize {
                self.to_bytes().len()
            }
        }

        /// No invalid value exists.
        impl $(<$field: arkworks::ff::Field>)? arkworks::serialize::Valid for $name $(<$field>)? {
            fn check(&self) -> Result<(), arkworks::serialize::SerializationError> {
                Ok(())
            }
        }

        /// Validates whatever the flag says. [`Self::from_bytes`] names the cause of a refusal.
        impl $(<$field: arkworks::ff::Field>)? arkworks::serialize::CanonicalDeserialize for $name $(<$field>)? {
            fn deserialize_with_mode<R: arkworks::serialize::Read>(
                reader: R,
                _: arkworks::serialize::Compress,
                _: arkworks::serialize::Validate,
            ) -> Result<Self, arkworks::serialize::SerializationError> {
                $crate::storage::from_reader($over, reader, Self::from_record)
            }
        }

        #[cfg(feature = "serde")]
        impl $(<$field: arkworks::ff::Field>)? serde::Serialize for $name $(<$field>)? {
            fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                $crate::storage::with_serde::serialize($over, self.to_record(), serializer)
            }
        }

        #[cfg(feature = "serde")]
        impl<'de $(, $field: arkworks::ff::Field)?> serde::Deserialize<'de> for $name $(<$field>)? {
            fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                $crate::storage::with_serde::deserialize($over, deserializer, Self::from_record)
            }
        }
    };
}

/// For a type that holds its field. It has `to_record(&self)` and `from_record(field, record)`.
#[doc(hidden)]
#[macro_export]
macro_rules! runtime_stored_forms {
    ($name:ty) => {
        impl $name {
            /// The stored form, which every later release reads. The typed API has the same one.
            pub fn to_bytes(&self) -> alloc::vec::Vec<u8> {
                $crate::storage::to_bytes(Some(self.field()), &self.to_record())
            }

            /// Undoes [`Self::to_bytes`], for a value over this `field`. The bytes may come from
            /// anyone: they are validated, and no length in them is trusted.
            ///
            /// # Errors
            /// The [`StorageError`](crate::StorageError) that names the first fault.
            pub fn from_bytes(
                field: &$crate::runtime::FiniteField,
                bytes: &[u8],
            ) -> Result<Self, $crate::StorageError> {
                $crate::storage::from_bytes(Some(field), bytes, |record| {
                    Self::from_record(field, record)
                })
            }

            /// Undoes `Serialize`, for a value over this `field`. A stored value names its field only
            /// by a hash, so this stands in for `Deserialize`.
            ///
            /// # Errors
            /// The deserializer's own, with the cause as its text.
            #[cfg(feature = "serde")]
            pub fn deserialize<'de, D: serde::Deserializer<'de>>(
                field: &$crate::runtime::FiniteField,
                deserializer: D,
            ) -> Result<Self, D::Error> {
                let load = |record| Self::from_record(field, record);
                $crate::storage::with_serde::deserialize(Some(field), deserializer, load)
            }
        }

        #[cfg(feature = "serde")]
        impl serde::Serialize for $name {
            fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                $crate::storage::with_serde::serialize(
                    Some(self.field()),
                    self.to_record(),
                    serializer,
                )
            }
        }
    };
}
