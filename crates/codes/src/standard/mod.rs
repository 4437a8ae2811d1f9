//! Codes by name. Each kind of standard has a file that gives its field and its settings.

pub mod name;
mod peerdas;
