//! What callers say and hear: methods, limits, settings, progress and errors.

pub mod bulk_error;
pub mod callback;
pub mod error;
pub mod guarantee;
pub mod limits;
pub mod method;
pub mod progress;
pub mod settings;
pub mod sharing_error;
pub mod soft_error;
