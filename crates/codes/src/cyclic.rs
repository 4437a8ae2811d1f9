//! Cyclic codes, as generalised Reed-Solomon codes.
//!
//! A codeword `c_0, .., c_(n-1)` is the polynomial `sum c_i x^(n-1-i)`, a multiple of the generator
//! `g = (x - alpha^b) .. (x - alpha^(b+n-k-1))`. So `sum c_i a_i^(b+u) = 0` for u below n - k, at the
//! points `a_i = alpha^(n-1-i)`. Those are the parity checks of the words `c_i = v_i f(a_i)` with f
//! of degree below k, where `1 / v_i` is `a_i^b` times the product of `a_i - a_j` over all other j.
//!
//! The decoders see only that code, and find f.

use crate::dual_basis;
use alloc::vec::Vec;
use fieldengine::internal::CyclicCode;
use fieldpoly::raw::division::Divisor;
use fieldpoly::raw::{AsSlice, Ring, Vector, dense, vanishing};

/// A generator divides at least so many symbols at a time.
const MIN_DIVISION_STEP: usize = 256;

/// The settings of a cyclic code.
#[derive(Clone, PartialEq, Eq)]
pub struct Cyclic {
    pub alpha: Vec<u8>,
    pub first_root: usize,
    /// The symbols before puncturing.
    pub length: usize,
    /// Ascending, and all past the data.
    pub punctured: Vec<usize>,
    /// Whether symbols are elements in CCSDS's [dual basis](dual_basis).
    pub is_dual_basis: bool,
}

/// The points and the multipliers of the symbols that are sent, as bytes.
pub struct Evaluations {
    pub points: Vec<u8>,
    pub multipliers: Vec<u8>,
}

impl Cyclic {
    /// Takes linear time. With `P_m` the product of `alpha^d - 1` for d from 1 to m, the differences
    /// at `alpha^e` multiply to `alpha^(e (e - 1) / 2) P_e` times `(-alpha^e)^(n-1-e) P_(n-1-e)`.
    pub fn evaluations(&self, ring: &Ring) -> Evaluations {
        let (alpha, length, one) = (&ring.import_one(&self.alpha), self.length, ring.one());
        let mut points = ring.powers(one, alpha, length);
        let mut products = ring.zeros(length);
        ring.offsets_from(&mut products, &points, one);
        products.set(0, one);
        ring.running_products(&mut products);
        points.reverse();

        // From e to e + 1, the other factors and `alpha^(e b)` grow by `-alpha^(b + n - 2 - e)`.
        let mut multipliers = points.clone();
        ring.scale(&mut multipliers, ring.neg(&ring.pow(alpha, self.first_root)));
        multipliers.set(0, ring.pow(ring.minus_one(), length - 1));
        ring.running_products(&mut multipliers);
        ring.mul_assign(&mut multipliers, &products);
        ring.mul_assign(&mut multipliers, products.reversed());
        ring.invert_all(&mut multipliers);
        multipliers.reverse();
        Evaluations {
            points: ring.export(self.puncture(points)),
            multipliers: ring.export(self.puncture(multipliers)),
        }
    }

    /// The product of `x - root` over its roots.
    pub fn generator(&self, ring: &Ring, dimension: usize) -> Vector {
        let alpha = &ring.import_one(&self.alpha);
        let roots = ring.powers(&ring.pow(alpha, self.first_root), alpha, self.length - dimension);
        vanishing::with_roots(ring, roots.as_slice())
    }

    /// As an engine takes it.
    pub fn code(&self, dimension: usize) -> CyclicCode<'_> {
        CyclicCode {
            alpha: &self.alpha,
            first_root: self.first_root,
            length: self.length,
            dimension,
            punctured: &self.punctured,
            basis: self.is_dual_basis.then_some(&dual_basis::ELEMENTS),
        }
    }

    /// The points of the first few symbols that are sent.
    pub fn first_points(&self, ring: &Ring, count: usize) -> Vec<u8> {
        let alpha = &ring.import_one(&self.alpha);
        let point = |position| ring.pow(alpha, self.length - 1 - position);
        ring.export(Vector::from_iter(self.sent().take(count).map(point)))
    }

    /// Of one item for each symbol, those of the symbols that are sent.
    pub fn puncture(&self, items: Vector) -> Vector {
        if self.punctured.is_empty() {
            return items;
        }
        items.as_slice().select(&Vec::from_iter(self.sent()), 1)
    }

    /// The positions that are not punctured.
    fn sent(&self) -> impl Iterator<Item = usize> {
        (0..self.length).filter(|position| self.punctured.binary_search(position).is_err())
    }
}

/// Prepares the generator of a code of this dimension.
pub fn divisor(ring: &Ring, generator: Vector, dimension: usize) -> Divisor {
    let step = dimension.min((generator.len() - 1).max(MIN_DIVISION_STEP));
    Divisor::new(ring, generator, step)
}

/// The multiple of the `generator` of this length that starts with the data, padded with zeros to the dimension.
pub fn with_parity(ring: &Ring, data: Vector, length: usize, generator: &Divisor) -> Vector {
    let mut symbols = dense::resized(ring, data, length);
    if generator.degree() > 0 {
        let remainder = generator.remainder(ring, symbols.reversed().as_slice());
        ring.sub_assign(symbols.part_mut(length - remainder.len()..), remainder.reversed());
    }
    symbols
}
