//! Estimates for the steps that are no lattice: the searches, and the resultant.
//!
//! They count what a step costs in time, as so many of a lattice's multiplications.

use super::bounds::Shape;
use crate::method::Algorithm;

/// Finding one slope or divided difference, and looking it up among the others.
const VALUE: u128 = 16;
/// Choosing one point, apart from its values.
const CHOICE: u128 = 128;
/// Making the code of a subset, apart from its symbols.
const SUBSET: u128 = 1 << 13;
/// What each symbol costs in a subset's interpolation and encoding, for each level of a transform.
const SYMBOL: u128 = 8;
/// What finding roots costs, for each bit of the field and each term of a square.
const ROOT: u128 = 16;
/// What a lattice and the roots of its equation cost, however small they are.
pub(crate) const SET_UP: u64 = 1 << 18;

/// Work and memory.
#[derive(Default)]
pub(crate) struct Steps {
    pub work: u64,
    pub memory: u64,
}

impl Steps {
    /// What the algorithm does besides its lattice.
    pub fn of(shape: &Shape, algorithm: Algorithm, agreement: usize) -> Self {
        match algorithm {
            Algorithm::DirectSearch => Self::direct_search(&shape.plain()),
            Algorithm::Subsets if shape.plain().width == 1 => {
                Self::differences(&shape.plain(), agreement)
            }
            Algorithm::Subsets => Self::subsets(shape, agreement),
            Algorithm::HiddenDerivative { z_degree, total_degree, .. } => {
                let plain = shape.plain();
                let resultant =
                    Self::resultant(&plain, z_degree, total_degree, 2 * plain.dimension);
                let roots = Self::roots(shape, z_degree.saturating_mul(total_degree)).work;
                let work = resultant.work.saturating_add(roots).saturating_add(2 * SET_UP);
                Self { work, ..resultant }
            }
            Algorithm::Johnson { y_degree: y_degree @ 2.., .. }
            | Algorithm::Wu { y_degree, .. } => Self::roots(shape, y_degree),
            _ => Self::default(),
        }
    }

    /// For two equations of these degrees, modulo `x^precision`.
    pub fn resultant(shape: &Shape, z_degree: usize, y_degree: usize, precision: usize) -> Self {
        let (side, field) = (z_degree as u128, shape.field);
        let len = (4 * side * y_degree as u128 * precision as u128).max(1);
        let matrix = (side * side).saturating_mul(len);
        let work = matrix.saturating_mul(side * (side + 3 * u128::from(len.ilog2())) / 2);
        Self::new(work, matrix.saturating_mul(field.element_bytes() + field.transformed_bytes(len)))
    }

    /// Finding the roots in the field of one polynomial, by powers as high as the field is large.
    fn roots(shape: &Shape, degree: usize) -> Self {
        Self::new(ROOT * shape.field.bits() * (degree as u128 + 2).pow(2), 0)
    }

    /// At its one radius, so that smaller ones cost no more.
    fn direct_search(shape: &Shape) -> Self {
        let points = shape.candidates as u128;
        let errors = shape.candidates.saturating_sub(shape.agreement(Algorithm::DirectSearch));
        let is_level = (shape.candidates + shape.dimension) % 2 == 1;
        let runs = (errors.saturating_sub(1) / 2).max(1) as u128;
        let values = if is_level { points } else { points + points * points / (2 * runs) };
        Self::new(VALUE * values, 0)
    }

    fn differences(shape: &Shape, agreement: usize) -> Self {
        let ends = shape.selections(shape.overlap(), shape.present - agreement);
        let spare = (agreement - shape.dimension) as u128 * shape.layers as u128;
        let values = u128::from(ends) * spare + u128::from(shape.subsets(agreement));
        let choice = CHOICE + shape.overlap() as u128 * shape.layers as u128;
        let work = VALUE * values + choice * u128::from(shape.choices(agreement));
        let vectors = if shape.dimension > 2 { shape.candidates } else { 0 } + shape.dimension;
        Self::new(work, vectors as u128 * shape.candidates as u128 * shape.field.element_bytes())
    }

    fn subsets(shape: &Shape, agreement: usize) -> Self {
        let symbols = (shape.blocks * shape.width) as u128;
        let each = SUBSET + SYMBOL * symbols * u128::from(symbols.ilog2() + 1).pow(2);
        Self::new(each * u128::from(shape.subsets(agreement)), 0)
    }

    fn new(work: u128, memory: u128) -> Self {
        let [work, memory] = [work, memory].map(|size| size.try_into().unwrap_or(u64::MAX));
        Self { work, memory }
    }
}
