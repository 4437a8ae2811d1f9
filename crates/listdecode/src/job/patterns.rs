//! The tables for some of a code's blocks. Words of a batch often lose the same ones, so the last
//! table of each kind is kept.

use super::tables::CodeTables;
use crate::types::error::Error;
use alloc::{boxed::Box, rc::Rc, sync::Arc, vec::Vec};
use codes::internal::Recovery;
use codes::runtime::Code;
use core::cell::{Cell, OnceCell, RefCell};
use fieldengine::internal::on_clean_stack;

/// For words of one code.
#[derive(Default)]
pub struct Patterns {
    recovery: RefCell<Option<Rc<Recovery>>>,
    rows: Cell<Option<(Vec<usize>, Arc<CodeTables>)>>,
    unfolded: OnceCell<Box<Self>>,
}

impl Patterns {
    /// Those of the interleaved code that a code of cosets is.
    pub fn unfolded(&self) -> &Self {
        self.unfolded.get_or_init(Box::default)
    }

    /// [`Recovery::new`].
    pub fn recovery(&self, code: &Code, blocks: &[usize]) -> Rc<Recovery> {
        let last = self.recovery.take().filter(|last| last.blocks() == blocks);
        let build = || Rc::new(Recovery::new(code, blocks));
        let recovery = last.unwrap_or_else(|| on_clean_stack(build));
        self.recovery.replace(Some(recovery.clone()));
        recovery
    }

    /// The last of those, if it is for these blocks.
    pub fn known_recovery(&self, blocks: &dyn Fn() -> Vec<usize>) -> Option<Rc<Recovery>> {
        self.recovery.borrow().clone().filter(|last| last.blocks() == blocks())
    }

    /// [`CodeTables::of_rows`].
    pub fn rows(
        &self,
        tables: &CodeTables,
        blocks: &[usize],
        dimension: usize,
    ) -> Result<Arc<CodeTables>, Error> {
        let last = self.rows.take();
        let (blocks, rows) = match last {
            Some(last) if last.0 == blocks && last.1.code.dimension() == dimension => last,
            _ => (blocks.to_vec(), tables.of_rows(blocks, dimension)?),
        };
        self.rows.set(Some((blocks, rows.clone())));
        Ok(rows)
    }
}
