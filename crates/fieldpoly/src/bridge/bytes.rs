//! Elements of an arkworks type as the bytes of their [`Format`](fieldengine::internal::Format).

use super::prime::{is_binary, prime_bits};
use alloc::{vec, vec::Vec};
use arkworks::ff::{Field, PrimeField, Zero};
use arkworks::poly::univariate::DensePolynomial;
use fieldengine::internal::{read_words, write_words};

/// The bytes of these elements.
pub fn to_bytes<F: Field>(elements: &[F]) -> Vec<u8> {
    let mut bytes = vec![0; elements.len() * element_bytes::<F>()];
    write_bytes(elements, &mut bytes);
    bytes
}

/// Undoes [`to_bytes`].
pub fn from_bytes<F: Field>(bytes: &[u8]) -> Vec<F> {
    let mut elements = Vec::with_capacity(bytes.len() / element_bytes::<F>());
    append_from_bytes(bytes, &mut elements);
    elements
}

/// [`from_bytes`] for coefficients without trailing zeros.
pub fn polynomial_from_bytes<F: Field>(bytes: &[u8]) -> DensePolynomial<F> {
    DensePolynomial { coeffs: from_bytes(bytes) }
}

#[inline]
pub fn element_bytes<F: Field>() -> usize {
    let degree = F::extension_degree() as usize;
    if is_binary::<F>() { degree.div_ceil(8) } else { degree * coordinate_bytes::<F>() }
}

pub fn write_bytes<F: Field>(elements: &[F], out: &mut [u8]) {
    for (element, out) in elements.iter().zip(out.chunks_exact_mut(element_bytes::<F>())) {
        let coordinates = element.to_base_prime_field_elements();
        if const { is_binary::<F>() } {
            // With bounds that the compiler knows, this becomes a plain copy.
            let mut bits = coordinates;
            for out in &mut out[..element_bytes::<F>()] {
                let mut byte = 0;
                for place in 0..8 {
                    byte |= u8::from(bits.next().is_some_and(|bit| !bit.is_zero())) << place;
                }
                *out = byte;
            }
        } else {
            for (coordinate, out) in coordinates.zip(out.chunks_exact_mut(coordinate_bytes::<F>()))
            {
                write_words(coordinate.into_bigint().as_ref(), out);
            }
        }
    }
}

pub fn append_from_bytes<F: Field>(bytes: &[u8], out: &mut Vec<F>) {
    // A length that the compiler knows makes this a plain load.
    let coordinate =
        |bytes: &[u8]| prime_element(|words| read_words(&bytes[..coordinate_bytes::<F>()], words));
    out.extend(bytes.chunks_exact(element_bytes::<F>()).map(|bytes| {
        let degree = F::extension_degree() as usize;
        let element = if const { is_binary::<F>() } {
            let bit = |index: usize| (bytes[index / 8] >> (index % 8) & 1 == 1).into();
            F::from_base_prime_field_elems((0..degree).map(bit))
        } else if degree == 1 {
            Some(F::from_base_prime_field(coordinate(bytes)))
        } else {
            F::from_base_prime_field_elems(
                bytes.chunks_exact(coordinate_bytes::<F>()).map(coordinate),
            )
        };
        element.expect("there is one coordinate for each degree")
    }));
}

/// The element of a prime field whose integer, below the modulus, is what `write` puts in its words.
#[inline(always)]
pub fn prime_element<P: PrimeField>(write: impl FnOnce(&mut [u64])) -> P {
    let mut integer = P::BigInt::default();
    write(integer.as_mut());
    P::from_bigint(integer).expect("engines keep their residues below the modulus")
}

#[inline(always)]
fn coordinate_bytes<F: Field>() -> usize {
    prime_bits::<F>().div_ceil(8)
}
