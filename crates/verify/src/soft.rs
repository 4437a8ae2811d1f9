//! Lists by score, and the likeliest codeword, against every codeword of small codes. Scores and costs are small integers, so
//! that ties and zeros are common.

use ark_ff::Field;
use listdecode::runtime::{Code, Decoded, Decoder, ScoredWord};
use listdecode::{Effort, Error, Family, Limits, SoftError, SoftWord};
use rand::Rng;
use rand::seq::SliceRandom;
use testkit::poly;

use crate::sample::{self, Sizes, between};
use crate::search::elements;
use crate::{Tally, reference};

/// The most messages of a code.
const MAX_MESSAGES: usize = 5000;
/// Dearer plans are refused, which keeps a case short.
const MAX_WORK: u64 = 1 << 22;

/// A code, and each message with its codeword, as integers and in the order of the messages.
pub struct Book {
    pub(crate) code: Code,
    /// The values that a symbol can have.
    pub(crate) size: usize,
    pub(crate) entries: Vec<(Vec<u16>, Vec<u16>)>,
}

impl Book {
    /// A random code of one of these families.
    pub fn random<F: Field>(families: &[Family], rng: &mut impl Rng) -> Self {
        let elements = elements::<F>();
        let code = loop {
            let (family, blocks) =
                (*families.choose(rng).unwrap(), between(rng, 2, elements.len().min(12)));
            let width = if sample::is_narrow(family) { 1 } else { between(rng, 1, 6) };
            let dimension =
                between(rng, 1, MAX_MESSAGES.ilog(elements.len()) as usize).min(blocks * width);
            if let Some(code) = sample::code::<F>(Sizes { family, blocks, width, dimension }, rng) {
                break code;
            }
        };
        let integers = |own: &[F]| {
            own.iter()
                .map(|one| elements.iter().position(|other| other == one).unwrap() as u16)
                .collect()
        };
        let entry = |number: usize| {
            let digit =
                |place: usize| elements[number / elements.len().pow(place as u32) % elements.len()];
            let message = Vec::from_iter((0..code.dimension()).rev().map(digit));
            (integers(&message), integers(&reference::encode(&code, &poly(message))))
        };
        let entries = (0..elements.len().pow(code.dimension() as u32)).map(entry).collect();
        Self { code: code.as_runtime().clone(), size: elements.len(), entries }
    }

    /// A word with scores around a few codewords, at several totals from the least on.
    pub fn compare_scores(&self, rng: &mut impl Rng, tally: &mut Tally) {
        let (code, width) = (&self.code, self.code.width());
        let (favourites, largest) = (
            Vec::from_iter(self.entries.choose_multiple(rng, 3)),
            *[1, 3, 20, 1 << 50].choose(rng).unwrap(),
        );
        let (mut word, mut scores) =
            (ScoredWord::new(code), vec![Vec::<(Vec<u16>, u64)>::new(); code.blocks()]);
        for (block, own) in scores.iter_mut().enumerate() {
            for rank in 0..rng.gen_range(0..=4) {
                let source = favourites
                    .get(rank)
                    .filter(|_| rng.gen_ratio(4, 5))
                    .copied()
                    .or(self.entries.choose(rng));
                let candidate = source.unwrap().1[block * width..][..width].to_vec();
                if own.iter().all(|(other, _)| *other != candidate) {
                    let most = if rng.gen_ratio(1, 10) { 1000 } else { largest };
                    own.push((candidate, rng.gen_range(0..=most)));
                }
            }
            word.set_block(
                block,
                &Vec::from_iter(own.iter().map(|(symbols, score)| (self.bytes(symbols), *score))),
            )
            .unwrap();
        }
        let total_of = |codeword: &[u16]| {
            let matches = scores
                .iter()
                .zip(codeword.chunks(width))
                .flat_map(|(own, block)| own.iter().filter(move |(other, _)| other == block));
            matches.map(|(_, score)| score).sum::<u64>()
        };
        let mut ranked = Vec::from_iter(
            self.entries
                .iter()
                .map(|(message, codeword)| (total_of(codeword), self.bytes(message))),
        );
        ranked.sort_by_key(|&(total, _)| u64::MAX - total);

        let decoder = Decoder::new(code).with_limits(Limits::default().max_work(MAX_WORK));
        let least = decoder.least_total(&word).unwrap();
        let refusal = decoder.decode_scored(&word, least - 1).unwrap_err();
        assert!(
            matches!(refusal, Error::Soft(SoftError::TotalTooLow { least: named, .. }) if named == least)
        );
        tally.count_refusal();
        for total in ranked
            .iter()
            .take(3)
            .flat_map(|&(total, _)| [total, total + 1])
            .chain([least])
            .filter(|&total| total >= least)
        {
            let list = decoder.decode_scored(&word, total).unwrap();
            let expected = ranked.iter().take_while(|(own, _)| *own >= total).cloned();
            assert_eq!(
                Vec::from_iter(list.iter().map(|entry| (entry.total(), entry.message()))),
                Vec::from_iter(expected),
                "{code:?}"
            );
            if let Some(algorithm) = list.plan().algorithm() {
                tally.count(algorithm, list.guarantee(), list.len());
            }
        }
    }

    /// Ratios or costs around a codeword, with each kind of effort, and with a test that few messages pass.
    pub fn compare_likeliest(&self, rng: &mut impl Rng, tally: &mut Tally) {
        let (code, sent) = (&self.code, &self.entries.choose(rng).unwrap().1);
        let (noise, certainty) = (rng.gen_range(0..8), *[0.0, 0.0, 0.1, 0.6].choose(rng).unwrap());
        let bits =
            if self.size.is_power_of_two() && rng.r#gen() { self.size.ilog2() as usize } else { 0 };
        let mut draw = |mean: f32| match mean + rng.gen_range(-noise..=noise) as f32 {
            value if value != 0.0 && rng.gen_bool(certainty) => value * f32::INFINITY,
            value => value,
        };
        let (mut values, mut costs) = (Vec::new(), Vec::<Vec<f32>>::new());
        for &symbol in sent {
            let ratios = Vec::from_iter(
                (0..bits).rev().map(|bit| draw(2.0 - 4.0 * f32::from(symbol >> bit & 1))),
            );
            let of_bits = |value: usize| {
                (0..bits)
                    .map(|bit| {
                        (ratios[bits - 1 - bit] * if value >> bit & 1 == 1 { 1.0 } else { -1.0 })
                            .max(0.0)
                    })
                    .sum()
            };
            let mut row: Vec<f32> = (0..self.size)
                .map(|value| if bits > 0 { of_bits(value) } else { draw(3.0).abs() })
                .collect();
            if bits == 0 {
                row[usize::from(symbol)] = draw(0.0).clamp(-2.0, 5.0);
            }
            values.extend(if bits > 0 { &ratios } else { &row });
            let floor = row.iter().copied().fold(f32::INFINITY, f32::min);
            costs.push(row.iter().map(|cost| cost - floor).collect());
        }
        let word = if bits > 0 { SoftWord::Ratios(&values) } else { SoftWord::Costs(&values) };
        let cost_of = |codeword: &[u16]| {
            codeword
                .iter()
                .zip(&costs)
                .map(|(&symbol, row)| f64::from(row[usize::from(symbol)]))
                .sum::<f64>()
        };

        let (decoder, modulus) = (Decoder::new(code), *[1, 1, 3, 40].choose(rng).unwrap());
        let passes = |message: &[u8]| {
            message.iter().fold(0, |hash, &byte| 7 * hash % 1009 + usize::from(byte)) % modulus == 0
        };
        let wanted = || {
            self.entries
                .iter()
                .map(|(message, codeword)| (self.bytes(message), cost_of(codeword)))
                .filter(|(message, _)| passes(message))
        };
        let least = wanted().map(|(_, cost)| cost).fold(f64::INFINITY, f64::min);
        let budget = rng.gen_range(0..60);
        for (effort, most) in [
            (Effort::default().prove(true), None),
            (Effort::default(), Some(1 << 20)),
            (Effort::default().budget(budget), Some(budget)),
        ] {
            match decoder.likeliest_where(word, effort, |entry: &Decoded| passes(&entry.message()))
            {
                Ok(found) => {
                    assert!(
                        wanted().any(|own| own == (found.message(), found.cost())),
                        "{code:?}: it is not wanted, or costs otherwise"
                    );
                    assert!(
                        if found.is_proven() { found.cost() == least } else { most.is_some() },
                        "{code:?}: {found:?} against {least}"
                    );
                    assert!(most.is_none_or(|most| found.patterns() <= most));
                    tally.count_search(found.is_proven());
                }
                Err(Error::Soft(SoftError::NoCodewordMet { .. }))
                    if most.is_some() || least.is_infinite() =>
                {
                    tally.count_refusal()
                }
                Err(error) => panic!("{code:?}: {error}"),
            }
        }
    }

    fn bytes(&self, integers: &[u16]) -> Vec<u8> {
        self.code.field().elements_from_integers(integers.iter().copied()).unwrap()
    }
}
