//! A window of the product of two polynomials, by the cheapest method.

use super::dense;
use super::grid::{self, Factor};
use super::schoolbook::{add_schoolbook, clip};
use crate::thresholds::PRODUCT_OVERHEAD;
use core::ops::Range;
use fieldengine::internal::Sums;
use fieldengine::ring::{AsSlice, Ring, Slice, Vector};

/// The coefficients of `a b` whose degrees are in `window`.
pub fn product(ring: &Ring, a: Slice<'_>, b: Slice<'_>, window: Range<usize>) -> Vector {
    let wanted = window.len();
    let (short, long, window) = clip(a, b, window);
    if window.is_empty() {
        return ring.zeros(wanted);
    }
    let terms = (short.len() as u64).saturating_mul(long.len().min(window.len()) as u64);
    let schoolbook_cost = terms.saturating_mul(ring.tuning().schoolbook as u64);
    let coefficients = if schoolbook_cost <= PRODUCT_OVERHEAD {
        let mut out = ring.zeros(window.len());
        add_schoolbook(ring, out.part_mut(..), short, long, window.start);
        out
    } else if let Some(size) =
        wrapping_size(ring, short.len(), long.len(), &window, schoolbook_cost)
    {
        wrapped(ring, short, long, window, size)
    } else {
        let (mut left, mut right) = (Factor::single(short), Factor::single(long));
        grid::product(ring, &mut left, &mut right, window).swap_remove(0)
    };
    dense::resized(ring, coefficients, wanted)
}

/// A power of two that the product only just overflows, so that the wrapped ends are cheaper to
/// compute again than a transform of twice the size.
fn wrapping_size(
    ring: &Ring,
    short: usize,
    long: usize,
    window: &Range<usize>,
    schoolbook_cost: u64,
) -> Option<usize> {
    let (tuning, len) = (ring.tuning(), short + long - 1);
    let needed = window.end.max(len - window.start);
    let size = needed.next_power_of_two() / 2;
    let is_balanced = 4 * short >= size && size >= tuning.min_transform;
    // An end of the window is cheap if it is an end of the product, or a single coefficient or two.
    let is_cheap = needed - size <= 2
        || window.start == 0
            && needed - size <= size / 8
            && (window.end == len || window.end <= size);
    // Otherwise all of the window would be computed again, without end.
    let has_clean_part = window.start.max(len.saturating_sub(size)) < window.end.min(size);
    let is_faster = || 4 * tuning.transform(size) + PRODUCT_OVERHEAD < schoolbook_cost;
    (is_balanced && is_cheap && has_clean_part && is_faster() && ring.products_wrap())
        .then_some(size)
}

/// The product modulo `x^size - 1` where that is right, and smaller products for the rest.
fn wrapped(ring: &Ring, a: Slice<'_>, b: Slice<'_>, window: Range<usize>, size: usize) -> Vector {
    let clean_start =
        window.start.max((a.len() + b.len() - 1).saturating_sub(size)).min(window.end);
    let clean_end = window.end.min(size).max(clean_start);
    let transform = |factor: Slice<'_>| match factor.len() > size {
        true => ring.transform(size, &[dense::fold(ring, factor, size).as_slice()]),
        false => ring.transform(size, &[factor]),
    };
    let cyclic = ring.convolve(&transform(a), &transform(b), &Sums::of([[(0, 0)]]));
    let mut out = ring.with_capacity(window.len());
    out.extend(product(ring, a, b, window.start..clean_start));
    ring.resize(&mut out, clean_end - window.start);
    if clean_start < clean_end {
        ring.read(&cyclic, 0, clean_start, out.part_mut(clean_start - window.start..));
    }
    out.extend(product(ring, a, b, clean_end..window.end));
    out
}
