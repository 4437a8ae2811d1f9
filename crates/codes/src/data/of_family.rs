//! Which map a code has.

use super::coefficients::Coefficients;
use super::interface::DataMap;
use super::systematic::Systematic;
use crate::definition::Definition;
use alloc::boxed::Box;

/// Its tables are built on first use.
pub fn data_map(code: &Definition) -> Box<dyn DataMap> {
    match code.cyclic() {
        Some(cyclic) => Box::new(Systematic::new(cyclic.clone())),
        None => Box::new(Coefficients),
    }
}
