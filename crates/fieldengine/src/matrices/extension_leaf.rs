//! Leaves `C + x L` over an extension of a word prime, with a lane for each row of the basis.
//!
//! The method is that of [`crate::kernel::leaf`]. The table has a *slot* for each constraint, then for
//! each column of C, and then for each column of L that is not zero. So the slots that a step changes
//! are one run, which moves along the table.

use super::own_roots::PrimeField;
use crate::interface::layout::{Cell, MatrixLayout};
use crate::interface::matrices::LeafSolver;
use crate::kernel::backend::LaneWord;
use crate::kernel::matrices::Elimination;
use alloc::{vec, vec::Vec};
use bytemuck::{cast_slice, cast_slice_mut};

pub struct ExtensionLeaf<'a, W> {
    field: PrimeField<'a, W>,
    layout: MatrixLayout,
    /// The coordinates of `u^degree`.
    overflow: Vec<W>,
    table: Vec<W>,
    /// The table before the current step.
    previous: Vec<W>,
    /// What an [`Elimination`] borrows.
    values: Vec<W>,
    scaling: Vec<W>,
    /// The rows that were a pivot, in turn.
    pivots: Vec<usize>,
}

impl<'a, W: LaneWord> ExtensionLeaf<'a, W> {
    pub fn new(field: PrimeField<'a, W>, layout: MatrixLayout, overflow: Vec<W>) -> Self {
        let slot_len = layout.planes * layout.plane_len;
        let table = vec![W::ZERO; 3 * layout.side * slot_len];
        Self {
            field,
            layout,
            overflow,
            previous: table.clone(),
            table,
            values: vec![W::ZERO; slot_len * slot_len],
            scaling: vec![W::ZERO; layout.planes * layout.planes],
            pivots: Vec::with_capacity(layout.side),
        }
    }

    /// Clears constraint `step`, of `count`, with the `pivot`, and multiplies that row by x.
    fn impose(&mut self, step: usize, count: usize, pivot: usize) {
        core::mem::swap(&mut self.table, &mut self.previous);
        let Self { field, layout, overflow, table, previous, values, scaling, pivots } = self;
        let MatrixLayout { side, planes: degree, plane_len, .. } = *layout;
        let slot_len = degree * plane_len;
        field.slices.expand(plane_len, overflow, values, &previous[step * slot_len..][..slot_len]);
        for (plane, row) in scaling.chunks_exact_mut(degree).enumerate() {
            for (power, entry) in row.iter_mut().enumerate() {
                let value = values[(power * slot_len + plane) * plane_len + pivot];
                *entry = W::truncate(field.scalar.sub(0, value.into()));
            }
        }
        let end = (count + side + pivots.len()) * slot_len;
        let live = (step + 1) * slot_len..end;
        let elimination = Elimination { degree, plane_len, pivot, values, scaling };
        field.slices.eliminate(elimination, &mut table[live.clone()], &previous[live]);
        table[end..][..slot_len].fill(W::ZERO);
        pivots.push(pivot);

        // That left the pivot's row zero. Its values move up one constraint, and its part of C to L.
        let mut copy = |from: usize, to: usize| {
            for at in (0..degree).map(|plane| plane * plane_len + pivot) {
                table[to * slot_len + at] = previous[from * slot_len + at];
            }
        };
        for slot in step + 1..count {
            copy(slot - 1, slot);
        }
        for (turn, column) in pivots.iter().enumerate() {
            copy(count + column, count + side + turn);
        }
    }
}

impl<W: LaneWord> LeafSolver for ExtensionLeaf<'_, W> {
    fn solve(
        &mut self,
        series: &[Cell],
        degrees: &mut [i64],
        constant: &mut [Cell],
        linear: &mut [Cell],
    ) -> usize {
        let MatrixLayout { side, planes, plane_len, row_cells, .. } = self.layout;
        let (slot_len, count) = (planes * plane_len, series.len() / row_cells);
        let (constraints, columns) = self.table.split_at_mut(count * slot_len);
        constraints.copy_from_slice(cast_slice(series));
        columns[..side * slot_len].fill(W::ZERO);
        for column in 0..side {
            columns[column * slot_len + column] = W::truncate(self.field.scalar.one);
        }
        self.pivots.clear();

        let mut imposed = 0;
        while imposed < count {
            let slot = &self.table[imposed * slot_len..][..slot_len];
            let breaks =
                |&row: &usize| (0..planes).any(|plane| slot[plane * plane_len + row] != W::ZERO);
            if let Some(pivot) = (0..side).filter(breaks).min_by_key(|&row| degrees[row]) {
                if self.pivots.contains(&pivot) {
                    break;
                }
                self.impose(imposed, count, pivot);
                degrees[pivot] += 1;
            }
            imposed += 1;
        }

        let (of_constant, of_linear) = self.table[count * slot_len..].split_at(side * slot_len);
        cast_slice_mut(constant)[..side * slot_len].copy_from_slice(of_constant);
        linear.fill(0);
        for (column, slot) in self.pivots.iter().zip(of_linear.chunks_exact(slot_len)) {
            cast_slice_mut(linear)[column * slot_len..][..slot_len].copy_from_slice(slot);
        }
        imposed
    }
}
