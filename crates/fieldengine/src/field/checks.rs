//! Whether a prime and a modulus give a field that an engine holds.

use super::irreducibility::{has_binary_factor, is_field};
use super::primality::is_prime;
use super::scalars::Scalars;
use crate::elements::description::Description;
use crate::elements::error::FieldError;
use crate::elements::format::is_zero;
use crate::engine::built_in::ring_of;
use crate::engine::class::Class;
use crate::engine::kind::{FieldKind, Outline};
use crate::kernel::backend::Backend;
use crate::transform::multi_prime::MAX_PRIME_BITS;
use alloc::vec::Vec;
use num_bigint::BigUint;

/// The field that they give. The modulus is listed from its constant term to its leading one.
pub fn describe(prime: BigUint, modulus: Vec<BigUint>) -> Result<Description, FieldError> {
    let (bits, limit) = (prime.bits(), MAX_PRIME_BITS.into());
    if bits > limit {
        return Err(FieldError::PrimeTooLarge { bits, limit });
    }
    if !is_prime(&prime) {
        return Err(FieldError::NotPrime);
    }
    if let Some(index) = modulus.iter().position(|coefficient| *coefficient >= prime) {
        return Err(FieldError::InvalidCoefficient { index });
    }
    if modulus.len() < 2 || modulus.last() != Some(&1u8.into()) {
        return Err(FieldError::InvalidModulus);
    }
    if modulus.len() == 2 {
        return Ok(Description::prime_field(prime));
    }
    let class = check_class(&prime, modulus.len() - 1)?;
    let description = Description::extension(prime, modulus);
    if !is_irreducible(&description, class) {
        return Err(FieldError::ReducibleModulus);
    }
    Ok(description)
}

fn is_irreducible(ring: &Description, class: Class) -> bool {
    // That engine starts with tables of logarithms, which only a field has.
    if class == Class::SmallBinary {
        return !has_binary_factor(ring.modulus_bits().iter_u32_digits().sum());
    }
    let ring = ring_of(class, Outline::of(&ring.format), ring.clone(), Backend::active());
    let ring = Scalars(&ring);
    is_field(ring, |element| !is_zero(&ring.inverse(element)))
}

/// Whether the constants of a type make a field.
pub fn check_declared(ring: Scalars<'_>) -> Result<(), FieldError> {
    let format = &ring.description().format;
    if !is_prime(format.prime()) {
        return Err(FieldError::NotPrime);
    }
    // A type's own inverse may panic at a divisor of zero.
    let is_unit = |element: &[u8]| ring.pow(element, &(format.size() - 1u8)) == ring.unit();
    if format.degree() > 1 && !is_field(ring, is_unit) {
        return Err(FieldError::ReducibleModulus);
    }
    Ok(())
}

/// A true field of the same size, if the ring is none and an engine of this class cannot be built for
/// it. That of small binary fields starts with tables of logarithms, which only a field has.
pub fn stand_in_for(ring: &Description, class: Class) -> Option<Description> {
    if class != Class::SmallBinary {
        return None;
    }
    let mut modulus: u32 = ring.modulus_bits().iter_u32_digits().sum();
    if !has_binary_factor(modulus) {
        return None;
    }
    let degree = modulus.ilog2();
    modulus = 1 << degree;
    while has_binary_factor(modulus) {
        modulus += 1;
    }
    let coefficients = (0..=degree).map(|bit| (modulus >> bit & 1).into());
    Some(Description::extension(2u8.into(), coefficients.collect()))
}

/// The class of engine for a field of this size.
pub fn check_degree(prime: &BigUint, degree: usize) -> Result<Class, FieldError> {
    let (is_binary, bits) = (!prime.bit(0), prime.bits() as usize);
    let limit = Class::max_degree(is_binary, bits);
    Class::holding(is_binary, bits, degree).ok_or(FieldError::DegreeTooLarge { degree, limit })
}

/// The same if this build has its engine.
pub fn check_class(prime: &BigUint, degree: usize) -> Result<Class, FieldError> {
    let class = check_degree(prime, degree)?;
    match FieldKind::missing(!prime.bit(0), prime.bits() as usize, degree) {
        Some(kind) => Err(FieldError::EngineLeftOut { kind: kind.name() }),
        None => Ok(class),
    }
}
