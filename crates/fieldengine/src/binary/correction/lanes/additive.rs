//! Lin, Chung and Han's additive transform on rows, over all 256 elements of a field.
//!
//! Point j is the sum of a Cantor basis over the bits of j, so the polynomial `s_k` that vanishes on the
//! first 2^k points takes point j to point `j >> k`. A polynomial of degree up to 2^k is evaluated on each
//! coset of those points in k levels of butterflies. Power sums are the transpose of evaluation.

use super::super::byte_field::ByteField;
use crate::binary::isa::ByteLanes;
use crate::binary::linear;
use alloc::vec::Vec;

pub const POINTS: usize = 256;
/// One pass takes two levels.
const MIN_SIZE: usize = 4;

/// The size of the transform for so many coefficients, besides a leading one.
pub fn size_for(len: usize) -> usize {
    len.next_power_of_two().max(MIN_SIZE)
}

pub struct Additive<I: ByteLanes> {
    /// The index of each point.
    pub slots: [u8; POINTS],
    /// The multiplication by each point.
    twiddles: Vec<I::Table>,
    /// For each logarithm of a size, the sums that take powers of x to the transform's basis.
    conversions: Vec<Vec<Sum>>,
}

/// Adds one coefficient to a lower one.
#[derive(Clone, Copy)]
struct Sum {
    high: u16,
    low: u16,
}

impl<I: ByteLanes> Additive<I> {
    /// For polynomials up to this degree.
    pub fn new(field: &ByteField<I>, degree: usize) -> Self {
        let square = |byte: u64| field.mul(byte as u8, byte as u8).into();
        let mut basis = [1; 8];
        basis[1..].copy_from_slice(&linear::cantor_basis::<7>(8, square).map(|byte| byte as u8));
        let (points, mut slots) = (linear::span(0, &basis, |a, b| a ^ b), [0; POINTS]);
        for (slot, &point) in points.iter().enumerate() {
            slots[usize::from(point)] = slot as u8;
        }
        Self {
            slots,
            twiddles: points.iter().map(|&point| *field.times(point)).collect(),
            conversions: (0..=size_for(degree).ilog2() as usize).map(conversion).collect(),
        }
    }

    /// The values of a polynomial whose degree is at most a [size](size_for). It spoils the coefficients.
    #[inline(never)]
    pub fn evaluate(
        &self,
        isa: I,
        coefficients: &mut [I::SimdVector],
        values: &mut [I::SimdVector],
    ) {
        let size = coefficients.len() - 1;
        isa.enable(
            #[inline(always)]
            || {
                for &Sum { high, low } in &self.conversions[size.ilog2() as usize] {
                    let (high, low) = (usize::from(high), usize::from(low));
                    coefficients[low] = isa.xor(coefficients[low], coefficients[high]);
                }
                let (leading, constant) = (coefficients[size], coefficients[0]);
                for (coset, twiddle) in values.chunks_exact_mut(size).zip(&self.twiddles) {
                    coset.copy_from_slice(&coefficients[..size]);
                    coset[0] = isa.xor(constant, isa.map(twiddle, leading));
                }
                let mut span = size;
                if size.ilog2() % 2 == 1 {
                    self.one_level::<false>(isa, values, span);
                    span /= 2;
                }
                while span > MIN_SIZE {
                    self.two_levels::<false>(isa, values, span);
                    span /= 4;
                }
                self.two_levels::<false>(isa, values, MIN_SIZE);
            },
        );
    }

    /// `sums[j]` becomes the sum of each row times its point to the power j, for j below a
    /// [size](size_for). There is one more of the `sums`. It spoils the rows.
    #[inline(never)]
    pub fn power_sums(&self, isa: I, rows: &mut [I::SimdVector], sums: &mut [I::SimdVector]) {
        let size = sums.len() - 1;
        isa.enable(
            #[inline(always)]
            || {
                self.two_levels::<true>(isa, rows, MIN_SIZE);
                let mut span = MIN_SIZE;
                while 4 * span <= size {
                    span *= 4;
                    self.two_levels::<true>(isa, rows, span);
                }
                if span < size {
                    self.one_level::<true>(isa, rows, size);
                }
                let tiles = rows.as_chunks::<MIN_SIZE>().0;
                for (index, out) in sums.as_chunks_mut::<MIN_SIZE>().0.iter_mut().enumerate() {
                    let mut total = [isa.zero(); MIN_SIZE];
                    for tile in tiles[index..].iter().step_by(size / MIN_SIZE) {
                        for (total, &row) in total.iter_mut().zip(tile) {
                            *total = isa.xor(*total, row);
                        }
                    }
                    *out = total;
                }
                for &Sum { high, low } in self.conversions[size.ilog2() as usize].iter().rev() {
                    let (high, low) = (usize::from(high), usize::from(low));
                    sums[high] = isa.xor(sums[high], sums[low]);
                }
            },
        );
    }

    /// The butterflies between the halves of each `span` of rows.
    #[inline(always)]
    fn one_level<const TRANSPOSED: bool>(&self, isa: I, rows: &mut [I::SimdVector], span: usize) {
        for (block, [twiddle, _]) in rows.chunks_exact_mut(span).zip(self.twiddles.as_chunks().0) {
            let ((low, high), twiddle) = (block.split_at_mut(span / 2), *twiddle);
            for (low, high) in low.iter_mut().zip(high) {
                [*low, *high] = butterfly::<I, TRANSPOSED>(isa, [*low, *high], &twiddle);
            }
        }
    }

    /// Those, and the ones between its quarters.
    #[inline(always)]
    fn two_levels<const TRANSPOSED: bool>(&self, isa: I, rows: &mut [I::SimdVector], span: usize) {
        let twiddles =
            self.twiddles.as_chunks::<2>().0.iter().zip(self.twiddles.as_chunks::<4>().0);
        for (block, (outer, inner)) in rows.chunks_exact_mut(span).zip(twiddles) {
            let (outer, left, right) = (outer[0], inner[0], inner[2]);
            let (low, high) = block.split_at_mut(span / 2);
            let ((first, second), (third, fourth)) =
                (low.split_at_mut(span / 4), high.split_at_mut(span / 4));
            for ((a, b), (c, d)) in first.iter_mut().zip(second).zip(third.iter_mut().zip(fourth)) {
                let mut x = [*a, *b, *c, *d];
                if TRANSPOSED {
                    [x[0], x[1]] = butterfly::<I, true>(isa, [x[0], x[1]], &left);
                    [x[2], x[3]] = butterfly::<I, true>(isa, [x[2], x[3]], &right);
                }
                [x[0], x[2]] = butterfly::<I, TRANSPOSED>(isa, [x[0], x[2]], &outer);
                [x[1], x[3]] = butterfly::<I, TRANSPOSED>(isa, [x[1], x[3]], &outer);
                if !TRANSPOSED {
                    [x[0], x[1]] = butterfly::<I, false>(isa, [x[0], x[1]], &left);
                    [x[2], x[3]] = butterfly::<I, false>(isa, [x[2], x[3]], &right);
                }
                [*a, *b, *c, *d] = x;
            }
        }
    }
}

#[inline(always)]
fn butterfly<I: ByteLanes, const TRANSPOSED: bool>(
    isa: I,
    [low, high]: [I::SimdVector; 2],
    twiddle: &I::Table,
) -> [I::SimdVector; 2] {
    if TRANSPOSED {
        let sum = isa.xor(low, high);
        [sum, isa.xor(high, isa.map(twiddle, sum))]
    } else {
        let sum = isa.xor(low, isa.map(twiddle, high));
        [sum, isa.xor(high, sum)]
    }
}

/// Divides by each `s_k` in turn. It has the term `x^(2^i)` if every bit of i is one of k.
fn conversion(levels: usize) -> Vec<Sum> {
    let mut sums = Vec::new();
    for level in (1..=levels).rev() {
        for high in (1..=1u16 << levels).rev().filter(|high| high >> level & 1 == 1) {
            let terms = (0..level).filter(|term| term & level == *term);
            sums.extend(terms.map(|term| Sum { high, low: high - (1 << level) + (1 << term) }));
        }
    }
    sums
}
