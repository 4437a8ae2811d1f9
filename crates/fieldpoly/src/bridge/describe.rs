//! An arkworks type as a prime and a modulus.
//!
//! A tower has no modulus of its own. So this finds an element u whose powers are a basis, and
//! gives u's minimal polynomial with the change between the two bases.

use super::bytes::to_bytes;
use alloc::{vec, vec::Vec};
use arkworks::ff::{Field, PrimeField, Zero};
use fieldengine::internal::{BasisChange, Description, is_prime};
use rand::{RngCore, SeedableRng};
use rand_chacha::ChaCha8Rng;

/// At least half the elements of a field lie in no subfield.
const RANDOM_CANDIDATES: usize = 128;

pub fn describe_prime_field<F: Field>() -> Description {
    Description::prime_field(F::BasePrimeField::MODULUS.into())
}

pub fn describe<F: Field>() -> Description {
    let (basis, mut rng) = (basis::<F>(), ChaCha8Rng::seed_from_u64(0));
    if basis.len() == 1 {
        return describe_prime_field::<F>();
    }
    // Modulo a composite, arkworks' inverse may never return.
    if !is_prime(&F::BasePrimeField::MODULUS.into()) {
        return no_field::<F>();
    }
    // An element of the basis usually serves, and has a sparse minimal polynomial.
    let random =
        core::iter::repeat_with(|| random_element(&mut rng, &basis)).take(RANDOM_CANDIDATES);
    let mut candidates = basis.iter().copied().chain(random);
    candidates.find_map(|u| along_powers(u, &basis)).unwrap_or_else(no_field::<F>)
}

/// `F::rand` would take for ever if the prime's type has spare limbs.
fn random_element<F: Field>(rng: &mut ChaCha8Rng, basis: &[F]) -> F {
    basis.iter().map(|unit| unit.mul_by_base_prime_field(&rng.next_u64().into())).sum()
}

/// A ring of the type's size that `FiniteField::check` refuses, as it must refuse the type.
fn no_field<F: Field>() -> Description {
    let mut modulus = vec![0u8.into(); F::extension_degree() as usize];
    modulus.push(1u8.into());
    Description::extension(F::BasePrimeField::MODULUS.into(), modulus)
}

/// The elements with a single coordinate of one.
pub fn basis<F: Field>() -> Vec<F> {
    let degree = F::extension_degree() as usize;
    let unit = |index: usize| {
        let coordinates = (0..degree).map(|place| F::BasePrimeField::from(place == index));
        F::from_base_prime_field_elems(coordinates).expect("there is a coordinate for each degree")
    };
    (0..degree).map(unit).collect()
}

/// `None` if u lies in a subfield.
fn along_powers<F: Field>(u: F, basis: &[F]) -> Option<Description> {
    let powers = core::iter::successors(Some(F::ONE), |&power| Some(power * u));
    let powers: Vec<F> = powers.take(basis.len()).collect();
    let mut overflow = u * powers[basis.len() - 1];
    let mut change = None;
    if powers != basis {
        let to_powers = invert(&powers, basis)?;
        let terms = to_powers.iter().zip(overflow.to_base_prime_field_elements());
        overflow = terms.map(|(image, factor)| image.mul_by_base_prime_field(&factor)).sum();
        change =
            Some(BasisChange { to_powers: to_bytes(&to_powers), from_powers: to_bytes(&powers) });
    }
    let mut modulus: Vec<_> =
        overflow.to_base_prime_field_elements().map(|c| (-c).into()).collect();
    modulus.push(1u8.into());
    let description = Description::extension(F::BasePrimeField::MODULUS.into(), modulus);
    Some(Description { basis: change, ..description })
}

/// Gauss and Jordan's inverse of the matrix whose `rows` are the coordinates of elements.
fn invert<F: Field>(rows: &[F], identity: &[F]) -> Option<Vec<F>> {
    let (mut rows, mut inverse) = (rows.to_vec(), identity.to_vec());
    for column in 0..rows.len() {
        let entry = |row: F| row.to_base_prime_field_elements().nth(column).unwrap_or_default();
        let pivot = (column..rows.len()).find(|&index| !entry(rows[index]).is_zero())?;
        let scale = entry(rows[pivot]).inverse()?;
        let mut factors: Vec<_> = rows.iter().map(|&row| entry(row)).collect();
        factors.swap(column, pivot);
        for matrix in [&mut rows, &mut inverse] {
            matrix.swap(column, pivot);
            let pivot_row = matrix[column].mul_by_base_prime_field(&scale);
            for (row, factor) in matrix.iter_mut().zip(&factors) {
                *row -= pivot_row.mul_by_base_prime_field(factor);
            }
            matrix[column] = pivot_row;
        }
    }
    Some(inverse)
}
