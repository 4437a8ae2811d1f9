//! A word in an engine's own elements.

use alloc::vec::Vec;
use codes::internal::Blocks;
use fieldengine::heartbeat::spend;
use fieldengine::internal::{Elements, Engine, zeroed};

pub(crate) struct Received<E: Engine> {
    width: usize,
    /// The plain blocks, with zeros for the others.
    symbols: Elements<E>,
    /// The other blocks, ascending: their candidates end to end, or `None` if erased.
    irregular: Vec<(usize, Option<Elements<E>>)>,
}

impl<E: Engine> Received<E> {
    pub fn import(engine: &E, word: &Blocks<u8>) -> Self {
        let mut irregular = Vec::new();
        for (block, candidates) in word.irregular() {
            irregular.push((block, candidates.map(|set| engine.import(&set.concat()))));
        }
        Self { width: word.width(), symbols: engine.import(word.items()), irregular }
    }

    /// A word without erasures or sets of candidates.
    pub fn plain(width: usize, symbols: Elements<E>) -> Self {
        Self { width, symbols, irregular: Vec::new() }
    }

    /// All symbols, with zeros in the blocks that are not plain.
    pub fn symbols(&self) -> &[E::Element] {
        &self.symbols
    }

    /// The blocks that are not plain. In a word of one layer, they have no candidate.
    pub fn irregular_blocks(&self) -> impl Iterator<Item = usize> {
        self.irregular.iter().map(|(block, _)| *block)
    }

    /// Each block that is not erased, with its candidates end to end.
    pub fn present(&self) -> impl Iterator<Item = (usize, &[E::Element])> {
        let mut irregular = self.irregular.iter().peekable();
        self.symbols.chunks_exact(self.width).enumerate().filter_map(move |(block, plain)| {
            spend(size_of_val(plain));
            match irregular.next_if(|(index, _)| *index == block) {
                Some((_, candidates)) => Some((block, candidates.as_deref()?)),
                None => Some((block, plain)),
            }
        })
    }

    /// The blocks with more than `depth` candidates, and a word that has that candidate in them.
    pub fn layer(&self, depth: usize) -> (Vec<usize>, Elements<E>) {
        let (mut blocks, mut symbols) = (Vec::new(), zeroed(E::ZERO, self.symbols.len()));
        for (block, candidates) in self.present() {
            if let Some(candidate) = candidates.get(depth * self.width..(depth + 1) * self.width) {
                blocks.push(block);
                symbols[block * self.width..][..self.width].copy_from_slice(candidate);
            }
        }
        (blocks, symbols)
    }

    /// The symbols of these blocks, with zeros for those that are not plain.
    pub fn select(&self, blocks: &[usize]) -> Elements<E> {
        let mut symbols = Vec::with_capacity(blocks.len() * self.width);
        for block in blocks {
            spend(self.width * size_of::<E::Element>());
            symbols.extend_from_slice(&self.symbols[block * self.width..][..self.width]);
        }
        symbols
    }

    pub fn wrong_blocks(&self, codeword: &[E::Element]) -> Vec<usize> {
        if self.width == 1 && self.irregular.is_empty() {
            return positions(&self.symbols, codeword, |got, sent| got != sent);
        }
        let is_wrong = |&(block, candidates): &(usize, &[E::Element])| {
            let sent = &codeword[block * self.width..][..self.width];
            !candidates
                .chunks(self.width)
                .any(|candidate| candidate[0] == sent[0] && candidate[1..] == sent[1..])
        };
        self.present().filter(is_wrong).map(|(block, _)| block).collect()
    }
}

/// The places where two slices pass a test. It does not branch on that, as errors fall at random.
pub(crate) fn positions<T>(a: &[T], b: &[T], test: impl Fn(&T, &T) -> bool) -> Vec<usize> {
    let mut places = Vec::with_capacity(16);
    for (chunk, (a, b)) in a.chunks(64).zip(b.chunks(64)).enumerate() {
        spend(size_of_val(a));
        let mut bytes = [0u8; 64];
        for ((byte, a), b) in bytes.iter_mut().zip(a).zip(b) {
            *byte = test(a, b).into();
        }
        let mut mask = 0;
        for (index, &eight) in bytes.as_chunks().0.iter().enumerate() {
            // The product gathers the low bit of each byte in its top byte.
            let bits = u64::from_le_bytes(eight).wrapping_mul(0x0102_0408_1020_4080) >> 56;
            mask |= bits << (8 * index);
        }
        while mask != 0 {
            places.push(64 * chunk + mask.trailing_zeros() as usize);
            mask &= mask - 1;
        }
    }
    places
}
