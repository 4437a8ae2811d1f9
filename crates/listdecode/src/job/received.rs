//! A word in its ring's own elements.

use alloc::vec::Vec;
use codes::internal::{Blocks, Cosets, other_blocks};
use fieldengine::heartbeat::spend;
use fieldpoly::raw::{AsSlice, Ring, Slice, Vector};

/// The zeros of smaller blocks cost less to convert than to pass over.
const MIN_SKIPPED_BYTES: usize = 256;

#[derive(Clone)]
pub struct Received {
    width: usize,
    /// The plain blocks, with zeros for the others.
    symbols: Vector,
    /// The other blocks, ascending: their candidates end to end, or `None` if erased.
    irregular: Vec<(usize, Option<Vector>)>,
}

impl Received {
    pub fn import(ring: &Ring, word: &Blocks<u8>) -> Self {
        let mut irregular = Vec::with_capacity(word.erased());
        for (block, candidates) in word.irregular() {
            irregular.push((block, candidates.map(|set| ring.import(&set.concat()))));
        }
        let (width, block_bytes) = (word.width(), word.width() * ring.format().element_bytes());
        if block_bytes < MIN_SKIPPED_BYTES {
            return Self { width, symbols: ring.import(word.items()), irregular };
        }
        let (mut symbols, mut start) = (ring.zeros(word.count() * width), 0);
        for end in irregular.iter().map(|(block, _)| *block).chain([word.count()]) {
            let bytes = &word.items()[start * block_bytes..end * block_bytes];
            ring.read_bytes(bytes, symbols.part_mut(start * width..end * width));
            start = end + 1;
        }
        Self { width, symbols, irregular }
    }

    /// A word without erasures or sets of candidates.
    pub fn plain(width: usize, symbols: Vector) -> Self {
        Self { width, symbols, irregular: Vec::new() }
    }

    /// The word with these candidates in each block, end to end and in this order. A block without any is erased.
    pub fn of_sets(ring: &Ring, width: usize, sets: &[Slice<'_>]) -> Self {
        let (mut symbols, mut irregular) = (ring.zeros(sets.len() * width), Vec::new());
        for (block, &set) in sets.iter().enumerate() {
            match set.len() == width {
                true => symbols.part_mut(block * width..).copy_from(set),
                false => irregular.push((block, (!set.is_empty()).then(|| set.to_vector()))),
            }
        }
        Self { width, symbols, irregular }
    }

    /// The interleaved word that a word of `cosets` stands for. It has no set but empty ones.
    pub fn unfolded(&self, cosets: &Cosets) -> Self {
        let symbols = cosets.unfold(self.symbols(), &self.plain_blocks());
        Self { width: self.width, symbols, irregular: self.irregular.clone() }
    }

    /// Erases the sets of more than so many candidates.
    pub fn erase_sets_above(&mut self, size: usize) {
        for (_, set) in &mut self.irregular {
            set.take_if(|set| set.len() / self.width > size);
        }
    }

    /// All symbols, with zeros in the blocks that are not plain.
    pub fn symbols(&self) -> Slice<'_> {
        self.symbols.as_slice()
    }

    /// The blocks that are not plain. In a word of one layer, they have no candidate.
    pub fn irregular_blocks(&self) -> impl ExactSizeIterator<Item = usize> {
        self.irregular.iter().map(|(block, _)| *block)
    }

    /// Each block that is not erased, with its candidates end to end.
    pub fn present(&self) -> impl Iterator<Item = (usize, Slice<'_>)> {
        let mut irregular = self.irregular.iter().peekable();
        self.symbols.chunks(self.width).enumerate().filter_map(move |(block, plain)| {
            spend(plain.memory().len());
            match irregular.next_if(|(index, _)| *index == block) {
                Some((_, candidates)) => Some((block, candidates.as_ref()?.as_slice())),
                None => Some((block, plain)),
            }
        })
    }

    /// Those of them that have any candidate.
    pub fn usable(&self) -> impl Iterator<Item = (usize, Slice<'_>)> {
        self.present().filter(|(_, candidates)| !candidates.is_empty())
    }

    /// The blocks that are plain, ascending.
    pub fn plain_blocks(&self) -> Vec<usize> {
        other_blocks(self.irregular_blocks(), self.symbols.len() / self.width)
    }

    /// The blocks that are neither erased nor among these ascending plain ones.
    pub fn present_outside(&self, blocks: &[usize]) -> Vec<usize> {
        let count = self.symbols.len() / self.width;
        let erased = self.irregular.iter().filter(|(_, set)| set.is_none());
        if blocks.len() + erased.clone().count() == count {
            return Vec::new();
        }
        other_blocks(erased.map(|(block, _)| block).chain(blocks).copied(), count)
    }

    /// The number of blocks that have no candidate.
    pub fn unusable_count(&self) -> usize {
        self.irregular.iter().filter(|(_, set)| set.as_ref().is_none_or(Vector::is_empty)).count()
    }

    /// The blocks with more than `depth` candidates, and a word that has that candidate in them.
    pub fn layer(&self, ring: &Ring, depth: usize) -> (Vec<usize>, Vector) {
        let (width, count) = (self.width, self.symbols.len() / self.width);
        let mut symbols =
            if depth == 0 { self.symbols.clone() } else { ring.zeros(self.symbols.len()) };
        // Plain blocks have only a first candidate.
        let plain_end = if depth == 0 { count } else { 0 };
        let (mut blocks, mut next) = (Vec::with_capacity(plain_end), 0);
        for (block, candidates) in &self.irregular {
            blocks.extend(next..plain_end.min(*block));
            next = block + 1;
            if let Some(set) = candidates.as_ref().filter(|set| set.len() > depth * width) {
                blocks.push(*block);
                symbols.part_mut(block * width..).copy_from(set.run(depth, width));
            }
        }
        blocks.extend(next..plain_end);
        (blocks, symbols)
    }

    /// The symbols of these blocks, with zeros for those that are not plain.
    pub fn select(&self, blocks: &[usize]) -> Vector {
        self.symbols().select(blocks, self.width)
    }

    /// The blocks that are not erased and have no candidate in common with the `codeword`, ascending.
    pub fn wrong_blocks(&self, codeword: Slice<'_>) -> Vec<usize> {
        let differences = self.differing_blocks(codeword);
        if self.irregular.is_empty() {
            return differences;
        }
        let (mut wrong, mut differences) = (Vec::new(), differences.into_iter().peekable());
        for (block, candidates) in &self.irregular {
            wrong.extend(core::iter::from_fn(|| differences.next_if(|plain| plain < block)));
            differences.next_if_eq(block);
            if candidates.as_ref().is_some_and(|set| self.misses(set.as_slice(), codeword, *block))
            {
                wrong.push(*block);
            }
        }
        wrong.extend(differences);
        wrong
    }

    /// The blocks in which the symbols are not those of the `codeword`, ascending.
    fn differing_blocks(&self, codeword: Slice<'_>) -> Vec<usize> {
        if self.width == 1 {
            return self.symbols().differences(codeword);
        }
        let len = self.symbols().low(self.width).memory().len();
        let pairs =
            self.symbols().memory().chunks_exact(len).zip(codeword.memory().chunks_exact(len));
        let mut blocks = Vec::new();
        for (block, (held, sent)) in pairs.enumerate() {
            spend(len);
            if held != sent {
                blocks.push(block);
            }
        }
        blocks
    }

    /// Whether a `block` of the `codeword` is none of the `candidates`.
    fn misses(&self, candidates: Slice<'_>, codeword: Slice<'_>, block: usize) -> bool {
        let sent = codeword.run(block, self.width).memory();
        !candidates.memory().chunks_exact(sent.len()).any(|candidate| candidate == sent)
    }
}
