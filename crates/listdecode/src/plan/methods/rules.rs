//! What planning must know of each algorithm.

use crate::plan::cost::{Cost, ExtraCost};
use crate::plan::facts::Facts;
use crate::plan::lattice::Lattice;
use crate::plan::shape::Shape;
use crate::plan::steps::Finish;
use crate::types::method::{Algorithm, Method};

/// An algorithm with its parameters. Each `shape` is that of the whole word.
///
/// Most algorithms find a nonzero equation of weighted degree at most D, by Minkowski's bound. At a
/// message with t right blocks, the equation's left side has degree at most D and is divisible by
/// t moduli. So it is zero once their degrees add up to more than D.
pub trait Rules {
    /// Its public name.
    fn algorithm(&self) -> Algorithm;

    /// The method that it belongs to.
    fn method(&self) -> Method;

    /// Whether it has a meaning here, with parameters up to `most`.
    fn applies(&self, shape: &Shape, most: usize) -> bool;

    /// Its reach: the most right blocks that are too few.
    fn too_few(&self, shape: &Shape) -> u128;

    /// No word has a longer list at this agreement.
    fn list_bound(&self, shape: &Shape, agreement: usize) -> u64;

    /// The lattice that it reduces.
    fn lattice(&self, shape: &Shape) -> Lattice;

    /// What it does besides.
    fn extra_cost(&self, shape: &Shape, agreement: usize) -> ExtraCost;

    /// The step that runs it.
    fn finish(&self, shape: &Shape, facts: &Facts) -> Finish;

    /// The right blocks that it needs.
    fn agreement(&self, shape: &Shape) -> usize {
        // Empty sets of candidates can push the formula below what fixes a message.
        usize::try_from(self.too_few(shape) + 1).unwrap_or(usize::MAX).max(shape.overlap() + 1)
    }

    /// All that it costs.
    fn cost(&self, shape: &Shape, agreement: usize) -> Cost {
        Cost::new(self.lattice(shape), self.extra_cost(shape, agreement), shape.field)
    }
}
