//! arkworks 0.6, for `listdecode-arkworks`. Cargo does not let one crate depend on a range of a
//! package and on a version within it, so this crate holds the version.

#![no_std]

#[doc(hidden)]
pub use {ark_ff as ff, ark_poly as poly, ark_serialize as serialize};
