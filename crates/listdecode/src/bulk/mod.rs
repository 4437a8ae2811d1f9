//! Many blocks of a cyclic code, as they are sent: in frames, in flat memory.
//!
//! Here a *block* is a whole codeword, as in the standards. The code's own corrector takes every block within
//! half the distance, in `pass.rs`. Those that it leaves go on by the route, in `further.rs`.

mod bits;
pub mod builder;
pub mod codec;
pub mod corrections;
mod encode;
mod further;
mod layout;
mod pass;
mod shares;
mod soft;
mod symbols;
mod words;
