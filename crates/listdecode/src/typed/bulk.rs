//! Blocks in bulk, from a code over an arkworks field.

use crate::bulk::builder::BulkCodecBuilder;
use arkworks::ff::Field;
use codes::Code;

impl<F: Field> From<&Code<F>> for BulkCodecBuilder {
    fn from(code: &Code<F>) -> Self {
        code.as_runtime().into()
    }
}
