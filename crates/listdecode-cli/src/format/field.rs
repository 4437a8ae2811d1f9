//! The key `field`: a name, or a prime with an optional modulus.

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
    Named(&'static str),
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

/// The field that the key describes, once the library has checked it.
pub(crate) fn read_field(node: Node<'_>) -> Result<FiniteField> {
    let field = match FieldKeys::read(node)? {
        FieldKeys::Named(name) => FiniteField::named(name),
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
            return name(node).map(Self::Named).map_err(or_object);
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

/// A field's name in any letter case, as the library spells it.
fn name(node: Node<'_>) -> Result<&'static str> {
    let (text, names) = (node.string().unwrap_or_default(), FiniteField::names());
    let name = names.iter().find(|name| name.eq_ignore_ascii_case(text.trim()));
    name.copied().ok_or_else(|| node.expected(format_args!("one of {}", names.join(", "))))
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
