//! Polynomials of very small matrices over a word prime with roots of unity.
//!
//! The method is that of [`super::own_roots`], but vector lanes run along each entry. A node has a
//! *run* for each entry: its values, room for as many more, and its leading coefficient. A series has
//! the terms of one row after those of another. A leaf is as long as the shortest transform.

use super::own_roots::PrimeField;
use crate::interface::layout::Cell;
use crate::interface::matrices::{MatrixRing, NodeFactor, Series};
use crate::kernel::backend::LaneWord;
use crate::kernel::few_rows_leaf::{Constraints, FewRowsLeaf};
use crate::kernel::interface::TransformDirection;
use crate::kernel::ntt::Batch;
use crate::kernel::pointwise::Pointwise;
use crate::transform::spectra::Sums;
use crate::transform::transformer::Transformer;
use bytemuck::{cast_slice, cast_slice_mut};
use core::slice::ChunksExact;

pub struct FewRows<'a, W> {
    field: PrimeField<'a, W>,
    side: usize,
    leaves: FewRowsLeaf<W>,
    /// The entries that meet in a product of two matrices.
    sums: Sums,
}

impl<'a, W: LaneWord> FewRows<'a, W> {
    const LEAF_DEGREE: usize = Transformer::<W>::MIN_SIZE;

    pub fn new(field: PrimeField<'a, W>, side: usize) -> Self {
        let sums = Sums::of((0..side * side).map(|index| {
            (0..side)
                .map(move |middle| (index / side * side + middle, middle * side + index % side))
        }));
        Self { field, side, leaves: FewRowsLeaf::new(side, Self::LEAF_DEGREE), sums }
    }

    /// The words in a run. The leading coefficient has a cache line to itself, which also keeps the
    /// runs out of one another's cache sets.
    fn stride(degree: usize) -> usize {
        2 * degree + 64 / size_of::<W>()
    }

    fn rows<'s>(&self, series: Series<'s>) -> ChunksExact<'s, W> {
        cast_slice(series.cells).chunks_exact(self.side * series.degree)
    }

    fn runs<'n>(&self, degree: usize, node: &'n mut [Cell]) -> &'n mut [W] {
        cast_slice_mut(&mut node[..self.node_cells(degree)])
    }

    fn transform(
        &self,
        direction: TransformDirection,
        words: &mut [W],
        len: usize,
        stride: usize,
        block: usize,
    ) {
        self.field.transformer.transform_blocks(direction, Batch { words, len, stride, block });
    }

    /// Adds the values at as many more points.
    fn double(&self, degree: usize, runs: &mut [W]) {
        let (PrimeField { slices, scalar, .. }, stride) = (self.field, Self::stride(degree));
        for run in runs.chunks_exact_mut(stride) {
            let (known, new) = run[..2 * degree].split_at_mut(degree);
            slices.copy_scaled(new, known, self.field.inverse_size(degree));
        }
        self.transform(TransformDirection::Inverse, &mut runs[degree..], degree, stride, 0);
        // The leading coefficient wraps round with the other sign at the new points.
        for run in runs.chunks_exact_mut(stride) {
            let leading = run[2 * degree].into();
            run[degree] = W::truncate(scalar.sub(run[degree].into(), scalar.add(leading, leading)));
        }
        self.transform(TransformDirection::Forward, &mut runs[degree..], degree, stride, 1);
    }

    /// Multiplies the values of two factors of this degree.
    fn multiply(&self, degree: usize, left: &[W], right: &[W], out: &mut [W], out_stride: usize) {
        let Sums { terms, bounds } = &self.sums;
        let (len, stride) = (2 * degree, Self::stride(degree));
        let job = Pointwise { out, left, right, len, stride, out_stride, terms, bounds };
        self.field.transformer.pointwise(job);
    }
}

impl<W: LaneWord> MatrixRing for FewRows<'_, W> {
    fn leaf_degree(&self) -> usize {
        Self::LEAF_DEGREE
    }

    fn max_degree(&self) -> usize {
        self.field.max_size()
    }

    fn node_cells(&self, degree: usize) -> usize {
        self.side * self.side * Self::stride(degree) * (size_of::<W>() / size_of::<Cell>())
    }

    fn factor_cells(&self, degree: usize) -> usize {
        self.node_cells(degree)
    }

    fn scratch_cells(&self, degree: usize) -> usize {
        self.node_cells(degree)
    }

    fn load(&self, degree: usize, rows: &[&[Cell]], series: &mut [Cell]) {
        let row_cells = self.side * degree * (size_of::<W>() / size_of::<Cell>());
        for (out, row) in series.chunks_exact_mut(row_cells).zip(rows) {
            let (terms, padding) = out.split_at_mut(row.len());
            terms.copy_from_slice(row);
            padding.fill(0);
        }
    }

    fn leaf(
        &mut self,
        series: Series<'_>,
        wanted: usize,
        degrees: &mut [i64],
        node: &mut [Cell],
    ) -> usize {
        let (side, degree) = (self.side, Self::LEAF_DEGREE);
        let constraints = Constraints { series: self.rows(series), wanted, degrees };
        let imposed = self.field.slices.few_rows_leaf(&mut self.leaves, constraints);
        let (runs, stride) = (self.runs(degree, node), Self::stride(degree));
        for row in 0..side {
            let (lower, leading) = self.leaves.coefficients(row).split_at(degree * side);
            for column in 0..side {
                let run = &mut runs[(column * side + row) * stride..][..stride];
                for (power, out) in run[..degree].iter_mut().enumerate() {
                    *out = lower[power * side + column];
                }
                run[0] = W::truncate(self.field.scalar.add(run[0].into(), leading[column].into()));
                run[2 * degree] = leading[column];
            }
        }
        self.transform(TransformDirection::Forward, runs, degree, stride, 0);
        imposed
    }

    /// As in [`MatrixLayout::cut_windows`](crate::interface::layout::Layout::cut_windows), each block has a window.
    fn residual(
        &mut self,
        NodeFactor { degree, cells }: NodeFactor<'_>,
        series: Series<'_>,
        done: usize,
        out: &mut [Cell],
        scratch: &mut [Cell],
    ) {
        let (side, stride) = (self.side, Self::stride(degree));
        let (factor, windows) = (self.runs(degree, cells), self.runs(degree, out));
        self.double(degree, factor);
        for (block, windows) in windows.chunks_exact_mut(side * stride).enumerate() {
            let start = done + block * degree - degree;
            for (window, row) in windows.chunks_exact_mut(stride).zip(self.rows(series)) {
                window[..2 * degree].copy_from_slice(&row[start..][..2 * degree]);
            }
        }
        self.transform(TransformDirection::Forward, windows, 2 * degree, stride, 0);
        let products = self.runs(degree, scratch);
        self.multiply(degree, windows, factor, products, stride);
        self.transform(TransformDirection::Inverse, products, 2 * degree, stride, 0);
        for (block, products) in products.chunks_exact(side * stride).enumerate() {
            for (row, product) in products.chunks_exact(stride).enumerate() {
                windows[(row * side + block) * degree..][..degree]
                    .copy_from_slice(&product[degree..2 * degree]);
            }
        }
    }

    fn product(
        &mut self,
        left: &[Cell],
        NodeFactor { degree, cells }: NodeFactor<'_>,
        node: &mut [Cell],
        _: &mut [Cell],
    ) {
        let (left, right): (&[W], _) = (cast_slice(left), self.runs(degree, cells));
        let (out, out_stride) = (self.runs(2 * degree, node), Self::stride(2 * degree));
        self.double(degree, right);
        self.multiply(degree, left, right, out, out_stride);

        let scalar = self.field.scalar;
        let leading = |runs: &[W], entry: u32| {
            runs[entry as usize * Self::stride(degree) + 2 * degree].into()
        };
        for (run, terms) in
            out.chunks_exact_mut(out_stride).zip(self.sums.terms.chunks_exact(self.side))
        {
            let mut sum = 0;
            for &[a, b] in terms {
                sum = scalar
                    .add(sum, scalar.mul_with_radix(leading(left, a), leading(right, b), W::BITS));
            }
            run[4 * degree] = W::truncate(sum);
        }
    }

    fn raise(&mut self, degree: usize, node: &mut [Cell]) {
        self.double(degree, self.runs(degree, node));
        let runs = self.runs(2 * degree, node);
        for entry in (0..self.side * self.side).rev() {
            let (from, to) = (entry * Self::stride(degree), entry * Self::stride(2 * degree));
            runs.copy_within(from..from + 2 * degree, to);
            runs[to + 4 * degree] = W::ZERO;
        }
    }

    fn store(&mut self, degree: usize, node: &mut [Cell], entries: &mut [&mut [Cell]]) {
        let (side, runs, stride) = (self.side, self.runs(degree, node), Self::stride(degree));
        self.transform(TransformDirection::Inverse, runs, degree, stride, 0);
        for (index, entry) in entries.iter_mut().enumerate() {
            let run = &runs[(index % side * side + index / side) * stride..];
            let (entry, leading): (&mut [W], _) = (cast_slice_mut(entry), run[2 * degree]);
            self.field.slices.copy_scaled(
                &mut entry[..degree],
                run,
                self.field.inverse_size(degree),
            );
            entry[0] = W::truncate(self.field.scalar.sub(entry[0].into(), leading.into()));
            entry[degree] = leading;
        }
    }
}
