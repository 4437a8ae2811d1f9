//! The estimates that choose among the ways, for so many sources, targets and columns.

use fieldengine::Backend;
use fieldengine::internal::{Format, IntegerPoints};

/// Weights are used while the shorter side of their matrix is at most so many times the columns.
const SIDE_PER_COLUMN: usize = 32;
/// The longest that side may be, however many columns there are.
const MAX_SIDE: usize = 512;
/// The most weights in a matrix whose shorter side is above [`SIDE_PER_COLUMN`].
const MAX_WEIGHTS: usize = 1 << 21;
/// Rows of fewer columns take as long as these in a transform.
const ROW_COLUMNS: usize = 32;
/// To interpolate a column takes as long as so many products of such rows, for each point.
const ROW_PRODUCTS_PER_POINT: usize = 50;
/// The tables of an interpolation cost as much as so many columns.
const TABLE_COLUMNS: usize = 3;
/// Working out a weight costs as much as using it in so many columns.
const COLUMNS_PER_WEIGHT: u64 = 12;

pub fn suits_weights(sources: usize, targets: usize, columns: usize) -> bool {
    let side = targets.min(sources);
    let is_small = side <= columns.saturating_mul(SIDE_PER_COLUMN).min(MAX_SIDE)
        && targets.saturating_mul(sources) <= MAX_WEIGHTS;
    is_small || side <= SIDE_PER_COLUMN
}

/// The products of rows below which additive transforms beat the other ways.
pub fn transform_budget(sources: usize, targets: usize, columns: usize) -> usize {
    let weights = sources.saturating_mul(targets);
    if !suits_weights(sources, targets, columns) {
        let per_point = ROW_PRODUCTS_PER_POINT * (columns.min(ROW_COLUMNS) + TABLE_COLUMNS);
        return per_point.saturating_mul(sources + targets);
    }
    // On long rows they win even as a Cauchy matrix, which scales each source and each target too.
    if columns >= ROW_COLUMNS { weights.saturating_mul(3) } else { weights / 4 }
}

/// Whether finite differences at these points beat the other ways to so many targets.
pub fn suits_differences(
    format: &Format,
    at: IntegerPoints<'_>,
    targets: usize,
    columns: usize,
) -> bool {
    let Some(per_limb) = at.cost() else { return false };
    let limbs = (format.element_bytes() / format.degree()).div_ceil(4) as u64;
    // In vector operations, as the differences are.
    let product = match limbs {
        1 => 1,
        2 => 10,
        _ if Backend::active() == Backend::Avx512Ifma => limbs.max(8).pow(2),
        _ => 2 * limbs.max(8).pow(2),
    };
    let (sources, targets, columns) = (at.threshold as u64, targets as u64, columns as u64);
    let points = sources + targets;
    // A reduction costs a product.
    let products = ((sources + 1) * targets).min(4 * points * u64::from(points.ilog2()).pow(2));
    // In an extension a weight meets each coordinate, and the engine gathers those first.
    let surcharge = if format.degree() == 1 { 1 } else { 4 * format.degree() as u64 };
    let rival = products * product * surcharge;
    let own = per_limb as u64 * limbs;
    own.saturating_mul(columns.max(4)) < rival.saturating_mul(columns + COLUMNS_PER_WEIGHT)
}
