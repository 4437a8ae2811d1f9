//! The arguments that make a field at run time.

use super::checks::{check_degree, describe};
use crate::elements::description::Description;
use crate::elements::error::FieldError;
use alloc::vec::Vec;
use num_bigint::BigUint;

/// Equal recipes give the same field, in its basis of powers and with its default generator.
#[derive(Clone, PartialEq)]
pub enum Recipe {
    Prime(BigUint),
    /// The modulus, with a bit for each coefficient.
    Binary(BigUint),
    /// The modulus is listed from its constant term, and does not end in a zero.
    Extension {
        prime: BigUint,
        modulus: Vec<BigUint>,
    },
}

impl Recipe {
    pub fn extension(prime: BigUint, mut modulus: Vec<BigUint>) -> Self {
        while modulus.pop_if(|leading| leading.bits() == 0).is_some() {}
        Self::Extension { prime, modulus }
    }

    /// The field, once it is checked to be one.
    pub fn describe(&self) -> Result<Description, FieldError> {
        match self {
            Self::Prime(prime) => describe(prime.clone(), [0u8, 1].map(BigUint::from).into()),
            Self::Binary(modulus) => {
                let (prime, bits) = (BigUint::from(2u8), modulus.bits());
                check_degree(&prime, bits.saturating_sub(1).try_into().unwrap_or(usize::MAX))?;
                describe(prime, (0..bits).map(|bit| modulus.bit(bit).into()).collect())
            }
            Self::Extension { prime, modulus } => describe(prime.clone(), modulus.clone()),
        }
    }
}
