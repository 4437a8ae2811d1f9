//! Where the symbols of each block lie in a frame.

use crate::types::bulk_error::BulkError;
use core::ops::Range;
use fieldengine::internal::BitOrder;

/// A frame deals out the data of its blocks in turn, and then their parity. Lengths count symbols.
#[derive(Clone, Copy, Debug)]
pub struct FrameLayout {
    pub blocks: usize,
    /// So many of the first blocks have one symbol of data less than the `dimension`.
    pub short_blocks: usize,
    pub dimension: usize,
    pub parity: usize,
    /// Whether each block is dealt from its end. Then none is short.
    pub is_reversed: bool,
    /// Whether a frame is a QR symbol, whose data is that of its blocks, one after another.
    pub is_qr: bool,
    pub symbol_bytes: usize,
    /// For a BCH code. Its symbols here are bytes, while its indices and the positions of its words count bits.
    pub bits: Option<PackedBits>,
}

/// How the bytes of a block hold its bits.
#[derive(Clone, Copy, Debug)]
pub struct PackedBits {
    /// That within a block which is no longer reversed.
    pub order: BitOrder,
    /// The bits after the parity that fill its last byte.
    pub padding: usize,
}

/// Some frames of one layout, among others.
#[derive(Clone, Copy)]
pub struct Segment {
    pub layout: FrameLayout,
    pub frames: usize,
    /// The symbols and the blocks before it.
    pub origin: usize,
    pub first_block: usize,
}

impl FrameLayout {
    pub fn frame_len(&self) -> usize {
        self.data_len() + self.blocks * self.parity
    }

    pub fn data_len(&self) -> usize {
        self.blocks * self.dimension - self.short_blocks
    }

    pub fn dimension_of(&self, block: usize) -> usize {
        self.dimension - usize::from(block < self.short_blocks)
    }

    pub fn length_of(&self, block: usize) -> usize {
        self.dimension_of(block) + self.parity
    }

    /// The indices for each symbol.
    pub fn grain(&self) -> usize {
        if self.bits.is_some() { 8 } else { 1 }
    }

    /// The positions in the word of a block.
    pub fn word_len(&self, block: usize) -> usize {
        self.length_of(block) * self.grain() - self.bits.map_or(0, |bits| bits.padding)
    }

    /// Whether a frame is one block as it stands.
    pub fn is_contiguous(&self) -> bool {
        self.blocks == 1 && !self.is_reversed
    }

    /// Whether a frame is just a codeword of this length.
    pub fn is_codeword(&self, length: usize) -> bool {
        self.is_contiguous() && self.frame_len() == length
    }

    /// The whole frames among so many symbols, and the shortened block after them, if there is one.
    pub fn segments(&self, symbols: usize) -> Result<[Segment; 2], BulkError> {
        self.cut(symbols, self.frame_len(), self.parity)
    }

    /// The frames that so many symbols of data need.
    pub fn segments_for_data(&self, symbols: usize) -> Result<[Segment; 2], BulkError> {
        self.cut(symbols, self.data_len(), 0)
    }

    fn cut(&self, symbols: usize, unit: usize, parity: usize) -> Result<[Segment; 2], BulkError> {
        let (frames, rest) = (symbols / unit, symbols % unit);
        let least = if self.blocks == 1 && !self.is_qr { parity + 1 } else { unit };
        if (1..least).contains(&rest) {
            return Err(BulkError::PartialFrame { found: rest, least });
        }
        let last = Segment {
            layout: Self {
                dimension: if rest > 0 { rest - parity } else { self.dimension },
                ..*self
            },
            frames: usize::from(rest > 0),
            origin: frames * self.frame_len(),
            first_block: frames * self.blocks,
        };
        Ok([Segment { layout: *self, frames, origin: 0, first_block: 0 }, last])
    }

    /// The place in a frame of a position of a block.
    #[inline]
    pub fn offset(&self, block: usize, position: usize) -> usize {
        if self.is_reversed {
            (self.length_of(block) - 1 - position) * self.blocks + block
        } else if let Some(index) = position.checked_sub(self.dimension_of(block)) {
            self.data_len() + index * self.blocks + block
        } else if position + 1 == self.dimension {
            position * self.blocks + block - self.short_blocks
        } else {
            position * self.blocks + block
        }
    }

    /// Undoes [`Self::offset`].
    pub fn locate(&self, offset: usize) -> (usize, usize) {
        // The short blocks are passed over in the last round of data.
        let is_later = offset >= (self.dimension - 1) * self.blocks;
        let dealt = if is_later { offset + self.short_blocks } else { offset };
        let (round, block) = (dealt / self.blocks, dealt % self.blocks);
        match self.is_reversed {
            true => (block, self.length_of(block) - 1 - round),
            false => (block, round - usize::from(is_later && block < self.short_blocks)),
        }
    }

    /// Between the place of a bit within its symbol in a frame, and in its block.
    fn turned(&self, bit: usize) -> usize {
        if self.is_reversed { self.grain() - 1 - bit } else { bit }
    }

    /// The part of a frame that holds its data.
    pub fn data_range(&self) -> Range<usize> {
        let start = if self.is_reversed { self.blocks * self.parity } else { 0 };
        start..start + self.data_len()
    }

    /// Copies a block of a frame to `out`, which has its length.
    pub fn gather(&self, frame: &[u8], block: usize, out: &mut [u8]) {
        match self.symbol_bytes {
            1 => self.gather_symbols(frame, block, out),
            _ => self.gather_symbols::<[u8; 2]>(frame.as_chunks().0, block, out.as_chunks_mut().0),
        }
    }

    fn gather_symbols<T: Copy>(&self, frame: &[T], block: usize, out: &mut [T]) {
        let copy = |out: &mut [T], start: usize| match self.blocks {
            1 => out.copy_from_slice(&frame[start..][..out.len()]),
            stride => copy_every(out, &frame[start..], stride),
        };
        if self.short_blocks == 0 {
            copy(out, block);
        } else {
            let (first, rest) = out.split_at_mut(self.dimension - 1);
            copy(first, block);
            copy(rest, self.offset(block, self.dimension - 1));
        }
        if self.is_reversed {
            out.reverse();
        }
    }

    /// Copies some `symbols` of a block, from the position `first` on, to their places in a frame.
    pub fn scatter(&self, symbols: &[u8], block: usize, first: usize, frame: &mut [u8]) {
        for (symbol, position) in symbols.chunks_exact(self.symbol_bytes).zip(first..) {
            self.put(symbol, self.offset(block, position), frame);
        }
    }

    /// Writes the symbol that `bytes` start with at an offset of a frame.
    #[inline]
    pub fn put(&self, bytes: &[u8], offset: usize, frame: &mut [u8]) {
        match self.symbol_bytes {
            1 => frame[offset] = bytes[0],
            _ => frame.as_chunks_mut().0[offset] = [bytes[0], bytes[1]],
        }
    }
}

/// Fills `out` with every so many of the `items`. Several at a time share one check of the bounds.
fn copy_every<T: Copy>(out: &mut [T], items: &[T], stride: usize) {
    const RUN: usize = 8;
    let mut done = 0;
    for (out, items) in
        out.as_chunks_mut::<RUN>().0.iter_mut().zip(items.chunks_exact(RUN * stride))
    {
        *out = core::array::from_fn(|index| items[index * stride]);
        done += RUN;
    }
    (done..out.len()).for_each(|index| out[index] = items[index * stride]);
}

impl Segment {
    pub fn blocks(&self) -> usize {
        self.frames * self.layout.blocks
    }

    pub fn symbols(&self) -> Range<usize> {
        self.origin..self.origin + self.frames * self.layout.frame_len()
    }

    pub fn bytes(&self) -> Range<usize> {
        let (Range { start, end }, width) = (self.symbols(), self.layout.symbol_bytes);
        start * width..end * width
    }

    /// Its frames, so many at a time.
    pub fn parts(self, frames: usize) -> impl Iterator<Item = Self> {
        (0..self.frames).step_by(frames).map(move |first| self.part(first, frames))
    }

    /// Up to so many of its frames, from the `first`.
    pub fn part(self, first: usize, frames: usize) -> Self {
        Self {
            frames: frames.min(self.frames - first),
            origin: self.origin + first * self.layout.frame_len(),
            first_block: self.first_block + first * self.layout.blocks,
            ..self
        }
    }

    /// Those of some ascending indices that lie in it.
    pub fn own<'a>(&self, indices: &'a [usize]) -> &'a [usize] {
        let (Range { start, end }, grain) = (self.symbols(), self.layout.grain());
        let [first, last] =
            [start, end].map(|bound| indices.partition_point(|&at| at < bound * grain));
        &indices[first..last]
    }

    /// The block of one of its indices, counted from its own first, and the position in that block's word.
    pub fn locate(&self, index: usize) -> (usize, usize) {
        let (layout, grain) = (&self.layout, self.layout.grain());
        let (offset, frame_len) = (index / grain - self.origin, layout.frame_len());
        let (block, position) = layout.locate(offset % frame_len);
        (
            offset / frame_len * layout.blocks + block,
            position * grain + layout.turned(index % grain),
        )
    }

    /// Undoes [`Self::locate`] for a block of its first frame.
    #[inline]
    pub fn index_of(&self, block: usize, position: usize) -> usize {
        let layout = &self.layout;
        match layout.bits {
            None => self.origin + layout.offset(block, position),
            Some(_) => {
                8 * (self.origin + layout.offset(block, position / 8)) + layout.turned(position % 8)
            }
        }
    }
}
