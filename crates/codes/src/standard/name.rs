//! The standards, and their names.

use super::peerdas;
use crate::error::Error;
use crate::settings::Settings;
use alloc::string::ToString;
use core::{fmt, str::FromStr};
use fieldengine::{FieldError, FiniteField};

/// A code that a standard fixes, for [`Code::from_standard`](crate::Code::from_standard).
///
/// It displays as its name, and is parsed from that in any letter case.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Standard {
    /// `peerdas`: Ethereum's extended blob, a folded code over the scalar field of BLS12-381.
    ///
    /// Block i is cell i of 128, with its 64 elements in their own order. Symbol i of the whole word is
    /// `f(w^j)`, where j is i with its 13 bits reversed, and `w = 7^((p - 1) / 8192)`. The message is the
    /// 4096 coefficients of f, and the blob is the first 64 cells of the codeword.
    PeerDas,
}

impl Standard {
    /// Each name, or pattern of names, with a line about it. It is for the command.
    #[doc(hidden)]
    pub const NAMES: &[(&str, &str)] =
        &[("peerdas", "Ethereum's extended blob: 128 cells of 64 over BLS12-381, dimension 4096")];

    /// The field, for [`runtime::Code::from_standard`](crate::runtime::Code::from_standard).
    ///
    /// # Errors
    /// A [`FieldError`] if the build leaves the field's engine out.
    pub fn field(self) -> Result<FiniteField, FieldError> {
        match self {
            Self::PeerDas => peerdas::field(),
        }
    }

    /// Those of its code, whose points are known to be distinct.
    pub(crate) fn settings(self, field: &FiniteField) -> Result<Settings, Error> {
        let (settings, own_field) = match self {
            Self::PeerDas => (peerdas::settings(field), peerdas::FIELD_NAME),
        };
        settings
            .ok_or_else(|| Error::StandardField { standard: self.to_string(), field: own_field })
    }
}

impl fmt::Display for Standard {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::PeerDas => formatter.pad("peerdas"),
        }
    }
}

impl FromStr for Standard {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        match name.to_ascii_lowercase().as_str() {
            "peerdas" => Ok(Self::PeerDas),
            _ => Err(Error::UnknownStandard { name: name.into() }),
        }
    }
}
