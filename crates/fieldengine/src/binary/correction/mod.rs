//! Unique decoding of cyclic codes in place, for fields of up to 16 bits.
//!
//! Position i has a *locator* `X_i` and a *weight* `w_i`, and the syndromes of a block are
//! `S_j = sum of c_i w_i X_i^j`, one for each symbol of parity. Berlekamp-Massey starts from the product of
//! `1 - X_i x` over the erasures, and finds that product L over all the damage. The block is corrected if
//! L has as many roots `1 / X_i` as its length (Chien). With `W = L S`, the error there is
//! `X_i W / (w_i L')` (Forney).
//!
//! | file | lanes hold | fields |
//! |---|---|---|
//! | `lanes/` | one block each | up to 8 bits, with vectors |
//! | `single.rs` | the syndromes or positions of one block | the same |
//! | `general.rs` | whatever the engine's matrix product puts there | all |
//! | `bch/` | no lanes: the packed bits of a binary BCH code | all |

pub mod bch;
mod byte_field;
pub mod bytes;
pub mod checks;
pub mod general;
mod lanes;
pub mod products;
mod single;
mod stored;
