//! Having a code chosen.

use crate::plan::design::design;
use crate::types::error::Error;
use codes::runtime::Code;
use fieldengine::FiniteField;

/// [`crate::design_code`] over a field that is given at run time.
///
/// # Errors
/// As for that.
pub fn design_code(
    field: &FiniteField,
    rate: f64,
    error_fraction: f64,
    dimension: usize,
) -> Result<Code, Error> {
    Ok(Code::new(design(field, rate, error_fraction, dimension)?)?)
}
