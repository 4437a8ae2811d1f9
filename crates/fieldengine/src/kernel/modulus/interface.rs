//! What every class of prime supplies.

use super::montgomery::Montgomery;
use crate::kernel::backend::{LaneWord, Lanes, unrolled};

/// An unreduced sum of products, in as many of the registers as its modulus needs.
pub type LazySum<V> = [V; 5];

/// The sum of no products.
#[inline(always)]
pub fn empty_sum<V: Lanes>(like: V) -> LazySum<V> {
    [like.splat(0u64); 5]
}

/// A sum that needs only its first registers.
#[inline(always)]
pub fn padded<V: Lanes, const N: usize>(columns: [V; N]) -> LazySum<V> {
    let mut sum = empty_sum(columns[0]);
    unrolled!(index < N => sum[index] = columns[index]);
    sum
}

/// Vector arithmetic modulo one prime. Residues are below the prime unless a type says otherwise.
pub trait Modulus: Copy + Send + Sync + 'static {
    type Word: LaneWord;
    /// The same prime with a 64-bit lane for each residue.
    type Spread: Modulus<Word = Self::Word>;
    /// The most products that one [`LazySum`] holds.
    const MAX_TERMS: usize;
    /// Whether a 52-bit multiplier helps.
    const USES_52: bool = false;
    /// Whether it helps a butterfly too.
    const BUTTERFLY_USES_52: bool = false;
    /// What a butterfly costs, in tenths of a word multiplication.
    const BUTTERFLY_COST: usize = 10;
    /// Whether a butterfly is so long a chain that eight side by side are faster than two.
    const WAITS_ON_LATENCY: bool = false;

    fn scalar(self) -> Montgomery;
    fn spread(self) -> Self::Spread;

    fn add<V: Lanes>(self, a: V, b: V) -> V;
    fn sub<V: Lanes>(self, a: V, b: V) -> V;

    #[inline(always)]
    fn mul<V: Lanes>(self, a: V, b: V) -> V {
        self.reduce(self.accumulate(empty_sum(a), a, b))
    }

    /// The form of a fixed factor that [`Self::mul_prepared`] takes.
    fn prepare(self, factor: Self::Word) -> [Self::Word; 2];
    fn mul_prepared<V: Lanes>(self, a: V, factor: [V; 2]) -> V;

    /// Adds a product. At most two may be added between calls of [`Self::settle`].
    fn accumulate<V: Lanes>(self, sum: LazySum<V>, a: V, b: V) -> LazySum<V>;
    #[inline(always)]
    fn settle<V: Lanes>(self, sum: LazySum<V>) -> LazySum<V> {
        sum
    }
    /// The residue of a settled sum, or of up to two products.
    fn reduce<V: Lanes>(self, sum: LazySum<V>) -> V;

    /// (x + w y, x - w y).
    #[inline(always)]
    fn forward_butterfly<V: Lanes>(self, x: V, y: V, twiddle: [V; 2]) -> (V, V) {
        let product = self.mul_prepared(y, twiddle);
        (self.add(x, product), self.sub(x, product))
    }

    /// (x + y, w (x - y)).
    #[inline(always)]
    fn inverse_butterfly<V: Lanes>(self, x: V, y: V, twiddle: [V; 2]) -> (V, V) {
        (self.add(x, y), self.mul_prepared(self.sub(x, y), twiddle))
    }

    /// (x + y, x - y): either butterfly for the twiddle 1.
    #[inline(always)]
    fn plain_butterfly<V: Lanes>(self, x: V, y: V) -> (V, V) {
        (self.add(x, y), self.sub(x, y))
    }

    /// The sum of `terms` products, with few reductions; `factors(t)` gives term `t`.
    #[inline(always)]
    fn sum_products<V: Lanes>(self, zero: V, terms: usize, factors: impl Fn(usize) -> (V, V)) -> V {
        let (mut total, mut term) = (zero, 0);
        while term < terms {
            let (is_first, end) = (term == 0, terms.min(term.saturating_add(Self::MAX_TERMS)));
            let mut sum = empty_sum(zero);
            while term < end {
                let (a, b) = factors(term);
                sum = self.accumulate(sum, a, b);
                if term + 1 < end {
                    let (a, b) = factors(term + 1);
                    sum = self.accumulate(sum, a, b);
                }
                (sum, term) = (self.settle(sum), term + 2);
            }
            let residue = self.reduce(sum);
            total = if is_first { residue } else { self.add(total, residue) };
        }
        total
    }
}

/// A prepared factor in every lane.
#[inline(always)]
pub fn splat_prepared<V: Lanes, W: LaneWord>(zero: V, factor: [W; 2]) -> [V; 2] {
    [zero.splat(factor[0]), zero.splat(factor[1])]
}
