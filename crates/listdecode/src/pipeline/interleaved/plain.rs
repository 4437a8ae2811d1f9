//! The plain Reed-Solomon codes of an interleaved code's rows.

use crate::error::Error;
use crate::pipeline::dispatch::Tables;
use alloc::{boxed::Box, sync::Arc, vec::Vec};
use codes::Family;
use codes::internal::{CodeCore, Settings};
use codes::runtime::Code;
use fieldpoly::raw::PolyEngine;
use once_cell::race::OnceBox;

/// Makes those codes, and keeps the one of whole rows.
pub struct RowCodes<E: PolyEngine> {
    interleaved: Code,
    /// A pointer, so that the pipelines do not compile the encoders again.
    core: fn(&E) -> &dyn CodeCore,
    whole: OnceBox<Arc<Tables<E>>>,
}

impl<E: PolyEngine> RowCodes<E> {
    pub fn new(interleaved: &Code, core: fn(&E) -> &dyn CodeCore) -> Self {
        Self { interleaved: interleaved.clone(), core, whole: OnceBox::new() }
    }

    /// The code of this dimension on these ascending blocks, of which there are at least as many.
    pub fn on(&self, blocks: &[usize], dimension: usize) -> Result<Arc<Tables<E>>, Error> {
        let code = &self.interleaved;
        if blocks.len() < code.blocks() || dimension != code.dimension().div_ceil(code.width()) {
            return self.build(blocks, dimension);
        }
        self.whole.get_or_try_init(|| self.build(blocks, dimension).map(Box::new)).cloned()
    }

    #[inline(never)]
    fn build(&self, blocks: &[usize], dimension: usize) -> Result<Arc<Tables<E>>, Error> {
        let field = self.interleaved.field();
        let (all, len) = (&self.interleaved.definition().points, field.format().element_bytes());
        let mut points = Vec::with_capacity(blocks.len() * len);
        for block in blocks {
            points.extend_from_slice(&all[block * len..][..len]);
        }
        let mut settings = Settings::new(field, Family::ReedSolomon);
        (settings.points, settings.dimension) = (Some(points), Some(dimension));
        settings.max_symbols = blocks.len();
        Ok(Arc::new(Tables::new(&Code::new(settings, (self.core)(field.engine()))?)))
    }
}
