//! The lists of every method, and of the binary algorithms when they are forced.

use listdecode::runtime::{Code, Decoder, List, Word};
use listdecode::{Algorithm, Error, Family, Limits, Method};
use rand::Rng;
use rand::seq::{SliceRandom, index::sample};

use super::codebook::Codebook;
use crate::Tally;

/// Dearer plans are refused, which keeps a case short.
const MAX_WORK: u64 = 1 << 25;
const MAX_Y_DEGREE: usize = 24;

/// A word as bits. Those of the `ignored` positions are right for every codeword, and the `lost` ones wrong.
struct Sample {
    word: Word,
    bits: u128,
    ignored: u128,
    lost: u128,
}

/// One random code over the field with this modulus, and so many words of it.
pub fn random_code(
    family: Family,
    modulus: u32,
    words: usize,
    rng: &mut impl Rng,
    tally: &mut Tally,
) {
    let book = Codebook::random(family, modulus, rng);
    let Codebook { code, codewords } = &book;
    let least = codewords[1..].iter().map(|word| word.count_ones() as usize).min();
    assert!(least >= Some(code.distance()), "the designed distance is too large");
    let index = rng.gen_range(0..codewords.len());
    let encoded = code.encode(&unpacked(index as u128, code.dimension())).unwrap();
    assert_eq!(encoded.symbols::<u8>(), unpacked(codewords[index], code.blocks()));

    let decoder = Decoder::new(code).with_limits(Limits::default().max_work(MAX_WORK));
    for _ in 0..words {
        let sample = Sample::random(&book, rng);
        let method = *[Method::Auto, Method::Auto, Method::Wu, Method::Johnson, Method::Unique]
            .choose(rng)
            .unwrap();
        for errors in 0..code.distance() + 2 {
            let only_nearest = rng.gen_ratio(1, 4);
            let own = decoder.clone().with_method(method).with_nearest(only_nearest);
            match own.decode(&sample.word, errors) {
                Ok(list) => sample.compare(&book, &list, only_nearest, tally),
                Err(Error::RadiusTooLarge { largest, .. }) if largest < Some(errors) => {
                    tally.count_refusal()
                }
                Err(Error::TooFewBlocks { .. }) => tally.count_refusal(),
                Err(error) => panic!("{error}"),
            }
        }
        for algorithm in forced(rng) {
            let planner = decoder.planner().for_runtime_word(&sample.word);
            let Some(errors) = planner.radius_of(algorithm) else { continue };
            let list = Decoder::new(code).decode_by(algorithm, &sample.word, errors);
            match list {
                Err(Error::TooFewBlocks { .. }) => tally.count_refusal(),
                _ => sample.compare(&book, &list.unwrap(), false, tally),
            }
        }
    }
}

fn forced(rng: &mut impl Rng) -> [Algorithm; 3] {
    let multiplicity = rng.gen_range(1..=3);
    let fit = Algorithm::BinaryWu {
        multiplicity,
        y_degree: rng.gen_range(2 * multiplicity + 1..=MAX_Y_DEGREE),
    };
    [Algorithm::BinaryDirectSearch { excess: 1 }, Algorithm::BinaryDirectSearch { excess: 2 }, fit]
}

impl Sample {
    /// Its errors lie anywhere, or on the way to a near codeword.
    fn random(Codebook { code, codewords }: &Codebook, rng: &mut impl Rng) -> Self {
        let (length, half) = (code.blocks(), code.distance() / 2);
        let near =
            codewords[1..].choose_multiple(rng, 50).min_by_key(|word| word.count_ones()).unwrap();
        let pool = if rng.r#gen() { *near } else { u128::MAX };
        let places = Vec::from_iter((0..length).filter(|place| pool >> place & 1 == 1));
        let count = if rng.r#gen() { half + rng.gen_range(0..4) } else { rng.gen_range(0..=half) };
        let flips = places.choose_multiple(rng, count).fold(0, |flips, place| flips | 1 << place);
        let bits = codewords.choose(rng).unwrap() ^ flips;
        let mut own = Self { word: word_of(code, bits), bits, ignored: 0, lost: 0 };
        let irregular =
            if rng.gen_ratio(1, 3) { rng.gen_range(1..=half + 1).min(length) } else { 0 };
        for place in sample(rng, length, irregular) {
            let kind = rng.gen_range(0..12);
            match kind {
                0 => own.word.set_candidates::<u8>(place, &[] as &[[u8; 1]]).unwrap(),
                1 => own.word.set_candidates(place, &[[0_u8], [1]]).unwrap(),
                _ => own.word.erase(place).unwrap(),
            }
            *(if kind == 0 { &mut own.lost } else { &mut own.ignored }) |= 1 << place;
        }
        own
    }

    fn compare(
        &self,
        Codebook { code, codewords }: &Codebook,
        list: &List,
        only_nearest: bool,
        tally: &mut Tally,
    ) {
        let wrong = |codeword: &u128| (codeword ^ self.bits) & !self.ignored | self.lost;
        let fewest =
            codewords.iter().map(|codeword| wrong(codeword).count_ones() as usize).min().unwrap();
        let radius =
            if only_nearest { fewest.min(list.plan().errors()) } else { list.plan().errors() };
        let mut expected = Vec::new();
        for (message, wrong) in codewords.iter().map(wrong).enumerate() {
            if wrong.count_ones() as usize <= radius {
                let places =
                    Vec::from_iter((0..code.blocks()).filter(|place| wrong >> place & 1 == 1));
                expected.push((places.len(), unpacked(message as u128, code.dimension()), places));
            }
        }
        expected.sort();
        let found =
            list.iter().map(|entry| (entry.wrong().len(), entry.message(), entry.wrong().to_vec()));
        assert_eq!(Vec::from_iter(found), expected, "{code:?}, {:?}", list.plan());
        assert!(list.len() as u64 <= list.plan().list_bound(), "{:?}", list.plan());
        tally.count(list.plan().algorithm(), list.guarantee(), list.len());
    }
}

fn word_of(code: &Code, bits: u128) -> Word {
    Word::new(code.field(), 1, &unpacked(bits, code.blocks())).unwrap()
}

fn unpacked(bits: u128, count: usize) -> Vec<u8> {
    (0..count).map(|index| (bits >> index & 1) as u8).collect()
}
