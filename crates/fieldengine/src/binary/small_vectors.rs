//! The vector kernels for fields of up to 16 bits.
//!
//! Multiplying by a constant is a linear map, and the map is linear in the constant. So it is the
//! sum of two stored maps, one for each of the constant's bytes. Two vectors are multiplied bit by bit.

use super::isa::{ByteMaps, MAX_BYTES};
use super::linear::{self, add_maps};
use super::logarithms::mul_modulo;
use super::small_slices::{LinearMap, SmallKernels};
use alloc::boxed::Box;
use bytemuck::{Zeroable, cast_slice, cast_slice_mut};

/// The vectors of a row that share a weight's map.
const TILE: usize = 4;

/// One map, on an instruction set.
pub struct VectorMap<I: ByteMaps>(pub I, pub I::Map);

impl<I: ByteMaps> LinearMap for VectorMap<I> {
    fn add_images(&self, out: &mut [u16], words: &[u16]) {
        let (isa, out, words) = (self.0, cast_slice_mut::<_, u8>(out), cast_slice(words));
        isa.enable(
            #[inline(always)]
            || {
                let map = isa.load_map(&self.1, &Zeroable::zeroed());
                for (index, out) in out.chunks_mut(I::BYTES).enumerate() {
                    let lanes = isa.load_at(words, index * I::BYTES);
                    let image = isa.finish(isa.add_image([isa.zero(); 2], lanes, map));
                    isa.store(isa.xor(isa.load(out), image), out);
                }
            },
        );
    }
}

/// The kernels of one field, whose elements fit a byte if it is `NARROW`.
pub struct Vectors<I: ByteMaps, const NARROW: bool> {
    isa: I,
    degree: u32,
    /// `x^degree`, at the top of each lane of a word.
    tail: u64,
    /// The multiplications by each low byte, and by each high one.
    maps: [Box<[I::Map; 256]>; 2],
}

impl<I: ByteMaps, const NARROW: bool> Vectors<I, NARROW> {
    pub fn new(isa: I, modulus: u32) -> Self {
        let degree = modulus.ilog2();
        let times_power = |power: usize| {
            I::encode(core::array::from_fn(|bit| mul_modulo(1, 1 << (power + bit), modulus)))
        };
        let table = |first: usize| {
            let basis: [I::Map; 8] = core::array::from_fn(|bit| times_power(first + bit));
            let maps = linear::span(Zeroable::zeroed(), &basis, add_maps).into_boxed_slice();
            maps.try_into().unwrap_or_else(|_| unreachable!("eight maps span 256"))
        };
        let tail = u64::from((modulus << (16 - degree)) as u16) * 0x0001_0001_0001_0001;
        Self { isa, degree, tail, maps: [table(0), table(8)] }
    }

    #[inline(always)]
    pub fn isa(&self) -> I {
        self.isa
    }

    /// The multiplication by a constant.
    #[inline(always)]
    pub fn map_of(&self, constant: u16) -> I::Map {
        let low = self.maps[0][usize::from(constant & 0xFF)];
        if NARROW { low } else { add_maps(low, self.maps[1][usize::from(constant >> 8)]) }
    }

    #[inline(always)]
    fn multiplier(&self, constant: u16) -> I::Loaded {
        let low = &self.maps[0][usize::from(constant & 0xFF)];
        if NARROW {
            self.isa.load_byte_map(low, 0, 0)
        } else {
            self.isa.load_map(low, &self.maps[1][usize::from(constant >> 8)])
        }
    }

    /// Adds a multiple of each vector to its sum.
    #[inline(always)]
    fn add_multiples<const N: usize>(
        &self,
        sums: &mut [[I::SimdVector; 2]; N],
        vectors: [I::SimdVector; N],
        multiplier: I::Loaded,
    ) {
        let isa = self.isa;
        for (sum, vector) in sums.iter_mut().zip(vectors) {
            if NARROW {
                sum[0] = isa.xor(sum[0], isa.map_bytes(vector, multiplier));
            } else {
                *sum = isa.add_image(*sum, vector, multiplier);
            }
        }
    }

    /// One vector of [`SmallKernels::combine`]. No `own` multiplier means one.
    #[inline(always)]
    fn combine_vector(
        &self,
        out: &mut [u8],
        other: &[u8],
        own: Option<I::Loaded>,
        factor: I::Loaded,
    ) {
        let (isa, mut sum) = (self.isa, [[self.isa.zero(); 2]]);
        self.add_multiples(&mut sum, [isa.load(other)], factor);
        let Some(own) = own else {
            return isa.store(isa.xor(isa.load(out), self.finish(sum[0])), out);
        };
        self.add_multiples(&mut sum, [isa.load(out)], own);
        isa.store(self.finish(sum[0]), out);
    }

    #[inline(always)]
    fn finish(&self, sum: [I::SimdVector; 2]) -> I::SimdVector {
        if NARROW { sum[0] } else { self.isa.finish(sum) }
    }

    /// Horner's rule on the bits of `b`, with everything at the top of its lane.
    #[inline(always)]
    fn mul(&self, a: I::SimdVector, b: I::SimdVector) -> I::SimdVector {
        let (isa, spare) = (self.isa, 16 - self.degree);
        let (a, mut b, tail) =
            (isa.shift_up(a, spare), isa.shift_up(b, spare), isa.splat(self.tail));
        let mut product = isa.zero();
        for _ in 0..self.degree {
            let (term, carry) =
                (isa.and(isa.spread_top(b), a), isa.and(isa.spread_top(product), tail));
            product = isa.xor(isa.xor(isa.double(product), term), carry);
            b = isa.double(b);
        }
        isa.shift_down(product, spare)
    }

    /// Weighted rows, with everything but the weights in bytes.
    fn add_rows(&self, out: &mut [u8], weights: &[u16], rows: &[u8], stride: usize) {
        self.isa.enable(
            #[inline(always)]
            || {
                for (index, out) in out.chunks_mut(TILE * I::BYTES).enumerate() {
                    let rows = &rows[index * TILE * I::BYTES..];
                    match out.len().div_ceil(I::BYTES) {
                        1 => self.add_tile::<1>(out, weights, rows, stride),
                        2 => self.add_tile::<2>(out, weights, rows, stride),
                        _ => self.add_tile::<TILE>(out, weights, rows, stride),
                    }
                }
            },
        );
    }

    /// Lanes past the end of `out` take whatever follows in the rows, and are dropped.
    #[inline(always)]
    fn add_tile<const N: usize>(
        &self,
        out: &mut [u8],
        weights: &[u16],
        rows: &[u8],
        stride: usize,
    ) {
        let isa = self.isa;
        let (mut sums, mut vectors) = ([[isa.zero(); 2]; N], [isa.zero(); N]);
        let (mut weights, mut rows) = (weights, rows);
        let reach = stride.max(N * I::BYTES);
        while let [weight, rest @ ..] = weights
            && rows.len() >= reach
        {
            for (vector, bytes) in
                vectors.iter_mut().zip(rows[..N * I::BYTES].chunks_exact(I::BYTES))
            {
                *vector = isa.load(bytes);
            }
            self.add_multiples(&mut sums, vectors, self.multiplier(*weight));
            (weights, rows) = (rest, &rows[stride..]);
        }
        for (term, &weight) in weights.iter().enumerate() {
            for (index, vector) in vectors.iter_mut().enumerate() {
                *vector = isa.load_at(rows, term * stride + index * I::BYTES);
            }
            self.add_multiples(&mut sums, vectors, self.multiplier(weight));
        }
        for (index, sum) in sums.into_iter().enumerate() {
            let total = isa.xor(isa.load_at(out, index * I::BYTES), self.finish(sum));
            isa.store_at(total, out, index * I::BYTES);
        }
    }
}

impl<I: ByteMaps, const NARROW: bool> SmallKernels for Vectors<I, NARROW> {
    fn mul_assign(&self, out: &mut [u16], other: &[u16]) {
        let (isa, out, other) = (self.isa, cast_slice_mut::<_, u8>(out), cast_slice(other));
        isa.enable(
            #[inline(always)]
            || {
                for (index, out) in out.chunks_mut(I::BYTES).enumerate() {
                    isa.store(self.mul(isa.load(out), isa.load_at(other, index * I::BYTES)), out);
                }
            },
        );
    }

    fn dot(&self, a: &[u16], b: &[u16]) -> u16 {
        let (isa, a, b) = (self.isa, cast_slice::<_, u8>(a), cast_slice(b));
        isa.enable(
            #[inline(always)]
            || {
                let mut sum = isa.zero();
                for (index, a) in a.chunks(I::BYTES).enumerate() {
                    sum = isa.xor(sum, self.mul(isa.load(a), isa.load_at(b, index * I::BYTES)));
                }
                let mut lanes = [0u16; MAX_BYTES / 2];
                isa.store(sum, cast_slice_mut(&mut lanes));
                lanes.into_iter().fold(0, |sum, lane| sum ^ lane)
            },
        )
    }

    fn scale(&self, out: &mut [u16], factor: u16) {
        let (isa, out) = (self.isa, cast_slice_mut::<_, u8>(out));
        isa.enable(
            #[inline(always)]
            || {
                let factor = self.multiplier(factor);
                for out in out.chunks_mut(I::BYTES) {
                    let mut sum = [[isa.zero(); 2]];
                    self.add_multiples(&mut sum, [isa.load(out)], factor);
                    isa.store(self.finish(sum[0]), out);
                }
            },
        );
    }

    fn combine(&self, out: &mut [u16], other: &[u16], own: u16, factor: u16) {
        let (isa, out, other) =
            (self.isa, cast_slice_mut::<_, u8>(out), cast_slice::<_, u8>(other));
        isa.enable(
            #[inline(always)]
            || {
                let factor = self.multiplier(factor);
                let own = if own == 1 { None } else { Some(self.multiplier(own)) };
                let whole = out.len() - out.len() % I::BYTES;
                let ((body, tail), (others, rest)) =
                    (out.split_at_mut(whole), other.split_at(whole));
                for (out, other) in
                    body.chunks_exact_mut(I::BYTES).zip(others.chunks_exact(I::BYTES))
                {
                    self.combine_vector(out, other, own, factor);
                }
                if !tail.is_empty() {
                    self.combine_vector(tail, rest, own, factor);
                }
            },
        );
    }

    fn add_weighted_rows(&self, out: &mut [u16], weights: &[u16], rows: &[u16], stride: usize) {
        if !weights.is_empty() {
            self.add_rows(cast_slice_mut(out), weights, cast_slice(rows), 2 * stride);
        }
    }

    fn add_byte_rows(&self, out: &mut [u16], weights: &[u16], rows: &[u8], stride: usize) {
        const CHUNK: usize = TILE * MAX_BYTES;
        for (index, out) in out.chunks_mut(CHUNK).enumerate().filter(|_| !weights.is_empty()) {
            let mut bytes = [0; CHUNK];
            let whole = out.len().next_multiple_of(I::BYTES);
            self.add_rows(&mut bytes[..whole], weights, &rows[index * CHUNK..], stride);
            out.iter_mut().zip(&bytes).for_each(|(out, &byte)| *out ^= u16::from(byte));
        }
    }
}
