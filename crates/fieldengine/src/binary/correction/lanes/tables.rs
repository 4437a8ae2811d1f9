//! What the lanes store of a code: where each position's row goes, and the linear maps on rows.

use super::super::byte_field::ByteField;
use super::super::checks::Checks;
use super::additive::{Additive, POINTS, size_for};
use super::matrix::LaneMatrix;
use super::transpose::SIDE;
use crate::binary::isa::ByteLanes;
use crate::binary::logarithms::Logarithms;
use crate::thresholds::LANES_TRANSFORM_COST;
use alloc::{boxed::Box, vec::Vec};
use core::array::from_fn;

pub struct LaneTables<I: ByteLanes> {
    pub maps: Maps<I>,
    /// The row of each position among those that give the syndromes, and then the rows of no position.
    pub slots: [u8; POINTS],
    /// From a position's symbol to its element times its weight. There are none if that changes nothing,
    /// and else enough for a square.
    pub weights: Vec<I::Table>,
    pub places: [RootPlace; POINTS],
    /// From the syndromes of the data.
    pub parity: LaneMatrix,
    pub to_symbols: I::Table,
}

/// Power sums at the locators, and values at their inverses.
pub enum Maps<I: ByteLanes> {
    Transform(Box<Additive<I>>),
    /// For a short code, or a field of fewer than 8 bits.
    Matrices {
        power_sums: LaneMatrix,
        values: LaneMatrix,
        values_at_squares: LaneMatrix,
    },
}

/// What a polynomial is in, at the inverse X of each locator.
pub enum Variable {
    X,
    Square,
}

/// What Chien's search and Forney's formula need of a position.
#[derive(Clone, Copy, Default)]
pub struct RootPlace {
    pub locator: u8,
    /// The row of the values at `1 / X`, and at its square.
    pub root: u8,
    pub square: u8,
    /// The logarithm of `X / w`.
    pub scale: u8,
}

impl<I: ByteLanes> LaneTables<I> {
    pub fn new(scalars: &Logarithms, field: &ByteField<I>, checks: &Checks) -> Self {
        let (length, parity, order) = (checks.length(), checks.parity(), checks.order);
        let maps = Maps::new(field, checks);
        let slot = |position: usize, logarithm: usize| match &maps {
            Maps::Transform(transform) => transform.slots[usize::from(field.power(logarithm))],
            Maps::Matrices { .. } => position as u8,
        };
        let (mut slots, mut places) = ([0; POINTS], [RootPlace::default(); POINTS]);
        let mut is_used = [false; POINTS];
        for position in 0..length {
            let locator = checks.locator(position);
            slots[position] = slot(position, locator);
            is_used[usize::from(slots[position])] = true;
            places[position] = RootPlace {
                locator: field.power(locator),
                root: slot(position, order - locator),
                square: slot(position, 2 * (order - locator)),
                scale: ((locator + order - usize::from(checks.weights[position])) % order) as u8,
            };
        }
        let unused = (0..=u8::MAX).filter(|&slot| !is_used[usize::from(slot)]);
        slots[length..].iter_mut().zip(unused).for_each(|(out, slot)| *out = slot);

        let entries = field.parity_of_syndromes(scalars, checks);
        Self {
            maps,
            slots,
            weights: weights(field, checks),
            places,
            parity: LaneMatrix::new(parity, parity, &|column, row| entries[row * parity + column]),
            to_symbols: I::table(from_fn(|bit| field.to_symbol[1 << bit])),
        }
    }
}

impl<I: ByteLanes> Maps<I> {
    /// The values of a polynomial with so many coefficients. It spoils all their rows.
    pub fn evaluate(
        &self,
        isa: I,
        times: &[I::Table; 256],
        (coefficients, len): (&mut [I::SimdVector], usize),
        variable: Variable,
        out: &mut [I::SimdVector],
    ) {
        match (self, variable) {
            (Self::Transform(transform), _) => {
                let padded = &mut coefficients[..=size_for(len.saturating_sub(1))];
                padded[len..].fill(bytemuck::Zeroable::zeroed());
                transform.evaluate(isa, padded, out);
            }
            (Self::Matrices { values: matrix, .. }, Variable::X)
            | (Self::Matrices { values_at_squares: matrix, .. }, Variable::Square) => {
                matrix.apply(isa, times, &coefficients[..len], out);
            }
        }
    }

    fn new(field: &ByteField<I>, checks: &Checks) -> Self {
        let (length, parity, order) = (checks.length(), checks.parity(), checks.order);
        let passes = size_for(parity).ilog2() as usize + 1;
        if order == POINTS - 1 && length * parity >= LANES_TRANSFORM_COST * passes {
            return Self::Transform(Box::new(Additive::new(field, parity)));
        }
        let locators = Vec::from_iter((0..length).map(|position| checks.locator(position)));
        let power = |logarithm: usize, exponent: usize| field.power(logarithm * exponent % order);
        let inverse_power = |position: usize, exponent| power(order - locators[position], exponent);
        Self::Matrices {
            power_sums: LaneMatrix::new(parity, length, &|j, position| {
                power(locators[position], j)
            }),
            values: LaneMatrix::new(length, parity + 1, &inverse_power),
            values_at_squares: LaneMatrix::new(length, parity / 2 + 1, &|position, exponent| {
                inverse_power(position, 2 * exponent)
            }),
        }
    }
}

fn weights<I: ByteLanes>(field: &ByteField<I>, checks: &Checks) -> Vec<I::Table> {
    if field.has_plain_symbols() && checks.weights.iter().all(|&weight| weight == 0) {
        return Vec::new();
    }
    let table = |&weight: &u16| {
        let weight = field.power(weight.into());
        I::table(from_fn(|bit| field.mul(field.of_symbol[1 << bit], weight)))
    };
    let mut tables = Vec::from_iter(checks.weights.iter().map(table));
    tables.resize(tables.len().max(SIDE), tables[0]);
    tables
}
