//! What a batch takes and gives for each word.

use crate::job::outcome::Outcome;
use crate::plan::choice::Plan;
use crate::plan::planner::Planner;
use crate::plan::steps::{Route, Step};
use alloc::{borrow::Cow, vec::Vec};
use codes::runtime::Word;

/// A word of the code, with the plan for it.
pub struct Request<'a> {
    /// A word that is given by value is freed before the work starts.
    pub word: Cow<'a, Word>,
    pub plan: Plan,
    pub goal: Goal<'a>,
}

/// Which of the messages within the radius are wanted.
#[derive(Clone, Copy)]
pub enum Goal<'a> {
    All,
    /// The same, along this route in the place of the plan's own.
    AllAlong(&'a Route),
    /// Those with the fewest wrong blocks. The decoder's planner gives the plans for smaller radii.
    Nearest(&'a Planner),
}

/// The list of a request.
pub struct Answer {
    pub outcome: Outcome<Vec<u8>>,
    pub plan: Plan,
    /// The step that found it.
    pub step: Step,
}
