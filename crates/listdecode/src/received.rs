//! A word in an engine's own elements.

use alloc::{vec, vec::Vec};
use codes::internal::Blocks;
use fieldengine::internal::{Elements, Engine};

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

    /// Each block that is not erased, with its candidates end to end.
    pub fn present(&self) -> impl Iterator<Item = (usize, &[E::Element])> {
        let mut irregular = self.irregular.iter().peekable();
        self.symbols.chunks_exact(self.width).enumerate().filter_map(move |(block, plain)| {
            match irregular.next_if(|(index, _)| *index == block) {
                Some((_, candidates)) => Some((block, candidates.as_deref()?)),
                None => Some((block, plain)),
            }
        })
    }

    /// The blocks with more than `depth` candidates, and a word that has that candidate in them.
    pub fn layer(&self, depth: usize) -> (Vec<usize>, Elements<E>) {
        let (mut blocks, mut symbols) = (Vec::new(), vec![E::ZERO; self.symbols.len()]);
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
        blocks
            .iter()
            .flat_map(|block| &self.symbols[block * self.width..][..self.width])
            .copied()
            .collect()
    }

    pub fn wrong_blocks(&self, codeword: &[E::Element]) -> Vec<usize> {
        let is_wrong = |&(block, candidates): &(usize, &[E::Element])| {
            let sent = &codeword[block * self.width..][..self.width];
            !candidates
                .chunks(self.width)
                .any(|candidate| candidate[0] == sent[0] && candidate[1..] == sent[1..])
        };
        self.present().filter(is_wrong).map(|(block, _)| block).collect()
    }
}
