//! The pass of a BCH code's corrector over some frames, a block at a time.
//!
//! A block with erased bits is tried with zeros there, and then with ones. One of the two is wrong in at most half of them.

use super::corrections::Workspace;
use super::layout::{FrameLayout, Segment};
use super::shares::{BlockPass, Share};
use alloc::vec::Vec;
use fieldengine::internal::{BitCorrector, BitOrder, Reach, Wiped};

pub struct BitPass<'a> {
    pub corrector: &'a dyn BitCorrector,
    pub reach: Reach,
}

impl BlockPass for BitPass<'_> {
    fn correct_share(&self, share: Share<'_>, wants_positions: bool, workspace: &mut Workspace) {
        let layout = share.segment.layout;
        for Share { segment, bytes, erasures, counts } in share.parts(1) {
            for (block, count) in counts.iter_mut().enumerate() {
                let Workspace { scratch, staged, erasures: erased, positions, .. } = workspace;
                erased.clear();
                let places = segment.own(erasures).iter().map(|&index| segment.locate(index));
                erased.extend(
                    places
                        .filter(|&(own, at)| own == block && at < layout.word_len(block))
                        .map(|(_, at)| at),
                );
                erased.sort_unstable();

                let first = positions.len();
                if layout.is_contiguous() && erased.is_empty() {
                    let wrong = self.locate(&layout, bytes, self.reach.errors, scratch);
                    *count = wrong.map(|wrong| wrong.len() as u16);
                    for bit in wrong.unwrap_or_default().iter().map(|&bit| usize::from(bit)) {
                        bytes[bit / 8] ^= order(&layout).mask(bit);
                        positions.push(bit);
                    }
                } else {
                    staged.resize(layout.length_of(block), 0);
                    layout.gather(bytes, block, staged);
                    *count = self.correct_staged(&layout, staged, erased, positions, scratch);
                    if count.is_some() {
                        layout.scatter(staged, block, 0, bytes);
                    }
                }
                positions[first..].iter_mut().for_each(|at| *at = segment.index_of(block, *at));
                positions[first..].sort_unstable();
                if !wants_positions {
                    positions.clear();
                }
            }
        }
    }

    fn fill_share(&self, Segment { layout, .. }: &Segment, bytes: &mut [u8]) {
        let Workspace { scratch, staged, .. } = &mut Workspace::default();
        for frame in bytes.chunks_exact_mut(layout.frame_len()) {
            if layout.is_contiguous() {
                self.corrector.fill_parity(frame, order(layout), scratch);
                continue;
            }
            for block in 0..layout.blocks {
                staged.resize(layout.length_of(block), 0);
                layout.gather(frame, block, staged);
                self.corrector.fill_parity(staged, order(layout), scratch);
                layout.scatter(&staged[layout.dimension..], block, layout.dimension, frame);
            }
        }
    }
}

impl BitPass<'_> {
    /// Corrects a copy of a block, and adds its wrong bits that are not `erased` to the `positions`.
    fn correct_staged(
        &self,
        layout: &FrameLayout,
        block: &mut [u8],
        erased: &[usize],
        positions: &mut Vec<usize>,
        scratch: &mut Wiped<u8>,
    ) -> Option<u16> {
        let (most, order) = (self.reach.errors_beside(erased.len())?, order(layout));
        for filling in [0, u8::MAX].into_iter().take(1 + erased.len()) {
            for &bit in erased {
                block[bit / 8] ^= (block[bit / 8] ^ filling) & order.mask(bit);
            }
            let Some(flips) = self.locate(layout, block, most + erased.len() / 2, scratch) else {
                continue;
            };
            let flips = flips.iter().map(|&bit| usize::from(bit));
            let wrong = flips.clone().filter(|bit| erased.binary_search(bit).is_err());
            let count = wrong.clone().count();
            if count <= most {
                flips.for_each(|bit| block[bit / 8] ^= order.mask(bit));
                positions.extend(wrong);
                return Some(count as u16);
            }
        }
        None
    }

    fn locate<'a>(
        &self,
        layout: &FrameLayout,
        block: &[u8],
        most: usize,
        scratch: &'a mut Wiped<u8>,
    ) -> Option<&'a [u16]> {
        self.corrector.locate(block, order(layout), most, scratch)
    }
}

fn order(layout: &FrameLayout) -> BitOrder {
    layout.bits.map_or(BitOrder::HighestFirst, |bits| bits.order)
}
