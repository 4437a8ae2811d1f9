//! What a decoder needs of a code.

use alloc::{boxed::Box, vec::Vec};
use fieldpoly::raw::division::Divisor;
use fieldpoly::raw::erasures::Erasures;
use fieldpoly::raw::{Poly, Scalar, Slice, Vector};

/// A code's tables. Symbols are listed block after block.
pub trait Encoder: Send + Sync {
    /// The symbols of a polynomial.
    fn encode(&self, polynomial: Slice<'_>) -> Vector;

    /// [`Self::encode`] for each polynomial, which a family may do faster together.
    fn encode_each(&self, polynomials: &[Slice<'_>]) -> Vec<Vector> {
        polynomials.iter().map(|&polynomial| self.encode(polynomial)).collect()
    }

    /// The polynomial of least degree with these symbols.
    fn interpolate(&self, symbols: Vector) -> Poly;

    /// The product of the moduli of these distinct blocks, each cut to its first `width` symbols.
    /// Only a family with an [`Operator`] can be cut.
    fn modulus(&self, blocks: &[usize], width: usize) -> Poly;

    /// The code of only these distinct blocks, of which there is at least one.
    fn restrict(&self, blocks: &[usize]) -> Box<dyn Encoder>;

    /// A way past these `erased` blocks to a polynomial of the `dimension`, if the points allow one
    /// that beats interpolating on the other blocks. An interleaved code rounds that up to whole lines.
    fn erasures(&self, _erased: &[usize], _dimension: usize) -> Option<Erasures> {
        None
    }

    /// The distinct roots of the moduli, block after block, if the family knows them. Every block has
    /// equally many, all of one multiplicity.
    fn roots(&self) -> Option<Slice<'_>> {
        None
    }

    /// The family's operator, if it has one.
    fn operator(&self) -> Option<Operator<'_>> {
        None
    }

    /// A way to the fractions `T^j A / G` up to this positive `order`, if the points allow one that
    /// takes less than a product for each.
    fn quotients(&self, _order: usize) -> Option<Box<dyn Quotients + '_>> {
        None
    }
}

/// A family's short cut to the fractions `T^j A / G`, for j from 0 to an order.
pub trait Quotients {
    /// The precision that it needs of G. Division would need the `full` one.
    fn precision(&self, full: usize) -> usize;

    /// The fractions.
    fn expand(&self, images: &Images<'_>) -> Expansions;
}

/// The images `T^j A` of a polynomial, over a modulus.
pub struct Images<'a> {
    /// A, which is no longer than a codeword.
    pub numerator: Slice<'a>,
    /// G: the [`Encoder::modulus`] of all the blocks, each without as many symbols as the order.
    pub modulus: &'a Divisor,
    /// The terms that are wanted of each series.
    pub terms: usize,
}

/// The two parts of each fraction.
pub struct Expansions {
    /// The polynomial parts.
    pub quotients: Vec<Poly>,
    /// The coefficients of `1/x, 1/x^2, ..`.
    pub series: Vec<Vector>,
}

/// A map T for which a block of f gives the first `width - j` symbols of that block of `T^j f`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator<'a> {
    /// `f(gamma x)`.
    Dilation(&'a Scalar),
    /// `f'`.
    Derivative,
}
