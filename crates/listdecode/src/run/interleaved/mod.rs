//! Decoding interleaved codes, by every method.
//!
//! A word of n blocks of width s is s *rows*: words of one Reed-Solomon code of dimension h, whose
//! errors share their blocks. A close message is fixed by its *right set*, the t or more blocks on
//! which every row is a codeword. So the decoder looks for those sets, in a few mixtures of the rows,
//! and goes back to the whole width only to interpolate and check. Start at `rounds.rs`.

mod echelon;
mod equations;
pub mod rounds;
mod search;
mod sieve;
mod table;
