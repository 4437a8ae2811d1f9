//! The public calls, on any limbs.

use super::bits::BitPass;
use super::corrections::Corrections;
use super::further::Further;
use super::layout::{FrameLayout, Segment};
use super::pass::CorrectorPass;
use super::shares::{self, BlockPass};
use super::symbols::Symbols;
use crate::soft::input::Effort;
use crate::types::bulk_error::BulkError;
use crate::types::error::Error;
use alloc::{borrow::ToOwned, vec::Vec};
use bytemuck::cast_slice_mut;
use codes::runtime::Code;
use core::mem::take;
use fieldengine::Limb;
use fieldengine::internal::{Reach, Wiped};

/// Encodes and corrects many blocks of a cyclic or BCH code, in flat memory and as they are sent.
///
/// ```
/// use listdecode::{BulkCodec, Standard};
///
/// let codec = BulkCodec::new(Standard::Dvb)?;
/// let data = [7_u8; 3 * 188];
/// let mut frames = codec.encode(&data)?;
/// frames[200..212].fill(0);
///
/// let corrections = codec.correct(&mut frames)?;
/// assert!(corrections.counts().eq([Some(4), Some(8), Some(0)]));
/// assert_eq!(codec.data(&frames)?, data);
/// # Ok::<(), listdecode::Error>(())
/// ```
///
/// A *block* here is a whole codeword: its data, and then its parity. A *frame* is one block, or several that
/// are [interleaved](crate::BulkCodecBuilder::depth). At depth 1 a short last piece is a shortened block, except in QR symbols.
///
/// Symbols are `u8` in a field of up to 256 elements, and `u16` in a larger one, up to 65536. Any other
/// [`Limb`] works too: a wider one is copied, and two `u8` are a symbol with the **low** byte first.
/// Lengths and indices count symbols.
///
/// A **BCH** block is its bits, packed with the highest first: whole bytes of data, and then the parity, padded to whole
/// bytes with bits that are ignored. Lengths, the depth and shortening count those bytes as symbols, while errors,
/// erasures and positions count bits.
///
/// Over a binary field, with up to 512 symbols of parity or roots, a block within half the distance needs no allocation.
/// Other blocks go through a [`Decoder`](crate::Decoder). With the feature `parallel`, a long call uses all threads.
///
/// It is `Send + Sync`, and clones share the tables. Correction is **not constant-time**.
#[derive(Clone, Debug)]
pub struct BulkCodec {
    /// That of the longest block.
    pub(super) code: Code,
    pub(super) layout: FrameLayout,
    pub(super) reach: Reach,
    pub(super) further: Further,
    pub(super) effort: Effort,
}

impl BulkCodec {
    /// The symbols in a frame.
    pub fn frame_len(&self) -> usize {
        self.layout.frame_len()
    }

    /// The symbols of data in a frame.
    pub fn data_len(&self) -> usize {
        self.layout.data_len()
    }

    /// The blocks in a frame.
    pub fn depth(&self) -> usize {
        self.layout.blocks
    }

    /// The most wrong symbols that are corrected in a block without erasures.
    pub fn errors(&self) -> usize {
        self.reach.errors
    }

    /// The codewords that a random block has within that radius, on average. While it is small, it is the
    /// chance that a block of noise is taken for corrected.
    pub fn strays(&self) -> f64 {
        self.further.plan.strays()
    }

    /// The block that holds the symbol with this index among some frames.
    pub fn block_of(&self, index: usize) -> usize {
        let (symbol, frame_len) = (index / self.layout.grain(), self.frame_len());
        symbol / frame_len * self.depth() + self.layout.locate(symbol % frame_len).0
    }

    /// The frames of some data.
    ///
    /// # Errors
    /// [`BulkError::PartialFrame`], [`BulkError::OutsideField`] or [`BulkError::HalfSymbol`].
    pub fn encode<L: Limb>(&self, data: &[L]) -> Result<Vec<L>, Error> {
        self.limbs_of(self.encode_bytes(&Symbols::of(&self.code, data)?.read(data, &[])?)?)
    }

    /// Encodes in place: it overwrites the parity of frames that hold their data.
    ///
    /// # Errors
    /// As for [`Self::encode`]. What stands in the place of the parity must be in the field too.
    pub fn fill_parity<L: Limb>(&self, frames: &mut [L]) -> Result<(), Error> {
        let symbols = Symbols::of(&self.code, frames)?;
        let segments = self.layout.segments(symbols.count)?;
        let fill = |bytes: &mut [u8]| {
            segments.into_iter().for_each(|each| self.fill_segment(each, &mut bytes[each.bytes()]));
        };
        if symbols.are_bytes(frames) {
            fill(cast_slice_mut(frames));
        } else {
            let mut bytes = symbols.read(frames, &[])?.into_owned();
            fill(&mut bytes);
            symbols.write(&bytes, frames, &|_| true);
        }
        Ok(())
    }

    /// The data of some frames, as it stands. This checks and corrects nothing.
    ///
    /// # Errors
    /// [`BulkError::PartialFrame`] or [`BulkError::HalfSymbol`].
    pub fn data<L: Limb>(&self, frames: &[L]) -> Result<Vec<L>, Error> {
        Symbols::of(&self.code, frames)?;
        self.data_of(frames, self.layout.symbol_bytes.div_ceil(size_of::<L>()))
    }

    /// Replaces each block by the nearest codeword within [the radius](Self::errors). A block that has
    /// none fails, and is left as it was.
    ///
    /// # Errors
    /// Those of [`Self::encode`], and then nothing has changed. Past half the distance also
    /// [`Error::LimitExceeded`], and then some blocks may have been corrected.
    pub fn correct<L: Limb>(&self, frames: &mut [L]) -> Result<Corrections, Error> {
        let mut corrections = Corrections::new();
        self.correct_with(frames, &[], &mut corrections)?;
        corrections.workspaces = Vec::new();
        Ok(corrections)
    }

    /// [`Self::correct`] with erasures, into `corrections` that can be reused or can record positions.
    ///
    /// The `erasures` are indices into the frames, in any order, of symbols that may hold anything. Each takes
    /// one symbol of a block's parity, where an error takes two. Past half the distance each takes half an
    /// error from the radius, and more if the block would otherwise cost over four times one without erasures.
    ///
    /// ```
    /// use listdecode::{BulkCodec, Corrections, Standard};
    ///
    /// let codec = BulkCodec::new(Standard::ReedSolomon { length: 9, dimension: 5 })?;
    /// let mut block = codec.encode(b"hello")?;
    /// block[..3].copy_from_slice(b"??x");
    ///
    /// let mut corrections = Corrections::with_positions();
    /// codec.correct_with(&mut block, &[0, 1], &mut corrections)?;
    /// assert_eq!((&block[..5], corrections.positions(0)), (&b"hello"[..], Some(&[2][..])));
    /// # Ok::<(), listdecode::Error>(())
    /// ```
    ///
    /// # Errors
    /// As for [`Self::correct`], or [`BulkError::NoSuchSymbol`].
    pub fn correct_with<L: Limb>(
        &self,
        frames: &mut [L],
        erasures: &[usize],
        corrections: &mut Corrections,
    ) -> Result<(), Error> {
        corrections.clear();
        if erasures.is_sorted_by(|a, b| a < b) {
            return self.correct_limbs(frames, erasures, corrections);
        }
        let mut sorted = take(&mut corrections.erasures);
        erasures.clone_into(&mut sorted);
        sorted.sort_unstable();
        sorted.dedup();
        let result = self.correct_limbs(frames, &sorted, corrections);
        corrections.erasures = sorted;
        result
    }

    /// The code of its longest block. It is for the command.
    #[doc(hidden)]
    pub fn code(&self) -> &Code {
        &self.code
    }

    /// The bytes in a symbol. It is for the command.
    #[doc(hidden)]
    pub fn symbol_bytes(&self) -> usize {
        self.layout.symbol_bytes
    }

    /// Runs a `task` on the pass of the code's own corrector, and says whether it has one.
    pub(super) fn with_pass(&self, task: impl FnOnce(&dyn BlockPass)) -> bool {
        let (length, reach) = (self.code.blocks(), self.reach);
        let done = match self.layout.bits {
            Some(_) => {
                self.code.bit_corrector().map(|corrector| task(&BitPass { corrector, reach }))
            }
            None => self
                .code
                .corrector()
                .map(|corrector| task(&CorrectorPass { corrector, length, reach })),
        };
        done.is_some()
    }

    /// The caller's form of the `bytes` of some symbols.
    pub(super) fn limbs_of<L: Limb>(&self, bytes: Vec<u8>) -> Result<Vec<L>, Error> {
        let symbols = Symbols::of::<L>(&self.code, &[])?;
        let converted = |(_, bytes)| symbols.to_limbs(&Wiped::from(bytes));
        Ok(bytemuck::allocation::try_cast_vec(bytes).unwrap_or_else(converted))
    }

    /// The `erasures` ascend strictly.
    fn correct_limbs<L: Limb>(
        &self,
        frames: &mut [L],
        erasures: &[usize],
        corrections: &mut Corrections,
    ) -> Result<(), Error> {
        let symbols = Symbols::of(&self.code, frames)?;
        let segments = self.layout.segments(symbols.count)?;
        let (grain, end) = (self.layout.grain(), symbols.count.saturating_mul(self.layout.grain()));
        if let Some(&index) = erasures.last().filter(|&&index| index >= end) {
            return Err(BulkError::NoSuchSymbol { index, symbols: end }.into());
        }
        if symbols.are_bytes(frames) {
            return self.correct_bytes(&segments, cast_slice_mut(frames), erasures, corrections);
        }
        let mut bytes = symbols.read(frames, if grain == 1 { erasures } else { &[] })?.into_owned();
        self.correct_bytes(&segments, &mut bytes, erasures, corrections)?;
        symbols.write(&bytes, frames, &|index| {
            corrections.counts[self.block_of(index * grain)].is_some()
        });
        Ok(())
    }

    fn correct_bytes(
        &self,
        segments: &[Segment],
        bytes: &mut [u8],
        erasures: &[usize],
        corrections: &mut Corrections,
    ) -> Result<(), Error> {
        for &segment in segments.iter().filter(|segment| segment.frames > 0) {
            let own = &mut bytes[segment.bytes()];
            if !self.with_pass(|pass| shares::correct(pass, segment, own, erasures, corrections)) {
                corrections.counts.resize(segment.first_block + segment.blocks(), None);
            }
            if corrections.wants_positions {
                corrections.collect_positions();
            }
            if self.further.is_needed() {
                self.further.correct(segment, bytes, erasures, corrections)?;
            }
        }
        Ok(())
    }
}
