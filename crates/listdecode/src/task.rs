//! The inputs of a decode.

use crate::plan::choice::Plan;
use crate::received::Received;
use codes::internal::Encoder;
use fieldpoly::raw::PolyEngine;

/// One word of a code, and the plan for it. Every stage reads this, and none changes it.
pub(crate) struct Task<'a, E: PolyEngine> {
    pub engine: &'a E,
    pub code: &'a dyn Encoder<E>,
    pub word: Received<E>,
    pub plan: Plan,
}
