//! Fields that are given at run time, against arithmetic on big integers.

mod arithmetic;
mod binary;
mod checks;
mod correction;
mod detection;
mod differences;
mod elements;
mod erasures;
mod naive;
mod repeated;
mod ring;
mod slices;
mod stopping;
mod transform_primes;

use fieldengine::ring::{Ring, Scalar, Vector};
use fieldengine::{Backend, BigUint, FiniteField};

/// `2^bits - less`.
fn below(bits: u32, less: u32) -> BigUint {
    (BigUint::from(1u8) << bits) - less
}

/// The polynomial over GF(2) with these exponents.
fn with_bits(exponents: &[u32]) -> BigUint {
    exponents.iter().map(|&exponent| BigUint::from(1u8) << exponent).sum()
}

/// The ring of a field, on each back end that this CPU has.
fn on_each_backend(field: &FiniteField) -> Vec<Ring> {
    let (class, description) = (field.class().unwrap(), field.ring().description());
    let on =
        |backend| FiniteField::built_in(class, description.clone(), backend, None).ring().clone();
    Backend::available().map(on).collect()
}

/// A field for each size of element.
fn field_of_each_class() -> [FiniteField; 7] {
    let fields = [
        FiniteField::binary(0x11B_u32),
        FiniteField::prime(below(31, 1)),
        FiniteField::prime(below(61, 1)),
        FiniteField::binary(with_bits(&[64, 4, 3, 1, 0])),
        FiniteField::prime(below(255, 19)),
        FiniteField::prime(below(384, 317)),
        FiniteField::prime(below(1279, 1)),
    ];
    fields.map(Result::unwrap)
}

fn scalars(vector: &Vector) -> Vec<Scalar> {
    (0..vector.len()).map(|index| vector.get(index)).collect()
}
