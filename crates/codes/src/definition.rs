//! What fixes a code.

use crate::family::{Derivatives, Family};
use alloc::vec::Vec;
use fieldengine::FiniteField;
use fieldpoly::raw::{AsSlice, Vector};

/// A code's settings, with its layout as explicit points. Elements are bytes, and the settings that
/// its family lacks are empty.
#[derive(Clone, PartialEq, Eq)]
#[allow(missing_docs, reason = "each is what the code's method of that name gives")]
pub struct Definition {
    pub field: FiniteField,
    pub family: Family,
    pub blocks: usize,
    pub width: usize,
    pub dimension: usize,
    pub points: Vec<u8>,
    pub gamma: Option<Vec<u8>>,
    pub multipliers: Option<Vec<u8>>,
    pub derivatives: Option<Derivatives>,
    pub moduli: Vec<Vec<u8>>,
    pub cyclic: Option<Cyclic>,
}

/// What a cyclic code's points and multipliers were made from.
#[derive(Clone, PartialEq, Eq)]
pub struct Cyclic {
    pub alpha: Vec<u8>,
    pub first_root: usize,
    /// The symbols before puncturing.
    pub length: usize,
    /// Ascending, and all past the data.
    pub punctured: Vec<usize>,
}

impl Definition {
    /// Whether each block is one value at its point, times its multiplier if there are any.
    pub fn has_values_at_points(&self) -> bool {
        self.width == 1 && self.family != Family::Ideal
    }
}

impl Cyclic {
    /// Of one item for each symbol, those of the symbols that are sent.
    pub fn puncture(&self, items: Vector) -> Vector {
        if self.punctured.is_empty() {
            return items;
        }
        let is_sent = |position: &usize| self.punctured.binary_search(position).is_err();
        items.as_slice().select(&Vec::from_iter((0..items.len()).filter(is_sent)), 1)
    }
}
