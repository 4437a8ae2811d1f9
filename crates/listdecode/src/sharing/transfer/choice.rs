//! The estimates that choose among the ways, for so many sources, targets and columns.

use fieldengine::Backend;
use fieldengine::internal::{Format, IntegerPoints};

/// Weights are used while the shorter side of their matrix is at most so many times the columns.
const SIDE_PER_COLUMN: usize = 32;
/// The longest that side may be, however many columns there are.
const MAX_SIDE: usize = 512;
/// The most weights in a matrix whose shorter side is above [`SIDE_PER_COLUMN`].
const MAX_WEIGHTS: usize = 1 << 21;
/// So many columns repay the tables of a transform's twiddles.
pub const TRANSFORM_STRIP: usize = 512;
/// The columns of a transform's row that one step of its kernels takes.
const ROW_COLUMNS: usize = 32;
/// What a product of rows takes beside those steps, and what one in a matrix does.
const ROW_OVERHEAD: u64 = 3;
const MATRIX_OVERHEAD: u64 = 1;
/// The steps that interpolation takes for each point of a column, over the square of an element's bytes.
const STEPS_PER_POINT: u64 = 14;
/// The products of rows that it takes to convert one for a matrix product.
const CONVERSION_PRODUCTS: u64 = 3;
/// Working out a weight costs as much as using it in so many columns.
const COLUMNS_PER_WEIGHT: u64 = 12;
/// The vector operations that even the fewest weights take, with their inversion.
const WEIGHTS_SETUP: u64 = 20_000;

pub fn suits_weights(sources: usize, targets: usize, columns: usize) -> bool {
    let side = targets.min(sources);
    let is_small = side <= columns.saturating_mul(SIDE_PER_COLUMN).min(MAX_SIDE)
        && targets.saturating_mul(sources) <= MAX_WEIGHTS;
    is_small || side <= SIDE_PER_COLUMN
}

/// Whether a plan of additive transforms may repay its making, which can be quadratic in the sources. A
/// collector asks for one target at each share, and the basis keeps what weights need.
pub fn repays_plan(sources: usize, targets: usize, columns: usize) -> bool {
    targets > 1 || columns / ROW_COLUMNS >= sources
}

/// The products of rows below which additive transforms beat the other ways.
pub fn transform_budget(format: &Format, sources: usize, targets: usize, columns: usize) -> usize {
    let strip = columns.min(TRANSFORM_STRIP);
    let (steps, points) = (strip.div_ceil(ROW_COLUMNS) as u64, (sources + targets) as u64);
    let budget = if suits_weights(sources, targets, columns) {
        let matrix = sources as u64 * targets as u64 * (MATRIX_OVERHEAD + steps);
        matrix / (ROW_OVERHEAD + steps) + CONVERSION_PRODUCTS * points
    } else {
        // The tables take about as long as a column.
        let per_point =
            STEPS_PER_POINT * (format.element_bytes() as u64).pow(2) * (strip as u64 + 1);
        points.saturating_mul(per_point / (ROW_OVERHEAD + steps))
    };
    usize::try_from(budget).unwrap_or(usize::MAX)
}

/// Whether finite differences at these points beat the other ways to so many targets.
pub fn suits_differences(
    format: &Format,
    at: IntegerPoints<'_>,
    targets: usize,
    columns: usize,
) -> bool {
    let Some(per_limb) = at.cost().filter(|_| targets > 0) else { return false };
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
    // A reduction costs a product, and so does cutting a wide source into limbs.
    let products = ((sources + 1) * (targets + u64::from(limbs > 2)))
        .min(4 * points * u64::from(points.ilog2()).pow(2));
    // In an extension a weight meets each coordinate, and the engine gathers those first.
    let surcharge = if format.degree() == 1 { 1 } else { 4 * format.degree() as u64 };
    let rival = products * product * surcharge;
    let own = per_limb as u64 * limbs;
    let rival = rival.saturating_mul(columns + COLUMNS_PER_WEIGHT).saturating_add(WEIGHTS_SETUP);
    own.saturating_mul(columns.max(4)) < rival
}
