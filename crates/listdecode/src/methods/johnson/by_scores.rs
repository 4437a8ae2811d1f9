//! Koetter and Vardy's algorithm: each candidate has a multiplicity of its own.
//!
//! **Re-encoding.** Subtract the message through the best candidates of k blocks, those of the largest multiplicities. There
//! the conditions only say that `V_j`, the product of `(x - a)^(multiplicity - j)`, divides the coefficient of `y^j`.

use crate::algebra::multiplicities::{root_indices, short_rows};
use crate::algebra::pole_conditions::{PoleConditions, PoleLevel};
use crate::job::word_job::{Job, Layer};
use crate::types::error::Error;
use crate::types::progress::{Reporter, Stage};
use alloc::{vec, vec::Vec};
use core::cmp::Reverse;
use fieldpoly::raw::bivariate::root_candidates;
use fieldpoly::raw::{Poly, order};
use polylattice::raw::interpolant::Poles;

/// Polynomials that include each whose candidates' multiplicities add up to more than the `degree`, which Minkowski's bound
/// allows at this y-degree. `orders` gives the positive multiplicity of a block's candidate in a layer, and falls with the layer.
pub fn candidates(
    job: &Job<'_>,
    orders: &dyn Fn(usize, usize) -> usize,
    y_degree: usize,
    degree: usize,
    reporter: &mut Reporter<'_>,
) -> Result<Vec<Poly>, Error> {
    let (ring, dimension, layers) = (job.ring, job.plan.shape.dimension, job.layers());
    let y_degree = y_degree.min(degree.checked_div(dimension - 1).unwrap_or(y_degree));
    let mut first = root_indices(&layers[0].blocks, 1, job.plan.shape.blocks);
    order::sort_by_key(&mut first, |&block| Reverse(orders(block, 0)));
    let kept = first.split_off(dimension.min(first.len()));

    let steps = steps(job, &first, &|block| orders(block, 0));
    let offset = layers[0].interpolant.remainder(ring, &steps[0]);
    let mut divisors = vec![Poly::one(ring); steps.len().max(y_degree) + 1];
    for (j, step) in steps.iter().enumerate().rev() {
        divisors[j] = divisors[j + 1].mul(ring, step);
    }
    divisors.truncate(y_degree + 1);
    let shift = divisors
        .iter()
        .enumerate()
        .map(|(j, divisor)| (j * (dimension - 1) + divisor.len() - 1) as i64);

    let mut problem = PoleConditions::new(ring, shift.collect());
    for (depth, Layer { blocks, interpolant }) in layers.iter().enumerate() {
        let blocks =
            root_indices(if depth == 0 { &kept } else { blocks }, 1, job.plan.shape.blocks);
        let word = interpolant.clone().sub(ring, &offset);
        push_layer(
            job,
            &mut problem,
            (&blocks, &|block| orders(block, depth)),
            &word,
            &divisors,
            reporter,
        )?;
    }
    let short = short_rows(ring, problem.columns, problem.shift, degree, reporter)?;
    let shortest = short.iter(ring).next().expect("Minkowski's bound gives a short Q");
    let q = Vec::from_iter(shortest.iter().zip(&divisors).map(|(q, divisor)| q.mul(ring, divisor)));
    reporter.start(Stage::Solve)?;
    Ok(root_candidates(ring, &q, dimension)
        .into_iter()
        .map(|root| Poly::new(root).add(ring, &offset))
        .collect())
}

/// The multiplicity of each block.
type Orders<'a> = &'a dyn Fn(usize) -> usize;

fn push_layer(
    job: &Job<'_>,
    problem: &mut PoleConditions<'_>,
    (blocks, orders): (&[usize], Orders<'_>),
    word: &Poly,
    divisors: &[Poly],
    reporter: &mut Reporter<'_>,
) -> Result<(), Error> {
    let steps = steps(job, blocks, orders);
    let level = |(i, step)| PoleLevel {
        poles: poles(job, blocks, &|block| orders(block).saturating_sub(i)),
        step,
    };
    let levels = Vec::from_iter(steps.iter().enumerate().map(level));
    let Some(highest) = levels.first().map(|level| level.poles.denominator(job.ring)) else {
        return Ok(());
    };
    let factors =
        Vec::from_iter(divisors.iter().map(|divisor| divisor.remainder(job.ring, &highest)));
    problem.push_layer(levels, word, &Vec::from_iter(&factors), reporter)
}

/// For each i below the largest order, the product of `x - a` over the blocks whose order is above i.
fn steps(job: &Job<'_>, blocks: &[usize], orders: Orders<'_>) -> Vec<Poly> {
    let top = blocks.iter().map(|&block| orders(block)).max().unwrap_or(0);
    let mut steps = vec![Poly::one(job.ring); top + 1];
    for i in (0..top).rev() {
        let own = poles(job, blocks, &|block| usize::from(orders(block) == i + 1));
        steps[i] = steps[i + 1].mul(job.ring, &own.denominator(job.ring));
    }
    steps.truncate(top);
    steps
}

/// Those of the blocks whose order is positive.
fn poles(job: &Job<'_>, blocks: &[usize], orders: Orders<'_>) -> Poles {
    let blocks = Vec::from_iter(blocks.iter().copied().filter(|&block| orders(block) > 0));
    Poles {
        points: job.points().select(&blocks, 1),
        orders: blocks.into_iter().map(orders).collect(),
    }
}
