//! A window of the product of two polynomials, by the cheapest method.

use super::dense::{self, resized};
use super::grid::{self, Factor};
use super::schoolbook::{add_schoolbook, clip};
use crate::thresholds::PRODUCT_OVERHEAD;
use alloc::vec::Vec;
use core::ops::Range;
use fieldengine::internal::{Elements, Engine, Sums};

/// The coefficients of `a b` whose degrees are in `window`.
#[inline(never)]
pub fn middle<E: Engine>(
    engine: &E,
    a: &[E::Element],
    b: &[E::Element],
    window: Range<usize>,
) -> Elements<E> {
    let wanted = window.len();
    let (short, long, window) = clip(a, b, window);
    if window.is_empty() {
        return dense::zeros::<E>(wanted);
    }
    let terms = (short.len() as u64).saturating_mul(long.len().min(window.len()) as u64);
    let schoolbook_cost = terms.saturating_mul(engine.tuning().schoolbook as u64);
    let coefficients = if schoolbook_cost <= PRODUCT_OVERHEAD {
        let mut out = dense::zeros::<E>(window.len());
        add_schoolbook(engine, &mut out, short, long, window.start);
        out
    } else if let Some(size) =
        wrapping_size(engine, short.len(), long.len(), &window, schoolbook_cost)
    {
        wrapped(engine, short, long, window, size)
    } else {
        let (mut left, mut right) = (Factor::single(short), Factor::single(long));
        grid::product(engine, &mut left, &mut right, window).swap_remove(0)
    };
    resized::<E>(coefficients, wanted)
}

/// A power of two that the product only just overflows, so that the wrapped ends are cheaper to
/// compute again than a transform of twice the size.
fn wrapping_size<E: Engine>(
    engine: &E,
    short: usize,
    long: usize,
    window: &Range<usize>,
    schoolbook_cost: u64,
) -> Option<usize> {
    let (tuning, len) = (engine.tuning(), short + long - 1);
    let needed = window.end.max(len - window.start);
    let size = needed.next_power_of_two() / 2;
    let is_balanced = 4 * short >= size && size >= tuning.min_transform;
    // An end of the window is cheap if it is an end of the product, or a single coefficient or two.
    let is_cheap = needed - size <= 2
        || window.start == 0
            && needed - size <= size / 8
            && (window.end == len || window.end <= size);
    let is_faster = || 4 * tuning.transform(size) + PRODUCT_OVERHEAD < schoolbook_cost;
    (is_balanced && is_cheap && is_faster() && engine.products_wrap()).then_some(size)
}

/// The product modulo `x^size - 1` where that is right, and smaller products for the rest.
#[inline(never)]
fn wrapped<E: Engine>(
    engine: &E,
    a: &[E::Element],
    b: &[E::Element],
    window: Range<usize>,
    size: usize,
) -> Elements<E> {
    let clean_start =
        window.start.max((a.len() + b.len() - 1).saturating_sub(size)).min(window.end);
    let clean_end = window.end.min(size).max(clean_start);
    let transform = |factor: &[E::Element]| match factor.len() > size {
        true => engine.transform(size, &[&dense::fold(engine, factor, size)]),
        false => engine.transform(size, &[factor]),
    };
    let cyclic = engine.convolve(&transform(a), &transform(b), &Sums::of([[(0, 0)]]));
    let mut out = Vec::with_capacity(window.len());
    out.extend(middle(engine, a, b, window.start..clean_start));
    dense::resize::<E>(&mut out, clean_end - window.start);
    if clean_start < clean_end {
        engine.read(&cyclic, 0, clean_start, &mut out[clean_start - window.start..]);
    }
    out.extend(middle(engine, a, b, clean_end..window.end));
    out
}
