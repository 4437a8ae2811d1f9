//! The paper's algorithm with scores. Each candidate is imposed modulo its block's modulus, cut to a width of its own.
//!
//! A message that matches it gives the equation's left side a factor of that degree. The solver and the pruning are the usual ones.

use super::decode::solve_and_prune;
use crate::algebra::congruences::reduce;
use crate::algebra::linear_equations::{images, subtract_first_layer};
use crate::job::word_job::{Job, Layer};
use crate::types::error::Error;
use crate::types::guarantee::Guarantee;
use crate::types::progress::{Reporter, Stage};
use alloc::{vec, vec::Vec};
use fieldpoly::raw::division::Divisor;
use fieldpoly::raw::{Poly, Vector, vanishing};
use polylattice::raw::congruence::Congruences;

/// Polynomials that include each whose candidates' widths add up to more than the `degree`, which Minkowski's bound allows at
/// this order. `widths` gives the positive width of a block's candidate in a layer, and falls with the layer.
pub fn candidates(
    job: &mut Job<'_>,
    widths: &dyn Fn(usize, usize) -> usize,
    order: usize,
    degree: usize,
    reporter: &mut Reporter<'_>,
) -> Result<(Vec<Poly>, Guarantee), Error> {
    let (ring, shape, mut layers) = (job.ring, job.plan.shape, job.take_layers());
    let mut lattice = Congruences::new(ring, vec![shape.dimension - 1; order + 1], degree);
    // A later layer's modulus divides the first's, so that one's congruence holds there too.
    subtract_first_layer(ring, &mut layers);
    for (depth, Layer { blocks, interpolant }) in layers.into_iter().enumerate() {
        reporter.start(Stage::Interpolate)?;
        let modulus = modulus(job, &blocks, &|block| widths(block, depth));
        let divisor = Divisor::new(ring, modulus, lattice.precision(shape.blocks * shape.width));
        lattice.push(&divisor, 0, &mut images(ring, job.code.operator(), interpolant));
    }
    let equations = reduce(lattice, reporter)?;
    solve_and_prune(job, equations, reporter)
}

/// The product of the moduli of these blocks, each cut to its width.
fn modulus(job: &Job<'_>, blocks: &[usize], widths: &dyn Fn(usize) -> usize) -> Vector {
    let (code, mut groups) = (job.code, vec![Vec::new(); job.plan.shape.width + 1]);
    blocks.iter().for_each(|&block| groups[widths(block)].push(block));
    let groups = Vec::from_iter(groups.iter().enumerate().filter(|(_, group)| !group.is_empty()));
    let factor = |index: usize| code.modulus(groups[index].1, groups[index].0).into_coefficients();
    vanishing::product_of(job.ring, 0..groups.len(), blocks.len(), &factor)
}
