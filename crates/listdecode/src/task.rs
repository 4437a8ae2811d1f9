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
    /// Whether the caller wants the message with these wrong blocks. A search over subsets, whose
    /// list chance alone can make long, leaves the others out.
    pub is_wanted: &'a dyn Fn(&[usize]) -> bool,
}
