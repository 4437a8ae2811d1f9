//! Leaves over a field whose elements take several words, through its operations on slices.
//!
//! The method is that of [`crate::kernel::leaf`], with the table turned round: each row of the basis
//! is a run of one element for each slot, so that one call updates it.

use crate::interface::layout::{Cell, MatrixLayout};
use crate::interface::matrices::LeafSolver;
use crate::interface::packed::Arithmetic;
use alloc::{vec, vec::Vec};
use bytemuck::{cast_slice, cast_slice_mut};

pub struct PackedLeaf<'a> {
    field: &'a dyn Arithmetic,
    layout: MatrixLayout,
    /// For each row, its slots.
    runs: Vec<u64>,
    /// The slots of the pivot, as the other rows are cleared with them.
    pivot_run: Vec<u64>,
    /// For each row that was a pivot, the slots of its part of L.
    linear_runs: Vec<u64>,
    /// For each step, its pivot's value.
    values: Vec<u64>,
    pivots: Vec<Option<usize>>,
}

impl<'a> PackedLeaf<'a> {
    pub fn new(field: &'a dyn Arithmetic, layout: MatrixLayout) -> Self {
        let run = layout.side * field.stride();
        Self {
            field,
            layout,
            runs: vec![0; layout.side * run],
            pivot_run: vec![0; run],
            linear_runs: vec![0; layout.side * run],
            values: vec![0; run],
            pivots: Vec::new(),
        }
    }

    /// Clears constraint `step` from every row with the `pivot`, whose own entry of C is `diagonal`.
    fn impose(&mut self, step: usize, pivot: usize, diagonal: &[u64]) {
        let (field, stride) = (self.field, self.field.stride());
        let (run_len, slot) = (self.pivot_run.len(), step * stride..(step + 1) * stride);
        let (value, own) = (&mut self.values[slot.clone()], pivot * run_len..(pivot + 1) * run_len);
        value.copy_from_slice(&self.runs[own.clone()][slot.clone()]);
        self.pivot_run.copy_from_slice(&self.runs[own.clone()]);
        self.pivot_run[slot.clone()].copy_from_slice(diagonal);

        let mut opposite = vec![0; stride];
        for (row, run) in self.runs.chunks_exact_mut(run_len).enumerate() {
            if row != pivot {
                opposite.fill(0);
                field.sub_assign(&mut opposite, &run[slot.clone()]);
                run[slot.clone()].fill(0);
                field.combine(run, &self.pivot_run, value, &opposite);
            }
        }
        // The pivot's values move up one constraint, and its part of C moves to L.
        let linear = &mut self.linear_runs[own.clone()];
        linear[..slot.end].copy_from_slice(&self.pivot_run[..slot.end]);
        let run = &mut self.runs[own];
        run.copy_within(slot.start..run_len - stride, slot.end);
        run[..slot.end].fill(0);
    }

    /// Each row of L missed the scalings that came after it was the pivot.
    fn scale_linear_runs(&mut self) {
        let (field, stride, run_len) = (self.field, self.field.stride(), self.pivot_run.len());
        let mut scale = vec![0; stride];
        field.write_one(&mut scale);
        for (step, pivot) in self.pivots.iter().enumerate().rev() {
            if let Some(row) = pivot {
                field.scale(&mut self.linear_runs[row * run_len..][..(step + 1) * stride], &scale);
                field.mul_one(&mut scale, &self.values[step * stride..][..stride]);
            }
        }
    }

    /// Writes each slot of the `runs` to the column of its pivot, which is a row of the transpose.
    fn write(&self, runs: &[u64], out: &mut [Cell]) {
        let (layout, stride) = (self.layout, self.field.stride());
        out.fill(0);
        for (row, run) in runs.chunks_exact(self.pivot_run.len()).enumerate() {
            for (entry, column) in run.chunks_exact(stride).zip(&self.pivots) {
                if let Some(column) = column {
                    layout.scatter(
                        cast_slice(entry),
                        row,
                        0,
                        &mut out[column * layout.row_cells..],
                    );
                }
            }
        }
    }
}

impl LeafSolver for PackedLeaf<'_> {
    fn solve(
        &mut self,
        series: &[Cell],
        degrees: &mut [i64],
        constant: &mut [Cell],
        linear: &mut [Cell],
    ) -> usize {
        let (layout, stride, run_len) = (self.layout, self.field.stride(), self.pivot_run.len());
        let count = series.len() / layout.row_cells;
        self.runs.fill(0);
        self.linear_runs.fill(0);
        self.pivots.clear();
        for (row, run) in self.runs.chunks_exact_mut(run_len).enumerate() {
            layout.gather(
                series,
                row,
                layout.row_cells,
                cast_slice_mut(&mut run[..count * stride]),
            );
        }

        let mut diagonal = vec![0; stride];
        self.field.write_one(&mut diagonal);
        for step in 0..count {
            let breaks = |row: &usize| {
                self.runs[row * run_len + step * stride..][..stride].iter().any(|&word| word != 0)
            };
            let pivot = (0..layout.side).filter(breaks).min_by_key(|&row| degrees[row]);
            if let Some(row) = pivot {
                if self.pivots.contains(&pivot) {
                    break;
                }
                self.impose(step, row, &diagonal);
                self.field.mul_one(&mut diagonal, &self.values[step * stride..][..stride]);
                degrees[row] += 1;
            }
            self.pivots.push(pivot);
        }

        self.scale_linear_runs();
        self.write(&self.runs, constant);
        self.write(&self.linear_runs, linear);
        for row in (0..layout.side).filter(|&row| !self.pivots.contains(&Some(row))) {
            layout.scatter(cast_slice(&diagonal), row, 0, &mut constant[row * layout.row_cells..]);
        }
        self.pivots.len()
    }
}
