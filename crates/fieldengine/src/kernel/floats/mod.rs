//! Arithmetic in doubles, for AVX2 and NEON.
//!
//! Their integer multipliers take 32 bits, but a fused multiply-add gives the exact product of two
//! 50-bit integers. So a residue modulo a transform prime is a double, of either sign, from the split
//! to the join, and an integer of several words is a few limbs of about 44 bits.
//!
//! Every result is exact. The proofs beside the code use two facts: an operation errs by at most
//! u = 2^-53 times its result, and not at all if that is an integer of at most 2^53.

mod combination;
pub mod compiled;
mod prime;
pub mod residues;
mod rows;
mod sum;
mod transform;
