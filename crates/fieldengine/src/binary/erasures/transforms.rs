//! Additive transforms whose elements are whole rows.

use super::nodes::{Node, halves};
use super::subspaces::Subspaces;
use crate::binary::rows::RowKernels;
use crate::heartbeat::spend;
use crate::interface::capabilities::Emit;

/// Transforms of the `2^level` rows of a block, in the basis of [`Subspaces`]. They skip
/// the halves that hold none of the `nodes`.
pub struct RowTransforms<'a> {
    pub subspaces: &'a Subspaces,
    pub kernels: &'a dyn RowKernels,
    pub sources: &'a [&'a [u8]],
    /// Room for one row.
    pub image: &'a mut [u8],
    pub emit: Emit<'a>,
}

impl RowTransforms<'_> {
    pub fn interpolate(&self, out: &mut [u8], level: usize, nodes: &[Node]) {
        let Some(first) = nodes.first() else { return out.fill(0) };
        let Some(level) = level.checked_sub(1) else {
            return self.kernels.load_row(out, self.sources[first.place], first.factor);
        };
        let ((low, high), halves) = (out.split_at_mut(out.len() / 2), halves(nodes, level));
        self.interpolate(low, level, halves.0);
        self.interpolate(high, level, halves.1);
        self.kernels.inverse_butterflies(low, high, self.subspaces.twiddle(level, first.index));
        spend_on_block(level, low);
    }

    pub fn evaluate(&mut self, coefficients: &mut [u8], level: usize, nodes: &[Node]) {
        let Some(first) = nodes.first() else { return };
        let Some(level) = level.checked_sub(1) else {
            self.kernels.store_row(self.image, coefficients, first.factor);
            let image = &self.image[..self.sources[0].len()];
            return nodes.iter().for_each(|node| (self.emit)(node.place, image));
        };
        let (low, high) = coefficients.split_at_mut(coefficients.len() / 2);
        self.kernels.butterflies(low, high, self.subspaces.twiddle(level, first.index));
        spend_on_block(level, low);
        let halves = halves(nodes, level);
        self.evaluate(low, level, halves.0);
        self.evaluate(high, level, halves.1);
    }

    /// The derivative of `low + w high` is `low' + w' high + w high'`, where w' is a constant.
    pub fn add_derivative(&self, out: &mut [u8], coefficients: &[u8], level: usize) {
        let Some(level) = level.checked_sub(1) else { return };
        let (low, high) = coefficients.split_at(coefficients.len() / 2);
        let (out_low, out_high) = out.split_at_mut(low.len());
        self.add_derivative(out_low, low, level);
        self.kernels.add_row(out_low, high, self.subspaces.slope(level));
        self.add_derivative(out_high, high, level);
        spend_on_block(level, low);
    }
}

/// One level counts for those below it, where counting would cost as much as the work.
#[inline]
fn spend_on_block(level: usize, half: &[u8]) {
    const COUNTED_LEVEL: usize = 4;
    if level >= COUNTED_LEVEL {
        spend(half.len());
    }
}
