//! What a pipeline finds.

use crate::error::{Error, Resource};
use crate::guarantee::Guarantee;
use crate::limits::Limits;
use crate::plan::choice::Plan;
use alloc::vec::Vec;

/// A message, as a polynomial or as bytes, that was compared with the word.
pub(crate) struct Hit<Message> {
    pub message: Message,
    pub wrong: Vec<usize>,
}

/// The messages within the radius, in any order.
pub(crate) struct Outcome<Message> {
    pub hits: Vec<Hit<Message>>,
    pub guarantee: Guarantee,
}

/// Refuses a list of so many messages if it is past the limits.
pub(crate) fn check_list_size(messages: usize, plan: &Plan, limits: &Limits) -> Result<(), Error> {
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
