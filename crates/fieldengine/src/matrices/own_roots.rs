//! Polynomials of matrices over a word prime with roots of unity, or over an extension of one.
//!
//! A node of degree d is its leading coefficient and its values at the d-th roots of unity, so a
//! product needs no inverse transform. Its parent wants the values at twice as many points, which
//! take one inverse and one forward transform of size d (van der Hoeven's doubling).

use super::layout::{Cell, Layout};
use super::ring::{LeafSolver, MatrixRing};
use crate::kernel::backend::Word;
use crate::kernel::compiled::{Direction, SliceKernels};
use crate::kernel::matrices::{Factors, Shape};
use crate::transform::transformer::Transformer;
use alloc::{boxed::Box, vec, vec::Vec};
use bytemuck::{cast_slice, cast_slice_mut};

/// The prime field's own kernels and constants.
pub struct PrimeField<'a, W> {
    pub transformer: &'a Transformer<W>,
    pub slices: &'a dyn SliceKernels<W>,
    /// `2^-l` for each `l` up to the two-adicity.
    pub inverse_sizes: &'a [W],
}

pub struct OwnRoots<'a, W> {
    field: PrimeField<'a, W>,
    layout: Layout,
    /// The words of a matrix.
    stride: usize,
    leaves: Box<dyn LeafSolver + 'a>,
    /// The coordinates of `u^degree` in an extension; empty in the prime field.
    overflow: Vec<W>,
    /// One right factor over an extension, as a matrix over the prime field.
    expanded: Vec<W>,
}

impl<'a, W: Word> OwnRoots<'a, W> {
    pub(crate) fn new(
        field: PrimeField<'a, W>,
        layout: Layout,
        leaves: Box<dyn LeafSolver + 'a>,
        overflow: Vec<W>,
    ) -> Self {
        let stride = layout.matrix_cells / layout.coordinate_cells;
        let expanded = vec![W::ZERO; (overflow.len() * layout.plane_len).pow(2)];
        Self { field, layout, stride, leaves, overflow, expanded }
    }

    /// Multiplies two runs of matrices, point by point.
    fn multiply(&mut self, out: &mut [W], left: &[W], right: &[W]) {
        let (Layout { side, plane_len, planes, .. }, stride) = (self.layout, self.stride);
        let (columns, transformer) = (planes * plane_len, self.field.transformer);
        if planes == 1 {
            let shape = Shape { rows: side, inner: side, columns, stride };
            return transformer.multiply_matrices(shape, out, Factors { left, right });
        }
        let shape = Shape { rows: side, inner: columns, columns, stride };
        for (out, at) in out.chunks_exact_mut(stride).zip((0..).step_by(stride)) {
            self.field.slices.expand(
                plane_len,
                &self.overflow,
                &mut self.expanded,
                &right[at..][..side * columns],
            );
            transformer.multiply_matrices(
                shape,
                out,
                Factors { left: &left[at..], right: &self.expanded },
            );
        }
    }

    fn inverse_size(&self, size: usize) -> W {
        self.field.inverse_sizes[size.ilog2() as usize]
    }
}

impl<W: Word> MatrixRing for OwnRoots<'_, W> {
    fn layout(&self) -> Layout {
        self.layout
    }

    fn max_degree(&self) -> usize {
        1 << (self.field.inverse_sizes.len() - 1).min(usize::BITS as usize - 2)
    }

    fn factor_cells(&self, degree: usize) -> usize {
        (2 * degree + 1) * self.layout.matrix_cells
    }

    fn scratch_cells(&self, degree: usize) -> usize {
        2 * degree * self.layout.matrix_cells
    }

    fn leaf(&mut self, series: &[Cell], degrees: &mut [i64], node: &mut [Cell]) -> usize {
        let (leading, value) =
            node[..2 * self.layout.matrix_cells].split_at_mut(self.layout.matrix_cells);
        let imposed = self.leaves.solve(series, degrees, value, leading);
        self.field.slices.add(cast_slice_mut(value), cast_slice(leading));
        imposed
    }

    fn prepare(&mut self, degree: usize, factor: &mut [Cell]) {
        let (PrimeField { transformer, slices, .. }, stride) = (&self.field, self.stride);
        let (leading, values) = cast_slice_mut::<Cell, W>(factor).split_at_mut(stride);
        let (known, new) = values[..2 * degree * stride].split_at_mut(degree * stride);
        slices.copy_scaled(new, known, self.inverse_size(degree));
        transformer.transform_matrices(Direction::Inverse, new, stride, 0);
        // Modulo `x^d - 1` the leading coefficient was added to the constant one. The new points
        // are the roots of `x^d + 1`, at which it is subtracted.
        slices.sub(&mut new[..stride], leading);
        slices.sub(&mut new[..stride], leading);
        transformer.transform_matrices(Direction::Forward, new, stride, 1);
    }

    fn middle_product(
        &mut self,
        degree: usize,
        windows: &mut [Cell],
        factor: &[Cell],
        scratch: &mut [Cell],
    ) {
        let (transformer, stride, len) =
            (self.field.transformer, self.stride, 2 * degree * self.stride);
        let (windows, product) =
            (&mut cast_slice_mut(windows)[..len], &mut cast_slice_mut(scratch)[..len]);
        transformer.transform_matrices(Direction::Forward, windows, stride, 0);
        self.multiply(product, windows, &cast_slice(factor)[stride..]);
        transformer.transform_matrices(Direction::Inverse, product, stride, 0);
        windows[len / 2..].copy_from_slice(&product[len / 2..]);
    }

    fn product(
        &mut self,
        degree: usize,
        left: &[Cell],
        right: &[Cell],
        node: &mut [Cell],
        _: &mut [Cell],
    ) {
        let node = &mut cast_slice_mut(node)[..(2 * degree + 1) * self.stride];
        self.multiply(node, cast_slice(left), cast_slice(right));
    }

    fn raise(&mut self, degree: usize, node: &mut [Cell]) {
        self.prepare(degree, node);
        node[..self.layout.matrix_cells].fill(0);
    }

    fn to_coefficients(&mut self, degree: usize, node: &mut [Cell]) {
        let (PrimeField { transformer, slices, .. }, stride) = (&self.field, self.stride);
        let (leading, values) =
            cast_slice_mut::<Cell, W>(node)[..(degree + 1) * stride].split_at_mut(stride);
        transformer.transform_matrices(Direction::Inverse, values, stride, 0);
        slices.scale(values, self.inverse_size(degree));
        slices.sub(&mut values[..stride], leading);
    }
}
