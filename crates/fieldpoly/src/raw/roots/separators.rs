//! Polynomials that each take one of two values at the roots, about equally often.
//!
//! In a field of q = 2^m elements, separator i is the trace of `g^(i + 1) x`, which is 0 or 1 (Berlekamp).
//! For an odd q it is `(x + a)^((q - 1) / 2^(i + 1))`, as far as that division is exact (Cantor and
//! Zassenhaus; Moenck). Its values are the two square roots of those of the one before.
//! The elements g and a are random, and one computation of `x^q` gives a whole batch.

use crate::raw::reducer::Reducer;
use crate::raw::{dense, product};
use crate::thresholds::{SCALAR_MODULUS, TRACE_BLOCK};
use alloc::vec::Vec;
use fieldengine::ring::{AsSlice, Ring, Scalar, Slice, Vector};
use num_bigint::BigUint;
use rand::{RngCore, SeedableRng};
use rand_chacha::ChaCha8Rng;

/// The random choices of one root finding.
pub struct Separators<'a> {
    ring: &'a Ring,
    rng: ChaCha8Rng,
    /// Entry i has order `2^(i + 1)`, and is a square root of the one before. It is filled when needed.
    roots_of_unity: Vec<Scalar>,
}

/// Remainders modulo a polynomial.
pub struct Batch {
    /// That of `x^q - x`, trimmed.
    pub vanishing: Vector,
    /// Those of the separators, end to end, each with as many coefficients as the degree.
    pub rows: Vector,
}

/// The separators of a batch that a factor has met: bit i is set if number i has its second value there.
#[derive(Clone, Copy, Default)]
pub struct Path {
    depth: usize,
    bits: usize,
}

impl Path {
    /// The paths to the roots at which the next separator has its first value, and its second.
    pub fn branches(self) -> [Self; 2] {
        [0, 1].map(|bit| Self { depth: self.depth + 1, bits: self.bits | bit << self.depth })
    }
}

impl<'a> Separators<'a> {
    /// The seed affects only the time taken. It follows the input, so no input suits a fixed one.
    pub fn new(ring: &'a Ring, polynomial: Slice<'_>) -> Self {
        let rng = ChaCha8Rng::from_seed(crate::fingerprint::of(&polynomial));
        Self { ring, rng, roots_of_unity: Vec::new() }
    }

    /// One to `count` new separators, modulo a monic polynomial of degree 2 or more.
    pub fn batch(&mut self, monic: Slice<'_>, count: usize) -> Batch {
        let (ring, count) = (self.ring, count.min(MAX_BATCH));
        let seed = self.random();
        if ring.characteristic() == 2 {
            traces(ring, monic, &seed, count)
        } else {
            characters(ring, monic, &seed, count)
        }
    }

    /// The first of the two values that the next separator has at the roots on this path.
    pub fn first_value(&mut self, path: Path) -> Scalar {
        let ring = self.ring;
        if ring.characteristic() == 2 {
            return ring.zero().clone();
        }
        if path.bits == 0 {
            return ring.one().clone();
        }
        while self.roots_of_unity.first() != Some(ring.minus_one()) {
            let (exponent, count) = halved_order(ring, MAX_BATCH);
            let root = ring.pow_words(&self.random(), &exponent.to_u64_digits());
            let squares = core::iter::successors(Some(root), |root| Some(ring.mul(root, root)));
            self.roots_of_unity = squares.take(count).collect();
            self.roots_of_unity.reverse();
        }
        ring.pow(&self.roots_of_unity[path.depth], path.bits)
    }

    fn random(&mut self) -> Scalar {
        let format = self.ring.format();
        if !format.is_binary() {
            return self.ring.random(&mut self.rng);
        }
        // The ring would draw a word for each bit.
        let mut bytes = format.zeros(1);
        self.rng.fill_bytes(&mut bytes);
        bytes[format.element_bytes() - 1] >>= 8 * format.element_bytes() - format.degree();
        self.ring.import_one(&bytes)
    }
}

/// A path's bits fit a `usize` on every target.
const MAX_BATCH: usize = 31;

/// The trace of `b x` is the sum of `b^(2^i) x^(2^i)` for i below m.
fn traces(ring: &Ring, monic: Slice<'_>, seed: &Scalar, count: usize) -> Batch {
    let (degree, bits) = (monic.len() - 1, ring.format().degree());
    let mut weights = ring.zeros(count * bits);
    let mut conjugate = seed.clone();
    for index in 0..bits {
        weights.set(index, &conjugate);
        conjugate = ring.mul(&conjugate, &conjugate);
    }
    for start in (bits..count * bits).step_by(bits) {
        let (known, mut next) = weights.part_mut(..start + bits).split_at(start);
        next.copy_from(known.as_slice().high(start - bits));
        ring.mul_assign(next, &known);
    }

    let reducer = Reducer::new(ring, monic, 2 * degree - 1);
    let (mut rows, mut powers) =
        (ring.zeros(count * degree), ring.zeros((TRACE_BLOCK + 1) * degree));
    powers.set(1, ring.one());
    for first in (0..bits).step_by(TRACE_BLOCK) {
        let block = TRACE_BLOCK.min(bits - first);
        for index in 0..block {
            let (power, next) = powers.part_mut(index * degree..).split_at(degree);
            reducer.square_binary(ring, next.into_part(..degree), power.as_slice());
        }
        for (row, weights) in rows.part_mut(..).chunks(degree).zip(weights.chunks(bits)) {
            ring.add_weighted_rows(row, weights.part(first..first + block), &powers, degree);
        }
        powers.part_mut(..).copy_within(block * degree..(block + 1) * degree, 0);
    }
    powers.truncate(degree);
    Batch { vanishing: dense::sub(ring, powers, dense::monomial(ring, 1).as_slice()), rows }
}

/// The powers of `x + shift`. In characteristic p, `x^q - x` is also `(x + shift)^q - (x + shift)`.
fn characters(ring: &Ring, monic: Slice<'_>, shift: &Scalar, count: usize) -> Batch {
    let (degree, (exponent, count)) = (monic.len() - 1, halved_order(ring, count));
    let (reducer, base) = (Reducer::new(ring, monic, 2 * degree), dense::linear(ring, shift));
    let step = |power: &mut Vector, times_base: bool| {
        let mut square = product::mul(ring, power.trimmed(), power.trimmed());
        if times_base {
            square = times_linear(ring, square.as_slice(), shift);
        }
        reducer.reduce(ring, power.part_mut(..), square.as_slice());
    };
    let mut power;
    if monic.len() <= SCALAR_MODULUS && ring.stride() <= size_of::<u64>() {
        power = ring.power_modulo(shift, &exponent, monic);
    } else {
        power = dense::padded(ring, ring.one().as_slice(), 0, degree);
        (0..exponent.bits()).rev().for_each(|bit| step(&mut power, exponent.bit(bit)));
    }
    let mut rows = ring.zeros(count * degree);
    for index in (0..count).rev() {
        rows.part_mut(index * degree..).copy_from(&power);
        step(&mut power, index == 0);
    }
    Batch { vanishing: dense::sub(ring, power, base.as_slice()), rows }
}

/// `f (x + constant)`.
fn times_linear(ring: &Ring, f: Slice<'_>, constant: &Scalar) -> Vector {
    let mut product = dense::shifted_up(ring, f, 1);
    ring.add_scaled(product.part_mut(..f.len()), f, constant);
    product
}

/// `(q - 1) / 2^k` and k, for the largest k up to `most` that leaves an integer.
fn halved_order(ring: &Ring, most: usize) -> (BigUint, usize) {
    let order = ring.format().size() - 1u8;
    let halvings = order.trailing_zeros().unwrap_or(0).min(most as u64);
    (order >> halvings, halvings as usize)
}
