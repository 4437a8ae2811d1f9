//! What a step finds.

use crate::plan::choice::Plan;
use crate::types::error::{Error, Resource};
use crate::types::guarantee::Guarantee;
use crate::types::limits::Limits;
use alloc::vec::Vec;
use fieldpoly::raw::Poly;

/// A message, as a polynomial or as bytes, that was compared with the word.
pub struct Hit<Message = Poly> {
    pub message: Message,
    pub wrong: Vec<usize>,
}

/// The messages within the radius, in any order.
pub struct Outcome<Message = Poly> {
    pub hits: Vec<Hit<Message>>,
    pub guarantee: Guarantee,
}

impl Outcome {
    /// A list that is proven complete.
    pub fn exact(hits: impl IntoIterator<Item = Hit>) -> Self {
        Self { hits: Vec::from_iter(hits), guarantee: Guarantee::Exact }
    }
}

/// Refuses a list of so many messages if it is past the limits.
pub fn check_list_size(messages: usize, plan: &Plan, limits: &Limits) -> Result<(), Error> {
    if messages > limits.list_size {
        let limit = limits.list_size as u64;
        return Err(Error::LimitExceeded { resource: Resource::ListSize, limit });
    }
    let message_bytes = 2 * plan.shape.dimension as u128 * plan.shape.field.element_bytes();
    if (message_bytes + 8 * plan.errors() as u128) * messages as u128 > limits.memory.into() {
        return Err(Error::LimitExceeded { resource: Resource::Memory, limit: limits.memory });
    }
    Ok(())
}
