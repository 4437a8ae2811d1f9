//! The field and the settings of each standard.

use super::name::Standard;
use super::peerdas;
use super::qr::QrBlocks;
use crate::error::Error;
use crate::family::Family;
use crate::settings::Settings;
use alloc::{string::ToString, vec};
use fieldengine::{FieldError, FiniteField};

/// A binary field, and the alpha that standards take in it.
#[derive(Clone, Copy)]
struct Alphabet {
    modulus: u32,
    alpha: u8,
    name: &'static str,
}

const COMMON: Alphabet = Alphabet { modulus: 0x11D, alpha: 2, name: "GF(2^8) modulo 0x11D" };
const CCSDS: Alphabet = Alphabet { modulus: 0x187, alpha: 173, name: "GF(2^8) modulo 0x187" };
const JT65: Alphabet = Alphabet { modulus: 0x43, alpha: 2, name: "GF(2^6) modulo 0x43" };

impl Standard {
    /// The field, for [`runtime::Code::from_standard`](crate::runtime::Code::from_standard).
    ///
    /// # Errors
    /// A [`FieldError`] if the build leaves the field's engine out.
    pub fn field(self) -> Result<FiniteField, FieldError> {
        match self.alphabet() {
            Some(alphabet) => FiniteField::binary(alphabet.modulus),
            None => peerdas::field(),
        }
    }

    /// Those of a QR symbol.
    #[doc(hidden)]
    pub fn qr_blocks(self) -> Result<Option<QrBlocks>, Error> {
        Ok(match self.checked()? {
            Self::Qr { version, level } => Some(QrBlocks::of(version, level)),
            _ => None,
        })
    }

    /// Those of its code, or of its longest block. The points are known to be distinct.
    #[doc(hidden)]
    pub fn settings(self, field: &FiniteField) -> Result<Settings, Error> {
        let other_field = |field| Error::StandardField { standard: self.to_string(), field };
        let (length, dimension, first_root) = match self.checked()? {
            Self::PeerDas => {
                return peerdas::settings(field).ok_or_else(|| other_field(peerdas::FIELD_NAME));
            }
            Self::ReedSolomon { length, dimension } => (length, dimension, 0),
            Self::Dvb => (204, 188, 0),
            Self::Ccsds | Self::CcsdsConventional => (255, 223, 112),
            Self::Ccsds239 => (255, 239, 120),
            Self::Qr { version, level } => {
                let QrBlocks { dimension, parity, .. } = QrBlocks::of(version, level);
                (dimension + parity, dimension, 0)
            }
            Self::Jt65 => (63, 12, 3),
        };
        let alphabet = self.alphabet().expect("the cyclic codes have one");
        if !field.ring().description().is_binary_modulo(alphabet.modulus) {
            return Err(other_field(alphabet.name));
        }
        Ok(Settings {
            dimension: Some(dimension),
            blocks: Some(length),
            alpha: Some(vec![alphabet.alpha]),
            first_root: Some(first_root),
            is_dual_basis: matches!(self, Self::Ccsds | Self::Ccsds239),
            ..Settings::new(field, Family::Cyclic)
        })
    }

    fn alphabet(self) -> Option<Alphabet> {
        match self {
            Self::PeerDas => None,
            Self::ReedSolomon { .. } | Self::Dvb | Self::Qr { .. } => Some(COMMON),
            Self::Ccsds | Self::Ccsds239 | Self::CcsdsConventional => Some(CCSDS),
            Self::Jt65 => Some(JT65),
        }
    }
}
