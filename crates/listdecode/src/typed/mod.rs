//! The face over arkworks types. It converts, and calls the same code as the run-time face.

mod bulk;
pub mod collector;
pub mod decoder;
pub mod design;
mod form;
pub mod list;
mod montgomery;
pub mod online;
mod planner;
pub mod scored;
pub mod share_value;
pub mod shares;
pub mod sharing;
mod soft;
mod stored;
