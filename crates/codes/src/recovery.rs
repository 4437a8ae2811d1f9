//! The polynomial of a word that has no errors in some of its blocks, whatever the others hold.

use crate::encoder::interface::Encoder;
use crate::runtime::code::Code;
use alloc::{boxed::Box, vec, vec::Vec};
use fieldpoly::raw::erasures::Erasures;
use fieldpoly::raw::{AsSlice, Poly, Slice};

/// Fewer than one in so many of the blocks are interpolated by themselves, at no cost for the others.
const SMALL_SET: usize = 8;
/// More than one in so many are checked by the whole code, whose tables are there already.
const FEW_CHECKS: usize = 4;

/// All that depends only on the code and on those blocks.
pub struct Recovery {
    code: Code,
    blocks: Vec<usize>,
    way: RecoveryWay,
}

enum RecoveryWay {
    /// Past the other blocks, by the whole code's transforms.
    Erasures(Erasures),
    /// By the code of the first blocks, which fix a polynomial. The rest check it, and have a code of
    /// their own if they are few.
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
        let (encoder, width, dimension) =
            (code.encoder(), code.width(), code.definition().dimension);
        let is_small = SMALL_SET * blocks.len() < code.blocks();
        let erasures =
            || encoder.erasures(&other_blocks(blocks.iter().copied(), code.blocks()), dimension);
        let way = if !is_small && let Some(erasures) = erasures() {
            RecoveryWay::Erasures(erasures)
        } else {
            let (first, rest) = blocks.split_at(dimension.div_ceil(width));
            let are_few = (1..=code.blocks() / FEW_CHECKS).contains(&rest.len());
            let rest = are_few.then(|| encoder.restrict(rest));
            RecoveryWay::Restricted { first: encoder.restrict(first), rest }
        };
        Self { code: code.clone(), blocks: blocks.to_vec(), way }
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
        let (ring, width, dimension) =
            (self.code.field().ring(), self.code.width(), self.code.definition().dimension);
        let message = match &self.way {
            RecoveryWay::Erasures(erasures) => {
                Poly::new(erasures.interpolate(ring, symbols).map_err(Misfit::Row)?)
            }
            RecoveryWay::Restricted { first, rest } => {
                let (fixing, checking) = self.blocks.split_at(dimension.div_ceil(width));
                let message = first.interpolate(symbols.select(fixing, width));
                match rest {
                    Some(rest) => {
                        let sent = rest.encode(message.as_slice());
                        compare(
                            sent.as_slice(),
                            symbols.select(checking, width).as_slice(),
                            width,
                        )?;
                    }
                    None if checking.is_empty() => {}
                    None => {
                        let sent = self.code.encoder().encode(message.as_slice());
                        for run in checking.chunk_by(|first, second| first + 1 == *second) {
                            let run = run[0] * width..(run[0] + run.len()) * width;
                            compare(sent.part(run.clone()), symbols.part(run), width)?;
                        }
                    }
                }
                message
            }
        };
        if message.len() > dimension { Err(Misfit::TooLong) } else { Ok(message) }
    }
}

/// Fails with a row in which some whole blocks differ.
fn compare(sent: Slice<'_>, held: Slice<'_>, width: usize) -> Result<(), Misfit> {
    if sent == held {
        return Ok(());
    }
    Err(Misfit::Row(sent.first_difference(held).unwrap_or(0) % width))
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
