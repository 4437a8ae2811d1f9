//! The pass of a cyclic code's corrector over some frames.
//!
//! The corrector takes codewords that lie end to end. Other frames are *staged*: their blocks are copied
//! out a few at a time, the short ones after zeros, and what changed is copied back.

use super::corrections::Workspace;
use super::layout::Segment;
use super::shares::{BlockPass, LANES, Share};
use crate::algebra::differences::for_each_difference;
use fieldengine::internal::{Corrector, Erasures, Reach, Wiped, is_zero};

/// About so many bytes are staged at a time.
const STAGED_BYTES: usize = 32 << 10;

pub struct CorrectorPass<'a> {
    pub corrector: &'a dyn Corrector,
    /// That of the corrector's blocks.
    pub length: usize,
    pub reach: Reach,
}

impl BlockPass for CorrectorPass<'_> {
    fn fill_share(&self, segment: &Segment, bytes: &mut [u8]) {
        let layout = segment.layout;
        let frame_bytes = layout.frame_len() * layout.symbol_bytes;
        let Workspace { scratch, staged, .. } = &mut Workspace::default();
        if layout.is_codeword(self.length) {
            return self.corrector.fill_parity(bytes, scratch);
        }
        for bytes in bytes.chunks_mut(self.staged_frames(segment) * frame_bytes) {
            self.stage(segment, bytes, staged);
            self.corrector.fill_parity(staged, scratch);
            let mut codewords = staged.chunks_exact(self.length * layout.symbol_bytes);
            for frame in bytes.chunks_exact_mut(frame_bytes) {
                for (block, codeword) in (0..layout.blocks).zip(&mut codewords) {
                    let parity = &codeword[(self.length - layout.parity) * layout.symbol_bytes..];
                    layout.scatter(parity, block, layout.dimension_of(block), frame);
                }
            }
        }
    }

    fn correct_share(&self, share: Share<'_>, wants_positions: bool, workspace: &mut Workspace) {
        let Share { segment, .. } = share;
        if segment.layout.is_codeword(self.length) && !wants_positions {
            let erasures = Erasures::new(segment.own(share.erasures), segment.origin);
            let scratch = &mut workspace.scratch;
            return self.corrector.correct(
                share.bytes,
                erasures,
                self.reach,
                share.counts,
                scratch,
            );
        }
        for part in share.parts(self.staged_frames(&segment)) {
            let Workspace { scratch, staged, received, erasures, .. } = workspace;
            self.stage(&segment, part.bytes, staged);
            received.truncate(0);
            received.extend_from_slice(staged);
            erasures.clear();
            for &index in part.segment.own(part.erasures) {
                let (block, position) = part.segment.locate(index);
                let length = segment.layout.length_of(block % segment.layout.blocks);
                erasures.push((block + 1) * self.length - length + position);
            }
            erasures.sort_unstable();
            self.corrector.correct(
                staged,
                Erasures::new(erasures, 0),
                self.reach,
                part.counts,
                scratch,
            );
            self.copy_back(part, wants_positions, workspace);
        }
    }
}

impl CorrectorPass<'_> {
    fn staged_frames(&self, segment: &Segment) -> usize {
        let frames =
            STAGED_BYTES / (segment.layout.blocks * self.length * segment.layout.symbol_bytes);
        if frames > LANES { frames - frames % LANES } else { frames.max(1) }
    }

    fn stage(&self, Segment { layout, .. }: &Segment, bytes: &[u8], staged: &mut Wiped<u8>) {
        let (frames, width) =
            (bytes.chunks_exact(layout.frame_len() * layout.symbol_bytes), layout.symbol_bytes);
        staged.resize(frames.len() * layout.blocks * self.length * width, 0);
        let mut codewords = staged.chunks_exact_mut(self.length * width);
        for frame in frames {
            for (block, codeword) in (0..layout.blocks).zip(&mut codewords) {
                let (zeros, own) =
                    codeword.split_at_mut((self.length - layout.length_of(block)) * width);
                zeros.fill(0);
                layout.gather(frame, block, own);
            }
        }
    }

    fn copy_back(&self, part: Share<'_>, wants_positions: bool, workspace: &mut Workspace) {
        let Workspace { staged, received, erasures, positions, .. } = workspace;
        let (layout, mut erasures) = (part.segment.layout, Erasures::new(erasures, 0));
        let (width, frame_len) = (layout.symbol_bytes, layout.frame_len());
        let pairs = staged
            .chunks_exact(self.length * width)
            .zip(received.chunks_exact(self.length * width));
        for (index, ((corrected, received), count)) in pairs.zip(part.counts).enumerate() {
            let erased = erasures.split_off(self.length);
            if count.is_none() || *count == Some(0) && erased.count() == 0 {
                continue;
            }
            let (frame, block) = (index / layout.blocks, index % layout.blocks);
            let padding = self.length - layout.length_of(block);
            // The nearest codeword of the longer code is none of the shortened one.
            if !is_zero(&corrected[..padding * width]) {
                *count = None;
                continue;
            }
            let (bytes, first) = (&mut part.bytes[frame * frame_len * width..], positions.len());
            for_each_difference(corrected, received, width, |staged| {
                let offset = layout.offset(block, staged - padding);
                layout.put(&corrected[staged * width..], offset, bytes);
                if wants_positions && !erased.contains(staged) {
                    positions.push(part.segment.origin + frame * frame_len + offset);
                }
            });
            if layout.is_reversed {
                positions[first..].reverse();
            }
        }
    }
}
