//! The polynomial of a word that has no errors in some of its blocks, whatever the others hold.

use crate::encoder::interface::Encoder;
use crate::runtime::code::Code;
use alloc::{boxed::Box, vec, vec::Vec};
use fieldpoly::raw::erasures::Erasures;
use fieldpoly::raw::{AsSlice, Poly, Ring, Slice};

/// Fewer than one in so many of the blocks are interpolated by themselves, at no cost for the others.
const SMALL_SET: usize = 8;

/// All that depends only on the code and on those blocks.
pub struct Recovery {
    ring: Ring,
    width: usize,
    dimension: usize,
    blocks: Vec<usize>,
    way: RecoveryWay,
}

enum RecoveryWay {
    /// Past the other blocks, by the whole code's transforms.
    Erasures(Erasures),
    /// By the codes of the first blocks, which fix a polynomial, and of the rest, which check it.
    Restricted { first: Box<dyn Encoder>, rest: Option<Box<dyn Encoder>> },
}

/// Why no message is right in all the blocks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Misfit {
    /// No polynomial of the dimension is, rounded up to whole blocks. For an interleaved code, this row
    /// is no codeword on them.
    Row(usize),
    /// One is, but the width does not divide the dimension, and it has a coefficient too many.
    TooLong,
}

impl Recovery {
    /// For ascending `blocks` that are enough to fix a message.
    pub fn new(code: &Code, blocks: &[usize]) -> Self {
        let (encoder, width, dimension) = (code.encoder(), code.width(), code.dimension());
        let is_small = SMALL_SET * blocks.len() < code.blocks();
        let erasures =
            || encoder.erasures(&other_blocks(blocks.iter().copied(), code.blocks()), dimension);
        let way = if !is_small && let Some(erasures) = erasures() {
            RecoveryWay::Erasures(erasures)
        } else {
            let (first, rest) = blocks.split_at(dimension.div_ceil(width));
            let rest = (!rest.is_empty()).then(|| encoder.restrict(rest));
            RecoveryWay::Restricted { first: encoder.restrict(first), rest }
        };
        Self { ring: code.field().ring().clone(), width, dimension, blocks: blocks.to_vec(), way }
    }

    /// Those that it reads.
    pub fn blocks(&self) -> &[usize] {
        &self.blocks
    }

    /// The product of `x - a` over the points of the other blocks, if it has needed that.
    pub fn locator(&self) -> Option<Slice<'_>> {
        match &self.way {
            RecoveryWay::Erasures(erasures) => Some(erasures.locator()),
            RecoveryWay::Restricted { .. } => None,
        }
    }

    /// The polynomial that has those blocks of a whole word's `symbols`.
    ///
    /// # Errors
    /// Why there is none.
    pub fn message(&self, symbols: Slice<'_>) -> Result<Poly, Misfit> {
        let message = match &self.way {
            RecoveryWay::Erasures(erasures) => {
                Poly::new(erasures.interpolate(&self.ring, symbols).map_err(Misfit::Row)?)
            }
            RecoveryWay::Restricted { first, rest } => {
                let (fixing, checking) = self.blocks.split_at(self.dimension.div_ceil(self.width));
                let message = first.interpolate(symbols.select(fixing, self.width));
                if let Some(rest) = rest {
                    let sent = rest.encode(message.as_slice());
                    let held = symbols.select(checking, self.width);
                    if let Some(position) = sent.as_slice().first_difference(held.as_slice()) {
                        return Err(Misfit::Row(position % self.width));
                    }
                }
                message
            }
        };
        if message.len() > self.dimension { Err(Misfit::TooLong) } else { Ok(message) }
    }
}

/// The blocks below `count` that are not among these, ascending. Erasures fall at random, so it does
/// not branch on them.
pub fn other_blocks(blocks: impl Iterator<Item = usize>, count: usize) -> Vec<usize> {
    let mut is_other = vec![true; count];
    blocks.for_each(|block| is_other[block] = false);
    let (mut others, mut len) = (vec![0; count], 0);
    for (block, is_other) in is_other.into_iter().enumerate() {
        others[len] = block;
        len += usize::from(is_other);
    }
    others.truncate(len);
    others
}
