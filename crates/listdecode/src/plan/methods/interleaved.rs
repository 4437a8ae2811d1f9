//! Linear equations in several rows of an interleaved word at once. They may leave it undecided.

use super::rules::Rules;
use crate::plan::cost::ExtraCost;
use crate::plan::facts::Facts;
use crate::plan::lattice::{Lattice, Reduction};
use crate::plan::shape::{Shape, first_where};
use crate::plan::steps::Finish;
use crate::types::method::{Algorithm, Method};

pub struct Interleaved {
    pub rows: usize,
}

/// The fewest rows whose equations make this agreement enough, if the word has so many.
pub fn fewest_rows(shape: &Shape, agreement: usize) -> Option<usize> {
    let suffices = |rows| Interleaved { rows }.agreement(shape) <= agreement;
    (shape.is_by_rows() && suffices(shape.width)).then(|| first_where(1, shape.width, suffices))
}

/// Solving the equations of so many rows, whose degrees add up to about the constraints.
fn kernel(plain: &Shape, rows: usize) -> Reduction {
    let rows = rows as u128;
    // At a high rate the equations are short, however long the rows are.
    let constraints =
        plain.blocks as u128 + rows * plain.dimension.min(plain.blocks.div_ceil(3)) as u128;
    Reduction { rows: rows + 1, constraints, series: rows + 1, len: constraints, has_layers: false }
}

impl Rules for Interleaved {
    fn algorithm(&self) -> Algorithm {
        Algorithm::Interleaved { rows: self.rows }
    }

    fn method(&self) -> Method {
        Method::Certified
    }

    fn applies(&self, shape: &Shape, most: usize) -> bool {
        shape.is_by_rows() && (1..=shape.width.min(most)).contains(&self.rows)
    }

    /// This is D, since each right block contributes one.
    fn too_few(&self, shape: &Shape) -> u128 {
        let rows = self.rows as u128;
        (shape.candidates as u128 + rows * shape.plain().dimension as u128 - 1) / (rows + 1)
    }

    fn list_bound(&self, shape: &Shape, agreement: usize) -> u64 {
        shape.packing_bound(agreement)
    }

    fn lattice(&self, shape: &Shape) -> Lattice {
        let (plain, mixtures) = (&shape.plain(), self.rows + 1);
        let congruences = Reduction::congruences(plain, self.rows, 1, self.too_few(shape));
        let mut lattice = Lattice::with_mixtures(shape, congruences, mixtures);
        lattice.further = Some(kernel(plain, mixtures));
        lattice.time_share = [3, 4];
        lattice
    }

    fn extra_cost(&self, _: &Shape, _: usize) -> ExtraCost {
        ExtraCost::NONE
    }

    fn finish(&self, _: &Shape, _: &Facts) -> Finish {
        Finish::Rows
    }
}
