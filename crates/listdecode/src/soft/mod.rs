//! The likeliest codeword, from a ratio for each bit or a cost for each symbol.
//!
//! Each change of the *hard word*, the likeliest symbol at each position, has a cost. The search goes through these steps, and
//! ends at a proof, at a codeword that chance cannot explain, or with the budget:
//!
//! 1. Unique decoding of the hard word, and then with ever more of its least reliable symbols erased (GMD).
//! 2. Ordered statistics: solve for the least reliable bits or symbols, and try changes of the others in order of cost.
//! 3. For costs of symbols, unique decoding after random erasures and changes.

mod best;
mod bit_search;
pub mod decode;
mod elimination;
mod evidence;
pub mod input;
pub mod likeliest;
mod patterns;
mod ranking;
mod symbol_search;
mod trials;
