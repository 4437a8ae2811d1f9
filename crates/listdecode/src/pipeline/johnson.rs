//! Decoding any ideal code to the Johnson radius, after Guruswami and Sudan.
//!
//! 1. **Interpolate**: find a short `Q(x, y)` that vanishes on the word with multiplicity r.
//!    That is an interpolant basis (`johnson_points.rs`) or a system of congruences
//!    (`johnson_congruences.rs`).
//! 2. **Solve**: every close message is a root `y = f(x)` of Q.
//! 3. **Check**: encode each root, and count its wrong blocks.

use super::check::check_roots;
use super::johnson_points::Reencoded;
use super::lattice::Layer;
use super::{johnson_congruences, johnson_points};
use crate::error::Error;
use crate::outcome::Outcome;
use crate::progress::{Reporter, Stage};
use crate::task::Task;
use fieldpoly::raw::bivariate::root_candidates;
use fieldpoly::raw::{Poly, PolyEngine};

#[inline(never)]
pub fn decode<E: PolyEngine>(
    task: &Task<'_, E>,
    layers: &[Layer<E>],
    multiplicity: usize,
    y_degree: usize,
    reporter: &mut Reporter<'_>,
) -> Result<Outcome<Poly<E>>, Error> {
    let engine = task.engine;
    let Reencoded { q, offset } = match task.code.roots() {
        Some(roots) if points_are_faster(task, roots, multiplicity) => {
            johnson_points::interpolate(task, roots, layers, multiplicity, y_degree, reporter)?
        }
        _ => Reencoded {
            q: johnson_congruences::interpolate(task, layers, multiplicity, y_degree, reporter)?,
            offset: Poly::ZERO,
        },
    };
    reporter.start(Stage::Solve)?;
    let roots = root_candidates(engine, &q, task.plan.shape.dimension);
    check_roots(task, roots, &offset, reporter)
}

/// Each congruence but the first costs a row and the conditions of a quotient, which an interpolant
/// basis saves. In return it multiplies by the moduli at every level, which is cheap only on a coset
/// that the field's own transform evaluates on.
#[inline(never)]
fn points_are_faster<E: PolyEngine>(
    task: &Task<'_, E>,
    roots: &[E::Element],
    multiplicity: usize,
) -> bool {
    let (engine, shape, half) = (task.engine, &task.plan.shape, roots.len() / 2);
    let is_whole_coset = roots.len().is_power_of_two()
        && engine.dft(roots.len()).is_some()
        && shape.present == shape.blocks
        && engine.add(roots[0], roots[half]) == E::ZERO;
    match multiplicity {
        1 => shape.layers >= 6,
        2 => shape.layers >= 2 || is_whole_coset,
        _ => true,
    }
}
