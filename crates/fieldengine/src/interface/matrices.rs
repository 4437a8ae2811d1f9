//! What an approximant basis needs of its polynomials of matrices.

use super::layout::Cell;

/// Polynomials of matrices of one size over one field, in a form that only their ring knows.
///
/// A *node* of degree d, a power of two, is a polynomial of at most that degree. Its *series* has d
/// terms for each row. A *factor* is a node that lies at the start of [`Self::factor_cells`] cells, in
/// the rest of which the ring keeps its transform.
///
/// A basis P is held as its transpose X, so a series is a row vector, and `P2 P1` is `X1 X2`.
pub trait MatrixRing: Send {
    /// The degree of a leaf.
    fn leaf_degree(&self) -> usize {
        1
    }
    /// The largest degree of a node.
    fn max_degree(&self) -> usize;
    /// The room for a node of this degree, or for its series.
    fn node_cells(&self, degree: usize) -> usize;
    /// The room for a factor of this degree.
    fn factor_cells(&self, degree: usize) -> usize;
    /// The `scratch` that the two products need for factors of this degree.
    fn scratch_cells(&self, degree: usize) -> usize;

    /// Writes the `series` of a node of this degree, from the elements of each row of the basis.
    fn load(&self, degree: usize, rows: &[&[Cell]], series: &mut [Cell]);

    /// Writes the approximant basis of as many constraints as a leaf's degree allows, but at most
    /// `wanted`, and returns their number. Updates the `degrees`.
    fn leaf(
        &mut self,
        series: Series<'_>,
        wanted: usize,
        degrees: &mut [i64],
        node: &mut [Cell],
    ) -> usize;

    /// Transforms a factor, and writes a multiple of what it leaves of its parent's series. That is
    /// the series of a node of its own degree. The factor solves `done` constraints, which are at
    /// least as many as its degree, and `out` has room for its parent.
    fn residual(
        &mut self,
        factor: NodeFactor<'_>,
        series: Series<'_>,
        done: usize,
        out: &mut [Cell],
        scratch: &mut [Cell],
    );

    /// Writes the node of twice the degree that is the product of two factors, of which the left one
    /// has been through [`Self::residual`].
    fn product(
        &mut self,
        left: &[Cell],
        right: NodeFactor<'_>,
        node: &mut [Cell],
        scratch: &mut [Cell],
    );

    /// Makes a node one of twice the degree. It has the room of a factor of that degree.
    fn raise(&mut self, degree: usize, node: &mut [Cell]);

    /// Writes the basis's `entries` row by row, each with one element more than the degree.
    fn store(&mut self, degree: usize, node: &mut [Cell], entries: &mut [&mut [Cell]]);
}

/// The series of a node, whose start is also that of its first descendants.
#[derive(Clone, Copy)]
pub struct Series<'a> {
    /// The degree of the node that it was written for.
    pub degree: usize,
    /// Its room.
    pub cells: &'a [Cell],
}

/// A factor that is not yet transformed.
pub struct NodeFactor<'a> {
    /// Its degree as a node.
    pub degree: usize,
    /// Its room.
    pub cells: &'a mut [Cell],
}

/// Solves leaves of degree one, with a constraint for each row of the `series`. It is like
/// [`MatrixRing::leaf`], but gives their two coefficients.
pub(crate) trait LeafSolver: Send + Sync {
    fn solve(
        &mut self,
        series: &[Cell],
        degrees: &mut [i64],
        constant: &mut [Cell],
        linear: &mut [Cell],
    ) -> usize;
}
