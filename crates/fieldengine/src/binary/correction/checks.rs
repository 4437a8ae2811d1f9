//! The parity checks of a cyclic code, as logarithms.

use crate::binary::linear::Preimages;
use crate::binary::logarithms::Logarithms;
use crate::interface::corrector::CyclicCode;
use alloc::{vec, vec::Vec};
use core::array::from_fn;

/// Every list has one item for each symbol that is sent.
#[derive(Clone)]
pub struct Checks {
    /// That of the field's multiplicative group.
    pub order: usize,
    pub dimension: usize,
    /// The logarithm of alpha.
    pub alpha: usize,
    /// The power of alpha that each locator is. They descend.
    pub exponents: Vec<u16>,
    /// The logarithm of each weight.
    pub weights: Vec<u16>,
    /// The first root's exponent, if the weights are just the locators to that power.
    pub first_root: Option<usize>,
    /// The element of each bit of a symbol, and the symbol of each bit of an element.
    pub to_elements: [u16; 16],
    pub to_symbols: [u16; 16],
}

impl Checks {
    /// Puncturing drops a check for each position: the others are multiplied by a polynomial that
    /// vanishes at its locator.
    pub fn new(field: &Logarithms, code: &CyclicCode<'_>, alpha: u16, basis: [u16; 16]) -> Self {
        let (order, alpha) = ((1 << field.degree()) - 1, field.logarithm(alpha));
        let exponent = |position: usize| code.length - 1 - position;
        let locator = |position: usize| alpha * exponent(position) % order;
        let lost = Vec::from_iter(code.punctured.iter().map(|&at| field.power(locator(at) as u32)));
        let (mut exponents, mut weights) = (Vec::new(), Vec::new());
        for position in (0..code.length).filter(|at| code.punctured.binary_search(at).is_err()) {
            let own = field.power(locator(position) as u32);
            let offsets: usize = lost.iter().map(|other| field.logarithm(own ^ other)).sum();
            let power = locator(position) * (code.first_root % order) % order;
            exponents.push(exponent(position) as u16);
            weights.push(((power + offsets) % order) as u16);
        }
        let symbols = Preimages::new(basis.iter().map(|&element| [u64::from(element)]));
        let symbol = |bit: usize| if bit < field.degree() { symbols.of([1 << bit])[0] } else { 0 };
        Self {
            order,
            dimension: code.dimension,
            alpha,
            exponents,
            weights,
            first_root: lost.is_empty().then_some(code.first_root % order),
            to_elements: basis,
            to_symbols: from_fn(|bit| symbol(bit) as u16),
        }
    }

    #[inline]
    pub fn length(&self) -> usize {
        self.exponents.len()
    }

    #[inline]
    pub fn parity(&self) -> usize {
        self.length() - self.dimension
    }

    /// The logarithm of a position's locator.
    #[inline]
    pub fn locator(&self, position: usize) -> usize {
        self.alpha * usize::from(self.exponents[position]) % self.order
    }

    /// The logarithm of the inverse, for one that is below the order.
    #[inline]
    pub fn inverse(&self, logarithm: usize) -> usize {
        if logarithm == 0 { 0 } else { self.order - logarithm }
    }

    /// The logarithms of `first ratio^j` for j from 0, given those of both.
    #[inline]
    pub fn progression(&self, first: usize, ratio: usize) -> impl Iterator<Item = usize> + use<> {
        let order = self.order;
        let next =
            move |&term: &usize| Some((term + ratio).min((term + ratio).wrapping_sub(order)));
        core::iter::successors(Some(first), next)
    }

    /// Row j has what syndrome j of the data adds to each element of the parity. Its columns are the
    /// Lagrange polynomials on the parity's locators, over their weights.
    pub fn parity_of_syndromes(&self, field: &Logarithms) -> Vec<u16> {
        let parity = self.parity();
        let locators = Vec::from_iter((self.dimension..self.length()).map(|at| self.locator(at)));
        // Highest coefficient first.
        let mut vanishing = vec![0; parity + 1];
        vanishing[0] = 1;
        for (degree, &root) in locators.iter().enumerate() {
            for index in (0..=degree).rev() {
                vanishing[index + 1] ^= field.mul_power(vanishing[index], root);
            }
        }
        let mut rows = vec![0; parity * parity];
        for (column, &root) in locators.iter().enumerate() {
            let (mut quotient, mut at_root) = (0, 0);
            for (row, &coefficient) in rows.chunks_mut(parity).rev().zip(&vanishing) {
                quotient = field.mul_power(quotient, root) ^ coefficient;
                at_root = field.mul_power(at_root, root) ^ quotient;
                row[column] = quotient;
            }
            let weight = self.weights[self.dimension + column];
            let scale = field.inverse(field.mul_power(at_root, weight.into()));
            rows.chunks_mut(parity).for_each(|row| row[column] = field.mul(row[column], scale));
        }
        rows
    }
}
