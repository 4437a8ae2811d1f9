//! Blocks of cyclic codes on every back end, against long division and Euclid's algorithm.

use crate::on_each_backend;
use fieldengine::FiniteField;
use fieldengine::internal::{CyclicCode, Erasures, Reach, Wiped};
use rand::{Rng, SeedableRng, seq::SliceRandom};
use rand_chacha::ChaCha8Rng;

/// A cyclic code on tables of logarithms. The moduli are primitive, and polynomials start at the constant.
struct Reference {
    modulus: u32,
    powers: Vec<u16>,
    logarithms: Vec<usize>,
    /// Alpha is x to this power.
    step: usize,
    first_root: usize,
    length: usize,
    parity: usize,
}

impl Reference {
    fn new(modulus: u32, [step, first_root, length, parity]: [usize; 4]) -> Self {
        let size = 1 << modulus.ilog2();
        let next = |&power: &u32| Some((power << 1).min(power << 1 ^ modulus));
        let powers = std::iter::successors(Some(1), next).take(size - 1);
        let (powers, mut logarithms) = (Vec::from_iter(powers.map(|x| x as u16)), vec![0; size]);
        powers.iter().enumerate().for_each(|(log, &power)| logarithms[usize::from(power)] = log);
        Self { modulus, powers, logarithms, step, first_root, length, parity }
    }

    fn alpha_to(&self, exponent: usize) -> u16 {
        self.powers[exponent % self.powers.len() * self.step % self.powers.len()]
    }

    fn mul(&self, a: u16, b: u16) -> u16 {
        let sum = self.logarithms[usize::from(a)] + self.logarithms[usize::from(b)];
        if a == 0 || b == 0 { 0 } else { self.powers[sum % self.powers.len()] }
    }

    fn inverse(&self, a: u16) -> u16 {
        self.powers[(self.powers.len() - self.logarithms[usize::from(a)]) % self.powers.len()]
    }

    fn value(&self, polynomial: impl DoubleEndedIterator<Item = u16>, point: u16) -> u16 {
        polynomial.rfold(0, |value, coefficient| self.mul(value, point) ^ coefficient)
    }

    /// `sum += factor x^shift other`, trimmed.
    fn add(&self, sum: &mut Vec<u16>, other: &[u16], factor: u16, shift: usize) {
        sum.resize(sum.len().max(other.len() + shift), 0);
        sum[shift..].iter_mut().zip(other).for_each(|(sum, &term)| *sum ^= self.mul(term, factor));
        while sum.pop_if(|top| *top == 0).is_some() {}
    }

    fn encode(&self, data: &[u16]) -> Vec<u16> {
        let mut generator = vec![1];
        for root in (0..self.parity).map(|index| self.alpha_to(self.first_root + index)) {
            let before = std::mem::take(&mut generator);
            self.add(&mut generator, &before, root, 0);
            self.add(&mut generator, &before, 1, 1);
        }
        let mut rest = [data, &vec![0; self.parity]].concat();
        for index in 0..data.len() {
            let quotient = rest[index];
            for (symbol, &term) in rest[index..].iter_mut().zip(generator.iter().rev()) {
                *symbol ^= self.mul(quotient, term);
            }
        }
        [data, &rest[data.len()..]].concat()
    }

    fn syndromes(&self, block: &[u16]) -> Vec<u16> {
        let roots = (0..self.parity).map(|index| self.alpha_to(self.first_root + index));
        roots.map(|root| self.value(block.iter().rev().copied(), root)).collect()
    }

    /// The codeword within half the distance that the erasures leave, by Sugiyama's algorithm.
    fn decode(&self, block: &[u16], erased: &[usize]) -> Option<Vec<u16>> {
        let locator_of = |position: usize| self.alpha_to(self.length - 1 - position);
        let mut row = [self.syndromes(block), vec![1]];
        for polynomial in &mut row {
            for &position in erased {
                self.add(polynomial, &polynomial.clone(), locator_of(position), 1);
            }
        }
        row[0].truncate(self.parity);
        self.add(&mut row[0], &[], 0, 0);
        let mut earlier = [[vec![0; self.parity], vec![1]].concat(), vec![]];
        while 2 * row[0].len() > self.parity + erased.len() + 1 {
            while let Some(shift) = earlier[0].len().checked_sub(row[0].len()) {
                let factor = self.mul(*earlier[0].last()?, self.inverse(*row[0].last()?));
                (0..2).for_each(|index| self.add(&mut earlier[index], &row[index], factor, shift));
            }
            (earlier, row) = (row, earlier);
        }
        let ([evaluator, locator], mut word) = (row, block.to_vec());
        for (position, symbol) in word.iter_mut().enumerate() {
            let point = self.inverse(locator_of(position));
            if self.value(locator.iter().copied(), point) == 0 {
                let odd =
                    self.value(locator.iter().skip(1).step_by(2).copied(), self.mul(point, point));
                let weight = self
                    .alpha_to((self.length - 1 - position) * (self.first_root % self.powers.len()));
                let bottom = self.mul(self.mul(odd, point), weight);
                *symbol ^=
                    self.mul(self.value(evaluator.iter().copied(), point), self.inverse(bottom));
            }
        }
        self.syndromes(&word).iter().all(|&syndrome| syndrome == 0).then_some(word)
    }
}

/// How the blocks of one call are damaged.
#[derive(Clone, Copy, Debug)]
struct Call {
    blocks: usize,
    /// Only so many of the first are.
    damaged: usize,
    has_erasures: bool,
    /// By how much the reach is below what the code allows.
    caution: usize,
}

fn check(code: &Reference, punctured: &[usize], calls: &[Call], rng: &mut ChaCha8Rng) {
    let field = FiniteField::binary(code.modulus).unwrap();
    let (size, width) = (code.powers.len() + 1, field.format().element_bytes());
    let (dimension, spare) = (code.length - code.parity, code.parity - punctured.len());
    let sent = Vec::from_iter((0..code.length).filter(|position| !punctured.contains(position)));
    let bytes = |block: &[u16]| {
        Vec::from_iter(sent.iter().flat_map(|&at| block[at].to_le_bytes().into_iter().take(width)))
    };
    let correctors = Vec::from_iter(on_each_backend(&field).iter().map(|ring| {
        let (alpha, first_root) = (&code.alpha_to(1).to_le_bytes()[..width], code.first_root);
        let length = code.length;
        ring.corrector(&CyclicCode { alpha, first_root, length, dimension, punctured, basis: None })
    }));
    // What an earlier call left in the scratch space must not matter.
    let scratch = &mut Wiped::filled(0xA5, 1 << 18);
    for &call in calls {
        let reach = Reach {
            errors: (spare / 2).saturating_sub(call.caution / 2),
            spare: spare - call.caution % 2,
        };
        let (mut clean, mut received, mut expected) = (Vec::new(), Vec::new(), Vec::new());
        let (mut erasures, mut counts) = (Vec::new(), Vec::new());
        for index in 0..call.blocks {
            let data = Vec::from_iter((0..dimension).map(|_| rng.gen_range(0..size) as u16));
            let mut block = code.encode(&data);
            clean.extend(bytes(&block));
            let erased = if call.has_erasures {
                rng.gen_range(0..=spare + 1) * (index % 3).min(1)
            } else {
                0
            };
            let half = spare.saturating_sub(erased) / 2;
            let errors = [half, half + 1, rng.gen_range(0..=half + 3)][rng.gen_range(0..3)];
            let mut all = Vec::from_iter(0..sent.len());
            let places = &*all.partial_shuffle(rng, erased + errors).0;
            for &place in places.iter().filter(|_| index < call.damaged) {
                block[sent[place]] ^= rng.gen_range(0..size) as u16;
            }
            erasures.extend(places[..erased].iter().map(|place| index * sent.len() + place));
            let lost = Vec::from_iter(
                places[..erased].iter().map(|&place| sent[place]).chain(punctured.iter().copied()),
            );
            let wrong = |word: &[u16]| {
                (0..code.length).filter(|at| word[*at] != block[*at] && !lost.contains(at)).count()
            };
            let found = code
                .decode(&block, &lost)
                .filter(|word| Some(wrong(word)) <= reach.errors_beside(erased));
            counts.push(found.as_ref().map(|word| wrong(word) as u16));
            received.extend(bytes(&block));
            expected.extend(bytes(found.as_ref().unwrap_or(&block)));
        }
        erasures.sort_unstable();
        for corrector in &correctors {
            let corrector = corrector.as_ref().expect("the parity is within the limit");
            let context = format!("{:#x}, [{}, {dimension}], {call:?}", code.modulus, code.length);
            let (mut blocks, mut found) = (received.clone(), vec![Some(999); call.blocks]);
            corrector.correct(&mut blocks, Erasures::new(&erasures, 0), reach, &mut found, scratch);
            assert_eq!(found, counts, "{context}");
            assert!(blocks == expected, "{context}");

            blocks.clone_from(&clean);
            blocks
                .chunks_mut(sent.len() * width)
                .for_each(|block| block[dimension * width..].fill(1));
            corrector.fill_parity(&mut blocks, scratch);
            assert!(blocks == clean, "encoding, {context}");
        }
    }
}

/// Each side of the thresholds on blocks and on damaged ones, and whole and partial groups of any width.
fn calls(most_blocks: usize) -> Vec<Call> {
    let mut calls = Vec::new();
    for (blocks, damaged) in
        [(1, 1), (3, 3), (7, 7), (8, 0), (8, 8), (12, 7), (12, 12), (64, 64), (101, 70)]
    {
        for has_erasures in [false, true].into_iter().filter(|_| blocks <= most_blocks) {
            calls.push(Call { blocks, damaged, has_erasures, caution: calls.len() % 5 % 4 });
        }
    }
    calls
}

#[test]
fn bytes_are_corrected_at_every_size_of_transform() {
    let rng = &mut ChaCha8Rng::seed_from_u64(1);
    for (index, parity) in
        [1, 2, 3, 4, 7, 8, 10, 16, 17, 31, 32, 33, 64, 65, 129, 254].into_iter().enumerate()
    {
        let (modulus, step, first_root) =
            [(0x11D, 1, 0), (0x187, 11, 112), (0x12D, 1, 1)][index % 3];
        let code = Reference::new(modulus, [step, first_root, 255, parity]);
        check(&code, &[], &calls(if parity > 64 { 12 } else { 101 }), rng);
    }
}

#[test]
fn short_codes_and_small_fields_are_corrected() {
    let rng = &mut ChaCha8Rng::seed_from_u64(2);
    for (length, parity) in
        [(2, 1), (7, 4), (15, 6), (16, 8), (17, 16), (26, 10), (79, 16), (80, 16), (204, 16)]
    {
        check(&Reference::new(0x11D, [1, 0, length, parity]), &[], &calls(101), rng);
    }
    // Alpha has order 51.
    check(&Reference::new(0x11D, [5, usize::MAX / 2, 51, 20]), &[], &calls(101), rng);
    for modulus in [0x7_u32, 0xB, 0x13, 0x25, 0x43, 0x83] {
        let length = (1 << modulus.ilog2()) - 1;
        for parity in [2, length / 2, length - 1] {
            check(&Reference::new(modulus, [1, 3, length, parity]), &[], &calls(64), rng);
        }
    }
}

#[test]
fn wide_symbols_are_corrected_across_bands() {
    let rng = &mut ChaCha8Rng::seed_from_u64(3);
    for (modulus, length, parity) in
        [(0x211, 256, 5), (0x211, 257, 44), (0x409, 544, 30), (0x1069, 40, 39)]
    {
        check(&Reference::new(modulus, [1, 1, length, parity]), &[], &calls(12), rng);
    }
    check(&Reference::new(0x409, [2, 0, 600, 512]), &[], &calls(3), rng);
    check(&Reference::new(0x1_100B, [7, 65_000, 65_535, 4]), &[], &calls(3), rng);
}

#[test]
fn punctured_parity_is_as_if_erased() {
    let rng = &mut ChaCha8Rng::seed_from_u64(4);
    for (modulus, length) in [(0x25, 31), (0x11D, 40), (0x11D, 255), (0x409, 300)] {
        let code = Reference::new(modulus, [1, 1, length, 20]);
        check(&code, &[length - 20, length - 7, length - 1], &calls(64), rng);
    }
}

#[test]
fn there_is_no_corrector_where_it_would_be_quadratic() {
    let field = FiniteField::binary(0x409_u32).unwrap();
    let code = |dimension| CyclicCode {
        alpha: &[2, 0],
        first_root: 0,
        length: 1000,
        dimension,
        punctured: &[],
        basis: None,
    };
    let exists = |dimension| field.ring().corrector(&code(dimension)).is_some();
    assert_eq!([487, 488, 999, 1000].map(exists), [false, true, true, false]);
}
