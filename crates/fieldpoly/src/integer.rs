//! Field elements as integers: the form that does not depend on how a field is implemented.

use alloc::vec::Vec;
use arkworks::ff::{Field, PrimeField};
use core::cmp::Ordering;
use num_bigint::BigUint;

/// The number of elements of the field.
pub fn field_size<F: Field>() -> BigUint {
    prime::<F>().pow(F::extension_degree() as u32)
}

/// The integer whose digits, in the characteristic, are the element's coordinates over the prime
/// field, lowest first. SageMath and `galois` number elements the same way.
pub fn element_to_integer<F: Field>(element: F) -> BigUint {
    let digits = element.to_base_prime_field_elements().map(Into::<BigUint>::into);
    let mut digits: Vec<BigUint> = digits.collect();
    let top = digits.pop().unwrap_or_default();
    digits.into_iter().rev().fold(top, |value, digit| value * prime::<F>() + digit)
}

/// Undoes [`element_to_integer`]; `None` if the integer is not below the field's size.
pub fn element_from_integer<F: Field>(integer: &BigUint) -> Option<F> {
    let digit = |digit: &BigUint| {
        let mut words = <F::BasePrimeField as PrimeField>::BigInt::default();
        for (index, word) in digit.iter_u64_digits().enumerate() {
            *words.as_mut().get_mut(index)? = word;
        }
        F::BasePrimeField::from_bigint(words)
    };
    if F::extension_degree() == 1 {
        return digit(integer).map(F::from_base_prime_field);
    }
    let (base, mut rest) = (prime::<F>(), integer.clone());
    let mut digits = Vec::new();
    for _ in 1..F::extension_degree() {
        digits.push(digit(&(&rest % &base))?);
        rest /= &base;
    }
    digits.push(digit(&rest)?);
    F::from_base_prime_field_elems(digits)
}

/// Compares two vectors as sequences of integers. A vector is zero past its end.
pub fn compare_as_integers<F: Field>(a: &[F], b: &[F]) -> Ordering {
    let entry = |vector: &[F], index: usize| vector.get(index).copied().unwrap_or(F::ZERO);
    let difference = (0..a.len().max(b.len())).find(|&index| entry(a, index) != entry(b, index));
    difference.map_or(Ordering::Equal, |index| {
        // The last coordinate that differs is the highest digit.
        let (a, b) = (entry(a, index), entry(b, index));
        let pairs = a.to_base_prime_field_elements().zip(b.to_base_prime_field_elements());
        let highest = pairs.filter(|(a, b)| a != b).last();
        highest.map_or(Ordering::Equal, |(a, b)| a.into_bigint().cmp(&b.into_bigint()))
    })
}

fn prime<F: Field>() -> BigUint {
    F::BasePrimeField::MODULUS.into()
}
