//! Transforms and sums of products of many polynomials at once, with a plane for each prime.

use super::spectra::{Spectra, Sums};
use super::transformer::Transformer;
use crate::kernel::backend::LaneWord;
use crate::kernel::pointwise::Pointwise;
use crate::parallel;
use crate::thresholds::CACHED_BLOCK_BYTES;

/// Writes the first so many coefficients of the polynomial with some index to each of its planes.
pub type Fill<'a, W> = dyn Fn(usize, &mut [W], usize) + Sync + 'a;

/// Transforms `count` polynomials of at most `longest` coefficients, with a plane for each transformer.
pub fn transform<W: LaneWord>(
    planes: &[&Transformer<W>],
    size: usize,
    count: usize,
    longest: usize,
    fill: &Fill<'_, W>,
) -> Spectra {
    let mut spectra = Spectra::reserve::<W>(count, planes.len(), size);
    let (stride, group) = (spectra.stride(), cached_group::<W>(size));
    let (filled, work) = (
        Transformer::<W>::filled(size, longest),
        planes[0].work(size).saturating_mul(count * planes.len()),
    );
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
pub fn convolve<W: LaneWord>(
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
    let inverses = planes[0].work(size).saturating_mul(sums.count());
    let pointwise = planes[0].work_of(sums.terms.len().saturating_mul(size / 2));
    let work = inverses.saturating_add(pointwise).saturating_mul(planes.len());
    let share = sums.count().div_ceil(parallel::threads(work));
    parallel::for_chunks(work, products.words_mut::<W>(), share * stride, |part, words| {
        let bounds = &sums.bounds[part * share..][..=words.len() / stride];
        for (plane, transformer) in planes.iter().enumerate() {
            let start = plane * size;
            let (left, right) = (&left.words()[start..], &right.words()[start..]);
            let (out, terms) = (&mut words[start..], &sums.terms[..]);
            transformer.pointwise(Pointwise {
                out,
                left,
                right,
                len: size,
                stride,
                out_stride: stride,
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
