//! What a method reads and finds: the word, the code's tables, and the check that every message passes.

pub mod check;
pub mod checks;
pub mod matrices;
pub mod moduli;
pub mod outcome;
pub mod patterns;
pub mod received;
pub mod scored;
pub mod sieve;
pub mod tables;
pub mod word_job;
