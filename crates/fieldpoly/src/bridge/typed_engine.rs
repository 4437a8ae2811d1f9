//! The engine for a type that no built-in engine suits, such as a tower over a large prime.
//!
//! Scalar work is the type's own. A product is split along the field's basis `e_i` over its prime
//! field: the coordinates are multiplied as integer polynomials, and those whose `e_i e_j` are
//! equal share a sum. That needs nothing but `Field`, so it works for any basis.

use super::bytes::{from_bytes, prime_element, to_bytes, write_bytes};
use super::describe::{basis, describe};
use super::prime::{is_binary, prime_bits};
use alloc::{sync::Arc, vec::Vec};
use arkworks::ff::{AdditiveGroup, Field};
use fieldengine::internal::{
    Description, Engine, MultiPrime, Spectra, Sums, Tuning, Wiped, read_words, scalar_tuning,
};
use fieldengine::{Backend, heartbeat};

/// Elements in arkworks' own form. The ring's inner loops are compiled for it in the crate that uses it.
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

    fn read_bytes(&self, bytes: &[u8], zeros: &mut [F]) {
        zeros.copy_from_slice(&from_bytes(bytes));
    }

    fn import(&self, bytes: &[u8]) -> Wiped<F> {
        from_bytes(bytes).into()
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
        let bytes = Vec::from_iter(polynomials.iter().map(|terms| Wiped::from(to_bytes(terms))));
        self.transform_bytes(size, &Vec::from_iter(bytes.iter().map(|terms| &**terms)))
    }

    /// The bytes hold each coordinate as an integer already.
    fn transform_bytes(&self, size: usize, polynomials: &[&[u8]]) -> Spectra {
        let (degree, len) = (Self::degree(), self.0.description.format.element_bytes());
        let longest = polynomials.iter().map(|bytes| bytes.len() / len).max().unwrap_or(0);
        self.0.multi_prime.transform(size, polynomials.len() * degree, longest, &|index, sink| {
            let (elements, axis) = (polynomials[index / degree].chunks_exact(len), index % degree);
            let mut integers = Wiped::filled(0, elements.len() * Self::words());
            for (integer, element) in integers.chunks_exact_mut(Self::words()).zip(elements) {
                if is_binary::<F>() {
                    integer[0] = u64::from(element[axis / 8] >> (axis % 8) & 1);
                } else {
                    read_words(&element[axis * (len / degree)..][..len / degree], integer);
                }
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
        let mut integers = Wiped::filled(0, out.len() * Self::words());
        for (sum, value) in (index * self.0.products.len()..).zip(&self.0.products) {
            self.0.multi_prime.read(products, sum, start, &mut integers);
            for (out, integer) in out.iter_mut().zip(integers.chunks_exact_mut(Self::words())) {
                if is_binary::<F>() {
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
