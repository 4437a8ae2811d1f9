//! The inside of the `listdecode` command, public for its tests and fuzz targets alone. It is
//! outside the compatibility promise: programs should use the `listdecode` crate.
//!
//! A run has two steps. The first reads the document and checks it, giving a job that owns its
//! data. The text is then freed, and the job computes its whole answer before it writes any. Only
//! `stream` writes as it reads.
#![doc(hidden)]

mod arguments;
mod commands;
mod error;
mod format;
mod json;
mod shares;
mod stream;
mod terminal;

pub use arguments::Arguments;
pub use commands::run;
pub use error::Error;
pub use terminal::note;
