//! Leaves over a prime of one word.

use crate::interface::layout::{Cell, MatrixLayout};
use crate::interface::matrices::LeafSolver;
use crate::kernel::backend::LaneWord;
use crate::kernel::interface::SliceKernels;
use crate::kernel::leaf::{LeafProblem, LeafScratch};
use bytemuck::{cast_slice, cast_slice_mut};

pub struct WordLeaf<'a, W> {
    kernels: &'a dyn SliceKernels<W>,
    row_len: usize,
    scratch: LeafScratch,
}

impl<'a, W> WordLeaf<'a, W> {
    pub fn new(kernels: &'a dyn SliceKernels<W>, layout: MatrixLayout) -> Self {
        Self { kernels, row_len: layout.plane_len, scratch: LeafScratch::new(layout.side) }
    }
}

impl<W: LaneWord> LeafSolver for WordLeaf<'_, W> {
    fn solve(
        &mut self,
        series: &[Cell],
        degrees: &mut [i64],
        constant: &mut [Cell],
        linear: &mut [Cell],
    ) -> usize {
        let leaf = LeafProblem {
            row_len: self.row_len,
            series: cast_slice(series),
            degrees,
            constant: cast_slice_mut(constant),
            linear: cast_slice_mut(linear),
        };
        self.kernels.leaf(leaf, &mut self.scratch)
    }
}
