//! JSON in and out, without a tree: a word of a million symbols costs only its text.

mod integer;
mod node;
mod object;
mod output;
mod syntax;
mod text;

pub(crate) use integer::{Integer, Magnitude};
pub(crate) use node::Node;
pub(crate) use object::Object;
pub(crate) use output::{Array, write, write_unproven};
pub(crate) use text::read_text;
