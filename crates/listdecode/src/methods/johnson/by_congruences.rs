//! Guruswami and Sudan's interpolation for any moduli, as congruences.

use crate::algebra::congruences::reduce;
use crate::job::word_job::Job;
use crate::plan::methods::johnson::Johnson;
use crate::types::error::Error;
use crate::types::progress::{Reporter, Stage};
use alloc::{vec, vec::Vec};
use fieldpoly::raw::division::Divisor;
use fieldpoly::raw::taylor::Factorials;
use fieldpoly::raw::{Poly, Ring};
use polylattice::raw::congruence::{Congruences, Solution};

/// The coefficients `Q_j` in y of the shortest Q.
///
/// Let A be the word's interpolant, and G the product of the blocks' moduli. Q vanishes on the word
/// when, for each i below r, its i-th Hasse derivative in y is zero at `y = A` modulo `G^(r - i)`:
/// `sum C(j, i) Q_j A^(j - i) = 0`. Only the congruence for i = 0 has `Q_0`, which is its remainder.
pub fn interpolate(
    job: &Job<'_>,
    parameters: Johnson,
    reporter: &mut Reporter<'_>,
) -> Result<Vec<Poly>, Error> {
    let (ring, shape, layers) = (job.ring, &job.plan.shape, job.layers());
    let Johnson { multiplicity, y_degree } = parameters;
    let weights = (1..=y_degree).map(|j| j.saturating_mul(shape.dimension - 1)).collect();
    let mut lattice = Congruences::new(ring, weights, parameters.degree_bound(shape) as usize);
    let y_degree = lattice.multiplier_count();
    let factorials = Factorials::new(ring, y_degree + 1);
    let longest = multiplicity * layers[0].blocks.len() * shape.width;

    // Subtracting the first layer's powers of A takes `Q_0` out of the other layers' congruences.
    let mut first_powers = Poly::zeros(y_degree + 1);
    for (depth, layer) in layers.iter().enumerate() {
        let modulus = job.code.modulus(&layer.blocks, shape.width);
        let interpolant = layer.interpolant.remainder(ring, &modulus);
        let mut moduli = powers(ring, multiplicity, |power| power.mul(ring, &modulus));
        let mut next_modulus = |lattice: &Congruences<'_>| {
            reporter.start(Stage::Interpolate)?;
            let highest = moduli.pop().unwrap_or_default().into_coefficients();
            Ok::<_, Error>(Divisor::new(ring, highest, lattice.precision(longest)))
        };

        let highest = next_modulus(&lattice)?;
        let powers = powers(ring, y_degree, |power| power.mul_modulo(ring, &interpolant, &highest));
        let mut terms = (1..=y_degree).map(|j| powers[j].clone().sub(ring, &first_powers[j]));
        lattice.push(&highest, 0, &mut terms);
        drop(highest);
        for i in 1..multiplicity.min(y_degree + 1) {
            let term =
                |j: usize| powers[j - i].clone().scale(ring, &factorials.binomial(ring, j, i));
            lattice.push(&next_modulus(&lattice)?, i - 1, &mut (i..=y_degree).map(term));
        }
        if depth == 0 {
            first_powers = powers;
        }
    }
    drop(first_powers);

    let shortest = reduce(lattice, reporter)?.iter().next();
    let Solution { remainder, mut multipliers } =
        shortest.expect("Minkowski's bound gives a short Q");
    multipliers.insert(0, remainder);
    Ok(multipliers)
}

/// The powers from 0 to `highest` of what `times` multiplies by.
fn powers(ring: &Ring, highest: usize, times: impl Fn(&Poly) -> Poly) -> Vec<Poly> {
    let mut powers = vec![Poly::one(ring)];
    for exponent in 0..highest {
        powers.push(times(&powers[exponent]));
    }
    powers
}
