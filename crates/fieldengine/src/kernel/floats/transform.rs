//! The transforms of [`crate::kernel::ntt`], on residues in doubles.
//!
//! Sums are reduced only where these bounds need it:
//!
//! | transform | takes | between passes | gives |
//! |---|---|---|---|
//! | forward | reduced residues | 2.2q, and reduced in block 0 | reduced residues |
//! | inverse | q | q | q |
//!
//! Below, m(x) = q / 2 + x / 16 is the bound on a [product](FloatPrime::mul) of a twiddle and a residue of
//! at most x. A reduced residue counts as q / 2: wherever one is added, the bound has more than a unit to spare.

use super::prime::FloatPrime;
use crate::kernel::backend::{FloatVector, Floats, unrolled};
use crate::kernel::ntt::{Batch, Quarters, quarters};
use crate::kernel::twiddles::Twiddles;

/// The blocks below which coefficients no longer fill two vectors with one twiddle.
pub const LAST_BLOCK: usize = 16;

/// The prepared twiddles of a block, and of its left and right halves.
type BlockTwiddles<L> = [[L; 2]; 3];

/// One direction of the transform for one prime.
#[derive(Clone, Copy)]
pub struct FloatButterflies<'a, V, const FORWARD: bool> {
    pub zero: V,
    pub prime: FloatPrime,
    pub twiddles: &'a Twiddles<u64>,
}

/// Coefficients that are runs of words, so that all lanes share a twiddle.
#[derive(Clone, Copy)]
pub struct Runs {
    /// A multiple of two vectors.
    pub len: usize,
    /// Whether a forward transform ends with them, and has no [last levels](FloatButterflies::last_levels).
    pub are_last: bool,
}

impl<V: FloatVector, const FORWARD: bool> FloatButterflies<'_, V, FORWARD> {
    const LANES: usize = V::BYTES / 8;

    /// Every level of each block of the batch, down to the `runs`.
    #[inline(always)]
    pub fn levels_of_runs(self, batch: Batch<'_, u64>, runs: Runs) {
        // An odd level comes last, where most of its twiddles would be needed anyway.
        let levels = batch.len.ilog2() - runs.len.ilog2();
        let passes = levels.div_ceil(2);
        for words in batch.words.chunks_mut(batch.stride) {
            for pass in 0..passes {
                let depth = 2 * if FORWARD { pass } else { passes - 1 - pass };
                let len = batch.len >> depth;
                for index in 0..1 << depth {
                    let words = &mut words[index * len..][..len];
                    let block = (batch.block << depth) + index;
                    if depth + 1 == levels {
                        let (low, high) = words.split_at_mut(len / 2);
                        self.one_level(low, high, block);
                    } else {
                        let is_last = runs.are_last && depth + 2 == levels;
                        self.two_levels(quarters(words), block, is_last);
                    }
                }
            }
        }
    }

    /// The top level of the block whose halves these are. No sum is above 2.2q + m(2.2q).
    #[inline(always)]
    pub fn one_level(self, low: &mut [u64], high: &mut [u64], block: usize) {
        let Self { zero, prime, twiddles } = self;
        let (twiddle, step) = (twiddles.splat([zero; 2], block), 2 * Self::LANES);
        for (low, high) in low.chunks_exact_mut(step).zip(high.chunks_exact_mut(step)) {
            let (x, mut y) = (zero.load_pair(low), zero.load_pair(high));
            if FORWARD && block != 0 {
                y = prime.mul(y, twiddle);
            }
            let (sum, difference) = sum_and_difference(x, y);
            V::store_pair(prime.reduce(sum), low);
            if FORWARD || block == 0 {
                V::store_pair(prime.reduce(difference), high);
            } else {
                V::store_pair(prime.mul(difference, twiddle), high);
            }
        }
    }

    /// The top two levels of one block, on equal parts of its quarters.
    #[inline(always)]
    pub fn two_levels(self, quarters: Quarters<'_, u64>, block: usize, is_last: bool) {
        let Self { zero, prime, twiddles } = self;
        let right = twiddles.splat([zero; 2], 2 * block + 1);
        if block == 0 {
            return self.update_quarters(
                quarters,
                is_last,
                #[inline(always)]
                |values| match FORWARD {
                    true => forward_first_block(prime, values, right),
                    false => inverse_first_block(prime, values, right),
                },
            );
        }
        let twiddles =
            [twiddles.splat([zero; 2], block), twiddles.splat([zero; 2], 2 * block), right];
        self.update_quarters(
            quarters,
            is_last,
            #[inline(always)]
            |values| Self::block(prime, values, twiddles),
        );
    }

    #[inline(always)]
    fn update_quarters(
        self,
        [first, second, third, fourth]: Quarters<'_, u64>,
        is_last: bool,
        update: impl Fn([[V; 2]; 4]) -> [[V; 2]; 4],
    ) {
        let (zero, step) = (self.zero, 2 * Self::LANES);
        let lower = first.chunks_exact_mut(step).zip(second.chunks_exact_mut(step));
        let upper = third.chunks_exact_mut(step).zip(fourth.chunks_exact_mut(step));
        for ((first, second), (third, fourth)) in lower.zip(upper) {
            let (parts, mut values) = ([first, second, third, fourth], [[zero; 2]; 4]);
            unrolled!(index < 4 => values[index] = zero.load_pair(parts[index]));
            values = update(values);
            if FORWARD && is_last {
                values = self.prime.reduce(values);
            }
            unrolled!(index < 4 => V::store_pair(values[index], parts[index]));
        }
    }

    /// The levels below blocks of [`LAST_BLOCK`], in two passes so that the chains are short.
    #[inline(always)]
    pub fn last_levels(self, batch: &mut Batch<'_, u64>) {
        let first = batch.block * (batch.len / LAST_BLOCK);
        for are_sixteens in [FORWARD, !FORWARD] {
            for words in batch.words.chunks_mut(batch.stride) {
                if are_sixteens {
                    self.blocks_of_sixteen(&mut words[..batch.len], first);
                } else {
                    self.blocks_of_four(&mut words[..batch.len], 4 * first);
                }
            }
        }
    }

    #[inline(always)]
    fn blocks_of_sixteen(self, words: &mut [u64], first: usize) {
        let Self { zero, prime, twiddles } = self;
        let tables = TwiddleRows::new(twiddles, first, words.len() / 16);
        for (index, words) in words.as_chunks_mut::<16>().0.iter_mut().enumerate() {
            let twiddles = tables.splat(zero, index);
            for column in (0..4).step_by(Self::LANES) {
                let mut values = [zero; 4];
                unrolled!(quarter < 4 => values[quarter] = zero.load(&words[4 * quarter + column..]));
                values = Self::block(prime, values, twiddles);
                unrolled!(quarter < 4 => values[quarter].store(&mut words[4 * quarter + column..]));
            }
        }
    }

    /// Each lane takes one block. The values stay in that order, which the inverse undoes.
    #[inline(always)]
    fn blocks_of_four(self, words: &mut [u64], first: usize) {
        let Self { zero, prime, twiddles } = self;
        let tables = TwiddleRows::new(twiddles, first, words.len() / 4);
        for (index, words) in words.chunks_exact_mut(4 * V::lanes::<u64>()).enumerate() {
            let twiddles = tables.load(zero, index * Self::LANES);
            if FORWARD {
                let ([a, b], [c, d]) =
                    (zero.load_two_words(words, 4), zero.load_two_words(&words[2..], 4));
                V::store_several(prime.reduce(forward_block(prime, [a, b, c, d], twiddles)), words);
            } else {
                let [a, b, c, d] = inverse_block(prime, zero.load_several(words), twiddles);
                V::store_two_words([a, b], words, 4);
                V::store_two_words([c, d], &mut words[2..], 4);
            }
        }
    }

    #[inline(always)]
    fn block<L: Floats>(prime: FloatPrime, values: [L; 4], twiddles: BlockTwiddles<L>) -> [L; 4] {
        if FORWARD {
            forward_block(prime, values, twiddles)
        } else {
            inverse_block(prime, values, twiddles)
        }
    }
}

/// The twiddles of some blocks in a row, and of their halves.
struct TwiddleRows<'a> {
    own: [&'a [u64]; 2],
    halves: [&'a [u64]; 2],
}

impl<'a> TwiddleRows<'a> {
    #[inline(always)]
    fn new(twiddles: &'a Twiddles<u64>, start: usize, count: usize) -> Self {
        let Twiddles { first, second } = twiddles;
        Self {
            own: [&first[start..][..count], &second[start..][..count]],
            halves: [&first[2 * start..][..2 * count], &second[2 * start..][..2 * count]],
        }
    }

    /// Those of one block, in every lane.
    #[inline(always)]
    fn splat<L: Floats>(&self, zero: L, index: usize) -> BlockTwiddles<L> {
        let Self { own, halves } = *self;
        [
            [zero.splat(own[0][index]), zero.splat(own[1][index])],
            [zero.splat(halves[0][2 * index]), zero.splat(halves[1][2 * index])],
            [zero.splat(halves[0][2 * index + 1]), zero.splat(halves[1][2 * index + 1])],
        ]
    }

    /// Those of one block for each lane.
    #[inline(always)]
    fn load<V: FloatVector>(&self, zero: V, index: usize) -> BlockTwiddles<V> {
        let Self { own, halves } = *self;
        let [left, right] = zero.load_two_words(&halves[0][2 * index..], 2);
        let [left_ratio, right_ratio] = zero.load_two_words(&halves[1][2 * index..], 2);
        let outer = [zero.load(&own[0][index..]), zero.load(&own[1][index..])];
        [outer, [left, left_ratio], [right, right_ratio]]
    }
}

#[inline(always)]
fn sum_and_difference<L: Floats>(x: L, y: L) -> (L, L) {
    (x.add_floats(y), x.sub_floats(y))
}

/// From 2.2q, the first level gives q / 2 + m(2.2q) = 1.14q in a and c, and 2.84q in b and d. The second
/// gives 1.14q + m(2.84q), which is below 2q.
#[inline(always)]
fn forward_block<L: Floats>(
    prime: FloatPrime,
    [a, b, c, d]: [L; 4],
    [outer, left, right]: BlockTwiddles<L>,
) -> [L; 4] {
    let (b, d) = sum_and_difference(b, prime.mul(d, outer));
    let (a, c) = sum_and_difference(prime.reduce(a), prime.mul(c, outer));
    let (b, d) = (prime.mul(b, left), prime.mul(d, right));
    let ((a, b), (c, d)) = (sum_and_difference(a, b), sum_and_difference(c, d));
    [a, b, c, d]
}

/// Block 0 has reduced residues, and its other twiddles are 1. No result is above 2 (q + 1).
#[inline(always)]
fn forward_first_block<L: Floats>(
    prime: FloatPrime,
    [a, b, c, d]: [L; 4],
    right: [L; 2],
) -> [L; 4] {
    let ((b, d), (a, c)) = (sum_and_difference(b, d), sum_and_difference(a, c));
    let ((c, d), (a, b)) = (sum_and_difference(c, prime.mul(d, right)), sum_and_difference(a, b));
    [prime.reduce(a), b, c, d]
}

/// From q, the first level gives 2q in a and c, and m(2q) in b and d. The second reduces its sums, and its
/// products are at most m(4q), which is below q.
#[inline(always)]
fn inverse_block<L: Floats>(
    prime: FloatPrime,
    [a, b, c, d]: [L; 4],
    [outer, left, right]: BlockTwiddles<L>,
) -> [L; 4] {
    let ((a, b), (c, d)) = (sum_and_difference(a, b), sum_and_difference(c, d));
    let (b, d) = (prime.mul(b, left), prime.mul(d, right));
    let (a, c) = sum_and_difference(a, c);
    let (a, c) = (prime.reduce(a), prime.mul(c, outer));
    let (b, d) = sum_and_difference(b, d);
    [a, prime.reduce(b), c, prime.mul(d, outer)]
}

/// The same for block 0, where no sum is above 4q.
#[inline(always)]
fn inverse_first_block<L: Floats>(
    prime: FloatPrime,
    [a, b, c, d]: [L; 4],
    right: [L; 2],
) -> [L; 4] {
    let ((c, d), (a, b)) = (sum_and_difference(c, d), sum_and_difference(a, b));
    let ((b, d), (a, c)) = (sum_and_difference(b, prime.mul(d, right)), sum_and_difference(a, c));
    prime.reduce([a, b, c, d])
}
