//! The binary form of plain data.

use super::error::StorageError;
use alloc::{string::String, vec::Vec};
use fieldengine::FiniteField;

/// Where a binary form is read from.
pub struct Source<'a> {
    /// The field of the value, if its type has one.
    pub(super) field: Option<&'a FiniteField>,
    next: &'a mut Next<'a>,
}

/// Fills a buffer with the next bytes.
type Next<'a> = dyn FnMut(&mut [u8]) -> Result<(), StorageError> + 'a;

impl<'a> Source<'a> {
    pub(super) fn new(field: Option<&'a FiniteField>, next: &'a mut Next<'a>) -> Self {
        Self { field, next }
    }

    pub(super) fn fill(&mut self, out: &mut [u8]) -> Result<(), StorageError> {
        (self.next)(out)
    }
}

/// Data whose binary form takes at least one byte, so that a list is no longer than its bytes.
pub trait Part: Sized {
    /// Appends the binary form.
    fn write(&self, bytes: &mut Vec<u8>);
    /// Undoes [`Self::write`].
    fn read(source: &mut Source<'_>) -> Result<Self, StorageError>;
}

impl Part for u8 {
    fn write(&self, bytes: &mut Vec<u8>) {
        bytes.push(*self);
    }

    fn read(source: &mut Source<'_>) -> Result<Self, StorageError> {
        let mut byte = [0];
        source.fill(&mut byte).map(|()| byte[0])
    }
}

impl Part for usize {
    fn write(&self, bytes: &mut Vec<u8>) {
        bytes.extend((*self as u64).to_le_bytes());
    }

    fn read(source: &mut Source<'_>) -> Result<Self, StorageError> {
        let mut bytes = [0; 8];
        source.fill(&mut bytes)?;
        let integer = u64::from_le_bytes(bytes).try_into();
        integer.map_err(|_| StorageError::Invalid { rule: "integers fit this platform's usize" })
    }
}

impl Part for String {
    fn write(&self, bytes: &mut Vec<u8>) {
        self.len().write(bytes);
        bytes.extend(self.bytes());
    }

    fn read(source: &mut Source<'_>) -> Result<Self, StorageError> {
        Self::from_utf8(Part::read(source)?)
            .map_err(|_| StorageError::Invalid { rule: "names are UTF-8" })
    }
}

impl<T: Part> Part for Option<T> {
    fn write(&self, bytes: &mut Vec<u8>) {
        bytes.push(self.is_some().into());
        if let Some(value) = self {
            value.write(bytes);
        }
    }

    fn read(source: &mut Source<'_>) -> Result<Self, StorageError> {
        match u8::read(source)? {
            0 => Ok(None),
            1 => T::read(source).map(Some),
            _ => Err(StorageError::Invalid { rule: "an option starts with 0 or 1" }),
        }
    }
}

impl<T: Part> Part for Vec<T> {
    fn write(&self, bytes: &mut Vec<u8>) {
        self.len().write(bytes);
        for item in self {
            item.write(bytes);
        }
    }

    fn read(source: &mut Source<'_>) -> Result<Self, StorageError> {
        // The length is only a claim, so the vector grows as its items arrive.
        let mut items = Self::new();
        for _ in 0..usize::read(source)? {
            items.push(T::read(source)?);
        }
        Ok(items)
    }
}

/// Declares a struct whose binary form is its members in order, and whose serde form has their
/// names. The names and the order are part of the format.
///
/// A member after `and` is in either form only if the others call for it, so that adding one
/// leaves older records as they were.
#[doc(hidden)]
#[macro_export]
macro_rules! record {
    (
        $(#[$doc:meta])* $name:ident { $($member:ident: $type:ty,)+ }
        $(and $last:ident: $last_type:ty, if $has_last:expr,)*
    ) => {
        $(#[$doc])*
        #[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
        #[cfg_attr(feature = "serde", serde(deny_unknown_fields))]
        pub struct $name {
            $($member: $type,)+
            $(
                #[cfg_attr(feature = "serde", serde(skip_serializing_if = "Option::is_none"))]
                $last: Option<$last_type>,
            )*
        }

        impl $crate::storage::Part for $name {
            fn write(&self, bytes: &mut alloc::vec::Vec<u8>) {
                $($crate::storage::Part::write(&self.$member, bytes);)+
                $(self.$last.iter().for_each(|last| $crate::storage::Part::write(last, bytes));)*
            }

            fn read(source: &mut $crate::storage::Source<'_>) -> Result<Self, $crate::StorageError> {
                let record = Self { $($member: $crate::storage::Part::read(source)?,)+ $($last: None,)* };
                $(let record = match $has_last(&record) {
                    true => Self { $last: Some($crate::storage::Part::read(source)?), ..record },
                    false => record,
                };)*
                Ok(record)
            }
        }
    };
}
