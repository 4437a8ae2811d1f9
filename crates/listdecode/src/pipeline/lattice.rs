//! What the pipelines share in interpolation: the word as polynomials, the moduli, and the reduction.

use crate::error::Error;
use crate::limits::Limits;
use crate::progress::{Reporter, Stage};
use crate::task::Task;
use alloc::{borrow::Cow, boxed::Box, vec::Vec};
use core::ops::ControlFlow;
use fieldpoly::raw::division::Divisor;
use fieldpoly::raw::{Poly, PolyEngine};
use once_cell::race::OnceBox;
use polylattice::raw::congruence::{Congruences, ShortSolutions};

/// The word's first candidates, or its second ones, and so on.
#[derive(Clone)]
pub struct Layer<E: PolyEngine> {
    /// The blocks that have so many.
    pub blocks: Vec<usize>,
    /// A polynomial whose codeword has those candidates in those blocks.
    pub interpolant: Poly<E>,
}

/// The layers of a word; `None` if too few blocks have any candidate for a message to be close.
#[inline(never)]
pub fn layers<E: PolyEngine>(task: &Task<'_, E>) -> Option<Vec<Layer<E>>> {
    let mut layers = Vec::with_capacity(task.plan.shape.layers);
    for depth in 0..task.plan.shape.layers {
        let (blocks, symbols) = task.word.layer(depth);
        if depth == 0 && blocks.len() < task.plan.agreement {
            return None;
        }
        layers.push(Layer { blocks, interpolant: task.code.interpolate(symbols) });
    }
    Some(layers)
}

/// The product of all the blocks' moduli, which most words of a code share, for each order so far.
pub struct Moduli<E: PolyEngine>(Vec<OnceBox<Divisor<E>>>);

impl<E: PolyEngine> Moduli<E> {
    pub fn new(width: usize) -> Self {
        Self((0..width.min(Limits::ROWS_CEILING)).map(|_| OnceBox::new()).collect())
    }

    /// The product of the moduli of the `blocks` of the layer at `depth`, each less its last `order`
    /// symbols, ready for division to this `precision`.
    #[inline(never)]
    pub fn cut_to_order(
        &self,
        task: &Task<'_, E>,
        depth: usize,
        blocks: &[usize],
        order: usize,
        precision: usize,
    ) -> Cow<'_, Divisor<E>> {
        let build = || {
            let product = task.code.modulus(blocks, task.plan.shape.width - order);
            Divisor::new(task.engine, product.into_coefficients(), precision)
        };
        // A deeper layer needs a precision that depends on the radius.
        if depth > 0 || blocks.len() < task.plan.shape.blocks {
            return Cow::Owned(build());
        }
        Cow::Borrowed(self.0[order].get_or_init(|| Box::new(build())))
    }
}

/// The short vectors of a lattice, with reports on the way.
#[inline(never)]
pub fn reduce<'a, E: PolyEngine>(
    lattice: Congruences<'a, E>,
    reporter: &mut Reporter<'_>,
) -> Result<ShortSolutions<'a, E>, Error> {
    let (total, mut done) = (lattice.order() as u64, 0);
    let mut observer = |order: usize| {
        done += order as u64;
        match reporter.report(Stage::Interpolate, done, total) {
            Ok(()) => ControlFlow::Continue(()),
            Err(_) => ControlFlow::Break(()),
        }
    };
    lattice.solve(&mut observer).continue_value().ok_or(Error::Cancelled)
}
