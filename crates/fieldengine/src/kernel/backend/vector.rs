//! What a back end supplies.

use super::lanes::Lanes;
use super::unrolled::unrolled;
use super::word::LaneWord;

/// Proof that the CPU has an instruction set.
pub trait Target: Copy + Send + Sync + 'static {
    type SimdVector: SimdVector;
    /// The same without the 52-bit multiplier.
    type Basic: Target;

    fn basic(self) -> Self::Basic;

    /// Runs `kernel`, compiled for this instruction set, on the zero vector. The kernel and all
    /// that it calls must be `#[inline(always)]`, or they are compiled without it.
    fn enable<R>(self, kernel: impl FnOnce(Self::SimdVector) -> R) -> R;
}

/// A register.
pub trait SimdVector: Lanes {
    const BYTES: usize;
    /// Whether part of a vector is loaded and stored as fast as the whole.
    const HAS_MASKS: bool = false;

    /// The words of a matrix's row that one vector takes, when so many are `left`. Without masks,
    /// rows are padded to whole vectors.
    #[inline(always)]
    fn row_part(left: usize) -> usize {
        if Self::HAS_MASKS { left.min(Self::lanes::<u64>()) } else { Self::lanes::<u64>() }
    }

    /// One word in each 64-bit lane, and zeros after them. There are as many as [`Self::row_part`] says.
    fn load_spread<W: LaneWord>(self, words: &[W]) -> Self;
    /// Undoes [`Self::load_spread`].
    fn store_spread<W: LaneWord>(self, words: &mut [W]);

    #[inline(always)]
    fn lanes<W: LaneWord>() -> usize {
        Self::BYTES / size_of::<W>()
    }

    /// The first lanes of `words`, which must fill the vector.
    fn load<W: LaneWord>(self, words: &[W]) -> Self;
    fn store<W: LaneWord>(self, words: &mut [W]);
    /// `words` over and over; their count is a power of two from 2 to the number of lanes.
    fn repeat<W: LaneWord>(self, words: &[W]) -> Self;
    /// Interleaves the lanes of `self` and `other`: the first half, then the second.
    fn zip<W: LaneWord>(self, other: Self) -> (Self, Self);
    /// Undoes [`Self::zip`].
    fn unzip<W: LaneWord>(self, other: Self) -> (Self, Self);

    /// Hints that the two vectors at `words[at..]` will be read soon. They need not exist.
    #[inline(always)]
    fn prefetch_pair<W: LaneWord>(self, _words: &[W], _at: usize) {}

    /// `N` vectors in a row.
    #[inline(always)]
    fn load_several<W: LaneWord, const N: usize>(self, words: &[W]) -> [Self; N] {
        let (mut vectors, words) = ([self; N], &words[..N * Self::lanes::<W>()]);
        unrolled!(index < N => vectors[index] = self.load(&words[index * Self::lanes::<W>()..]));
        vectors
    }

    #[inline(always)]
    fn store_several<W: LaneWord, const N: usize>(vectors: [Self; N], words: &mut [W]) {
        let words = &mut words[..N * Self::lanes::<W>()];
        unrolled!(index < N => vectors[index].store(&mut words[index * Self::lanes::<W>()..]));
    }

    /// Two vectors in a row.
    #[inline(always)]
    fn load_pair<W: LaneWord>(self, words: &[W]) -> [Self; 2] {
        self.load_several(words)
    }

    #[inline(always)]
    fn store_pair<W: LaneWord>(pair: [Self; 2], words: &mut [W]) {
        Self::store_several(pair, words);
    }

    /// Like [`Self::load`], with zeros where `words` runs out.
    #[inline(always)]
    fn load_partial<W: LaneWord>(self, words: &[W]) -> Self {
        if words.len() >= Self::lanes::<W>() {
            return self.load(words);
        }
        let mut padded = [W::ZERO; 16];
        padded[..words.len()].copy_from_slice(words);
        self.load(&padded)
    }

    /// Like [`Self::store`], dropping the lanes that `words` has no room for.
    #[inline(always)]
    fn store_partial<W: LaneWord>(self, words: &mut [W]) {
        if words.len() >= Self::lanes::<W>() {
            return self.store(words);
        }
        let mut padded = [W::ZERO; 16];
        self.store(&mut padded);
        words.copy_from_slice(&padded[..words.len()]);
    }
}
