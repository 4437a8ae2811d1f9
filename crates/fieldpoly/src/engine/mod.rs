//! Fields as the algorithms see them.
//!
//! Every algorithm is written once against [`Engine`]. A public function picks the engine for the
//! caller's field with [`with_engine!`](crate::with_engine) and converts at its boundary, so all
//! primes of one size class share one copy of the machine code.

mod generic;
mod kronecker;
mod multi_prime;
mod pool;
mod registry;
mod spectra;
mod transformer;
mod wide;
mod word;

pub use generic::GenericEngine;
pub use spectra::{Spectra, Sums};
pub use wide::WideEngine;
pub use word::WordEngine;

use crate::thresholds::Tuning;
use alloc::{vec, vec::Vec};
use ark_ff::{Field, PrimeField};
use ark_poly::univariate::DensePolynomial;
use core::{fmt::Debug, hash::Hash};
use num_bigint::BigUint;
use rand::RngCore;

/// The elements of an engine, as a polynomial or a plain vector.
pub type Elements<E> = Vec<<E as Engine>::Element>;

/// A finite field with fast operations on slices.
///
/// In slice operations the inputs are at least as long as `out`.
pub trait Engine: Clone + Send + Sync + 'static {
    /// Equal elements have equal representations. Their order means nothing.
    type Element: Copy + Ord + Hash + Debug + Send + Sync + 'static;
    /// Zero.
    const ZERO: Self::Element;

    /// The number of elements.
    fn size(&self) -> BigUint;
    /// The characteristic, or `usize::MAX` if it is larger.
    fn characteristic(&self) -> usize;
    /// The measured costs that choose between algorithms.
    fn tuning(&self) -> Tuning;

    /// One.
    fn one(&self) -> Self::Element;
    /// The image of an integer.
    fn integer(&self, value: u64) -> Self::Element;
    /// A nearly uniform element.
    fn random(&self, rng: &mut dyn RngCore) -> Self::Element;
    /// `a + b`.
    fn add(&self, a: Self::Element, b: Self::Element) -> Self::Element;
    /// `a - b`.
    fn sub(&self, a: Self::Element, b: Self::Element) -> Self::Element;
    /// `a b`.
    fn mul(&self, a: Self::Element, b: Self::Element) -> Self::Element;
    /// `1 / a`, and zero for zero.
    fn inverse(&self, a: Self::Element) -> Self::Element;

    /// `-a`.
    fn neg(&self, a: Self::Element) -> Self::Element {
        self.sub(Self::ZERO, a)
    }

    /// `base^exponent`.
    fn pow(&self, base: Self::Element, exponent: usize) -> Self::Element {
        (0..usize::BITS - exponent.leading_zeros()).rev().fold(self.one(), |power, bit| {
            let square = self.mul(power, power);
            if exponent >> bit & 1 == 1 { self.mul(square, base) } else { square }
        })
    }

    /// `out += other`.
    fn add_assign(&self, out: &mut [Self::Element], other: &[Self::Element]) {
        out.iter_mut().zip(other).for_each(|(x, &y)| *x = self.add(*x, y));
    }

    /// `out -= other`.
    fn sub_assign(&self, out: &mut [Self::Element], other: &[Self::Element]) {
        out.iter_mut().zip(other).for_each(|(x, &y)| *x = self.sub(*x, y));
    }

    /// `out[i] *= other[i]`.
    fn mul_assign(&self, out: &mut [Self::Element], other: &[Self::Element]) {
        out.iter_mut().zip(other).for_each(|(x, &y)| *x = self.mul(*x, y));
    }

    /// `out[i] = out[i] factors[i] + addends[i]`.
    fn mul_add(
        &self,
        out: &mut [Self::Element],
        factors: &[Self::Element],
        addends: &[Self::Element],
    ) {
        self.mul_assign(out, factors);
        self.add_assign(out, addends);
    }

    /// `out *= factor`.
    fn scale(&self, out: &mut [Self::Element], factor: Self::Element) {
        out.iter_mut().for_each(|x| *x = self.mul(*x, factor));
    }

    /// `out += factor other`.
    fn add_scaled(
        &self,
        out: &mut [Self::Element],
        other: &[Self::Element],
        factor: Self::Element,
    ) {
        out.iter_mut().zip(other).for_each(|(x, &y)| *x = self.add(*x, self.mul(y, factor)));
    }

    /// `out = a out + b other`.
    fn combine(
        &self,
        out: &mut [Self::Element],
        other: &[Self::Element],
        [a, b]: [Self::Element; 2],
    ) {
        self.scale(out, a);
        self.add_scaled(out, other, b);
    }

    /// `out[i] += sum over t of weights[t] rows[t stride + i]`.
    fn add_weighted_rows(
        &self,
        out: &mut [Self::Element],
        weights: &[Self::Element],
        rows: &[Self::Element],
        stride: usize,
    ) {
        for (term, &weight) in weights.iter().enumerate() {
            self.add_scaled(out, &rows[term * stride..], weight);
        }
    }

    /// The inner product of two slices of one length.
    fn dot(&self, a: &[Self::Element], b: &[Self::Element]) -> Self::Element {
        a.iter().zip(b).fold(Self::ZERO, |sum, (&x, &y)| self.add(sum, self.mul(x, y)))
    }

    /// Transforms polynomials of at most `size` coefficients. The size is a power of two, and at
    /// least [`Tuning::min_transform`].
    fn transform(&self, size: usize, polynomials: &[&[Self::Element]]) -> Spectra;

    /// The `sums` of products modulo `x^size - 1`, for [`Self::read`].
    fn convolve(&self, left: &Spectra, right: &Spectra, sums: &Sums) -> Spectra;

    /// Copies coefficients of sum `index`, from degree `start` up, to `out`.
    fn read(&self, products: &Spectra, index: usize, start: usize, out: &mut [Self::Element]);

    /// Whether the field itself has a vector transform of this size, a power of two.
    fn has_dft(&self, _size: usize) -> bool {
        false
    }

    /// Replaces coefficients by the values at all roots of unity, in an order of the engine's own
    /// that permutes the bits of the exponent.
    /// Only for lengths that pass [`Self::has_dft`].
    fn dft(&self, _coefficients: &mut [Self::Element]) {
        unreachable!("this field has no transform of its own")
    }

    /// Undoes [`Self::dft`] but for a factor of the length.
    fn inverse_dft(&self, _values: &mut [Self::Element]) {
        unreachable!("this field has no transform of its own")
    }
}

/// An engine that stands for the arkworks field `F`.
pub trait Represents<F: Field>: Engine {
    /// An element in the engine's form.
    fn import(&self, element: F) -> Self::Element;
    /// An element in arkworks' form.
    fn export(&self, element: Self::Element) -> F;

    /// [`Self::import`] for a slice.
    fn import_all(&self, elements: &[F]) -> Elements<Self> {
        elements.iter().map(|&element| self.import(element)).collect()
    }

    /// [`Self::export`] for a slice.
    fn export_all(&self, elements: &[Self::Element]) -> Vec<F> {
        elements.iter().map(|&element| self.export(element)).collect()
    }

    /// The coefficients without trailing zeros.
    fn import_polynomial(&self, coefficients: &[F]) -> Elements<Self> {
        let len = coefficients.iter().rposition(|c| !c.is_zero()).map_or(0, |degree| degree + 1);
        self.import_all(&coefficients[..len])
    }

    /// A polynomial without trailing zeros.
    fn export_polynomial(&self, coefficients: &[Self::Element]) -> DensePolynomial<F> {
        DensePolynomial {
            coeffs: self.export_all(crate::raw::dense::trimmed::<Self>(coefficients)),
        }
    }
}

/// Whether `F` is a prime field of odd characteristic whose modulus has at most `bits` bits.
pub const fn is_prime_field_within<F: Field>(bits: u32) -> bool {
    // `extension_degree` is not const, so this looks for the marks of arkworks' prime fields, and
    // `prime_of` makes sure.
    size_of::<F>() == size_of::<F::BasePrimeField>()
        && F::SQRT_PRECOMP.is_some()
        && <F::BasePrimeField as ark_ff::FftField>::TWO_ADICITY > 0
        && F::BasePrimeField::MODULUS_BIT_SIZE <= bits
}

/// Evaluates `$body` with `$engine` bound to a reference to the fastest engine for `$field`.
///
/// The choice is a constant, so only one branch is compiled.
#[doc(hidden)]
#[macro_export]
macro_rules! with_engine {
    ($field:ty, $engine:ident => $body:expr) => {
        $crate::with_engine!($field, $crate::Backend::active(), $engine => $body)
    };
    ($field:ty, $backend:expr, $engine:ident => $body:expr) => {{
        use $crate::internal::{GenericEngine, WideEngine, WordEngine, is_prime_field_within};
        if const { is_prime_field_within::<$field>(31) } {
            let $engine = &WordEngine::<u32>::of::<$field>($backend);
            $body
        } else if const { is_prime_field_within::<$field>(64) } {
            let $engine = &WordEngine::<u64>::of::<$field>($backend);
            $body
        } else if const { is_prime_field_within::<$field>(256) } {
            let $engine = &WideEngine::of::<$field>($backend);
            $body
        } else {
            let $engine = &GenericEngine::<$field>::new($backend);
            $body
        }
    }};
}

/// The modulus of a field that [`is_prime_field_within`] accepted.
fn prime_of<F: Field>() -> &'static [u64] {
    assert!(
        F::extension_degree() == 1,
        "an extension must be larger in memory than its odd prime field"
    );
    F::characteristic()
}

/// The integer of an element of a prime field.
#[inline(always)]
fn integer_of<F: Field>(element: F) -> <F::BasePrimeField as PrimeField>::BigInt {
    element.to_base_prime_field_elements().next().unwrap_or_default().into_bigint()
}

/// The element of a prime field whose integer, below the modulus, has these words.
#[inline(always)]
fn element_of<P: PrimeField>(words: &[u64]) -> P {
    let mut integer = P::BigInt::default();
    integer.as_mut().iter_mut().zip(words).for_each(|(out, &word)| *out = word);
    P::from_bigint(integer).expect("engines keep their residues below the modulus")
}

/// The integer with these words.
fn big_integer(words: &[u64]) -> BigUint {
    let mut digits = vec![0; 2 * words.len()];
    for (pair, &word) in digits.chunks_exact_mut(2).zip(words) {
        pair.copy_from_slice(&[word as u32, (word >> 32) as u32]);
    }
    BigUint::new(digits)
}
