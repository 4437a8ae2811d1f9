//! Transforms modulo one word-sized prime: twiddle tables, cache blocking and threads.

use crate::heartbeat::{paced, spend};
use crate::kernel::backend::{Backend, LaneWord};
use crate::kernel::compiled::{transform_kernels, transform_prime_kernels};
use crate::kernel::interface::{TransformDirection, TransformKernels};
use crate::kernel::matrices::{Factors, ProductShape};
use crate::kernel::modulus::{Modulus, Montgomery, Prime50};
use crate::kernel::ntt::{Batch, Quarters, quarters};
use crate::kernel::pointwise::Pointwise;
use crate::kernel::twiddles::Twiddles;
use crate::parallel;
use crate::thresholds::{BEAT_WORK, CACHED_BLOCK_BYTES};
use alloc::{boxed::Box, vec::Vec};
use once_cell::race::OnceBox;

pub struct Transformer<W> {
    kernels: Box<dyn TransformKernels<W>>,
    scalar: Montgomery,
    butterfly_cost: usize,
    /// For each direction and log size. A table also serves every smaller size.
    twiddles: [[OnceBox<Twiddles<W>>; usize::BITS as usize]; 2],
}

impl Transformer<u64> {
    /// Its residues are in a form that depends on the back end.
    #[cfg_attr(not(odd_primes), inline)]
    pub(crate) fn of_transform_prime(backend: Backend, prime: Prime50) -> Self {
        Self::on(transform_prime_kernels(backend, prime), prime)
    }
}

impl<W: LaneWord> Transformer<W> {
    /// Two vectors of the widest back end.
    pub const MIN_SIZE: usize = 128 / size_of::<W>();
    /// Smaller tables are not worth building separately.
    const MIN_TABLE_LOG_SIZE: u32 = 10;

    pub fn new<M: Modulus<Word = W>>(backend: Backend, modulus: M) -> Self {
        Self::on(transform_kernels(backend, modulus), modulus)
    }

    fn on<M: Modulus<Word = W>>(kernels: Box<dyn TransformKernels<W>>, modulus: M) -> Self {
        let twiddles = [const { [const { OnceBox::new() }; usize::BITS as usize] }; 2];
        Self { kernels, scalar: modulus.scalar(), butterfly_cost: M::BUTTERFLY_COST, twiddles }
    }

    pub fn prime(&self) -> u64 {
        self.scalar.prime
    }

    pub fn supports(&self, size: usize) -> bool {
        size >= Self::MIN_SIZE && size.ilog2() <= self.scalar.two_adicity()
    }

    /// That of one transform, in word multiplications.
    pub fn work(&self, size: usize) -> usize {
        self.work_of((size / 2).saturating_mul(size.ilog2() as usize))
    }

    /// That of so many butterflies.
    pub fn work_of(&self, butterflies: usize) -> usize {
        butterflies.saturating_mul(self.butterfly_cost) / 10
    }

    /// How many coefficients of each run [`Self::forward`] reads, if none has more than `longest`.
    pub fn filled(size: usize, longest: usize) -> usize {
        if longest <= size / 2 && size / 2 >= Self::MIN_SIZE { size / 2 } else { size }
    }

    /// Transforms the runs of `size` words at each multiple of `stride`. If only half of each is
    /// `filled`, the rest counts as zero.
    pub fn forward(&self, words: &mut [W], size: usize, stride: usize, filled: usize) {
        let (direction, half) = (TransformDirection::Forward, size / 2);
        let twiddles = self.twiddles(direction, size);
        if filled == size {
            return self.run(direction, twiddles, Batch { words, len: size, stride, block: 0 });
        }
        // The first level would only copy the low half.
        words.chunks_mut(stride).for_each(|run| run.copy_within(..half, half));
        if words.len() <= stride {
            return parallel::for_chunks(
                self.work(size),
                &mut words[..size],
                half,
                |block, words| {
                    self.run(direction, twiddles, Batch { words, len: half, stride, block });
                },
            );
        }
        for block in 0..2 {
            self.run(
                direction,
                twiddles,
                Batch { words: &mut words[block * half..], len: half, stride, block },
            );
        }
    }

    /// Undoes [`Self::forward`] but for a factor of `size`.
    pub fn inverse(&self, words: &mut [W], size: usize, stride: usize) {
        let twiddles = self.twiddles(TransformDirection::Inverse, size);
        self.run(
            TransformDirection::Inverse,
            twiddles,
            Batch { words, len: size, stride, block: 0 },
        );
    }

    /// Transforms the blocks of a batch. The inverse is too large by their length.
    pub fn transform_blocks(&self, direction: TransformDirection, batch: Batch<'_, W>) {
        let Batch { words, len, stride, block } = batch;
        let twiddles = self.twiddles(direction, len * (block + 1));
        let work = self.work(len).saturating_mul(words.len() / stride);
        if parallel::threads(work) == 1 {
            return self.run(direction, twiddles, Batch { words, len, stride, block });
        }
        parallel::for_chunks(work, words, stride, |_, words| {
            self.run(direction, twiddles, Batch { words, len, stride, block });
        });
    }

    pub fn pointwise(&self, job: Pointwise<'_, W>) {
        self.kernels.pointwise(job);
    }

    /// Transforms, as the block with this number, a polynomial whose coefficients are matrices of
    /// `stride` words. The inverse is too large by their count.
    pub fn transform_matrices(
        &self,
        direction: TransformDirection,
        words: &mut [W],
        stride: usize,
        block: usize,
    ) {
        if words.len() > stride {
            let twiddles = self.twiddles(direction, words.len() / stride * (block + 1));
            self.run_matrices(
                direction,
                twiddles,
                Batch { len: words.len(), words, stride, block },
            );
        }
    }

    /// Replaces two runs of whole vectors by their sum and their difference.
    pub fn add_and_subtract(&self, low: &mut [W], high: &mut [W]) {
        self.kernels.add_and_subtract(self.twiddles(TransformDirection::Forward, 2), low, high);
    }

    pub fn multiply_matrices(&self, shape: ProductShape, out: &mut [W], factors: Factors<'_, W>) {
        spend(out.len().saturating_mul(shape.inner));
        self.kernels.multiply_matrices(shape, out, factors);
    }

    /// The rows of a matrix take a multiple of so many words.
    pub fn row_alignment(&self) -> usize {
        self.kernels.row_alignment()
    }

    fn run_matrices(
        &self,
        direction: TransformDirection,
        twiddles: &Twiddles<W>,
        batch: Batch<'_, W>,
    ) {
        let Batch { words, len, stride, block } = batch;
        if len * size_of::<W>() <= 2 * CACHED_BLOCK_BYTES || len <= 4 * stride {
            spend(self.work(len / stride).saturating_mul(stride));
            return self.kernels.all_levels_of_runs(direction, twiddles, words, stride, block);
        }
        if direction == TransformDirection::Forward {
            self.top_levels(direction, twiddles, quarters(words), block);
        }
        let work = self.work(len / stride).saturating_mul(stride);
        parallel::for_chunks(work, words, len / 4, |quarter, words| {
            let block = 4 * block + quarter;
            self.run_matrices(direction, twiddles, Batch { words, len: len / 4, stride, block });
        });
        if direction == TransformDirection::Inverse {
            self.top_levels(direction, twiddles, quarters(words), block);
        }
    }

    fn run(&self, direction: TransformDirection, twiddles: &Twiddles<W>, batch: Batch<'_, W>) {
        let Batch { len, stride, block, .. } = batch;
        if len * size_of::<W>() <= CACHED_BLOCK_BYTES {
            spend(self.work(len).saturating_mul(batch.words.len().div_ceil(stride)));
            return self.kernels.all_levels(direction, twiddles, batch);
        }
        for words in batch.words.chunks_mut(stride) {
            let words = &mut words[..len];
            if direction == TransformDirection::Forward {
                self.top_levels(direction, twiddles, quarters(words), block);
            }
            parallel::for_chunks(self.work(len), words, len / 4, |quarter, words| {
                self.run(
                    direction,
                    twiddles,
                    Batch { words, len: len / 4, stride, block: 4 * block + quarter },
                );
            });
            if direction == TransformDirection::Inverse {
                self.top_levels(direction, twiddles, quarters(words), block);
            }
        }
    }

    /// Two levels of a block that is too large for the cache.
    fn top_levels(
        &self,
        direction: TransformDirection,
        twiddles: &Twiddles<W>,
        quarters: Quarters<'_, W>,
        block: usize,
    ) {
        let work = self.work_of(2 * quarters[0].len());
        if work <= BEAT_WORK && parallel::threads(work) == 1 {
            spend(work);
            return self.kernels.two_levels(direction, twiddles, quarters, block);
        }
        let middle = (quarters[0].len() / 2).next_multiple_of(2 * Self::MIN_SIZE);
        let [a, b, c, d] = quarters.map(|quarter| quarter.split_at_mut(middle));
        parallel::join(
            work,
            || self.top_levels(direction, twiddles, [a.0, b.0, c.0, d.0], block),
            || self.top_levels(direction, twiddles, [a.1, b.1, c.1, d.1], block),
        );
    }

    fn twiddles(&self, direction: TransformDirection, size: usize) -> &Twiddles<W> {
        let log_size = size.ilog2().max(Self::MIN_TABLE_LOG_SIZE.min(self.scalar.two_adicity()));
        let tables = &self.twiddles[direction as usize][log_size as usize..];
        let built = tables.iter().find_map(OnceBox::get);
        built.unwrap_or_else(|| {
            tables[0].get_or_init(|| Box::new(self.build_twiddles(direction, log_size)))
        })
    }

    /// `w_(2^l + j)` is `w_j` times a root of order `2^(l + 2)`.
    fn build_twiddles(&self, direction: TransformDirection, log_size: u32) -> Twiddles<W> {
        let scalar = &self.scalar;
        let mut root = scalar.two_adic_root();
        if direction == TransformDirection::Inverse {
            root = scalar.inverse(root);
        }
        let mut plain = Vec::with_capacity(1 << (log_size - 1));
        plain.push(W::truncate(scalar.one));
        for level in 0..log_size - 1 {
            let step = scalar.pow(root, 1 << (scalar.two_adicity() - level - 2));
            for index in paced(0..1 << level) {
                plain.push(W::truncate(scalar.mul(plain[index].into(), step)));
            }
        }
        let prepare = |word: &mut W| {
            let [first, second] = self.kernels.prepare(*word);
            *word = first;
            second
        };
        let second = paced(&mut plain).map(prepare).collect();
        Twiddles { first: plain, second }
    }
}
