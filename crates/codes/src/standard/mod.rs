//! Codes by name. `parameters.rs` leads from a name to its field and its settings.

pub mod name;
mod parameters;
mod peerdas;
pub mod qr;
