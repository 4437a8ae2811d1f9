//! The engine for a type that no built-in engine suits, such as a tower over a large prime.
//!
//! Scalar work is the type's own. A product is split along the field's basis `e_i` over its prime
//! field: the coordinates are multiplied as integer polynomials, and those whose `e_i e_j` are
//! equal share a sum. That needs nothing but `Field`, so it works for any basis.

use super::bytes::{append_from_bytes, prime_element, write_bytes};
use super::describe::{basis, describe};
use super::prime::prime_bits;
use alloc::{sync::Arc, vec, vec::Vec};
use arkworks::ff::{AdditiveGroup, Field, PrimeField};
use fieldengine::internal::{
    Description, Engine, MultiPrime, Spectra, Sums, Tuning, scalar_tuning,
};
use fieldengine::{Backend, heartbeat};

/// Elements in arkworks' own form. Every algorithm is compiled for it in the crate that uses it.
#[derive(Clone)]
pub struct TypedEngine<F>(Arc<TypedField<F>>);

struct TypedField<F> {
    description: Description,
    multi_prime: MultiPrime,
    /// The distinct values of `e_i e_j`.
    products: Vec<F>,
    /// For each of those, the pairs `(i, j)` that give it.
    pairs: Vec<Vec<(usize, usize)>>,
}

impl<F: Field> TypedEngine<F> {
    /// The engine for any field.
    pub fn new(backend: Backend) -> Self {
        let (basis, mut products, mut pairs) = (basis::<F>(), Vec::new(), Vec::new());
        for (i, &left) in basis.iter().enumerate() {
            for (j, &right) in basis.iter().enumerate() {
                let known = products.iter().position(|&product| product == left * right);
                let index = known.unwrap_or_else(|| {
                    products.push(left * right);
                    pairs.push(Vec::new());
                    products.len() - 1
                });
                pairs[index].push((i, j));
            }
        }
        let description = describe::<F>();
        let multi_prime = MultiPrime::new(backend, description.format.prime(), Self::words(), 0);
        Self(Arc::new(TypedField { description, multi_prime, products, pairs }))
    }

    fn degree() -> usize {
        F::extension_degree() as usize
    }

    fn words() -> usize {
        prime_bits::<F>().div_ceil(64)
    }
}

impl<F: Field> Engine for TypedEngine<F> {
    type Element = F;
    const ZERO: F = <F as AdditiveGroup>::ZERO;

    fn description(&self) -> &Description {
        &self.0.description
    }

    fn tuning(&self) -> Tuning {
        scalar_tuning(self.0.multi_prime.prime_count() * Self::degree())
    }

    fn append_elements(&self, bytes: &[u8], out: &mut Vec<F>) {
        append_from_bytes(bytes, out);
    }

    fn write_bytes(&self, elements: &[F], out: &mut [u8]) {
        write_bytes(elements, out);
    }

    fn one(&self) -> F {
        F::ONE
    }

    fn add(&self, a: F, b: F) -> F {
        a + b
    }

    fn sub(&self, a: F, b: F) -> F {
        a - b
    }

    fn mul(&self, a: F, b: F) -> F {
        heartbeat::spend(Self::degree() * Self::words().pow(2));
        a * b
    }

    fn inverse(&self, a: F) -> F {
        a.inverse().unwrap_or(a)
    }

    fn transform(&self, size: usize, polynomials: &[&[F]]) -> Spectra {
        let degree = Self::degree();
        let longest = polynomials.iter().map(|polynomial| polynomial.len()).max().unwrap_or(0);
        self.0.multi_prime.transform(size, polynomials.len() * degree, longest, &|index, sink| {
            let polynomial = polynomials[index / degree];
            let mut integers = vec![0; polynomial.len() * Self::words()];
            for (integer, element) in integers.chunks_exact_mut(Self::words()).zip(polynomial) {
                let coordinate = element.to_base_prime_field_elements().nth(index % degree);
                let words = coordinate.unwrap_or_default().into_bigint();
                integer.copy_from_slice(&words.as_ref()[..Self::words()]);
            }
            sink(&integers);
        })
    }

    fn convolve(&self, left: &Spectra, right: &Spectra, sums: &Sums) -> Spectra {
        self.0.multi_prime.convolve(
            left,
            right,
            &sums.by_coordinates(Self::degree(), &self.0.pairs),
        )
    }

    fn read(&self, products: &Spectra, index: usize, start: usize, out: &mut [F]) {
        out.fill(Self::ZERO);
        let mut integers = vec![0; out.len() * Self::words()];
        for (sum, value) in (index * self.0.products.len()..).zip(&self.0.products) {
            self.0.multi_prime.read(products, sum, start, &mut integers);
            for (out, integer) in out.iter_mut().zip(integers.chunks_exact_mut(Self::words())) {
                if self.characteristic() == 2 {
                    integer[0] %= 2;
                }
                let factor = prime_element(|words| words[..Self::words()].copy_from_slice(integer));
                *out += if value.is_one() {
                    F::from_base_prime_field(factor)
                } else {
                    value.mul_by_base_prime_field(&factor)
                };
            }
        }
    }
}
