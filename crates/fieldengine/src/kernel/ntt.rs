//! Number-theoretic transforms without bit reversal.
//!
//! Block `b` of length 2h holds a polynomial modulo `x^2h - w_b^2`. A butterfly with the twiddle
//! `w_b` splits it into blocks `2b` and `2b + 1`, modulo `x^h - w_b` and `x^h + w_b`. The values
//! come out in an order that depends on the back end, and the inverse takes them in that order.

use super::backend::{LaneWord, Lanes, SimdVector, unrolled};
use super::modulus::Modulus;
use super::twiddles::Twiddles;

/// Blocks whose last levels run side by side, to hide the latency of a butterfly.
const INTERLEAVE: usize = 4;

/// The blocks of `len` words that start at each multiple of `stride` in `words`.
/// They belong to different polynomials, and all have the number `block`.
pub struct Batch<'a, W> {
    pub words: &'a mut [W],
    pub len: usize,
    pub stride: usize,
    pub block: usize,
}

/// A block of two vectors.
#[derive(Clone, Copy)]
struct BlockPlace {
    offset: usize,
    block: usize,
}

pub type Quarters<'a, W> = [&'a mut [W]; 4];

#[inline(always)]
pub fn quarters<W>(words: &mut [W]) -> Quarters<'_, W> {
    let quarter = words.len() / 4;
    let (first, rest) = words.split_at_mut(quarter);
    let (second, rest) = rest.split_at_mut(quarter);
    let (third, fourth) = rest.split_at_mut(quarter);
    [first, second, third, &mut fourth[..quarter]]
}

/// One direction of the transform for one modulus.
pub struct Butterflies<'a, V, M: Modulus, const FORWARD: bool> {
    pub zero: V,
    pub modulus: M,
    pub twiddles: &'a Twiddles<M::Word>,
}

impl<V: SimdVector, M: Modulus, const FORWARD: bool> Butterflies<'_, V, M, FORWARD> {
    /// Whether more butterflies run side by side. With narrow vectors that would only spill registers.
    const IS_WIDE: bool = M::WAITS_ON_LATENCY && V::BYTES >= 32;

    /// Every level of every block of the batch. A block is at least two vectors long.
    #[inline(always)]
    pub fn all_levels(&self, mut batch: Batch<'_, M::Word>) {
        let levels = (batch.len / (2 * V::lanes::<M::Word>())).ilog2();
        let odd = levels % 2;
        if !FORWARD {
            self.levels_in_registers(&mut batch);
        }
        for words in batch.words.chunks_mut(batch.stride) {
            let words = &mut words[..batch.len];
            if FORWARD && odd == 1 {
                self.one_level(words, batch.block);
            }
            for pass in 0..levels / 2 {
                let from_top = if FORWARD { pass } else { levels / 2 - 1 - pass };
                let depth = odd + 2 * from_top;
                let len = batch.len >> depth;
                for index in 0..1 << depth {
                    self.two_levels_of::<2>(
                        quarters(&mut words[index * len..][..len]),
                        (batch.block << depth) + index,
                    );
                }
            }
            if !FORWARD && odd == 1 {
                self.one_level(words, batch.block);
            }
        }
        if FORWARD {
            self.levels_in_registers(&mut batch);
        }
    }

    /// Every level of a block whose coefficients are runs of `unit` words, a multiple of a vector.
    #[inline(always)]
    pub fn all_levels_of_runs(&self, words: &mut [M::Word], unit: usize, block: usize) {
        // An odd level comes last, where most of its twiddles would be needed anyway.
        let levels = (words.len() / unit).ilog2();
        let passes = levels.div_ceil(2);
        for pass in 0..passes {
            let depth = 2 * if FORWARD { pass } else { passes - 1 - pass };
            let len = words.len() >> depth;
            for index in 0..1 << depth {
                let (words, block) = (&mut words[index * len..][..len], (block << depth) + index);
                if depth + 1 == levels {
                    let (low, high) = words.split_at_mut(unit);
                    self.butterflies(low, high, block);
                } else {
                    self.two_levels(quarters(words), block);
                }
            }
        }
    }

    /// The top level of the block whose halves these are.
    #[inline(always)]
    pub fn butterflies(&self, low: &mut [M::Word], high: &mut [M::Word], block: usize) {
        let (zero, lanes) = (self.zero, V::lanes::<M::Word>());
        let twiddle = self.twiddles.splat(zero, block);
        for (low, high) in low.chunks_exact_mut(lanes).zip(high.chunks_exact_mut(lanes)) {
            let (x, y) = self.butterfly(zero.load(low), zero.load(high), twiddle, block == 0);
            x.store(low);
            y.store(high);
        }
    }

    /// The top two levels of one block, on equal parts of its quarters.
    #[inline(always)]
    pub fn two_levels(&self, quarters: Quarters<'_, M::Word>, block: usize) {
        self.two_levels_of::<1>(quarters, block);
    }

    /// The same where each quarter is a multiple of `N` vectors.
    #[inline(always)]
    fn two_levels_of<const N: usize>(&self, quarters: Quarters<'_, M::Word>, block: usize) {
        let zero = self.zero;
        if const { !Self::IS_WIDE } {
            self.two_levels_by([zero], quarters, block);
        } else if const { V::BYTES == 32 && M::Word::BITS == 64 } {
            // Four would spill AVX2's registers. A quarter is whole cache lines, and so pairs of them.
            self.two_levels_by([zero; 2], quarters, block);
        } else if quarters[0].len().is_multiple_of(4 * V::lanes::<M::Word>()) {
            self.two_levels_by([zero; 4], quarters, block);
        } else {
            self.two_levels_by([zero; N], quarters, block);
        }
    }

    /// The same on `N` vectors of each quarter at a time.
    #[inline(always)]
    fn two_levels_by<const N: usize>(
        &self,
        zeros: [V; N],
        [first, second, third, fourth]: Quarters<'_, M::Word>,
        block: usize,
    ) {
        let (zero, step) = (self.zero, N * V::lanes::<M::Word>());
        let outer = self.twiddles.splat([zeros; 2], block);
        let (left, right) =
            (self.twiddles.splat(zeros, 2 * block), self.twiddles.splat(zeros, 2 * block + 1));
        let inner = [[left[0], right[0]], [left[1], right[1]]];
        let lower = first.chunks_exact_mut(step).zip(second.chunks_exact_mut(step));
        let upper = third.chunks_exact_mut(step).zip(fourth.chunks_exact_mut(step));
        for ((first, second), (third, fourth)) in lower.zip(upper) {
            let (mut a, mut b) = (zero.load_several::<_, N>(first), zero.load_several(second));
            let (mut c, mut d) = (zero.load_several(third), zero.load_several(fourth));
            if FORWARD {
                ([a, b], [c, d]) = self.butterfly([a, b], [c, d], outer, block == 0);
            }
            if block == 0 {
                ((a, b), (c, d)) =
                    (self.modulus.plain_butterfly(a, b), self.twisted_butterfly(c, d, right));
            } else {
                ([a, c], [b, d]) = self.twisted_butterfly([a, c], [b, d], inner);
            }
            if !FORWARD {
                ([a, b], [c, d]) = self.butterfly([a, b], [c, d], outer, block == 0);
            }
            V::store_several(a, first);
            V::store_several(b, second);
            V::store_several(c, third);
            V::store_several(d, fourth);
        }
    }

    /// The top level of one block of at least four vectors.
    #[inline(always)]
    fn one_level(&self, words: &mut [M::Word], block: usize) {
        let (zero, lanes) = (self.zero, V::lanes::<M::Word>());
        let twiddle = self.twiddles.splat([zero; 2], block);
        let (low, high) = words.split_at_mut(words.len() / 2);
        for (low, high) in low.chunks_exact_mut(2 * lanes).zip(high.chunks_exact_mut(2 * lanes)) {
            let (x, y) =
                self.butterfly(zero.load_pair(low), zero.load_pair(high), twiddle, block == 0);
            V::store_pair(x, low);
            V::store_pair(y, high);
        }
    }

    /// The last levels, on blocks of two vectors.
    #[inline(always)]
    fn levels_in_registers(&self, batch: &mut Batch<'_, M::Word>) {
        if const { !Self::IS_WIDE } {
            return self.register_steps::<0, 5>(batch);
        }
        // A pass for each level has short chains, which the CPU overlaps with those of the next blocks.
        self.register_steps::<0, 1>(batch);
        self.register_steps::<1, 2>(batch);
        self.register_steps::<2, 3>(batch);
        self.register_steps::<3, 4>(batch);
        self.register_steps::<4, 5>(batch);
    }

    /// The depth of a step among the last levels.
    const fn depth(step: u32) -> u32 {
        if FORWARD { step } else { 4 - step }
    }

    /// Narrow vectors lack the deepest steps.
    const fn has_step(step: u32) -> bool {
        size_of::<M::Word>() << Self::depth(step) <= V::BYTES
    }

    /// The steps from `FIRST` up to `END` of the last levels.
    #[inline(always)]
    fn register_steps<const FIRST: u32, const END: u32>(&self, batch: &mut Batch<'_, M::Word>) {
        if const { END == FIRST + 1 && !Self::has_step(FIRST) } {
            return;
        }
        let len = 2 * V::lanes::<M::Word>();
        let depth = (batch.len / len).ilog2();
        let total = batch.words.len().div_ceil(batch.stride) << depth;
        let (stride, first_block) = (batch.stride, batch.block << depth);
        let place = |index: usize| {
            let within = index & ((1 << depth) - 1);
            BlockPlace {
                offset: (index >> depth) * stride + within * len,
                block: first_block + within,
            }
        };
        let mut done = 0;
        // In plain Rust, 32-bit lanes end up in vectors only if the blocks come one at a time.
        while const { !V::NATIVE_64 || M::Word::BITS == 64 } && done + INTERLEAVE <= total {
            let places: [_; INTERLEAVE] = core::array::from_fn(|index| place(done + index));
            self.finish_blocks::<_, FIRST, END>(batch.words, places);
            done += INTERLEAVE;
        }
        for index in done..total {
            self.finish_blocks::<_, FIRST, END>(batch.words, [place(index)]);
        }
    }

    /// After each zip, lane `l` belongs to descendant `l mod 2^depth`, so its twiddles are a plain
    /// repeating load.
    #[inline(always)]
    fn finish_blocks<const N: usize, const FIRST: u32, const END: u32>(
        &self,
        words: &mut [M::Word],
        places: [BlockPlace; N],
    ) {
        let zero = self.zero;
        let mut pairs = ([zero; N], [zero; N]);
        unrolled!(index < N => {
            [pairs.0[index], pairs.1[index]] = zero.load_pair(&words[places[index].offset..]);
        });
        // Written out, because a level's depth must be a constant for its load to be one instruction.
        macro_rules! steps {
            ($($step:literal)*) => {$(
                if const { FIRST <= $step && $step < END && Self::has_step($step) } {
                    pairs = self.register_step::<_, $step>(pairs, places);
                }
            )*};
        }
        steps!(0 1 2 3 4);
        unrolled!(index < N => {
            V::store_pair([pairs.0[index], pairs.1[index]], &mut words[places[index].offset..]);
        });
    }

    #[inline(always)]
    fn register_step<const N: usize, const STEP: u32>(
        &self,
        (mut x, mut y): ([V; N], [V; N]),
        places: [BlockPlace; N],
    ) -> ([V; N], [V; N]) {
        let (mut twiddles, depth) = ([[self.zero; N]; 2], const { Self::depth(STEP) });
        unrolled!(index < N => {
            [twiddles[0][index], twiddles[1][index]] =
                self.twiddles.descendants(self.zero, places[index].block, depth);
            if const { FORWARD && Self::depth(STEP) > 0 } {
                (x[index], y[index]) = x[index].zip::<M::Word>(y[index]);
            }
        });
        if const { Self::depth(STEP) == 0 } {
            return self.butterfly(x, y, twiddles, places.iter().all(|place| place.block == 0));
        }
        (x, y) = self.twisted_butterfly(x, y, twiddles);
        if const { !FORWARD } {
            unrolled!(index < N => (x[index], y[index]) = x[index].unzip::<M::Word>(y[index]));
        }
        (x, y)
    }

    #[inline(always)]
    fn butterfly<L: Lanes>(&self, x: L, y: L, twiddle: [L; 2], is_one: bool) -> (L, L) {
        if is_one {
            self.modulus.plain_butterfly(x, y)
        } else {
            self.twisted_butterfly(x, y, twiddle)
        }
    }

    #[inline(always)]
    fn twisted_butterfly<L: Lanes>(&self, x: L, y: L, twiddle: [L; 2]) -> (L, L) {
        if FORWARD {
            self.modulus.forward_butterfly(x, y, twiddle)
        } else {
            self.modulus.inverse_butterfly(x, y, twiddle)
        }
    }
}
