//! One word, and all that its steps share.

use super::outcome::Hit;
use super::patterns::Patterns;
use super::received::Received;
use super::sieve::Sieve;
use super::tables::CodeTables;
use crate::plan::choice::Plan;
use crate::plan::steps::Route;
use crate::types::error::Error;
use crate::types::settings::Settings;
use alloc::{rc::Rc, sync::Arc, vec::Vec};
use codes::internal::{Encoder, Misfit, Recovery};
use core::cell::{OnceCell, RefCell};
use fieldpoly::raw::{Poly, Ring, Slice, Vector};

/// One word of a code, with its plan and its route. What is computed of the word is kept for later steps.
pub struct Job<'a> {
    pub ring: &'a Ring,
    pub code: &'a dyn Encoder,
    pub tables: &'a CodeTables,
    pub settings: &'a Settings,
    pub word: &'a Received,
    pub plan: &'a Plan,
    pub route: &'a Route,
    /// For the steps whose lists can be long.
    pub sieve: Option<&'a dyn Sieve>,
    /// Those of the word's batch, if it has one.
    pub patterns: Option<&'a Patterns>,
    /// As many as any step has asked for.
    pub syndromes: RefCell<Vector>,
    /// The rows of a word of cosets, once a step has asked for them.
    pub unfolded_word: OnceCell<Received>,
    layers: OnceCell<Vec<Layer>>,
}

/// The word's first candidates, or its second ones, and so on. An ordinary word is one layer.
#[derive(Clone)]
pub struct Layer {
    /// The blocks that have so many.
    pub blocks: Vec<usize>,
    /// A polynomial whose codeword has those candidates in those blocks.
    pub interpolant: Poly,
}

impl<'a> Job<'a> {
    pub fn new(
        tables: &'a CodeTables,
        settings: &'a Settings,
        word: &'a Received,
        plan: &'a Plan,
        route: &'a Route,
    ) -> Self {
        Self {
            ring: tables.code.field().ring(),
            code: tables.code.encoder(),
            tables,
            settings,
            word,
            plan,
            route,
            sieve: None,
            patterns: None,
            syndromes: RefCell::new(Vector::EMPTY),
            unfolded_word: OnceCell::new(),
            layers: OnceCell::new(),
        }
    }

    /// Whether enough blocks have a candidate for any message to be close. Every step relies on that.
    pub fn has_enough_blocks(&self) -> bool {
        self.plan.shape.blocks - self.word.unusable_count() >= self.plan.agreement
    }

    /// Whether the message passes the sieve, if there is one.
    pub fn wants(&self, hit: &Hit) -> bool {
        self.sieve.is_none_or(|sieve| sieve.passes(hit))
    }

    /// The message that is right in these ascending `blocks`, which are enough to fix one. The caller
    /// knows that it is wrong in all the others that are not erased.
    pub fn recover(&self, blocks: &[usize]) -> Result<Hit, Misfit> {
        let code = &self.tables.code;
        let recovery = match self.patterns {
            Some(patterns) => patterns.recovery(code, blocks),
            None => Rc::new(Recovery::new(code, blocks)),
        };
        let message = recovery.message(self.word.symbols())?;
        Ok(Hit { message, wrong: self.word.present_outside(blocks) })
    }

    /// The product of the moduli of the blocks that have no candidate, if an earlier step has built it.
    pub fn known_erasure_locator(&self) -> Option<Poly> {
        // An interleaved code's is that of a row.
        if self.plan.shape.layers > 1 || self.plan.shape.is_interleaved {
            return None;
        }
        let recovery = self.patterns?.known_recovery(&|| self.word.plain_blocks())?;
        recovery.locator().map(Poly::from_slice)
    }

    /// [`CodeTables::of_rows`], which the words of a batch share.
    pub fn tables_of_rows(
        &self,
        blocks: &[usize],
        dimension: usize,
    ) -> Result<Arc<CodeTables>, Error> {
        match self.patterns {
            Some(patterns) => patterns.rows(self.tables, blocks, dimension),
            None => self.tables.of_rows(blocks, dimension),
        }
    }

    pub fn layers(&self) -> &[Layer] {
        self.layers.get_or_init(|| self.interpolate())
    }

    /// [`Self::layers`] for a step that frees them on its way.
    pub fn take_layers(&mut self) -> Vec<Layer> {
        self.layers.take().unwrap_or_else(|| self.interpolate())
    }

    /// That of the first layer.
    pub fn interpolant(&self) -> &Poly {
        &self.layers()[0].interpolant
    }

    /// The roots of the moduli, for a step that no route takes without them.
    pub fn points(&self) -> Slice<'a> {
        self.code.roots().expect("the route is for a code that knows its points")
    }

    fn interpolate(&self) -> Vec<Layer> {
        let mut layers = Vec::with_capacity(self.plan.shape.layers);
        for depth in 0..self.plan.shape.layers {
            let (blocks, symbols) = self.word.layer(self.ring, depth);
            layers.push(Layer { blocks, interpolant: self.code.interpolate(symbols) });
        }
        layers
    }
}
