//! The pass of a code's own corrector over some frames.
//!
//! The corrector takes codewords that lie end to end. Other frames are *staged*: their blocks are copied
//! out a few at a time, the short ones after zeros, and what changed is copied back.

use super::corrections::{Corrections, Workspace};
use super::layout::Segment;
use crate::algebra::differences::for_each_difference;
use alloc::vec::Vec;
use core::mem::take;
use fieldengine::internal::{Corrector, Erasures, Reach, Wiped, is_zero};
use fieldengine::parallel;

/// About so many bytes are staged at a time, and a multiple of so many frames fills any vector's lanes.
const STAGED_BYTES: usize = 32 << 10;
const LANES: usize = 64;
/// A symbol's checks cost about a word multiplication for each so many symbols of parity.
const PARITY_PER_MULTIPLICATION: usize = 32;

pub struct CorrectorPass<'a> {
    pub corrector: &'a dyn Corrector,
    /// That of the corrector's blocks.
    pub length: usize,
    pub reach: Reach,
}

/// Some frames, and their own bytes, erasures and counts.
struct Share<'a> {
    segment: Segment,
    bytes: &'a mut [u8],
    erasures: &'a [usize],
    counts: &'a mut [Option<u16>],
}

impl CorrectorPass<'_> {
    /// Corrects the `bytes` of a segment, and adds its blocks to the `corrections`.
    pub fn correct(
        &self,
        segment: Segment,
        bytes: &mut [u8],
        erasures: &[usize],
        corrections: &mut Corrections,
    ) {
        let (work, wants_positions) = (work(&segment), corrections.wants_positions);
        let Corrections { counts, workspaces, .. } = corrections;
        let threads = parallel::threads(work);
        workspaces.resize_with(threads.max(workspaces.len()), Workspace::default);
        counts.resize(segment.first_block + segment.blocks(), None);
        let whole = Share { segment, bytes, erasures, counts: &mut counts[segment.first_block..] };
        if threads == 1 {
            self.correct_share(whole, wants_positions, &mut workspaces[0]);
        } else {
            let shares = whole.parts(frames_each(&segment, threads)).map(Some);
            let mut tasks = Vec::from_iter(shares.zip(workspaces));
            parallel::for_chunks(work, &mut tasks, 1, |_, task| {
                if let [(share, workspace)] = task
                    && let Some(share) = share.take()
                {
                    self.correct_share(share, wants_positions, workspace);
                }
            });
        }
    }

    /// Writes the parity in the `bytes` of a segment.
    pub fn fill_parity(&self, segment: Segment, bytes: &mut [u8]) {
        let (work, layout) = (work(&segment), segment.layout);
        let frame_bytes = layout.frame_len() * layout.symbol_bytes;
        let share_bytes = frames_each(&segment, parallel::threads(work)) * frame_bytes;
        parallel::for_chunks(work, bytes, share_bytes, |_, bytes| {
            let Workspace { scratch, staged, .. } = &mut Workspace::default();
            if layout.is_codeword(self.length) {
                return self.corrector.fill_parity(bytes, scratch);
            }
            for bytes in bytes.chunks_mut(self.staged_frames(&segment) * frame_bytes) {
                self.stage(&segment, bytes, staged);
                self.corrector.fill_parity(staged, scratch);
                let mut codewords = staged.chunks_exact(self.length * layout.symbol_bytes);
                for frame in bytes.chunks_exact_mut(frame_bytes) {
                    for (block, codeword) in (0..layout.blocks).zip(&mut codewords) {
                        let parity =
                            &codeword[(self.length - layout.parity) * layout.symbol_bytes..];
                        layout.scatter(parity, block, layout.dimension_of(block), frame);
                    }
                }
            }
        });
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

impl<'a> Share<'a> {
    /// Its frames, so many at a time.
    fn parts(mut self, frames: usize) -> impl Iterator<Item = Share<'a>> {
        self.segment.parts(frames).map(move |segment| {
            let (bytes, counts);
            (bytes, self.bytes) = take(&mut self.bytes).split_at_mut(segment.bytes().len());
            (counts, self.counts) = take(&mut self.counts).split_at_mut(segment.blocks());
            Share { segment, bytes, erasures: self.erasures, counts }
        })
    }
}

fn work(segment: &Segment) -> usize {
    let each =
        segment.layout.parity.div_ceil(PARITY_PER_MULTIPLICATION) * segment.layout.symbol_bytes;
    segment.bytes().len().saturating_mul(each)
}

/// The frames of each of so many threads.
fn frames_each(segment: &Segment, threads: usize) -> usize {
    let frames = segment.frames.div_ceil(threads);
    if frames > LANES { frames.next_multiple_of(LANES) } else { frames }
}
