//! Polynomials of matrices over any prime field, through the transform primes.
//!
//! Integers grow with each product, so a node must be its coefficients, reduced: the leading one, and
//! then the others. A factor also holds one plane for each transform prime, with its leading
//! coefficient and its values. All the work on one plane is done before the next, inside the cache.

use super::packed_leaf::PackedLeaf;
use crate::interface::layout::{Cell, MatrixLayout};
use crate::interface::matrices::{LeafSolver, MatrixRing, NodeFactor, Series};
use crate::interface::packed::Arithmetic;
use crate::kernel::interface::TransformDirection;
use crate::kernel::matrices::{Factors, ProductShape};
use crate::transform::multi_prime::MultiPrime;
use crate::transform::prime_set::PrimeSet;
use alloc::{boxed::Box, vec, vec::Vec};
use bytemuck::{cast_slice, cast_slice_mut};

/// A read of the last plane may run on for two vectors.
const SLACK: usize = 16;

/// `out -= other` in the field, on its elements as they lie in a matrix.
pub type Subtract<'a> = Box<dyn Fn(&mut [Cell], &[Cell]) + Send + 'a>;

pub struct SeveralPrimes<'a> {
    primes: &'a PrimeSet,
    layout: MatrixLayout,
    /// The entries of a matrix, with its padding, which are as many as its words in a plane.
    stride: usize,
    leaves: Box<dyn LeafSolver + 'a>,
    subtract: Subtract<'a>,
    /// Elements of one cell as words, which is how the transform primes take them.
    widened: Vec<u64>,
}

impl<'a> SeveralPrimes<'a> {
    pub(crate) fn new(
        primes: &'a PrimeSet,
        layout: MatrixLayout,
        leaves: Box<dyn LeafSolver + 'a>,
        subtract: Subtract<'a>,
    ) -> Self {
        let stride = layout.matrix_cells / layout.coordinate_cells;
        Self { primes, layout, stride, leaves, subtract, widened: vec![] }
    }

    /// Those that leave room for the degrees that matrices of this `side` are worth.
    pub(crate) fn primes_for(primes: &MultiPrime, side: usize) -> &PrimeSet {
        primes.for_terms(side.next_power_of_two() as u64 * 4096)
    }

    /// For a prime of so many `words`, whose elements a `field` packs.
    pub(crate) fn packed(
        primes: &'a MultiPrime,
        field: &'a dyn Arithmetic,
        words: usize,
        side: usize,
    ) -> Self {
        let primes = Self::primes_for(primes, side);
        let alignment = primes.transformers()[0].row_alignment();
        let layout = MatrixLayout::new(side, alignment, 1, 2 * words, 2 * field.stride());
        let subtract = move |out: &mut [Cell], other: &[Cell]| {
            let (out, other): (&mut [u64], &[u64]) = (cast_slice_mut(out), cast_slice(other));
            if words == field.stride() {
                return field.sub_assign(out, other);
            }
            let (mut minuend, mut subtrahend) = (vec![0; field.stride()], vec![0; field.stride()]);
            for (out, other) in out.chunks_exact_mut(words).zip(other.chunks_exact(words)) {
                minuend[..words].copy_from_slice(out);
                subtrahend[..words].copy_from_slice(other);
                field.sub_assign(&mut minuend, &subtrahend);
                out.copy_from_slice(&minuend[..words]);
            }
        };
        Self::new(primes, layout, Box::new(PackedLeaf::new(field, layout)), Box::new(subtract))
    }

    /// The words in a plane of a product of factors of this degree.
    fn plane_len(&self, degree: usize) -> usize {
        (2 * degree + 1) * self.stride
    }

    fn shape(&self) -> ProductShape {
        let MatrixLayout { side, plane_len, .. } = self.layout;
        ProductShape { rows: side, inner: side, columns: plane_len, stride: self.stride }
    }

    fn planes_of<'f>(&self, degree: usize, factor: &'f [Cell]) -> &'f [u64] {
        cast_slice(&factor[(degree + 1) * self.layout.matrix_cells..self.factor_cells(degree)])
    }

    /// Writes the residues of `elements` to the start of each plane.
    fn split(&mut self, elements: &[Cell], planes: &mut [u64], plane_len: usize) {
        let count = elements.len() / self.layout.coordinate_cells;
        if self.layout.coordinate_cells > 1 {
            return self.primes.split(cast_slice(elements), planes, plane_len, count);
        }
        self.widened.clear();
        self.widened.extend(elements.iter().map(|&element| u64::from(element)));
        self.primes.split(&self.widened, planes, plane_len, count);
    }

    /// Undoes [`Self::split`], for products that are too large by a factor of `size`.
    fn join(&mut self, planes: &[u64], plane_len: usize, size: usize, elements: &mut [Cell]) {
        if self.layout.coordinate_cells > 1 {
            return self.primes.join(planes, plane_len, size, cast_slice_mut(elements));
        }
        self.widened.resize(elements.len(), 0);
        self.primes.join(planes, plane_len, size, &mut self.widened);
        elements.iter_mut().zip(&self.widened).for_each(|(out, &word)| *out = word as Cell);
    }

    /// Transforms a factor.
    fn prepare(&mut self, degree: usize, factor: &mut [Cell]) {
        let (stride, plane_len) = (self.stride, self.plane_len(degree));
        let factor = &mut factor[..self.factor_cells(degree)];
        let (node, planes) = factor.split_at_mut((degree + 1) * self.layout.matrix_cells);
        let planes = cast_slice_mut(planes);
        self.split(node, planes, plane_len);
        for (plane, transformer) in
            planes.chunks_exact_mut(plane_len).zip(self.primes.transformers())
        {
            // The first level splits into the remainders by `x^d - 1` and `x^d + 1`, which differ
            // from the low coefficients only in the constant one.
            let (leading, values) = plane.split_at_mut(stride);
            let (low, high) = values.split_at_mut(degree * stride);
            high[stride..].copy_from_slice(&low[stride..]);
            high[..stride].copy_from_slice(leading);
            transformer.add_and_subtract(&mut low[..stride], &mut high[..stride]);
            transformer.transform_matrices(TransformDirection::Forward, low, stride, 0);
            transformer.transform_matrices(TransformDirection::Forward, high, stride, 1);
        }
    }
}

impl MatrixRing for SeveralPrimes<'_> {
    fn max_degree(&self) -> usize {
        // The factors have at most half of it, so a coefficient has at most that many terms for each row.
        self.primes.capacity().min(1 << 30) as usize / self.layout.side.next_power_of_two()
    }

    fn node_cells(&self, degree: usize) -> usize {
        self.layout.node_cells(degree)
    }

    fn factor_cells(&self, degree: usize) -> usize {
        self.node_cells(degree) + 2 * self.primes.transformers().len() * self.plane_len(degree)
    }

    fn scratch_cells(&self, degree: usize) -> usize {
        2 * ((self.primes.transformers().len() + 1) * self.plane_len(degree) + SLACK)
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
        let (leading, constant) = node[..2 * matrix_cells].split_at_mut(matrix_cells);
        self.leaves.solve(&series.cells[..side.min(wanted) * row_cells], degrees, constant, leading)
    }

    fn residual(
        &mut self,
        NodeFactor { degree, cells: factor }: NodeFactor<'_>,
        series: Series<'_>,
        done: usize,
        out: &mut [Cell],
        scratch: &mut [Cell],
    ) {
        self.prepare(degree, factor);
        let (stride, plane_len, len) =
            (self.stride, self.plane_len(degree), 2 * degree * self.stride);
        let (windows, planes) =
            (&mut out[..2 * degree * self.layout.matrix_cells], cast_slice_mut(scratch));
        self.layout.cut_windows(degree, series.cells, done, windows);
        // Each product takes the place of the plane before its own, which is no longer needed.
        self.split(windows, &mut planes[plane_len..], plane_len);
        let factors = self.planes_of(degree, factor).chunks_exact(plane_len);
        for (index, (transformer, factor)) in
            self.primes.transformers().iter().zip(factors).enumerate()
        {
            let (product, plane) = planes[index * plane_len..].split_at_mut(plane_len);
            let (product, plane) = (&mut product[..len], &mut plane[..len]);
            transformer.transform_matrices(TransformDirection::Forward, plane, stride, 0);
            transformer.multiply_matrices(
                self.shape(),
                product,
                Factors { left: plane, right: &factor[stride..] },
            );
            transformer.transform_matrices(TransformDirection::Inverse, product, stride, 0);
        }
        let (residual, upper) = windows.split_at_mut(windows.len() / 2);
        self.join(&planes[len / 2..], plane_len, 2 * degree, upper);
        self.layout.join_windows(degree, upper, residual);
    }

    fn product(
        &mut self,
        left: &[Cell],
        NodeFactor { degree, cells: right }: NodeFactor<'_>,
        node: &mut [Cell],
        scratch: &mut [Cell],
    ) {
        self.prepare(degree, right);
        let (stride, plane_len, cells) =
            (self.stride, self.plane_len(degree), self.layout.matrix_cells);
        let (left, right, planes) =
            (self.planes_of(degree, left), self.planes_of(degree, right), cast_slice_mut(scratch));
        for (transformer, at) in self.primes.transformers().iter().zip((0..).step_by(plane_len)) {
            let product = &mut planes[at..][..plane_len];
            transformer.multiply_matrices(
                self.shape(),
                product,
                Factors { left: &left[at..], right: &right[at..] },
            );
            transformer.transform_matrices(
                TransformDirection::Inverse,
                &mut product[stride..],
                stride,
                0,
            );
        }
        let (leading, others) = node[..(2 * degree + 1) * cells].split_at_mut(cells);
        self.join(planes, plane_len, 1, leading);
        self.join(&planes[stride..], plane_len, 2 * degree, others);
        // The leading coefficient wrapped round onto the constant one.
        (self.subtract)(&mut others[..cells], leading);
    }

    fn raise(&mut self, degree: usize, node: &mut [Cell]) {
        let cells = self.layout.matrix_cells;
        node.copy_within(..cells, (degree + 1) * cells);
        node[..cells].fill(0);
        node[(degree + 2) * cells..(2 * degree + 1) * cells].fill(0);
    }

    fn store(&mut self, degree: usize, node: &mut [Cell], entries: &mut [&mut [Cell]]) {
        self.layout.store(degree, node, entries);
    }
}
