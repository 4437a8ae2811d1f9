//! Products of matrices of polynomials, transforming each entry once.
//!
//! Long entries are cut into chunks, and `plan` picks the chunk length from the actual lengths.
//! So the cost follows the average degree and not the largest, and has no step at powers of two.

mod factor;
mod multiply;
mod overlap_add;
mod overlap_save;
mod plan;

pub use factor::Factor;
pub use multiply::{WHOLE, product};
