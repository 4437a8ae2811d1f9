//! Planning the other way: from what must be corrected to a code.

use super::moderate::moderate_work;
use super::planner::Planner;
use crate::types::error::{Error, Obstacle};
use alloc::vec::Vec;
use codes::internal::Settings;
use codes::{DEFAULT_MAX_SYMBOLS, Family};
use fieldengine::FiniteField;

/// Wider blocks bring a radius less than a percent closer to capacity.
const MAX_LOG_WIDTH: u32 = 14;

/// A code that must be longer than its rate asks grows by one part in so many at a time.
const GROWTH: usize = 32;

/// One width, and what decoding it costs.
struct Design {
    family: Family,
    blocks: usize,
    width: usize,
    /// Zero for every moderate cost, so that the narrowest of those wins.
    cost: u64,
}

/// The settings of the code that [`design_code`](crate::design_code) describes.
pub fn design(
    field: &FiniteField,
    rate: f64,
    error_fraction: f64,
    dimension: usize,
) -> Result<Settings, Error> {
    if !(rate > 0.0 && rate <= 1.0) {
        return Err(Error::InvalidFraction { name: "rate" });
    }
    if !(0.0..=1.0).contains(&error_fraction) {
        return Err(Error::InvalidFraction { name: "error fraction" });
    }
    let settings = |family| Settings { dimension: Some(dimension), ..Settings::new(field, family) };
    if dimension == 0 {
        // Building this names the fault.
        return Ok(settings(Family::ReedSolomon));
    }
    let symbols = round_up(dimension as f64 / rate);
    let mut design = with_symbols(field, symbols, dimension, error_fraction);
    // Past capacity the two wishes contradict each other, and only the caller can tell which yields.
    if design.is_none() && rate + error_fraction <= 1.0 {
        design = longer_than(field, symbols, dimension, error_fraction);
    }
    let Design { family, blocks, width, .. } = design.ok_or(Error::NoSuchCode)?;
    Ok(Settings { blocks: Some(blocks), width: (width > 1).then_some(width), ..settings(family) })
}

/// The best design of this length, rounded up to whole blocks.
fn with_symbols(
    field: &FiniteField,
    symbols: usize,
    dimension: usize,
    error_fraction: f64,
) -> Option<Design> {
    let widths = (0..=MAX_LOG_WIDTH).map(|log| 1 << log).take_while(|&width| width <= symbols);
    let designs = widths.filter_map(|width| {
        with_width(field, symbols.div_ceil(width), width, dimension, error_fraction)
    });
    designs.min_by_key(|design| design.cost)
}

/// The shortest longer design of moderate cost; failing that, the cheapest.
fn longer_than(
    field: &FiniteField,
    mut symbols: usize,
    dimension: usize,
    error_fraction: f64,
) -> Option<Design> {
    let mut dear = Vec::new();
    while symbols < DEFAULT_MAX_SYMBOLS {
        symbols += symbols.div_ceil(GROWTH);
        match with_symbols(field, symbols, dimension, error_fraction) {
            Some(design) if design.cost == 0 => return Some(design),
            design => dear.extend(design),
        }
    }
    dear.into_iter().min_by_key(|design| design.cost)
}

/// `None` if the field has no such code, or it cannot be decoded from those errors.
fn with_width(
    field: &FiniteField,
    blocks: usize,
    width: usize,
    dimension: usize,
    error_fraction: f64,
) -> Option<Design> {
    let (symbols, field_size) = (blocks.saturating_mul(width), field.format().small_size());
    if symbols > DEFAULT_MAX_SYMBOLS || blocks > field_size {
        return None;
    }
    let (family, obstacle) = if width == 1 {
        (Family::ReedSolomon, Some(Obstacle::Family))
    } else if symbols < field_size {
        (Family::Folded, None)
    } else {
        (Family::Multiplicity, Planner::characteristic_obstacle(field, dimension))
    };
    let planner = Planner::new(field, blocks, width, dimension, obstacle);
    let work = planner.cheapest(round_up(error_fraction * blocks as f64)).ok()?.work();
    let cost = if work <= moderate_work(&planner.shape) { 0 } else { work };
    Some(Design { family, blocks, width, cost })
}

/// The ceiling, ignoring what a last bit adds to a whole number.
fn round_up(value: f64) -> usize {
    (value + (1.0 - 1e-7)) as usize
}
