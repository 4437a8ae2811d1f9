//! The blocks that go by the route: those past half the distance, and all of a code without a corrector.

use super::corrections::Corrections;
use super::layout::{FrameLayout, Segment};
use super::words;
use crate::decoder::decode::Decoder;
use crate::plan::choice::Plan;
use crate::types::error::{Error, Resource};
use crate::types::limits::Limits;
use alloc::{borrow::Cow, vec, vec::Vec};
use codes::runtime::Code;
use fieldengine::internal::{Reach, Wiped};
use fieldengine::parallel;

/// So many symbols of blocks are decoded before their answers are written.
const BATCH_SYMBOLS: usize = 1 << 18;
/// A block with erasures may cost so many times one without.
const ERASURE_SURCHARGE: u64 = 4;

#[derive(Clone, Debug)]
pub struct Further {
    decoder: Decoder,
    reach: Reach,
    limits: Limits,
    /// That of a whole block without erasures.
    pub plan: Plan,
}

/// A block's codeword, and its wrong positions.
struct Nearest {
    codeword: Wiped<u8>,
    wrong: Vec<usize>,
}

impl Further {
    pub fn new(code: &Code, reach: Reach, limits: Limits) -> Result<Self, Error> {
        let decoder = Decoder::new(code).with_limits(limits);
        Ok(Self { plan: decoder.planner().plan(reach.errors)?, decoder, reach, limits })
    }

    /// Whether it can correct a block that the code's corrector could not.
    pub fn is_needed(&self) -> bool {
        self.reach.errors > self.reach.spare / 2 || !self.has_corrector()
    }

    fn has_corrector(&self) -> bool {
        match self.decoder.code() {
            code if code.family().is_binary() => code.bit_corrector().is_some(),
            code => code.corrector().is_some(),
        }
    }

    /// Decodes the blocks of a segment that have failed so far. `bytes` are those of all segments.
    pub fn correct(
        &self,
        segment: Segment,
        bytes: &mut [u8],
        erasures: &[usize],
        corrections: &mut Corrections,
    ) -> Result<(), Error> {
        let (layout, counts) = (segment.layout, &corrections.counts[segment.first_block..]);
        let failed = Vec::from_iter((0..segment.blocks()).filter(|&block| counts[block].is_none()));
        if failed.is_empty() {
            return Ok(());
        }
        let decoders = self.decoders(&layout);
        let mut erased = Vec::from_iter(segment.own(erasures).iter().map(|&at| segment.locate(at)));
        erased.sort_unstable();

        for blocks in failed.chunks(BATCH_SYMBOLS.div_ceil(layout.word_len(0))) {
            let work = self.plan.work().saturating_mul(blocks.len() as u64);
            let found =
                parallel::map(work.try_into().unwrap_or(usize::MAX), blocks.len(), |index| {
                    let (block, own) = (blocks[index], blocks[index] % layout.blocks);
                    let decoder = &decoders[usize::from(own >= layout.short_blocks)];
                    let mut symbols = vec![0; layout.length_of(own) * layout.symbol_bytes];
                    layout.gather(
                        &bytes[segment.part(block / layout.blocks, 1).bytes()],
                        own,
                        &mut symbols,
                    );
                    let first = erased.partition_point(|&(other, _)| other < block);
                    let erased = erased[first..].iter().take_while(|&&(other, _)| other == block);
                    let mut erased =
                        erased.map(|&(_, at)| at).filter(|&at| at < layout.word_len(own));
                    self.nearest(decoder, &layout, symbols, &mut erased).transpose()
                });
            for (&block, nearest) in blocks.iter().zip(found) {
                if let Some(nearest) = nearest.transpose()? {
                    record(segment, block, &nearest, bytes, corrections);
                }
            }
        }
        Ok(())
    }

    /// Those of the short blocks of a frame, and of the others.
    pub fn decoders(&self, layout: &FrameLayout) -> [Cow<'_, Decoder>; 2] {
        [0, layout.blocks - 1].map(|block| self.decoder_for(layout.word_len(block)))
    }

    fn decoder_for(&self, length: usize) -> Cow<'_, Decoder> {
        let code = self.decoder.code();
        match code.blocks() - length {
            0 => Cow::Borrowed(&self.decoder),
            by => {
                let shortened = code.shortened(by).expect("a block has some data");
                Cow::Owned(Decoder::new(&shortened).with_limits(self.limits))
            }
        }
    }

    /// The one nearest codeword within the block's radius.
    fn nearest(
        &self,
        decoder: &Decoder,
        layout: &FrameLayout,
        symbols: Vec<u8>,
        erased: &mut dyn Iterator<Item = usize>,
    ) -> Result<Option<Nearest>, Error> {
        let (code, last) = (decoder.code(), symbols[symbols.len() - 1]);
        let mut word = words::word_of(code, layout, symbols)?;
        for position in erased {
            word.erase(position)?;
        }
        let erased = word.as_blocks().erased();
        let Some(half) = self.reach.errors_beside(erased) else { return Ok(None) };
        let errors = self.radius(decoder, erased, half);
        // Where the corrector has ruled out all smaller radii, the list is the nearest already.
        let least = if self.has_corrector() { half + 1 } else { half };
        let list = match decoder.clone().with_nearest(errors > least).decode(&word, errors) {
            Err(Error::LimitExceeded { resource: Resource::ListSize, .. }) => return Ok(None),
            list => list?,
        };
        let [only] = &list[..] else { return Ok(None) };
        let mut data = if layout.bits.is_some() { only.message_bits()? } else { only.message() };
        layout.bits.inspect(|&bits| words::reorder(bits, &mut data));
        let mut codeword = words::block_of(code, layout, data.into());
        if let (Some(bits), Some(end)) = (layout.bits, codeword.last_mut()) {
            *end |=
                (8 - bits.padding..8).fold(0, |padding, bit| padding | last & bits.order.mask(bit));
        }
        Ok(Some(Nearest { codeword, wrong: only.wrong().to_vec() }))
    }

    /// Each erasure takes half an error from a radius past half the distance, and more if that is too dear.
    fn radius(&self, decoder: &Decoder, erased: usize, half: usize) -> usize {
        let planner = decoder.planner().erasures(erased);
        let budget = self.plan.work().saturating_mul(ERASURE_SURCHARGE);
        let is_affordable = |errors: &usize| {
            erased == 0 || planner.plan(*errors).is_ok_and(|plan| plan.work() <= budget)
        };
        let most = self.reach.errors.saturating_sub(erased.div_ceil(2));
        match self.reach.errors > self.reach.spare / 2 {
            true => (half + 1..=most).rev().find(is_affordable).unwrap_or(half),
            false => half,
        }
    }
}

/// Puts a block of a segment in its frame, and among the corrections.
fn record(
    segment: Segment,
    block: usize,
    Nearest { codeword, wrong }: &Nearest,
    bytes: &mut [u8],
    corrections: &mut Corrections,
) {
    let layout = segment.layout;
    let (frame, own) = (segment.part(block / layout.blocks, 1), block % layout.blocks);
    layout.scatter(codeword, own, 0, &mut bytes[frame.bytes()]);
    corrections.counts[segment.first_block + block] = Some(wrong.len() as u16);
    if corrections.wants_positions {
        let positions = &mut corrections.positions;
        let first = positions.len();
        corrections.starts[segment.first_block + block] = first;
        positions.extend(wrong.iter().map(|&position| frame.index_of(own, position)));
        positions[first..].sort_unstable();
    }
}
