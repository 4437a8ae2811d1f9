//! The interpolation step of the paper: equations `R + sum Q_j T^j f = 0`, with j from 0 to an order m,
//! that every close message f satisfies. T is the code's operator. Order 0 is unique decoding.

use super::congruences::reduce;
use crate::job::word_job::{Job, Layer};
use crate::types::error::Error;
use crate::types::progress::{Reporter, Stage};
use alloc::{borrow::Cow, boxed::Box, vec, vec::Vec};
use codes::internal::{Expansions, Images, Operator, Quotients};
use core::{iter, mem::take};
use fieldpoly::raw::division::Divisor;
use fieldpoly::raw::{AsSlice, Poly, Ring};
use polylattice::raw::congruence::{Congruences, ShortSolutions};

/// Every congruence here involves all the `Q_j`.
const FIRST_MULTIPLIER: usize = 0;

/// Equations that hold for every message with `agreement` right blocks, shortest first.
///
/// Let A be the polynomial whose codeword is the word, and G the product of the blocks' moduli, each
/// cut to width `s - m`. A right block gives `T^j f = T^j A` modulo its factor of G, for every j.
/// So if `R + sum Q_j T^j A = 0 mod G`, then each right block gives `R + sum Q_j T^j f` a factor of
/// degree `s - m`. If that sum also has degree below `t (s - m)`, it is zero.
///
/// The solutions of the congruence are a lattice, and those of low degree are its short vectors.
/// The planner chose m so that Minkowski's bound promises one.
pub fn interpolate<'a>(
    job: &Job<'a>,
    mut layers: Vec<Layer>,
    order: usize,
    agreement: usize,
    reporter: &mut Reporter<'_>,
) -> Result<ShortSolutions<'a>, Error> {
    let (ring, shape) = (job.ring, &job.plan.shape);
    // Each `Q_j` is multiplied by a polynomial of degree up to k - 1, which is its weight.
    let weights = vec![shape.dimension - 1; order + 1];
    let mut lattice = Congruences::new(ring, weights, agreement * (shape.width - order) - 1);

    subtract_first_layer(ring, &mut layers);
    for (depth, Layer { blocks, interpolant }) in layers.into_iter().enumerate() {
        // Division by G is by its reciprocal series, of which the lattice needs so many terms. The
        // code may have a short cut that needs fewer, if G covers all its blocks.
        let (full, is_whole) =
            (lattice.precision(shape.blocks * shape.width), blocks.len() == shape.blocks);
        let short_cut = if is_whole && order > 0 { job.code.quotients(order) } else { None };
        let precision = short_cut.as_ref().map_or(full, |quotients| quotients.precision(full));
        let build =
            || Divisor::new(ring, modulus(job, &blocks, order).into_coefficients(), precision);
        // A deeper layer needs a precision that depends on the radius.
        let modulus = if is_whole && depth == 0 {
            Cow::Borrowed(job.tables.moduli.cut_to_order(order, build))
        } else {
            Cow::Owned(build())
        };
        reporter.start(Stage::Interpolate)?;
        if let Some(quotients) = short_cut {
            push_by_short_cut(job, &mut lattice, &*quotients, &modulus, interpolant, order);
        } else {
            let mut numerators = images(ring, job.code.operator(), interpolant);
            lattice.push(&modulus, FIRST_MULTIPLIER, &mut numerators);
        }
    }
    reduce(lattice, reporter)
}

/// G, for a layer with these `blocks`. One division is cheaper than a tree of most of them.
fn modulus(job: &Job<'_>, blocks: &[usize], order: usize) -> Poly {
    let shape = &job.plan.shape;
    if order == 0
        && (shape.blocks / 2..shape.blocks).contains(&blocks.len())
        && let Some(erased) = job.known_erasure_locator()
    {
        let whole = job.code.modulus(&Vec::from_iter(0..shape.blocks), shape.width);
        return whole.quotient(job.ring, &erased);
    }
    job.code.modulus(blocks, shape.width - order)
}

/// Each layer gives a congruence. Subtracting the first from the others takes R out of them.
pub fn subtract_first_layer(ring: &Ring, layers: &mut [Layer]) {
    let [first, others @ ..] = layers else { return };
    for layer in others {
        layer.interpolant = take(&mut layer.interpolant).sub(ring, &first.interpolant);
    }
}

/// Adds `R + sum Q_j T^j A = 0 mod G`, with each `T^j A / G` from the code.
fn push_by_short_cut<'a>(
    job: &Job<'a>,
    lattice: &mut Congruences<'a>,
    short_cut: &dyn Quotients,
    modulus: &Divisor,
    interpolant: Poly,
    order: usize,
) {
    let terms = lattice.terms(modulus, FIRST_MULTIPLIER);
    let Expansions { quotients, series } =
        short_cut.expand(&Images { numerator: interpolant.as_slice(), modulus, terms });
    // R needs the low terms of each `T^j A`, and those of A take far less memory.
    let (ring, operator) = (job.ring, job.code.operator());
    let low_terms = interpolant.truncated(lattice.remainder_len() + order);
    let numerators = move || images(ring, operator, low_terms.clone());
    lattice.push_expanded(modulus, Box::new(numerators), quotients, series);
}

/// `f, T f, T^2 f, ..`. A code without an operator is only ever asked for order 0.
pub fn images<'a>(
    ring: &'a Ring,
    operator: Option<Operator<'a>>,
    f: Poly,
) -> Box<dyn Iterator<Item = Poly> + 'a> {
    match operator {
        Some(Operator::Dilation(gamma)) => Box::new(funcsolve::raw::dilations(ring, gamma, f)),
        Some(Operator::Derivative) => Box::new(diffsolve::raw::derivatives(ring, f)),
        None => Box::new(iter::once(f)),
    }
}
