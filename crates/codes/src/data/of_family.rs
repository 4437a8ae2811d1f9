//! Which map a code has.

use super::binary::MessageBits;
use super::coefficients::Coefficients;
use super::interface::DataMap;
use super::systematic::Systematic;
use crate::definition::Definition;
use alloc::boxed::Box;

/// Its tables are built on first use.
pub fn data_map(code: &Definition) -> Box<dyn DataMap> {
    match (&code.subcode, code.cyclic()) {
        (Some(subcode), _) => Box::new(MessageBits(subcode.clone())),
        (None, Some(cyclic)) => Box::new(Systematic::new(cyclic.clone())),
        (None, None) => Box::new(Coefficients),
    }
}
