//! Cyclic products by number-theoretic transforms, modulo one word-sized prime or several.

pub mod batches;
mod conversions;
pub mod multi_prime;
pub mod pool;
pub mod prime_set;
pub mod spectra;
pub mod transformer;
