//! The decoder and its list, on bytes. Both faces are made of these.

pub mod decode;
pub mod list;
pub mod origin;
pub mod record;
pub mod shares;
