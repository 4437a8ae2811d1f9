//! The key `field`: a name, or a prime with an optional modulus.

use clap::ValueEnum;
use listdecode::runtime::{BigUint, FieldError, FiniteField};
use serde::Serialize;

use crate::error::{Error, Result};
use crate::json::{Magnitude, Node, Object};

pub(crate) const GOLDILOCKS: u64 = 0xFFFF_FFFF_0000_0001;
pub(crate) const BABYBEAR: u64 = 15 << 27 | 1;
/// More than any field's modulus has, so that the library is the one to name the limit.
const MAX_COEFFICIENTS: usize = 1 << 14;

/// The field as it was given, so that it is written back the same way.
#[derive(Serialize)]
#[serde(untagged)]
pub(crate) enum FieldKeys {
    Named(FieldName),
    Described {
        prime: Magnitude,
        #[serde(skip_serializing_if = "Option::is_none")]
        modulus: Option<Modulus>,
    },
}

#[derive(Serialize)]
#[serde(untagged)]
pub(crate) enum Modulus {
    Coefficients(Vec<Magnitude>),
    /// The coefficients are its digits in base p.
    Digits(Magnitude),
}

#[derive(Clone, Copy, Serialize, ValueEnum)]
#[serde(rename_all = "lowercase")]
pub(crate) enum FieldName {
    F13,
    F257,
    Babybear,
    Koalabear,
    Mersenne31,
    Goldilocks,
    Babybear4,
    Goldilocks2,
    Bn254,
    #[serde(rename = "bls12-381")]
    #[value(name = "bls12-381")]
    Bls12_381,
    Secp256k1,
    P256,
    Ed25519,
    Aes,
    Gf256,
    Gf65536,
    #[serde(rename = "gf2^32")]
    #[value(name = "gf2^32")]
    Binary32,
    #[serde(rename = "gf2^64")]
    #[value(name = "gf2^64")]
    Binary64,
    #[serde(rename = "gf2^128")]
    #[value(name = "gf2^128")]
    Binary128,
}

/// The field that the key describes, once the library has checked it.
pub(crate) fn read_field(node: Node<'_>) -> Result<FiniteField> {
    let field = match FieldKeys::read(node)? {
        FieldKeys::Named(name) => name.field(),
        FieldKeys::Described { prime, modulus: None } => FiniteField::prime(prime),
        FieldKeys::Described { prime, modulus: Some(Modulus::Coefficients(coefficients)) } => {
            FiniteField::extension(prime, coefficients)
        }
        FieldKeys::Described { prime, modulus: Some(Modulus::Digits(integer)) } => {
            let prime = BigUint::from(prime);
            FiniteField::extension(prime.clone(), digits(integer.into(), &prime))
        }
    };
    field.map_err(|error| match error {
        FieldError::NotPrime | FieldError::PrimeTooLarge { .. } => {
            Error::at(format_args!("{node}.prime"), error)
        }
        _ => Error::at(format_args!("{node}.modulus"), error),
    })
}

impl FieldKeys {
    pub(crate) fn read(node: Node<'_>) -> Result<Self> {
        if !node.is_object() {
            let or_object = |error| match error {
                Error::Refused { place, cause } => Error::at(
                    place,
                    format_args!(
                        "{cause}; any other field is {{\"prime\": p}}, with an optional \"modulus\""
                    ),
                ),
                other => other,
            };
            return node.choice().map(Self::Named).map_err(or_object);
        }
        let keys = Object::new(node, &["prime", "modulus"])?;
        let prime = natural(keys.required("prime")?)?;
        let modulus = keys.optional("modulus", |node| Modulus::read(node, &prime))?;
        Ok(Self::Described { prime: Magnitude::Large(prime), modulus })
    }
}

impl Modulus {
    fn read(node: Node<'_>, prime: &BigUint) -> Result<Self> {
        if !node.is_array() {
            return natural(node).map(Magnitude::Large).map(Self::Digits);
        }
        let mut coefficients = Vec::new();
        node.for_each(&mut |index, item| {
            if index == MAX_COEFFICIENTS {
                return Err(node.refuse("the degree is far above the limit"));
            }
            let residue = item.integer()?.modulo(prime);
            coefficients.push(Magnitude::Large(
                residue.ok_or_else(|| item.expected("a coefficient below the prime"))?,
            ));
            Ok(())
        })?;
        Ok(Self::Coefficients(coefficients))
    }
}

impl FieldName {
    fn field(self) -> std::result::Result<FiniteField, FieldError> {
        let hexadecimal = |digits: &str| {
            FiniteField::prime(BigUint::parse_bytes(digits.as_bytes(), 16).unwrap_or_default())
        };
        let binary =
            |degree: u32, tail: u8| FiniteField::binary((BigUint::from(1u8) << degree) + tail);
        match self {
            Self::F13 => FiniteField::prime(13u32),
            Self::F257 => FiniteField::prime(257u32),
            Self::Babybear => FiniteField::prime(BABYBEAR),
            Self::Koalabear => FiniteField::prime((1u32 << 31) - (1 << 24) + 1),
            Self::Mersenne31 => FiniteField::prime((1u32 << 31) - 1),
            Self::Goldilocks => FiniteField::prime(GOLDILOCKS),
            Self::Babybear4 => FiniteField::extension(BABYBEAR, [BABYBEAR - 11, 0, 0, 0, 1]),
            Self::Goldilocks2 => FiniteField::extension(GOLDILOCKS, [GOLDILOCKS - 7, 0, 1]),
            Self::Bn254 => {
                hexadecimal("30644e72e131a029b85045b68181585d2833e84879b9709143e1f593f0000001")
            }
            Self::Bls12_381 => {
                hexadecimal("73eda753299d7d483339d80809a1d80553bda402fffe5bfeffffffff00000001")
            }
            Self::Secp256k1 => {
                hexadecimal("fffffffffffffffffffffffffffffffebaaedce6af48a03bbfd25e8cd0364141")
            }
            Self::P256 => {
                hexadecimal("ffffffff00000000ffffffffffffffffbce6faada7179e84f3b9cac2fc632551")
            }
            Self::Ed25519 => {
                hexadecimal("1000000000000000000000000000000014def9dea2f79cd65812631a5cf5d3ed")
            }
            Self::Aes => FiniteField::binary(0x11Bu32),
            Self::Gf256 => FiniteField::binary(0x11Du32),
            Self::Gf65536 => FiniteField::binary(0x1100Bu32),
            Self::Binary32 => binary(32, 0x8D),
            Self::Binary64 => binary(64, 0x1B),
            Self::Binary128 => binary(128, 0x87),
        }
    }
}

fn natural(node: Node<'_>) -> Result<BigUint> {
    let integer = node.integer()?;
    if integer.is_negative {
        return Err(node.expected("a positive integer"));
    }
    Ok(integer.magnitude.into())
}

/// Lowest first. A base below 2 is no prime, and gets none.
fn digits(mut integer: BigUint, base: &BigUint) -> Vec<BigUint> {
    let mut digits = Vec::new();
    while base.bits() > 1 && integer.bits() > 0 {
        digits.push(&integer % base);
        integer /= base;
    }
    digits
}
