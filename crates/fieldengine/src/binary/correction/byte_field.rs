//! A field of up to 8 bits, in the bytes that the vector kernels compute on.

use super::checks::Checks;
use crate::binary::isa::ByteLanes;
use crate::binary::linear;
use crate::binary::logarithms::Logarithms;
use alloc::{boxed::Box, vec::Vec};
use core::array::from_fn;

/// The logarithm of zero: more than any three others add up to.
const ZERO_LOGARITHM: u16 = 768;
/// Past that and two more.
const POWERS: usize = 2048;

/// A linear map on bytes, as the image of each.
pub type ByteMap = [u8; 256];

pub struct ByteField<I: ByteLanes> {
    pub order: usize,
    /// From the engine's elements.
    pub of_element: ByteMap,
    pub of_symbol: ByteMap,
    pub to_symbol: ByteMap,
    pub logarithms: [u16; 256],
    /// Zero for zero.
    pub inverses: ByteMap,
    powers: [u8; POWERS],
    symbols_of_powers: [u8; POWERS],
    /// The multiplication by each byte.
    pub times: Box<[I::Table; 256]>,
}

impl<I: ByteLanes> ByteField<I> {
    /// Bit i of an element of the `field` becomes `images[i]`.
    pub fn new(field: &Logarithms, images: [u8; 8], checks: &Checks) -> Self {
        let (order, of_element) = (checks.order, byte_map(images));
        let of_symbol = byte_map(from_fn(|bit| of_element[usize::from(checks.to_elements[bit])]));
        let (mut to_symbol, mut inverses) = ([0; 256], [0; 256]);
        let (mut logarithms, mut powers) = ([ZERO_LOGARITHM; 256], [0; POWERS]);
        for element in 1..=order {
            let (byte, logarithm) = (of_element[element], field.logarithm(element as u16));
            to_symbol[usize::from(of_symbol[element])] = element as u8;
            inverses[usize::from(byte)] = of_element[usize::from(field.inverse(element as u16))];
            logarithms[usize::from(byte)] = logarithm as u16;
            (0..3).for_each(|turn| powers[turn * order + logarithm] = byte);
        }
        let symbols_of_powers = powers.map(|byte| to_symbol[usize::from(byte)]);
        let product = |a: usize, b: usize| powers[usize::from(logarithms[a] + logarithms[b])];
        let bits: [I::Table; 8] = from_fn(|a| I::table(from_fn(|b| product(1 << a, 1 << b))));
        let times = span_of_tables(bits);
        Self {
            order,
            of_element,
            of_symbol,
            to_symbol,
            logarithms,
            inverses,
            powers,
            symbols_of_powers,
            times,
        }
    }

    /// For a sum of up to three logarithms, of which one may be that of zero.
    #[inline(always)]
    pub fn power(&self, logarithm: usize) -> u8 {
        self.powers[logarithm % POWERS]
    }

    #[inline(always)]
    pub fn logarithm(&self, byte: u8) -> usize {
        self.logarithms[usize::from(byte)].into()
    }

    #[inline(always)]
    pub fn times(&self, byte: u8) -> &I::Table {
        &self.times[usize::from(byte)]
    }

    pub fn mul(&self, a: u8, b: u8) -> u8 {
        self.power(self.logarithm(a) + self.logarithm(b))
    }

    /// The symbol of `top / bottom` times a power. The bottom is not zero.
    #[inline(always)]
    pub fn quotient_symbol(&self, top: u8, bottom: u8, logarithm: usize) -> u8 {
        let inverse = self.order.wrapping_sub(self.logarithm(bottom));
        let sum = inverse.wrapping_add(self.logarithm(top)).wrapping_add(logarithm);
        self.symbols_of_powers[sum % POWERS]
    }

    /// The multiplication by each symbol, unless symbols are their own bytes.
    pub fn times_symbols(&self) -> Option<Box<[I::Table; 256]>> {
        let tables = || span_of_tables(from_fn(|bit| *self.times(self.of_symbol[1 << bit])));
        (!self.has_plain_symbols()).then(tables)
    }

    pub fn has_plain_symbols(&self) -> bool {
        (0..=self.order).all(|symbol| usize::from(self.of_symbol[symbol]) == symbol)
    }

    /// [`Checks::parity_of_syndromes`] in these bytes.
    pub fn parity_of_syndromes(&self, field: &Logarithms, checks: &Checks) -> Vec<u8> {
        let rows = checks.parity_of_syndromes(field);
        rows.into_iter().map(|element| self.of_element[usize::from(element)]).collect()
    }
}

fn byte_map(images: [u8; 8]) -> ByteMap {
    let all = linear::span(0, &images, |a, b| a ^ b);
    from_fn(|byte| all[byte])
}

fn span_of_tables<Table: bytemuck::Pod>(bits: [Table; 8]) -> Box<[Table; 256]> {
    let tables = linear::span(Table::zeroed(), &bits, linear::add_maps).into_boxed_slice();
    tables.try_into().unwrap_or_else(|_| unreachable!("eight tables span 256"))
}
