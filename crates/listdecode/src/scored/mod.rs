//! Exact lists by score, on bytes: the word, the decode and the list.

mod decode;
pub mod list;
pub mod word;
