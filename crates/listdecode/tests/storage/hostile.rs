//! Damaged and crafted bytes.

use std::assert_matches;

use crate::golden::bytes;
use crate::samples;
use ark_ff::{AdditiveGroup, Field};
use ark_serialize::{CanonicalDeserialize, SerializationError};
use listdecode::{Code, CodeError, Decoder, List, Plan, StorageError, Word};
use rand::{Rng, seq::SliceRandom};
use testkit::{F17, F257, Goldilocks, check_seeds};

const EXTREMES: [u64; 10] = [0, 1, 2, 3, 23, 1 << 14, 65535, 1 << 28, 1 << 42, u64::MAX];

#[test]
fn the_header_names_its_faults() {
    let word = bytes("word");
    let load = |bytes: &[u8]| Word::<F257>::from_bytes(bytes).unwrap_err();
    assert_eq!(load(b"{\"version\":1}"), StorageError::UnknownFormat);
    assert_matches!(load(&patched(&word, 4, 2)), StorageError::UnknownVersion { found: 2, .. });
    assert_matches!(load(&bytes("folded")), StorageError::WrongKind { expected: "word", .. });
    assert_eq!(Word::<F17>::from_bytes(&word), Err(StorageError::WrongField));
    assert_eq!(load(&[&word[..], &[0]].concat()), StorageError::TrailingBytes);
    for len in 0..word.len() {
        assert_eq!(load(&word[..len]), StorageError::Truncated);
    }
}

#[test]
fn arkworks_validates_even_when_told_not_to() {
    let mut word = Word::new(1, vec![-F257::ONE]).unwrap().to_bytes();
    let load = |bytes: &[u8]| Word::<F257>::deserialize_uncompressed_unchecked(bytes);
    assert_matches!(load(&word[..20]), Err(SerializationError::IoError(_)));
    let low_byte = word.len() - 10;
    word[low_byte] += 1;
    assert_matches!(load(&word), Err(SerializationError::InvalidData));
    assert_matches!(Word::<F257>::from_bytes(&word), Err(StorageError::Invalid { .. }));
}

/// An extreme integer at every offset, so in every length and size. What opens is then used.
#[test]
fn no_integer_makes_a_loaded_value_panic() {
    let variants = |name: &str| {
        let original = bytes(name);
        let places = (0..original.len() - 7).flat_map(|at| EXTREMES.map(|value| (at, value)));
        places.map(move |(at, value)| patched(&original, at, value))
    };
    for (name, _) in samples::codes() {
        for code in variants(name).filter_map(|bytes| Code::<F257>::from_bytes(&bytes).ok()) {
            let decoder = Decoder::new(&code);
            if code.symbol_count() < 1000 {
                assert_eq!(
                    decoder.decode(&code.encode(&[F257::ONE]).unwrap(), 0).unwrap().len(),
                    1
                );
            }
        }
    }
    for word in variants("word").filter_map(|bytes| Word::<F257>::from_bytes(&bytes).ok()) {
        assert_eq!(word.iter().count() * word.width(), word.symbols().len());
    }
    for list in variants("list-sampled").filter_map(|bytes| List::<F257>::from_bytes(&bytes).ok()) {
        use_plan(list.plan());
    }
}

#[test]
fn no_combination_of_extremes_overflows_a_plan() {
    let rng = &mut testkit::rng(1);
    for name in ["plan-unique", "plan-johnson", "plan-capacity", "plan-interleaved", "plan-rows"] {
        let (mut current, mut opened) = (bytes(name), 0);
        // Nine integers follow the header, and the parameters and the agreement come last.
        let places: Vec<usize> =
            (0..9).map(|i| 25 + 8 * i).chain((1..4).map(|i| current.len() - 8 * i)).collect();
        for _ in 0..40_000 {
            let next = (0..rng.gen_range(1..4)).fold(current.clone(), |bytes, _| {
                let value = if rng.r#gen() {
                    1 << rng.gen_range(0..43)
                } else {
                    *EXTREMES.choose(rng).unwrap()
                };
                patched(&bytes, *places.choose(rng).unwrap(), value)
            });
            if let Ok(plan) = Plan::from_bytes(&next) {
                use_plan(&plan);
                (current, opened) = (next, opened + 1);
            }
        }
        assert!(opened > 1000, "{name}: {opened}");
    }
}

/// Building this code's tables would take gigabytes.
#[test]
fn a_few_bytes_do_not_build_a_long_code() {
    let point = [Goldilocks::ONE];
    let folded = Code::folded().points(point).gamma(Goldilocks::from(7));
    for builder in [folded, Code::multiplicity().points(point), Code::interleaved().points(point)] {
        let bytes = builder.width(0x1234).dimension(1).build().unwrap().to_bytes();
        let at = bytes.windows(8).position(|window| window == 0x1234u64.to_le_bytes()).unwrap();
        let load = |width| Code::<Goldilocks>::from_bytes(&patched(&bytes, at, width));
        for width in (1 << 28) - 20..=1 << 28 {
            assert_eq!(Decoder::new(&load(width).unwrap()).code().symbol_count() as u64, width);
        }
        assert_matches!(load((1 << 28) + 1), Err(StorageError::Code(CodeError::TooLong { .. })));
    }
}

#[test]
fn loading_and_building_refuse_the_same_folds() {
    check_seeds(600, |rng| {
        let (width, gamma) = (rng.gen_range(1..60), F257::from(3));
        let folded = |starts: [F257; 2]| {
            Code::folded().points(starts).gamma(gamma).width(width).dimension(1).build()
        };
        let mut bytes = folded([F257::ONE, -F257::ONE]).unwrap().to_bytes();
        let second = gamma.pow([256 - 64 + rng.gen_range(0..128)]);
        let second = if rng.gen_ratio(1, 30) { F257::ZERO } else { second };
        // Gamma and three absent settings follow the second point.
        let at = bytes.len() - 8;
        let integer = u16::try_from(fieldpoly::element_to_integer(second)).unwrap();
        bytes[at..at + 2].copy_from_slice(&integer.to_le_bytes());
        assert_eq!(
            Code::from_bytes(&bytes),
            folded([F257::ONE, second]).map_err(StorageError::Code)
        );
    });
}

fn patched(bytes: &[u8], at: usize, value: u64) -> Vec<u8> {
    [&bytes[..at], &value.to_le_bytes(), &bytes[at + 8..]].concat()
}

fn use_plan(plan: &Plan) {
    assert!(plan.agreement() > 0 && plan.errors() < 1 << 28);
    assert!(plan.list_bound() > 0 && plan.work() > 0 && plan.memory() > 0);
    std::hint::black_box(plan.time());
}
