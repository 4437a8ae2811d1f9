//! What fixes a code.

use crate::family::{Derivatives, Family};
use alloc::vec::Vec;
use fieldengine::FiniteField;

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
}
