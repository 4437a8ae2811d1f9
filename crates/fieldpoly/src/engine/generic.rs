//! The engine for every other field: extensions, towers, binary fields and very large primes.
//!
//! Scalar work is arkworks' own. A product is split along the field's basis `e_i` over its prime
//! field: the coordinates are multiplied as integer polynomials, and those whose `e_i e_j` are
//! equal share a sum. That needs nothing but `Field`, so it works for any basis.

use super::kronecker::Kronecker;
use super::multi_prime::{MAX_PRIME_BITS, MultiPrime};
use super::{Engine, Represents, Spectra, Sums, element_of};
use crate::kernel::backend::Backend;
use crate::thresholds::{self, Tuning};
use alloc::{sync::Arc, vec, vec::Vec};
use ark_ff::{AdditiveGroup, Field, PrimeField};
use num_bigint::BigUint;
use rand::RngCore;

/// Elements in arkworks' own form.
#[derive(Clone)]
pub struct GenericEngine<F> {
    multi_prime: &'static MultiPrime,
    basis_products: Arc<[BasisProduct<F>]>,
    /// A faster route for the usual binary fields.
    kronecker: Option<Arc<Kronecker<F>>>,
}

/// A value of `e_i e_j`, with the pairs `(i, j)` that give it.
struct BasisProduct<F> {
    value: F,
    pairs: Vec<(usize, usize)>,
}

impl<F: Field> GenericEngine<F> {
    /// The engine for any field.
    pub fn new(backend: Backend) -> Self {
        const {
            assert!(
                F::BasePrimeField::MODULUS_BIT_SIZE <= MAX_PRIME_BITS,
                "the characteristic has over 4096 bits"
            )
        };
        let unit = |index: usize| {
            let coordinates =
                (0..Self::degree()).map(|other| F::BasePrimeField::from(other == index));
            F::from_base_prime_field_elems(coordinates)
                .expect("there is one coordinate for each degree")
        };
        let basis: Vec<F> = (0..Self::degree()).map(unit).collect();
        let mut products: Vec<BasisProduct<F>> = Vec::new();
        for (i, &left) in basis.iter().enumerate() {
            for (j, &right) in basis.iter().enumerate() {
                let value = left * right;
                match products.iter_mut().find(|product| product.value == value) {
                    Some(product) => product.pairs.push((i, j)),
                    None => products.push(BasisProduct { value, pairs: vec![(i, j)] }),
                }
            }
        }
        let multi_prime = MultiPrime::of(backend, F::BasePrimeField::MODULUS.as_ref(), 0);
        Self {
            multi_prime,
            basis_products: products.into(),
            kronecker: Kronecker::new(backend, &basis).map(Arc::new),
        }
    }

    fn kronecker(&self, size: usize) -> Option<&Kronecker<F>> {
        self.kronecker.as_deref().filter(|kronecker| kronecker.supports(size))
    }

    fn degree() -> usize {
        F::extension_degree() as usize
    }

    fn words() -> usize {
        F::BasePrimeField::MODULUS.as_ref().len()
    }
}

impl<F: Field> Engine for GenericEngine<F> {
    type Element = F;
    const ZERO: F = <F as AdditiveGroup>::ZERO;

    fn size(&self) -> BigUint {
        crate::field_size::<F>()
    }

    fn characteristic(&self) -> usize {
        crate::integer::characteristic::<F>()
    }

    fn tuning(&self) -> Tuning {
        let planes = self.multi_prime.prime_count() * Self::degree();
        if self.kronecker.is_some() {
            thresholds::binary(Self::degree())
        } else {
            thresholds::scalar(planes)
        }
    }

    fn one(&self) -> F {
        F::ONE
    }

    fn integer(&self, value: u64) -> F {
        F::from(value)
    }

    fn random(&self, rng: &mut dyn RngCore) -> F {
        F::rand(rng)
    }

    fn add(&self, a: F, b: F) -> F {
        a + b
    }

    fn sub(&self, a: F, b: F) -> F {
        a - b
    }

    fn mul(&self, a: F, b: F) -> F {
        a * b
    }

    fn inverse(&self, a: F) -> F {
        a.inverse().unwrap_or(a)
    }

    fn transform(&self, size: usize, polynomials: &[&[F]]) -> Spectra {
        if let Some(kronecker) = self.kronecker(size) {
            return kronecker.transform(size, polynomials);
        }
        let degree = Self::degree();
        self.multi_prime.transform(size, polynomials, degree, |index, sink| {
            let polynomial = polynomials[index / degree];
            let mut integers = vec![0; polynomial.len() * Self::words()];
            for (integer, element) in integers.chunks_exact_mut(Self::words()).zip(polynomial) {
                let coordinate = element.to_base_prime_field_elements().nth(index % degree);
                integer.copy_from_slice(coordinate.unwrap_or_default().into_bigint().as_ref());
            }
            sink(&integers);
        })
    }

    fn convolve(&self, left: &Spectra, right: &Spectra, sums: &Sums) -> Spectra {
        if let Some(kronecker) = self.kronecker(left.size()) {
            return kronecker.convolve(left, right, sums);
        }
        let degree = Self::degree();
        let mut split = Sums::with_capacity(
            sums.count() * self.basis_products.len(),
            sums.terms.len() * degree * degree,
        );
        for bounds in sums.bounds.windows(2) {
            for product in self.basis_products.iter() {
                for &[a, b] in &sums.terms[bounds[0]..bounds[1]] {
                    for &(i, j) in &product.pairs {
                        split.push_term(a as usize * degree + i, b as usize * degree + j);
                    }
                }
                split.end_sum();
            }
        }
        self.multi_prime.convolve(left, right, &split)
    }

    fn read(&self, products: &Spectra, index: usize, start: usize, out: &mut [F]) {
        if let Some(kronecker) = self.kronecker(products.size()) {
            return kronecker.read(products, index, start, out);
        }
        out.fill(Self::ZERO);
        let mut integers = vec![0; out.len() * Self::words()];
        for (part, BasisProduct { value, .. }) in self.basis_products.iter().enumerate() {
            self.multi_prime.read(
                products,
                index * self.basis_products.len() + part,
                start,
                &mut integers,
            );
            let sums = out.iter_mut().zip(integers.chunks_exact(Self::words()));
            if self.characteristic() == 2 {
                let multiples = [Self::ZERO, *value];
                sums.for_each(|(out, integer)| *out += multiples[integer[0] as usize % 2]);
            } else if *value == F::ONE {
                sums.for_each(|(out, integer)| {
                    *out += F::from_base_prime_field(element_of(integer))
                });
            } else {
                sums.for_each(|(out, integer)| {
                    *out += value.mul_by_base_prime_field(&element_of(integer))
                });
            }
        }
    }
}

impl<F: Field> Represents<F> for GenericEngine<F> {
    fn import(&self, element: F) -> F {
        element
    }

    fn export(&self, element: F) -> F {
        element
    }
}
