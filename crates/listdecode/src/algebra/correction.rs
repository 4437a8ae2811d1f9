//! From a locator L back to its message, from either source of [syndromes](super::syndromes).
//!
//! The evaluator W is the polynomial part of L times the syndromes' series.

use super::syndromes::{margin, redundancy};
use crate::job::check::compare;
use crate::job::matrices::Matrices;
use crate::job::outcome::Hit;
use crate::job::word_job::Job;
use crate::plan::steps::Source;
use fieldpoly::raw::division::divide_series;
use fieldpoly::raw::product::middle;
use fieldpoly::raw::{AsSlice, AsSliceMut, Poly, Ring, Slice, Vector};

/// The message with this `locator`, and its wrong blocks. For a polynomial that locates nothing, it
/// is nothing or any message.
pub fn correct(job: &Job<'_>, locator: Slice<'_>, syndromes: Slice<'_>) -> Option<Hit> {
    match job.route.source {
        Source::Matrices => Some(by_forney(job, job.tables.matrices(), locator, syndromes)),
        Source::Series => Some(compare(job, by_division(job, locator, syndromes)?)),
    }
}

/// The symbols of a polynomial. The matrices have room for a degree up to the number of syndromes.
pub fn symbols(job: &Job<'_>, polynomial: Slice<'_>) -> Vector {
    match job.route.source {
        Source::Matrices if polynomial.len() <= redundancy(job) + 1 => {
            let mut symbols = job.ring.zeros(job.plan.shape.blocks);
            job.tables.matrices().powers.add_product(job.ring, &mut symbols, polynomial, 0);
            symbols
        }
        Source::Matrices | Source::Series => job.code.encode(polynomial),
    }
}

fn evaluator(ring: &Ring, locator: Slice<'_>, syndromes: Slice<'_>) -> Vector {
    let degree = locator.len() - 1;
    middle(ring, locator, syndromes.low(degree).reversed(), degree..2 * degree)
}

/// With A the word's interpolant and G the product of the moduli, the message is `(L A - W G) / L`.
fn by_division(job: &Job<'_>, locator: Slice<'_>, syndromes: Slice<'_>) -> Option<Poly> {
    let (ring, dimension, degree) = (job.ring, job.plan.shape.dimension, locator.len() - 1);
    let (modulus, evaluator) =
        (job.tables.moduli.whole(&job.tables.code), evaluator(ring, locator, syndromes));
    let numerator = |start: usize, len: usize| {
        let mut terms = middle(ring, locator, job.interpolant().as_slice(), start..start + len);
        modulus.subtract_multiple(ring, &mut terms, &evaluator, start);
        terms
    };
    // This tests the last syndromes, for a word whose first ones mislead.
    if !numerator(degree + dimension, margin(ring)).as_slice().is_zero() {
        return None;
    }
    let mut descending = numerator(degree, dimension);
    descending.reverse();
    let top = locator.high(locator.len().saturating_sub(dimension)).reversed();
    let mut message = divide_series(ring, descending.as_slice(), top.as_slice(), dimension);
    message.reverse();
    Some(Poly::new(message))
}

/// At each root of L among the first k points, the error is `W(a_i) / (w_i L'(a_i))` (Forney). Those k
/// symbols, corrected, give the message.
fn by_forney(job: &Job<'_>, matrices: &Matrices, locator: Slice<'_>, syndromes: Slice<'_>) -> Hit {
    let (ring, dimension) = (job.ring, job.plan.shape.dimension);
    let mut symbols = job.word.symbols().to_vector();
    let mut values = ring.zeros(dimension);
    matrices.powers.add_product(ring, &mut values, locator, 0);
    let roots = values.as_slice().zeros();

    if !roots.is_empty() {
        let mut derivative = locator.high(1).to_vector();
        ring.mul_assign(&mut derivative, &matrices.integers);
        let mut errors = values_at(ring, matrices, &derivative, &roots, &mut values);
        ring.invert_all(&mut errors);
        let evaluator = evaluator(ring, locator, syndromes);
        ring.mul_assign(&mut errors, values_at(ring, matrices, &evaluator, &roots, &mut values));
        ring.mul_assign(&mut errors, matrices.inverse_weights.as_slice().select(&roots, 1));
        values.as_slice_mut().set_zero();
        values.as_slice_mut().copy_each(errors.as_slice(), roots.iter().copied().zip(0..));
        ring.sub_assign(symbols.part_mut(..dimension), &values);
    }

    let mut message = values;
    message.as_slice_mut().set_zero();
    matrices.messages.add_product(ring, &mut message, symbols.low(dimension), 0);
    // The message was made to have those first symbols, so only the others need encoding.
    let mut codeword = symbols;
    codeword.part_mut(dimension..).set_zero();
    matrices.powers.add_product(
        ring,
        codeword.part_mut(dimension..),
        message.as_slice(),
        dimension,
    );
    Hit { wrong: job.word.wrong_blocks(codeword.as_slice()), message: Poly::new(message) }
}

/// A polynomial's symbols in some ascending `blocks`, for which `scratch` has room.
fn values_at(
    ring: &Ring,
    matrices: &Matrices,
    polynomial: &Vector,
    blocks: &[usize],
    scratch: &mut Vector,
) -> Vector {
    // A vector computes the symbols between two blocks for nothing, if they are this close.
    let reach = (128 / ring.stride().pow(2) + 1).max(8);
    scratch.as_slice_mut().set_zero();
    for run in blocks.chunk_by(|first, second| second - first <= reach) {
        let out = scratch.part_mut(run[0]..=run[run.len() - 1]);
        matrices.powers.add_product(ring, out, polynomial.as_slice(), run[0]);
    }
    scratch.as_slice().gather(blocks.iter().copied())
}
