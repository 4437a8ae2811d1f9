//! Between data and frames.

use super::codec::BulkCodec;
use super::layout::Segment;
use super::{shares, words};
use crate::types::error::Error;
use alloc::{vec, vec::Vec};
use fieldengine::internal::Wiped;
use fieldengine::parallel;

/// The word multiplications that a symbol costs without a corrector, roughly.
const SYMBOL_WORK: usize = 100;

impl BulkCodec {
    /// The frames of the bytes of some data.
    pub(super) fn encode_bytes(&self, data: &[u8]) -> Result<Vec<u8>, Error> {
        let width = self.layout.symbol_bytes;
        let segments = self.layout.segments_for_data(data.len() / width)?;
        let (mut bytes, mut rest) = (vec![0; segments[1].bytes().end], data);
        for segment in segments {
            let (layout, frames) = (segment.layout, &mut bytes[segment.bytes()]);
            for frame in frames.chunks_exact_mut(layout.frame_len() * width) {
                if layout.is_qr {
                    for block in 0..layout.blocks {
                        let own;
                        (own, rest) = rest.split_at(layout.dimension_of(block));
                        layout.scatter(own, block, 0, frame);
                    }
                } else {
                    let own;
                    (own, rest) = rest.split_at(layout.data_len() * width);
                    frame[layout.data_range().start * width..][..own.len()].copy_from_slice(own);
                }
            }
            self.fill_segment(segment, frames);
        }
        Ok(bytes)
    }

    /// Writes the parity in the `bytes` of a segment.
    pub(super) fn fill_segment(&self, segment: Segment, bytes: &mut [u8]) {
        if segment.frames == 0 {
            return;
        }
        if self.with_pass(|pass| shares::fill_parity(pass, segment, bytes)) {
            return;
        }
        let (layout, width) = (segment.layout, segment.layout.symbol_bytes);
        let (work, dimension) = (bytes.len().saturating_mul(SYMBOL_WORK), self.layout.dimension);
        parallel::for_chunks(work, bytes, layout.frame_len() * width, |_, frame| {
            for block in 0..layout.blocks {
                let mut symbols = Wiped::filled(0, (dimension + layout.parity) * width);
                let padding = dimension - layout.dimension_of(block);
                layout.gather(frame, block, &mut symbols[padding * width..]);
                symbols.truncate(dimension * width);
                let parity = &words::block_of(&self.code, &layout, symbols)[dimension * width..];
                layout.scatter(parity, block, layout.dimension_of(block), frame);
            }
        });
    }

    /// The data in frames whose symbols are so many items each.
    pub(super) fn data_of<T: Copy>(&self, frames: &[T], len: usize) -> Result<Vec<T>, Error> {
        let mut data = Vec::with_capacity(frames.len());
        for segment in self.layout.segments(frames.len() / len)? {
            let (layout, own) = (segment.layout, &frames[segment.origin * len..]);
            for frame in own.chunks_exact(layout.frame_len() * len).take(segment.frames) {
                if !layout.is_qr {
                    data.extend_from_slice(
                        &frame[layout.data_range().start * len..][..layout.data_len() * len],
                    );
                    continue;
                }
                for block in 0..layout.blocks {
                    let positions = 0..layout.dimension_of(block);
                    data.extend(positions.map(|position| frame[layout.offset(block, position)]));
                }
            }
        }
        Ok(data)
    }
}
