//! Planning the other way: from what must be corrected to a code.

use super::Planner;
use crate::{Code, CodeBuilder, DEFAULT_MAX_SYMBOLS, Error, Family, Obstacle};
use ark_ff::Field;

/// Wider blocks bring a radius less than a percent closer to capacity.
const MAX_LOG_WIDTH: u32 = 14;

/// A code on the default points for messages of `dimension` coefficients, of at most this `rate`,
/// that is decoded from `error_fraction` of its blocks being wrong, rounded up.
///
/// Widths 1, 2, 4, .. are tried in turn: a Reed-Solomon code, then folded codes, or multiplicity
/// codes if the field has too few points. The narrowest of [moderate](crate::Radius::Moderate)
/// cost is taken, since narrow blocks lose the least to one error; failing that, the cheapest.
/// The choice may improve between releases, so store the code and not these arguments.
/// It costs one plan for each width, and building the code.
///
/// # Errors
/// [`Error::InvalidFraction`], [`Error::NoSuchCode`], or [`Error::Code`] for dimension 0.
pub fn design_code<F: Field>(
    rate: f64,
    error_fraction: f64,
    dimension: usize,
) -> Result<Code<F>, Error> {
    if !(rate > 0.0 && rate <= 1.0) {
        return Err(Error::InvalidFraction { name: "rate" });
    }
    if !(0.0..=1.0).contains(&error_fraction) {
        return Err(Error::InvalidFraction { name: "error fraction" });
    }
    if dimension == 0 {
        return Ok(Code::reed_solomon().dimension(dimension).build()?);
    }
    let symbols = round_up(dimension as f64 / rate);
    let field_size = usize::try_from(fieldpoly::field_size::<F>()).unwrap_or(usize::MAX);
    let option = |width: usize| {
        let blocks = symbols.div_ceil(width);
        let (family, obstacle) =
            match blocks.checked_mul(width).filter(|&symbols| symbols <= DEFAULT_MAX_SYMBOLS)? {
                _ if blocks > field_size => return None,
                _ if width == 1 => (Family::ReedSolomon, Some(Obstacle::Family)),
                symbols if symbols < field_size => (Family::Folded, None),
                _ => (Family::Multiplicity, Planner::characteristic_obstacle::<F>(dimension)),
            };
        let planner = Planner::new::<F>(blocks, width, dimension, obstacle);
        let work = planner.cheapest(round_up(error_fraction * blocks as f64)).ok()?.work();
        Some((if work <= planner.moderate_work() { 0 } else { work }, family, blocks, width))
    };
    let widths = (0..=MAX_LOG_WIDTH).map(|log| 1 << log).take_while(|&width| width <= symbols);
    let (_, family, blocks, width) =
        widths.filter_map(option).min_by_key(|option| option.0).ok_or(Error::NoSuchCode)?;
    let builder = CodeBuilder::new(family).blocks(blocks).dimension(dimension);
    Ok(if width > 1 { builder.width(width) } else { builder }.build()?)
}

/// The ceiling, ignoring what a last bit adds to a whole number.
fn round_up(value: f64) -> usize {
    (value + (1.0 - 1e-7)) as usize
}
