//! BCH and Goppa codes against every one of their codewords.

mod codebook;
mod compare;

pub use codebook::soft_book;
pub use compare::random_code;
