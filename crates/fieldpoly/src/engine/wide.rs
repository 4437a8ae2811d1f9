//! The engine for primes of 65 to 256 bits.

use super::multi_prime::MultiPrime;
use super::registry::Registry;
use super::{Engine, Represents, Spectra, Sums, big_integer, element_of, integer_of, prime_of};
use crate::kernel::backend::Backend;
use crate::kernel::compiled::{WideKernels, wide_kernels};
use crate::kernel::limbs::LimbModulus;
use crate::kernel::modulus::Montgomery;
use crate::kernel::wide::Operand::{Constant, Output, Slice};
use crate::kernel::wide::{Element, LIMBS, Operand, Update};
use crate::thresholds::{self, Tuning, WIDE_VECTOR_MIN_LEN};
use alloc::{boxed::Box, vec::Vec};
use ark_ff::Field;
use core::array::from_fn;
use num_bigint::BigUint;
use rand::RngCore;

/// The vector kernels' radix: five limbs of 52 bits.
const RADIX_BITS: u32 = 260;
const PLAIN_ONE: Element = [1, 0, 0, 0];

/// Residues of four words in Montgomery form.
#[derive(Clone, Copy)]
pub struct WideEngine(&'static Tables);

struct Tables {
    prime: Element,
    minus_inverse: u64,
    /// `R mod p`.
    one: Element,
    /// `R^2 mod p`.
    radix: Element,
    vector: Option<Box<dyn WideKernels>>,
    multi_prime: &'static MultiPrime,
}

impl WideEngine {
    /// The engine for a prime field below 2^256.
    pub fn of<F: Field>(backend: Backend) -> Self {
        Self::modulo(backend, widen(prime_of::<F>()))
    }

    fn modulo(backend: Backend, prime: Element) -> Self {
        static TABLES: Registry<(Backend, Element), Tables> = Registry::new();
        Self(TABLES.get_or_build((backend, prime), || {
            let modulus = big_integer(&prime);
            let power =
                |bits: u32| widen(&((BigUint::from(1u8) << bits) % &modulus).to_u64_digits());
            Tables {
                prime,
                minus_inverse: Montgomery::word_inverse(prime[0]).wrapping_neg(),
                one: power(RADIX_BITS),
                radix: power(2 * RADIX_BITS),
                vector: wide_kernels(backend, || LimbModulus::new(&modulus, LIMBS)),
                multi_prime: MultiPrime::of(backend, &prime, RADIX_BITS),
            }
        }))
    }

    fn vector(&self, len: usize) -> Option<&dyn WideKernels> {
        self.0.vector.as_deref().filter(|_| len >= WIDE_VECTOR_MIN_LEN)
    }

    /// `out = a b + c d + ... + addend`.
    fn update(
        &self,
        out: &mut [Element],
        products: &[[Operand<'_>; 2]],
        addend: Option<Operand<'_>>,
    ) {
        if let Some(vector) = self.vector(out.len()) {
            return vector.update(out, Update { products, addend });
        }
        for (index, out) in out.iter_mut().enumerate() {
            let fetch = |operand: Operand<'_>| match operand {
                Output => *out,
                Slice(elements) => elements[index],
                Constant(element) => element,
            };
            let terms = products
                .iter()
                .map(|&[a, b]| self.mul(fetch(a), fetch(b)))
                .chain(addend.map(fetch));
            *out = terms.reduce(|sum, term| self.add(sum, term)).unwrap_or(Self::ZERO);
        }
    }

    /// From [0, 2p) to [0, p); `overflow` is bit 256.
    #[inline(always)]
    fn reduce_once(&self, value: Element, overflow: bool) -> Element {
        let (difference, borrow) = sub_words(value, self.0.prime);
        add_words(difference, self.prime_if(borrow & !overflow)).0
    }

    #[inline(always)]
    fn prime_if(&self, condition: bool) -> Element {
        self.0.prime.map(|word| word & u64::from(condition).wrapping_neg())
    }
}

impl Engine for WideEngine {
    type Element = Element;
    const ZERO: Element = [0; 4];

    fn size(&self) -> BigUint {
        big_integer(&self.0.prime)
    }

    fn characteristic(&self) -> usize {
        usize::MAX
    }

    #[inline]
    fn tuning(&self) -> Tuning {
        if self.0.vector.is_some() {
            thresholds::WIDE
        } else {
            thresholds::scalar(self.0.multi_prime.prime_count())
        }
    }

    #[inline]
    fn one(&self) -> Element {
        self.0.one
    }

    fn integer(&self, value: u64) -> Element {
        self.mul([value, 0, 0, 0], self.0.radix)
    }

    fn random(&self, rng: &mut dyn RngCore) -> Element {
        self.mul(from_fn(|_| rng.next_u64()), self.0.one)
    }

    #[inline]
    fn add(&self, a: Element, b: Element) -> Element {
        let (sum, overflow) = add_words(a, b);
        self.reduce_once(sum, overflow)
    }

    #[inline]
    fn sub(&self, a: Element, b: Element) -> Element {
        let (difference, borrow) = sub_words(a, b);
        add_words(difference, self.prime_if(borrow)).0
    }

    fn mul(&self, a: Element, b: Element) -> Element {
        let Tables { prime, minus_inverse, .. } = *self.0;
        let mut sum = [0; 6];
        for word in a {
            add_multiple(&mut sum, b, word);
            let quotient = sum[0].wrapping_mul(minus_inverse);
            add_multiple(&mut sum, prime, quotient);
            sum = [sum[1], sum[2], sum[3], sum[4], sum[5], 0];
        }
        // The last four bits of the radix.
        let quotient = sum[0].wrapping_mul(minus_inverse) & 15;
        add_multiple(&mut sum, prime, quotient);
        self.reduce_once(from_fn(|word| sum[word] >> 4 | sum[word + 1] << 60), sum[4] >> 4 != 0)
    }

    /// Kaliski's binary algorithm, as for [one word](Montgomery::inverse).
    fn inverse(&self, a: Element) -> Element {
        if a == Self::ZERO {
            return a;
        }
        let (mut u, mut u_factor, mut v, mut v_factor) = (a, PLAIN_ONE, self.0.prime, Self::ZERO);
        let (mut shifts, mut is_negated) = (0, true);
        while u != v {
            if u[0] % 2 == 1 {
                let (difference, is_smaller) = sub_words(u, v);
                if is_smaller {
                    (u, v, u_factor, v_factor) = (v, u, v_factor, u_factor);
                    is_negated = !is_negated;
                }
                u = if is_smaller { sub_words(u, v).0 } else { difference };
                u_factor = add_words(u_factor, v_factor).0;
            }
            let zeros = u[0].trailing_zeros().min(63);
            u = from_fn(|word| {
                u[word] >> zeros | u.get(word + 1).map_or(0, |next| next << (64 - zeros))
            });
            v_factor = from_fn(|word| {
                v_factor[word] << zeros
                    | if word > 0 { v_factor[word - 1] >> (64 - zeros) } else { 0 }
            });
            shifts += zeros;
        }
        let mut inverse = self.mul(
            self.mul(if is_negated { u_factor } else { v_factor }, self.0.radix),
            self.0.radix,
        );
        // A product with the plain 2^b is a division by 2^(260 - b), so at least 5 bits at a time.
        (inverse, shifts) = (self.mul(inverse, self.integer(1 << 5)), shifts + 5);
        while shifts > 0 {
            let step = if shifts <= RADIX_BITS { shifts } else { RADIX_BITS.min(shifts - 5) };
            let bit = (RADIX_BITS - step) as usize;
            (inverse, shifts) = (
                self.mul(from_fn(|word| u64::from(word == bit / 64) << (bit % 64)), inverse),
                shifts - step,
            );
        }
        inverse
    }

    fn mul_assign(&self, out: &mut [Element], other: &[Element]) {
        self.update(out, &[[Output, Slice(other)]], None);
    }

    fn mul_add(&self, out: &mut [Element], factors: &[Element], addends: &[Element]) {
        self.update(out, &[[Output, Slice(factors)]], Some(Slice(addends)));
    }

    fn scale(&self, out: &mut [Element], factor: Element) {
        self.update(out, &[[Output, Constant(factor)]], None);
    }

    fn add_scaled(&self, out: &mut [Element], other: &[Element], factor: Element) {
        self.update(out, &[[Slice(other), Constant(factor)]], Some(Output));
    }

    fn combine(&self, out: &mut [Element], other: &[Element], [a, b]: [Element; 2]) {
        self.update(out, &[[Output, Constant(a)], [Slice(other), Constant(b)]], None);
    }

    fn add_weighted_rows(
        &self,
        out: &mut [Element],
        weights: &[Element],
        rows: &[Element],
        stride: usize,
    ) {
        match &self.0.vector {
            Some(vector) => vector.add_weighted_rows(out, weights, rows, stride),
            None => (0..weights.len())
                .for_each(|term| self.add_scaled(out, &rows[term * stride..], weights[term])),
        }
    }

    fn dot(&self, a: &[Element], b: &[Element]) -> Element {
        let mut products = a.to_vec();
        self.mul_assign(&mut products, b);
        products.into_iter().fold(Self::ZERO, |sum, product| self.add(sum, product))
    }

    fn transform(&self, size: usize, polynomials: &[&[Element]]) -> Spectra {
        self.0
            .multi_prime
            .transform(size, polynomials, 1, |index, sink| sink(polynomials[index].as_flattened()))
    }

    fn convolve(&self, left: &Spectra, right: &Spectra, sums: &Sums) -> Spectra {
        self.0.multi_prime.convolve(left, right, sums)
    }

    fn read(&self, products: &Spectra, index: usize, start: usize, out: &mut [Element]) {
        self.0.multi_prime.read(products, index, start, out.as_flattened_mut());
    }
}

impl<F: Field> Represents<F> for WideEngine {
    fn import(&self, element: F) -> Element {
        self.mul(widen(integer_of(element).as_ref()), self.0.radix)
    }

    fn export(&self, element: Element) -> F {
        F::from_base_prime_field(element_of(&self.mul(element, PLAIN_ONE)))
    }

    fn import_all(&self, elements: &[F]) -> Vec<Element> {
        let mut integers: Vec<_> =
            elements.iter().map(|&element| widen(integer_of(element).as_ref())).collect();
        self.scale(&mut integers, self.0.radix);
        integers
    }

    fn export_all(&self, elements: &[Element]) -> Vec<F> {
        let mut integers = elements.to_vec();
        self.scale(&mut integers, PLAIN_ONE);
        integers.into_iter().map(|integer| F::from_base_prime_field(element_of(&integer))).collect()
    }
}

#[inline(always)]
fn widen(words: &[u64]) -> Element {
    from_fn(|index| words.get(index).copied().unwrap_or(0))
}

#[inline(always)]
fn add_words(mut a: Element, b: Element) -> (Element, bool) {
    let mut carry = false;
    for (a, b) in a.iter_mut().zip(b) {
        let sum = u128::from(*a) + u128::from(b) + u128::from(carry);
        (*a, carry) = (sum as u64, sum >> 64 != 0);
    }
    (a, carry)
}

#[inline(always)]
fn sub_words(mut a: Element, b: Element) -> (Element, bool) {
    let mut borrow = false;
    for (a, b) in a.iter_mut().zip(b) {
        let (partial, first) = a.overflowing_sub(b);
        let (difference, second) = partial.overflowing_sub(borrow.into());
        (*a, borrow) = (difference, first | second);
    }
    (a, borrow)
}

/// `sum += value factor`.
#[inline(always)]
fn add_multiple(sum: &mut [u64; 6], value: Element, factor: u64) {
    let mut carry = 0;
    for (sum, word) in sum.iter_mut().zip(value) {
        let total = u128::from(word) * u128::from(factor) + u128::from(*sum) + u128::from(carry);
        (*sum, carry) = (total as u64, (total >> 64) as u64);
    }
    let (total, overflow) = sum[4].overflowing_add(carry);
    (sum[4], sum[5]) = (total, sum[5] + u64::from(overflow));
}
