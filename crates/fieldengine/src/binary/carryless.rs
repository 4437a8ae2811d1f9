//! Operations on slices in a field of more than 16 bits, with any modulus, by carry-less products.
//!
//! A vector holds the same word of several elements. A sum of products is reduced once, by
//! Barrett's method, after a shift that makes the modulus end on a whole word.

use super::isa::{Isa, MAX_BYTES};
use bytemuck::{cast_slice, cast_slice_mut};

/// The most words in an element.
pub const MAX_LEN: usize = 12;
/// The bits in a piece of an element, for the planes of a product.
pub const PIECE_BITS: usize = 32;

/// A modulus m, times the power of x that makes its degree `64 len`.
#[derive(Clone)]
pub struct BinaryModulus {
    pub len: usize,
    pub shift: u32,
    /// That polynomial, and the quotient of `x^(128 len)` by it, without their leading terms.
    pub tail: [u64; MAX_LEN],
    pub reciprocal: [u64; MAX_LEN],
}

/// The kernels of one field. Elements lie end to end, as for the packed engine.
pub trait LargeKernels: Send + Sync {
    fn mul_assign(&self, out: &mut [u64], other: &[u64]);
    /// Adds the inner product of two slices of one length to one element.
    fn dot(&self, out: &mut [u64], a: &[u64], b: &[u64]);
    /// `out[i] = own out[i] + sum over t of weights[t] rows[t stride + i]`. No `own` means one.
    fn accumulate(
        &self,
        out: &mut [u64],
        own: Option<&[u64]>,
        weights: &[u64],
        rows: &[u64],
        stride: usize,
    );
    /// Sets `out[i]` to the residue of the sum of `planes[j][i] x^(32 j)`.
    fn reduce_planes(&self, out: &mut [u64], planes: &[&[u64]]);
}

/// For elements that lie `STRIDE` words apart, and use `LEN` of them, or any number if that is 0.
pub struct Carryless<I, const STRIDE: usize, const LEN: usize> {
    pub isa: I,
    pub modulus: BinaryModulus,
}

/// The words of some elements, lowest first.
type Words<I, const STRIDE: usize> = [<I as Isa>::SimdVector; STRIDE];
/// Twice as many, for their products.
type DoubleWords<I, const STRIDE: usize> = [Words<I, STRIDE>; 2];

impl<I: Isa, const STRIDE: usize, const LEN: usize> Carryless<I, STRIDE, LEN> {
    /// The words in the elements of one vector.
    const GROUP: usize = STRIDE * I::BYTES / 8;
    /// Whether [`Self::transpose`] applies: a vector must hold whole elements, or a single word.
    const EXCHANGES: bool = STRIDE <= 4 && (I::BYTES >= 8 * STRIDE || I::BYTES == 8);

    #[inline(always)]
    fn len(&self) -> usize {
        if LEN == 0 { self.modulus.len.min(STRIDE) } else { LEN }
    }

    /// Between whole elements and their words. It is its own inverse, and
    /// leaves the elements in an order of its own.
    #[inline(always)]
    fn transpose(&self, words: &mut [I::SimdVector]) {
        for first in (0..STRIDE).step_by(2) {
            [words[first], words[first + 1]] =
                self.isa.exchange::<8>([words[first], words[first + 1]]);
        }
        for first in 0..STRIDE - 2 {
            [words[first], words[first + 2]] =
                self.isa.exchange::<16>([words[first], words[first + 2]]);
        }
    }

    #[inline(always)]
    fn load(&self, elements: &[u64]) -> Words<I, STRIDE> {
        let (isa, mut words) = (self.isa, [self.isa.zero(); STRIDE]);
        if Self::EXCHANGES {
            for (index, word) in words.iter_mut().enumerate() {
                *word = isa.load_at(cast_slice(elements), index * I::BYTES);
            }
            self.transpose(&mut words);
            return words;
        }
        let mut lanes = [[0u64; MAX_BYTES / 8]; STRIDE];
        for (lane, element) in
            elements.as_chunks::<STRIDE>().0.iter().take(I::BYTES / 8).enumerate()
        {
            lanes.iter_mut().zip(element).for_each(|(lanes, &word)| lanes[lane] = word);
        }
        for (word, lanes) in words.iter_mut().zip(&lanes) {
            *word = isa.load(cast_slice(lanes));
        }
        words
    }

    /// Undoes [`Self::load`].
    #[inline(always)]
    fn store(&self, mut words: Words<I, STRIDE>, out: &mut [u64]) {
        if !Self::EXCHANGES {
            return self.store_in_order(words, out);
        }
        self.transpose(&mut words);
        for (index, word) in words.into_iter().enumerate() {
            self.isa.store_at(word, cast_slice_mut(out), index * I::BYTES);
        }
    }

    /// Writes lane i to element i.
    #[inline(always)]
    fn store_in_order(&self, words: Words<I, STRIDE>, out: &mut [u64]) {
        let mut lanes = [[0u64; MAX_BYTES / 8]; STRIDE];
        for (word, lanes) in words.into_iter().zip(&mut lanes) {
            self.isa.store(word, cast_slice_mut(lanes));
        }
        for (lane, element) in
            out.as_chunks_mut::<STRIDE>().0.iter_mut().take(I::BYTES / 8).enumerate()
        {
            element.iter_mut().zip(&lanes).for_each(|(word, lanes)| *word = lanes[lane]);
        }
    }

    #[inline(always)]
    fn zeros(&self) -> DoubleWords<I, STRIDE> {
        [[self.isa.zero(); STRIDE]; 2]
    }

    /// `sum += words factor x^(64 place)`.
    #[inline(always)]
    fn add_multiple(
        &self,
        sum: &mut DoubleWords<I, STRIDE>,
        words: &[I::SimdVector],
        factor: I::SimdVector,
        place: usize,
    ) {
        let (isa, sum) = (self.isa, sum.as_flattened_mut());
        for index in 0..self.len() {
            let [low, high] = isa.carryless(words[index], factor);
            sum[place + index] = isa.xor(sum[place + index], low);
            sum[place + index + 1] = isa.xor(sum[place + index + 1], high);
        }
    }

    /// `sum += a b`, for the elements of one vector.
    #[inline(always)]
    fn add_products(&self, sum: &mut DoubleWords<I, STRIDE>, a: &[u64], b: &[u64]) {
        let (a, b) = (self.load(a), self.load(b));
        for (place, &word) in b[..self.len()].iter().enumerate() {
            self.add_multiple(sum, &a, word, place);
        }
    }

    /// `sum += words constant`. The constants of a sparse modulus are mostly zero words.
    #[inline(always)]
    fn add_scaled(
        &self,
        sum: &mut DoubleWords<I, STRIDE>,
        words: &[I::SimdVector],
        constant: &[u64],
    ) {
        for (place, &word) in constant[..self.len()].iter().enumerate() {
            if word != 0 {
                self.add_multiple(sum, words, self.isa.splat(word), place);
            }
        }
    }

    #[inline(always)]
    fn reduce(&self, mut sum: DoubleWords<I, STRIDE>) -> Words<I, STRIDE> {
        let (isa, len, shift) = (self.isa, self.len(), self.modulus.shift);
        if shift > 0 {
            let mut below = isa.zero();
            for word in &mut sum.as_flattened_mut()[..2 * len] {
                let shifted =
                    isa.xor(isa.shift_up(*word, shift), isa.shift_down(below, 64 - shift));
                (below, *word) = (*word, shifted);
            }
        }
        let mut quotient = sum;
        self.add_scaled(&mut quotient, &sum.as_flattened()[len..], &self.modulus.reciprocal);
        self.add_scaled(&mut sum, &quotient.as_flattened()[len..], &self.modulus.tail);
        let (mut residue, mut above) = ([isa.zero(); STRIDE], isa.zero());
        for index in (0..len).rev() {
            residue[index] = sum[0][index];
            if shift > 0 {
                residue[index] = isa.xor(isa.shift_down(sum[0][index], shift), above);
                above = isa.shift_up(sum[0][index], 64 - shift);
            }
        }
        residue
    }
}

impl<I: Isa, const STRIDE: usize, const LEN: usize> LargeKernels for Carryless<I, STRIDE, LEN> {
    fn mul_assign(&self, out: &mut [u64], other: &[u64]) {
        self.isa.enable(
            #[inline(always)]
            || {
                for (out, other) in out.chunks_mut(Self::GROUP).zip(other.chunks(Self::GROUP)) {
                    let mut sum = self.zeros();
                    self.add_products(&mut sum, out, other);
                    self.store(self.reduce(sum), out);
                }
            },
        );
    }

    fn dot(&self, out: &mut [u64], a: &[u64], b: &[u64]) {
        self.isa.enable(
            #[inline(always)]
            || {
                let mut sum = self.zeros();
                for (a, b) in a.chunks(Self::GROUP).zip(b.chunks(Self::GROUP)) {
                    self.add_products(&mut sum, a, b);
                }
                for (out, word) in out.iter_mut().zip(self.reduce(sum)) {
                    let mut lanes = [0u64; MAX_BYTES / 8];
                    self.isa.store(word, cast_slice_mut(&mut lanes));
                    *out = lanes.into_iter().fold(*out, |total, lane| total ^ lane);
                }
            },
        );
    }

    fn accumulate(
        &self,
        out: &mut [u64],
        own: Option<&[u64]>,
        weights: &[u64],
        rows: &[u64],
        stride: usize,
    ) {
        self.isa.enable(
            #[inline(always)]
            || {
                for (index, out) in out.chunks_mut(Self::GROUP).enumerate() {
                    let mut sum = self.zeros();
                    match own {
                        Some(own) => self.add_scaled(&mut sum, &self.load(out), own),
                        None => sum[0] = self.load(out),
                    }
                    for (term, weight) in weights.as_chunks::<STRIDE>().0.iter().enumerate() {
                        let row = &rows[term * stride * STRIDE + index * Self::GROUP..];
                        self.add_scaled(&mut sum, &self.load(row), weight);
                    }
                    self.store(self.reduce(sum), out);
                }
            },
        );
    }

    fn reduce_planes(&self, out: &mut [u64], planes: &[&[u64]]) {
        let isa = self.isa;
        isa.enable(
            #[inline(always)]
            || {
                for (index, out) in out.chunks_mut(Self::GROUP).enumerate() {
                    let (mut sum, mut carry) = (self.zeros(), isa.zero());
                    let plane =
                        |place: usize| cast_slice(planes.get(place).copied().unwrap_or(&[]));
                    for (place, word) in
                        sum.as_flattened_mut()[..2 * self.len()].iter_mut().enumerate()
                    {
                        let even = isa.load_at(plane(2 * place), index * I::BYTES);
                        let odd = isa.load_at(plane(2 * place + 1), index * I::BYTES);
                        *word = isa.xor(isa.xor(even, carry), isa.shift_up(odd, PIECE_BITS as u32));
                        carry = isa.shift_down(odd, PIECE_BITS as u32);
                    }
                    self.store_in_order(self.reduce(sum), out);
                }
            },
        );
    }
}
