//! Unique decoding of the hard word, with some of its symbols erased or changed.

use super::best::Best;
use super::evidence::{Costs, decay};
use crate::decoder::decode::Decoder;
use crate::run::cyclic::GROUP;
use crate::types::error::Error;
use alloc::vec::Vec;
use codes::internal::check_bits;
use codes::runtime::Word;
use fieldengine::internal::{Erasures, Reach, Wiped};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

/// GMD erases the weakest symbols in at most so many steps.
const GMD_STEPS: usize = 16;
/// A symbol is doubted with this multiple of the chance that it is wrong (Franke and Taylor), and at most with this chance.
const DOUBT_FACTOR: f64 = 1.3;
const MAX_DOUBT: f64 = 0.99;
/// A doubted symbol gives way to the second choice if that has this share of the other chances. Otherwise it is erased.
const SECOND_SHARE: f64 = 0.6;
/// So many positions for each check may be doubted.
const DOUBTED_PER_CHECK: usize = 4;

/// Words that wait to be decoded together.
pub struct Trials<'a> {
    decoder: &'a Decoder,
    /// The erasures and twice the errors that a word may have.
    checks: usize,
    words: Wiped<u8>,
    /// Indices into the symbols of all the words.
    erasures: Vec<usize>,
    scratch: Wiped<u8>,
}

/// What may be done to one position.
struct Doubted {
    position: usize,
    /// In units of 2^-16.
    chance: u16,
    second: Option<usize>,
}

impl<'a> Trials<'a> {
    pub fn new(decoder: &'a Decoder) -> Self {
        let checks = decoder.code().distance() - 1;
        Self { decoder, checks, words: Wiped::new(), erasures: Vec::new(), scratch: Wiped::new() }
    }

    /// The hard word as it is.
    pub fn hard(&mut self, best: &mut Best<'_, '_>) -> Result<(), Error> {
        self.words.extend_from_slice(&best.evidence.hard);
        self.decode(best)
    }

    /// Forney's generalised minimum distance decoding, until the `best` has seen so many patterns.
    pub fn weakest_erased(&mut self, best: &mut Best<'_, '_>, end: u64) -> Result<(), Error> {
        let step = 2 * self.checks.div_ceil(2 * GMD_STEPS).max(1);
        for erased in (1..self.checks + 1).rev().step_by(step).rev() {
            if best.is_done() || best.patterns >= end {
                break;
            }
            self.words.extend_from_slice(&best.evidence.hard);
            self.erasures.extend(
                (0..erased).map_while(|rank| best.weakest.get(rank)).map(|(position, _)| position),
            );
            best.patterns += 1;
            self.decode(best)?;
        }
        Ok(())
    }

    /// Random erasures and second choices, until the `best` is safe or has seen so many patterns.
    pub fn random(
        &mut self,
        costs: &Costs<'_>,
        best: &mut Best<'_, '_>,
        end: u64,
    ) -> Result<(), Error> {
        let (length, width) = (self.decoder.code().blocks(), best.evidence.format.element_bytes());
        let (doubts, mut rng) =
            (self.doubts(costs, best), ChaCha8Rng::from_seed(self.decoder.settings.seed));
        let mut draws = alloc::vec![0_u16; doubts.len()];
        while !best.is_proven && !best.is_safe() && best.patterns < end {
            for start in
                (0..(end - best.patterns).min(GROUP as u64) as usize).map(|word| word * length)
            {
                self.words.extend_from_slice(&best.evidence.hard);
                let full = self.erasures.len() + self.checks;
                rng.fill(&mut draws[..]);
                for (doubt, _) in
                    doubts.iter().zip(&draws).filter(|(doubt, draw)| **draw < doubt.chance)
                {
                    match doubt.second {
                        Some(second) => self.words[(start + doubt.position) * width..][..width]
                            .copy_from_slice(costs.symbol(second)),
                        None if self.erasures.len() < full => {
                            self.erasures.push(start + doubt.position)
                        }
                        None => {}
                    }
                }
                best.patterns += 1;
            }
            self.decode(best)?;
        }
        Ok(())
    }

    /// From the least reliable position on.
    fn doubts(&self, costs: &Costs<'_>, best: &mut Best<'_, '_>) -> Vec<Doubted> {
        let (format, hard) = (best.evidence.format, &best.evidence.hard);
        let doubt = |(position, least): (usize, f64)| {
            let (others, width) = (costs.partition(position) - 1.0, format.element_bytes());
            let chance = (DOUBT_FACTOR * others / (1.0 + others)).min(MAX_DOUBT);
            let held = format.small_integer(&hard[position * width..][..width]);
            let second = (0..costs.size).find(|&symbol| {
                symbol != held && f64::from(costs.change(position, symbol)) == least
            });
            let is_clear = f64::from(decay(least as f32)) >= SECOND_SHARE * others;
            Doubted {
                position,
                chance: (chance * 65536.0) as u16,
                second: second.filter(|_| is_clear),
            }
        };
        (0..DOUBTED_PER_CHECK * self.checks)
            .map_while(|rank| best.weakest.get(rank))
            .map(doubt)
            .collect()
    }

    /// Offers the codeword within half the distance of each word that waits.
    fn decode(&mut self, best: &mut Best<'_, '_>) -> Result<(), Error> {
        let (code, format) = (self.decoder.code(), best.evidence.format);
        let (length, bytes) = (code.blocks(), best.evidence.hard.len());
        self.erasures.sort_unstable();
        let mut erasures = Erasures::new(&self.erasures, 0);
        if let Some(corrector) = code.corrector() {
            let (reach, counts) = (
                Reach { errors: length, spare: self.checks },
                &mut [None; GROUP][..self.words.len() / bytes],
            );
            corrector.correct(&mut self.words, erasures, reach, counts, &mut self.scratch);
            for (codeword, _) in
                self.words.chunks(bytes).zip(counts).filter(|(_, count)| count.is_some())
            {
                if !code.family().is_binary() || check_bits(format, codeword).is_ok() {
                    best.offer(codeword);
                }
            }
        } else {
            for symbols in self.words.chunks(bytes) {
                let (mut word, erased) = (
                    Word::of_bytes(code.field(), 1, symbols.to_vec())?,
                    erasures.split_off(length),
                );
                erased.positions().try_for_each(|position| word.erase(position))?;
                for entry in self.decoder.decode(&word, (self.checks - erased.count()) / 2)? {
                    best.offer(entry.codeword()?.as_blocks().items());
                }
            }
        }
        self.words.truncate(0);
        self.erasures.clear();
        Ok(())
    }
}
