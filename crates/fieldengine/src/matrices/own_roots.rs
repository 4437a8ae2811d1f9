//! Polynomials of matrices over a word prime with roots of unity, or over an extension of one.
//!
//! A node of degree d is its leading coefficient and its values at the d-th roots of unity, so a
//! product needs no inverse transform. Its parent wants the values at twice as many points, which
//! take one inverse and one forward transform of size d (van der Hoeven's doubling).

use crate::interface::layout::{Cell, MatrixLayout};
use crate::interface::matrices::{LeafSolver, MatrixRing, NodeFactor, Series};
use crate::kernel::backend::LaneWord;
use crate::kernel::interface::{SliceKernels, TransformDirection};
use crate::kernel::matrices::{Factors, ProductShape};
use crate::kernel::modulus::Montgomery;
use crate::parallel;
use crate::transform::transformer::Transformer;
use alloc::{boxed::Box, vec, vec::Vec};
use bytemuck::{cast_slice, cast_slice_mut};

/// The prime field's own kernels and constants.
#[derive(Clone, Copy)]
pub struct PrimeField<'a, W> {
    pub transformer: &'a Transformer<W>,
    pub slices: &'a dyn SliceKernels<W>,
    /// `2^-l` for each `l` up to the two-adicity.
    pub inverse_sizes: &'a [W],
    pub scalar: Montgomery,
}

impl<W: LaneWord> PrimeField<'_, W> {
    pub fn inverse_size(&self, size: usize) -> W {
        self.inverse_sizes[size.ilog2() as usize]
    }

    /// The most points of a transform.
    pub fn max_size(&self) -> usize {
        1 << (self.inverse_sizes.len() - 1).min(usize::BITS as usize - 2)
    }
}

pub struct OwnRoots<'a, W> {
    field: PrimeField<'a, W>,
    layout: MatrixLayout,
    /// The words of a matrix.
    stride: usize,
    leaves: Box<dyn LeafSolver + 'a>,
    /// The coordinates of `u^degree` in an extension; empty in the prime field.
    overflow: Vec<W>,
    /// One right factor over an extension, as a matrix over the prime field.
    expanded: Vec<W>,
}

impl<'a, W: LaneWord> OwnRoots<'a, W> {
    pub(crate) fn new(
        field: PrimeField<'a, W>,
        layout: MatrixLayout,
        leaves: Box<dyn LeafSolver + 'a>,
        overflow: Vec<W>,
    ) -> Self {
        let stride = layout.matrix_cells / layout.coordinate_cells;
        let expanded = vec![W::ZERO; (overflow.len() * layout.plane_len).pow(2)];
        Self { field, layout, stride, leaves, overflow, expanded }
    }

    /// Multiplies two runs of matrices, point by point.
    fn multiply(&mut self, out: &mut [W], left: &[W], right: &[W]) {
        let work = self
            .field
            .transformer
            .work_of(out.len().saturating_mul(self.layout.side * self.layout.planes) / 2);
        let threads = parallel::threads(work);
        if threads == 1 {
            let mut expanded = core::mem::take(&mut self.expanded);
            self.multiply_run(out, Factors { left, right }, &mut expanded);
            self.expanded = expanded;
            return;
        }
        let share = (out.len() / self.stride).div_ceil(2 * threads) * self.stride;
        parallel::for_chunks(work, out, share, |part, out| {
            let factors = Factors { left: &left[part * share..], right: &right[part * share..] };
            self.multiply_run(out, factors, &mut self.expanded.clone());
        });
    }

    fn multiply_run(
        &self,
        out: &mut [W],
        Factors { left, right }: Factors<'_, W>,
        expanded: &mut [W],
    ) {
        let (MatrixLayout { side, plane_len, planes, .. }, stride) = (self.layout, self.stride);
        let (columns, transformer) = (planes * plane_len, self.field.transformer);
        if planes == 1 {
            let shape = ProductShape { rows: side, inner: side, columns, stride };
            return transformer.multiply_matrices(shape, out, Factors { left, right });
        }
        let shape = ProductShape { rows: side, inner: columns, columns, stride };
        for (out, at) in out.chunks_exact_mut(stride).zip((0..).step_by(stride)) {
            let right = &right[at..][..side * columns];
            self.field.slices.expand(plane_len, &self.overflow, expanded, right);
            transformer.multiply_matrices(
                shape,
                out,
                Factors { left: &left[at..], right: expanded },
            );
        }
    }

    /// Adds the values at as many more points.
    fn double(&self, degree: usize, factor: &mut [Cell]) {
        let (PrimeField { transformer, slices, .. }, stride) = (&self.field, self.stride);
        let (leading, values) = cast_slice_mut::<Cell, W>(factor).split_at_mut(stride);
        let (known, new) = values[..2 * degree * stride].split_at_mut(degree * stride);
        slices.copy_scaled(new, known, self.field.inverse_size(degree));
        transformer.transform_matrices(TransformDirection::Inverse, new, stride, 0);
        // Modulo `x^d - 1` the leading coefficient was added to the constant one. The new points
        // are the roots of `x^d + 1`, at which it is subtracted.
        slices.sub(&mut new[..stride], leading);
        slices.sub(&mut new[..stride], leading);
        transformer.transform_matrices(TransformDirection::Forward, new, stride, 1);
    }
}

impl<W: LaneWord> MatrixRing for OwnRoots<'_, W> {
    fn max_degree(&self) -> usize {
        self.field.max_size()
    }

    fn node_cells(&self, degree: usize) -> usize {
        self.layout.node_cells(degree)
    }

    fn factor_cells(&self, degree: usize) -> usize {
        self.layout.node_cells(2 * degree)
    }

    fn scratch_cells(&self, degree: usize) -> usize {
        2 * degree * self.layout.matrix_cells
    }

    fn load(&self, degree: usize, rows: &[&[Cell]], series: &mut [Cell]) {
        self.layout.load(degree, rows, series);
    }

    fn leaf(
        &mut self,
        series: Series<'_>,
        wanted: usize,
        degrees: &mut [i64],
        node: &mut [Cell],
    ) -> usize {
        let MatrixLayout { side, row_cells, matrix_cells, .. } = self.layout;
        let (leading, value) = node[..2 * matrix_cells].split_at_mut(matrix_cells);
        let imposed = self.leaves.solve(
            &series.cells[..side.min(wanted) * row_cells],
            degrees,
            value,
            leading,
        );
        self.field.slices.add(cast_slice_mut(value), cast_slice(leading));
        imposed
    }

    fn residual(
        &mut self,
        NodeFactor { degree, cells: factor }: NodeFactor<'_>,
        series: Series<'_>,
        done: usize,
        out: &mut [Cell],
        scratch: &mut [Cell],
    ) {
        let (transformer, stride) = (self.field.transformer, self.stride);
        let len = 2 * degree * stride;
        parallel::join(
            transformer.work(2 * degree).saturating_mul(stride),
            || self.double(degree, factor),
            || {
                self.layout.cut_windows(degree, series.cells, done, out);
                let windows = &mut cast_slice_mut(out)[..len];
                transformer.transform_matrices(TransformDirection::Forward, windows, stride, 0);
            },
        );
        let product = &mut cast_slice_mut(scratch)[..len];
        self.multiply(product, cast_slice(out), &cast_slice(factor)[stride..]);
        transformer.transform_matrices(TransformDirection::Inverse, product, stride, 0);
        self.layout.join_windows(degree, cast_slice(&product[len / 2..]), out);
    }

    fn product(&mut self, left: &[Cell], right: NodeFactor<'_>, node: &mut [Cell], _: &mut [Cell]) {
        self.double(right.degree, right.cells);
        let node = &mut cast_slice_mut(node)[..(2 * right.degree + 1) * self.stride];
        self.multiply(node, cast_slice(left), cast_slice(right.cells));
    }

    fn raise(&mut self, degree: usize, node: &mut [Cell]) {
        self.double(degree, node);
        node[..self.layout.matrix_cells].fill(0);
    }

    fn store(&mut self, degree: usize, node: &mut [Cell], entries: &mut [&mut [Cell]]) {
        let (PrimeField { transformer, slices, .. }, stride) = (&self.field, self.stride);
        let (leading, values) =
            cast_slice_mut::<Cell, W>(node)[..(degree + 1) * stride].split_at_mut(stride);
        transformer.transform_matrices(TransformDirection::Inverse, values, stride, 0);
        slices.scale(values, self.field.inverse_size(degree));
        slices.sub(&mut values[..stride], leading);
        self.layout.store(degree, node, entries);
    }
}
