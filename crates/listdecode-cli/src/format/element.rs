//! Elements and polynomials. An element is the integer whose base-p digits are its coordinates.

use ark_ff::{Field, PrimeField};
use ark_poly::{DenseUVPolynomial, univariate::DensePolynomial};
use fieldpoly::{element_from_integer, element_to_integer, field_size};
use num_bigint::BigUint;
use serde::{Serialize, Serializer};

use crate::error::{Error, Result};
use crate::json::{Integer, Magnitude, Node};

pub(crate) fn read_element<F: Field>(node: Node<'_>) -> Result<F> {
    let Integer { is_negative, magnitude } = node.integer()?;
    let is_prime_field = F::extension_degree() == 1;
    let element = match (is_negative, magnitude) {
        (false, Magnitude::Small(small)) if word_prime::<F>().is_some_and(|p| small < p) => {
            Some(F::from(small))
        }
        (false, magnitude) => element_from_integer(&magnitude.into()),
        (true, magnitude) if is_prime_field => {
            element_from_integer::<F>(&(BigUint::from(magnitude) - 1u8)).map(|less| -less - F::ONE)
        }
        (true, _) => None,
    };
    element.ok_or_else(|| outside_field(node, field_size::<F>()))
}

pub(crate) fn read_elements<F: Field>(node: Node<'_>, max_symbols: usize) -> Result<Vec<F>> {
    node.list(max_symbols, read_element)
}

pub(crate) fn read_polynomial<F: Field>(
    node: Node<'_>,
    max_symbols: usize,
) -> Result<DensePolynomial<F>> {
    read_elements(node, max_symbols).map(DensePolynomial::from_coefficients_vec)
}

pub(crate) fn read_polynomials<F: Field>(
    node: Node<'_>,
    max_symbols: usize,
) -> Result<Vec<DensePolynomial<F>>> {
    node.list(max_symbols, |item| read_polynomial(item, max_symbols))
}

/// The element's integer, ready to be written.
pub(crate) fn integer<F: Field>(element: F) -> Magnitude {
    match element.to_base_prime_field_elements().next() {
        Some(residue) if word_prime::<F>().is_some() => {
            Magnitude::Small(residue.into_bigint().as_ref()[0])
        }
        _ => Magnitude::Large(element_to_integer(element)),
    }
}

/// An array of elements, ready to be written.
pub(crate) struct Elements<'a, F> {
    elements: &'a [F],
    len: usize,
}

impl<'a, F> Elements<'a, F> {
    pub(crate) fn new(elements: &'a [F]) -> Self {
        Self::padded(elements, elements.len())
    }

    /// `elements`, then zeros up to `len`.
    pub(crate) fn padded(elements: &'a [F], len: usize) -> Self {
        Self { elements, len }
    }
}

impl<F: Field> Serialize for Elements<'_, F> {
    fn serialize<S: Serializer>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error> {
        let element = |index| self.elements.get(index).copied().unwrap_or(F::ZERO);
        serializer.collect_seq((0..self.len).map(element).map(integer))
    }
}

/// The size of a prime field that fits in 64 bits, whose elements need no big integers.
fn word_prime<F: Field>() -> Option<u64> {
    match *F::characteristic() {
        [prime] if F::extension_degree() == 1 => Some(prime),
        _ => None,
    }
}

fn outside_field(node: Node<'_>, size: BigUint) -> Error {
    node.expected(format_args!("an element of the field, from 0 to {}", size - 1u8))
}
