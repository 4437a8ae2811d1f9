//! What an approximant basis needs of its polynomials of matrices.

use super::layout::{Cell, Layout};

/// Polynomials of matrices of one size over one field.
///
/// A *node* of degree d, a power of two, is a polynomial of at most that degree. It takes d + 1
/// matrices, in a form that only its ring knows. A *factor* is a node that lies at the start of
/// [`Self::factor_cells`] cells, in the rest of which the ring keeps its transform.
pub trait MatrixRing: Send {
    /// Where the entries lie.
    fn layout(&self) -> Layout;
    /// The largest degree of a node.
    fn max_degree(&self) -> usize;
    /// The room for a factor of this degree. It is at least that of a node of twice the degree.
    fn factor_cells(&self, degree: usize) -> usize;
    /// The `scratch` that the two products need for factors of this degree.
    fn scratch_cells(&self, degree: usize) -> usize;

    /// Writes the node of degree one that is the transposed approximant basis of the first
    /// constraints, one for each row of `series`, and returns their number. Updates the `degrees`.
    fn leaf(&mut self, series: &[Cell], degrees: &mut [i64], node: &mut [Cell]) -> usize;

    /// Transforms a factor for products with it.
    fn prepare(&mut self, degree: usize, factor: &mut [Cell]);

    /// Replaces the upper half of the `2 degree` coefficients in `windows` by that of their product
    /// with a prepared factor, times a nonzero scalar.
    fn middle_product(
        &mut self,
        degree: usize,
        windows: &mut [Cell],
        factor: &[Cell],
        scratch: &mut [Cell],
    );

    /// Writes the node of twice the degree that is the product of two prepared factors.
    fn product(
        &mut self,
        degree: usize,
        left: &[Cell],
        right: &[Cell],
        node: &mut [Cell],
        scratch: &mut [Cell],
    );

    /// Makes a node one of twice the degree, for which it has room.
    fn raise(&mut self, degree: usize, node: &mut [Cell]);

    /// Turns a node into its coefficients: the leading one, and then the others from the constant up.
    fn to_coefficients(&mut self, degree: usize, node: &mut [Cell]);
}

/// Solves leaves, as [`MatrixRing::leaf`] does, but gives their two coefficients.
pub(crate) trait LeafSolver: Send {
    fn solve(
        &mut self,
        series: &[Cell],
        degrees: &mut [i64],
        constant: &mut [Cell],
        linear: &mut [Cell],
    ) -> usize;
}
