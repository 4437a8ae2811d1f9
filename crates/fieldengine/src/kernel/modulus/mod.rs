//! Arithmetic modulo a word-sized prime, lane by lane, in Montgomery form.

mod goldilocks;
mod interface;
mod montgomery;
mod prime31;
mod prime50;
mod prime64;
mod spread31;

pub use goldilocks::Goldilocks;
pub use interface::{Modulus, empty_sum, splat_prepared};
pub use montgomery::Montgomery;
pub use prime31::Prime31;
pub use prime50::Prime50;
pub use prime64::Prime64;
