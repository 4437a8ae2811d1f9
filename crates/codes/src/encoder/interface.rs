//! What a decoder needs of a code.

use alloc::{boxed::Box, vec::Vec};
use fieldengine::internal::Elements;
use fieldpoly::raw::division::Divisor;
use fieldpoly::raw::{Poly, PolyEngine};

/// A code's tables. Symbols are listed block after block.
pub trait Encoder<E: PolyEngine>: Send + Sync {
    /// The symbols of a polynomial.
    fn encode(&self, polynomial: &[E::Element]) -> Elements<E>;

    /// [`Self::encode`] for each polynomial, which a family may do faster together.
    fn encode_each(&self, polynomials: &[&[E::Element]]) -> Vec<Elements<E>> {
        polynomials.iter().map(|polynomial| self.encode(polynomial)).collect()
    }

    /// The polynomial of least degree with these symbols.
    fn interpolate(&self, symbols: Elements<E>) -> Poly<E>;

    /// The product of the moduli of these distinct blocks, each cut to its first `width` symbols.
    /// Only a family with an [`Operator`] can be cut.
    fn modulus(&self, blocks: &[usize], width: usize) -> Poly<E>;

    /// The code of only these distinct blocks, of which there is at least one.
    fn restrict(&self, blocks: &[usize]) -> Box<dyn Encoder<E>>;

    /// The distinct roots of the moduli, block after block, if the family knows them. Every block has
    /// equally many, all of one multiplicity.
    fn roots(&self) -> Option<&[E::Element]> {
        None
    }

    /// The family's operator, if it has one.
    fn operator(&self) -> Option<Operator<E::Element>> {
        None
    }

    /// The precision that [`Self::fractions`] needs of its modulus, if the points allow less than a
    /// product for each fraction. Division would need the `full` one.
    fn fraction_precision(&self, _order: usize, _full: usize) -> Option<usize> {
        None
    }

    /// Each `T^j A / G`, if [`Self::fraction_precision`] gives a precision.
    fn fractions(&self, _fractions: &Fractions<'_, E>) -> Option<Expansions<E>> {
        None
    }
}

/// The fractions `T^j A / G` for j from 0 to an order, which is at least one.
pub struct Fractions<'a, E: PolyEngine> {
    /// A, which is no longer than a codeword.
    pub numerator: &'a [E::Element],
    /// G: the [`Encoder::modulus`] of all the blocks, each without its last `order` symbols.
    pub modulus: &'a Divisor<E>,
    /// The last j.
    pub order: usize,
    /// The terms that are wanted of each series.
    pub terms: usize,
}

/// The two parts of each fraction.
pub struct Expansions<E: PolyEngine> {
    /// The polynomial parts.
    pub quotients: Vec<Poly<E>>,
    /// The coefficients of `1/x, 1/x^2, ..`.
    pub series: Vec<Elements<E>>,
}

/// A map T for which a block of f gives the first `width - j` symbols of that block of `T^j f`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator<T> {
    /// `f(gamma x)`.
    Dilation(T),
    /// `f'`.
    Derivative,
}
