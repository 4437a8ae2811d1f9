//! The search over subsets of blocks, at any radius.

use super::rules::Rules;
use super::unique::Unique;
use crate::plan::cost::{ExtraCost, LOOKUP};
use crate::plan::facts::Facts;
use crate::plan::lattice::Lattice;
use crate::plan::shape::Shape;
use crate::plan::steps::Finish;
use crate::types::method::{Algorithm, Method};

/// Choosing one point, apart from its values.
const CHOICE: u128 = 128;
/// Making the code of a subset, apart from its symbols.
const SUBSET: u128 = 1 << 13;
/// What each symbol costs in a subset's interpolation and encoding, for each level of a transform.
const SYMBOL: u128 = 8;

pub struct Subsets;

impl Rules for Subsets {
    fn algorithm(&self) -> Algorithm {
        Algorithm::Subsets
    }

    fn method(&self) -> Method {
        Method::Subsets
    }

    fn applies(&self, _: &Shape, _: usize) -> bool {
        true
    }

    fn too_few(&self, _: &Shape) -> u128 {
        0
    }

    fn list_bound(&self, shape: &Shape, agreement: usize) -> u64 {
        shape.packing_bound(agreement)
    }

    fn lattice(&self, shape: &Shape) -> Lattice {
        Unique.lattice(shape)
    }

    fn extra_cost(&self, shape: &Shape, agreement: usize) -> ExtraCost {
        let plain = &shape.plain();
        if plain.width == 1 {
            by_differences(plain, agreement)
        } else {
            one_by_one(shape, agreement)
        }
    }

    fn finish(&self, shape: &Shape, _: &Facts) -> Finish {
        if shape.width == 1 { Finish::Differences } else { Finish::Subsets }
    }
}

/// The ways to take the first right blocks that fix a message, with a candidate in each.
pub fn subsets(shape: &Shape, agreement: usize) -> u64 {
    selections(shape, shape.overlap() + 1, shape.present - agreement)
}

/// The same for all but the last of those blocks, and for all fewer.
pub fn choices(shape: &Shape, agreement: usize) -> u64 {
    selections(shape, shape.overlap(), shape.present - agreement + 1)
}

/// The ways to take so many candidates from the first blocks, passing over at most `skipped`.
fn selections(shape: &Shape, taken: usize, skipped: usize) -> u64 {
    let (fewer, more) = (taken.min(skipped) as u128, taken.max(skipped) as u128);
    let mut count = 1;
    for step in 1..=fewer {
        count = count * (more + step) / step;
        if count > u64::MAX.into() {
            return u64::MAX;
        }
    }
    (shape.layers as u64).saturating_pow(taken as u32).saturating_mul(count as u64)
}

fn by_differences(plain: &Shape, agreement: usize) -> ExtraCost {
    let ends = selections(plain, plain.overlap(), plain.present - agreement);
    let spare = (agreement - plain.dimension) as u128 * plain.layers as u128;
    let values = u128::from(ends) * spare + u128::from(subsets(plain, agreement));
    let choice = CHOICE + plain.overlap() as u128 * plain.layers as u128;
    let work = LOOKUP * values + choice * u128::from(choices(plain, agreement));
    let vectors = if plain.dimension > 2 { plain.candidates } else { 0 } + plain.dimension;
    let memory = vectors as u128 * plain.candidates as u128 * plain.field.element_bytes();
    ExtraCost::search(work, memory)
}

fn one_by_one(shape: &Shape, agreement: usize) -> ExtraCost {
    let symbols = (shape.blocks * shape.width) as u128;
    let each = SUBSET + SYMBOL * symbols * u128::from(symbols.ilog2() + 1).pow(2);
    ExtraCost::search(each * u128::from(subsets(shape, agreement)), 0)
}
