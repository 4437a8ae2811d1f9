//! Having a code chosen, over an arkworks field.

use crate::plan::design::design;
use crate::types::error::Error;
use arkworks::ff::Field;
use codes::{Code, runtime};
use fieldpoly::internal::typed_field;

/// A code on the default points for messages of `dimension` coefficients, of at most this `rate`,
/// that is decoded from `error_fraction` of its blocks being wrong, rounded up.
///
/// Widths 1, 2, 4, .. are tried in turn: a Reed-Solomon code, then folded codes, or multiplicity
/// codes if the field has too few points. The narrowest of [moderate](crate::Radius::Moderate)
/// cost is taken, since narrow blocks lose the least to one error; failing that, the cheapest.
/// If no width will do, the code is made longer until one of moderate cost does, unless the
/// rate and the fraction add up to more than 1, which no code of that rate could correct.
///
/// The choice may improve between releases, so store the code and not these arguments.
/// It costs one plan for each width and length, and building the code.
///
/// # Errors
/// [`Error::InvalidFraction`], [`Error::NoSuchCode`], or [`Error::Code`] for dimension 0 or a type
/// that is no field.
pub fn design_code<F: Field>(
    rate: f64,
    error_fraction: f64,
    dimension: usize,
) -> Result<Code<F>, Error> {
    let field = typed_field::<F>();
    field.check()?;
    let settings = design(field, rate, error_fraction, dimension)?;
    Ok(Code::from_runtime(runtime::Code::new(settings)?))
}
