//! The cheapest codeword so far, and when a search may end.
//!
//! A random word's codewords are spread over `q^r` cosets, for r checks. So on average it has at most `Z exp(c) / q^r` of cost up to
//! c. That is 1 at the *cap*, `r ln q - ln Z`.

use super::evidence::Evidence;
use super::ranking::Ranking;
use crate::algebra::differences::for_each_difference;
use crate::plan::strays::log_size;
use alloc::vec::Vec;
use codes::runtime::Code;
use core::f64::consts::LN_2;
use fieldengine::internal::Wiped;

/// So far below the cap, a codeword ends a search that needs no proof.
const SAFE_MARGIN: f64 = 12.0;
/// One with a smaller margin m is wrong less often than `exp(-m)`, and so is worth only that share of so many patterns.
const PATIENCE: f64 = (1 << 20) as f64;
/// A caller's test, such as a CRC of 32 bits, can make a codeword believable so far above the cap.
const TEST_MARGIN: f64 = 32.0 * LN_2;
/// After so many patterns, a search that needs no proof looks only for codewords that could be believed.
const OPEN_PATTERNS: u64 = 1 << 12;

/// Whether a codeword is one that the caller wants.
pub type Test<'a> = &'a mut dyn FnMut(&SoftCodeword) -> bool;

/// The bytes of a codeword, and the positions at which it is not the hard word.
pub struct SoftCodeword {
    pub codeword: Wiped<u8>,
    pub wrong: Vec<usize>,
}

pub struct Best<'a, 't> {
    pub evidence: &'a Evidence<'a>,
    /// The positions, by their cheapest change.
    pub weakest: Ranking,
    distance: usize,
    test: Option<Test<'t>>,
    wants_proof: bool,
    pub cap: f64,
    pub found: Option<SoftCodeword>,
    /// Infinite until one is found.
    pub cost: f64,
    pub is_proven: bool,
    pub patterns: u64,
    /// The patterns after which the best so far is unlikely to be bettered.
    safe_from: u64,
}

impl<'a, 't> Best<'a, 't> {
    pub fn new(
        code: &Code,
        evidence: &'a Evidence<'a>,
        wants_proof: bool,
        test: Option<Test<'t>>,
    ) -> Self {
        let log_symbols = if code.family().is_binary() { LN_2 } else { log_size(code.field()) };
        Self {
            evidence,
            weakest: Ranking::new(evidence.least_changes.iter().copied().enumerate()),
            distance: code.distance(),
            test,
            wants_proof,
            cap: (code.blocks() - code.dimension()) as f64 * log_symbols - evidence.log_partition,
            found: None,
            cost: f64::INFINITY,
            is_proven: false,
            patterns: 0,
            safe_from: u64::MAX,
        }
    }

    pub fn offer(&mut self, codeword: &[u8]) {
        let (evidence, width) = (self.evidence, self.evidence.format.element_bytes());
        let mut cost = 0.0;
        for_each_difference(codeword, &evidence.hard, width, |position| {
            cost += evidence.change(position, &codeword[position * width..][..width]);
        });
        if cost >= self.cost {
            return;
        }
        let mut candidate = SoftCodeword { codeword: codeword.to_vec().into(), wrong: Vec::new() };
        for_each_difference(codeword, &evidence.hard, width, |position| {
            candidate.wrong.push(position)
        });
        if self.test.as_mut().is_none_or(|passes| passes(&candidate)) {
            self.is_proven = cost == 0.0 || cost <= self.least_rival(&candidate.wrong);
            self.safe_from = match self.cap - cost {
                SAFE_MARGIN.. => 0,
                margin @ 0.0.. => (PATIENCE * libm::exp(-margin)) as u64,
                _ => u64::MAX,
            };
            (self.cost, self.found) = (cost, Some(candidate));
        }
    }

    /// Only a codeword that costs less is of interest.
    pub fn bound(&self) -> f64 {
        match self.wants_proof || self.patterns < OPEN_PATTERNS {
            true => self.cost,
            false => self.cost.min(self.cap + if self.test.is_some() { TEST_MARGIN } else { 0.0 }),
        }
    }

    pub fn is_safe(&self) -> bool {
        self.patterns >= self.safe_from
    }

    pub fn is_done(&self) -> bool {
        self.is_proven || !self.wants_proof && self.is_safe()
    }

    /// Any other codeword changes so many positions that this one leaves alone, as make up the distance (Taipale and Pursley).
    fn least_rival(&mut self, wrong: &[usize]) -> f64 {
        let ranked = (0..).map_while(|rank| self.weakest.get(rank));
        let others = ranked.filter(|(position, _)| wrong.binary_search(position).is_err());
        others.take(self.distance.saturating_sub(wrong.len())).map(|(_, cost)| cost).sum()
    }
}
