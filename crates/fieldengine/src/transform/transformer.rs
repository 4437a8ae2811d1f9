//! Transforms modulo one word-sized prime: twiddle tables, cache blocking and threads.

use super::spectra::{Spectra, Sums};
use crate::kernel::backend::{Backend, Word};
use crate::kernel::compiled::{Direction, TransformKernels, transform_kernels};
use crate::kernel::matrices::{Factors, Shape};
use crate::kernel::modulus::{Modulus, Montgomery};
use crate::kernel::ntt::{Batch, Twiddles};
use crate::kernel::pointwise::Pointwise;
use crate::parallel;
use crate::thresholds::CACHED_BLOCK_BYTES;
use alloc::{boxed::Box, vec::Vec};
use once_cell::race::OnceBox;

pub struct Transformer<W> {
    kernels: Box<dyn TransformKernels<W>>,
    scalar: Montgomery,
    /// For each direction and log size. A table also serves every smaller size.
    twiddles: [[OnceBox<Twiddles<W>>; usize::BITS as usize]; 2],
}

impl<W: Word> Transformer<W> {
    /// Two vectors of the widest back end.
    pub const MIN_SIZE: usize = 128 / size_of::<W>();
    /// Smaller tables are not worth building separately.
    const MIN_TABLE_LOG_SIZE: u32 = 10;

    pub fn new<M: Modulus<Word = W>>(backend: Backend, modulus: M) -> Self {
        let twiddles = [const { [const { OnceBox::new() }; usize::BITS as usize] }; 2];
        Self { kernels: transform_kernels(backend, modulus), scalar: modulus.scalar(), twiddles }
    }

    pub fn supports(&self, size: usize) -> bool {
        size >= Self::MIN_SIZE && size.ilog2() <= self.scalar.two_adicity()
    }

    /// How many coefficients of each run [`Self::forward`] reads, if none has more than `longest`.
    fn filled(size: usize, longest: usize) -> usize {
        if longest <= size / 2 && size / 2 >= Self::MIN_SIZE { size / 2 } else { size }
    }

    /// Transforms the runs of `size` words at each multiple of `stride`. If only half of each is
    /// `filled`, the rest counts as zero.
    pub fn forward(&self, words: &mut [W], size: usize, stride: usize, filled: usize) {
        let (direction, half) = (Direction::Forward, size / 2);
        let twiddles = self.twiddles(direction, size);
        if filled == size {
            return self.run(direction, twiddles, Batch { words, len: size, stride, block: 0 });
        }
        // The first level would only copy the low half.
        words.chunks_mut(stride).for_each(|run| run.copy_within(..half, half));
        if words.len() <= stride {
            return parallel::for_chunks(
                transform_work(size),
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
        let twiddles = self.twiddles(Direction::Inverse, size);
        self.run(Direction::Inverse, twiddles, Batch { words, len: size, stride, block: 0 });
    }

    /// Transforms, as the block with this number, a polynomial whose coefficients are matrices of
    /// `stride` words. The inverse is too large by their count.
    pub fn transform_matrices(
        &self,
        direction: Direction,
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
        self.kernels.add_and_subtract(self.twiddles(Direction::Forward, 2), low, high);
    }

    pub fn multiply_matrices(&self, shape: Shape, out: &mut [W], factors: Factors<'_, W>) {
        self.kernels.multiply_matrices(shape, out, factors);
    }

    /// The rows of a matrix take a multiple of so many words.
    pub fn row_alignment(&self) -> usize {
        self.kernels.row_alignment()
    }

    fn run_matrices(&self, direction: Direction, twiddles: &Twiddles<W>, batch: Batch<'_, W>) {
        let Batch { words, len, stride, block } = batch;
        if len * size_of::<W>() <= 2 * CACHED_BLOCK_BYTES || len <= 4 * stride {
            return self.kernels.all_levels_of_runs(direction, twiddles, words, stride, block);
        }
        if direction == Direction::Forward {
            self.kernels.two_levels(direction, twiddles, words, block);
        }
        for (words, block) in words.chunks_exact_mut(len / 4).zip(4 * block..) {
            self.run_matrices(direction, twiddles, Batch { words, len: len / 4, stride, block });
        }
        if direction == Direction::Inverse {
            self.kernels.two_levels(direction, twiddles, words, block);
        }
    }

    fn run(&self, direction: Direction, twiddles: &Twiddles<W>, batch: Batch<'_, W>) {
        let Batch { len, stride, block, .. } = batch;
        if len * size_of::<W>() <= CACHED_BLOCK_BYTES {
            return self.kernels.all_levels(direction, twiddles, batch);
        }
        for words in batch.words.chunks_mut(stride) {
            let words = &mut words[..len];
            if direction == Direction::Forward {
                self.kernels.two_levels(direction, twiddles, words, block);
            }
            parallel::for_chunks(transform_work(len), words, len / 4, |quarter, words| {
                self.run(
                    direction,
                    twiddles,
                    Batch { words, len: len / 4, stride, block: 4 * block + quarter },
                );
            });
            if direction == Direction::Inverse {
                self.kernels.two_levels(direction, twiddles, words, block);
            }
        }
    }

    fn twiddles(&self, direction: Direction, size: usize) -> &Twiddles<W> {
        let log_size = size.ilog2().max(Self::MIN_TABLE_LOG_SIZE.min(self.scalar.two_adicity()));
        let tables = &self.twiddles[direction as usize][log_size as usize..];
        let built = tables.iter().find_map(OnceBox::get);
        built.unwrap_or_else(|| {
            tables[0].get_or_init(|| Box::new(self.build_twiddles(direction, log_size)))
        })
    }

    /// `w_(2^l + j)` is `w_j` times a root of order `2^(l + 2)`.
    fn build_twiddles(&self, direction: Direction, log_size: u32) -> Twiddles<W> {
        let scalar = &self.scalar;
        let mut root = scalar.two_adic_root();
        if direction == Direction::Inverse {
            root = scalar.inverse(root);
        }
        let mut plain = Vec::with_capacity(1 << (log_size - 1));
        plain.push(W::truncate(scalar.one));
        for level in 0..log_size - 1 {
            let step = scalar.pow(root, 1 << (scalar.two_adicity() - level - 2));
            for index in 0..1 << level {
                plain.push(W::truncate(scalar.mul(plain[index].into(), step)));
            }
        }
        let prepare = |word: &mut W| {
            let [first, second] = self.kernels.prepare(*word);
            *word = first;
            second
        };
        let second = plain.iter_mut().map(prepare).collect();
        Twiddles([plain, second])
    }
}

/// Writes the first so many coefficients of the polynomial with some index to each of its planes.
pub type Fill<'a, W> = dyn Fn(usize, &mut [W], usize) + Sync + 'a;

/// Transforms `count` polynomials of at most `longest` coefficients, with a plane for each transformer.
pub fn transform<W: Word>(
    planes: &[&Transformer<W>],
    size: usize,
    count: usize,
    longest: usize,
    fill: &Fill<'_, W>,
) -> Spectra {
    let mut spectra = Spectra::reserve::<W>(count, planes.len(), size);
    let (stride, group) = (spectra.stride(), cached_group::<W>(size));
    let (filled, work) =
        (Transformer::<W>::filled(size, longest), count * planes.len() * transform_work(size));
    parallel::for_chunks(work, spectra.words_mut(), group * stride, |first, words| {
        words
            .chunks_mut(stride)
            .enumerate()
            .for_each(|(index, run)| fill(first * group + index, run, filled));
        for (plane, transformer) in planes.iter().enumerate() {
            transformer.forward(&mut words[plane * size..], size, stride, filled);
        }
    });
    spectra
}

/// The sums of pointwise products, transformed back but not yet divided by the size.
pub fn convolve<W: Word>(
    planes: &[&Transformer<W>],
    left: &Spectra,
    right: &Spectra,
    sums: &Sums,
) -> Spectra {
    let size = left.len;
    let mut products = Spectra::reserve::<W>(sums.count(), planes.len(), size);
    if sums.terms.is_empty() {
        products.words_mut::<W>().fill(W::ZERO);
        return products;
    }
    let stride = products.stride();
    let work = planes.len() * (sums.count() * transform_work(size) + sums.terms.len() * size / 2);
    let share = sums.count().div_ceil(parallel::threads(work));
    parallel::for_chunks(work, products.words_mut::<W>(), share * stride, |part, words| {
        let bounds = &sums.bounds[part * share..][..=words.len() / stride];
        for (plane, transformer) in planes.iter().enumerate() {
            let start = plane * size;
            let (left, right) = (&left.words()[start..], &right.words()[start..]);
            let (out, terms) = (&mut words[start..], &sums.terms[..]);
            transformer.kernels.pointwise(Pointwise {
                out,
                left,
                right,
                len: size,
                stride,
                terms,
                bounds,
            });
            for group in words[start..].chunks_mut(cached_group::<W>(size) * stride) {
                transformer.inverse(group, size, stride);
            }
        }
    });
    products
}

pub fn longest<T>(polynomials: &[&[T]]) -> usize {
    polynomials.iter().map(|polynomial| polynomial.len()).max().unwrap_or(0)
}

/// How many runs of `size` words are transformed together.
fn cached_group<W>(size: usize) -> usize {
    (CACHED_BLOCK_BYTES / (size * size_of::<W>())).max(1)
}

fn transform_work(size: usize) -> usize {
    size / 2 * size.ilog2() as usize
}
