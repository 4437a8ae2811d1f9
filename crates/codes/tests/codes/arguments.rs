//! Points and blocks, in the forms that callers hold them.

use std::assert_matches;

use codes::runtime::{self, FiniteField};
use codes::{Code, Error, Word};
use fieldpoly::Gf256;
use testkit::F13;

use crate::{assert_refused, elements};

#[test]
fn points_are_given_or_lent_and_types_are_still_inferred() {
    let (vector, array) = (elements::<F13>([1, 2, 3]), [1, 2, 3].map(F13::from));
    let builders = [
        Code::reed_solomon().points(&vector),
        Code::reed_solomon().points(&vector[..]),
        Code::reed_solomon().points(vector.iter()),
        Code::reed_solomon().points(&array),
        Code::reed_solomon().points(array),
        Code::<F13>::reed_solomon().points((1..=3_u64).map(Into::into)),
        Code::<F13>::reed_solomon().points(vec![1.into(), 2.into(), 3.into()]),
    ];
    for builder in builders {
        assert_eq!(builder.dimension(1).build().unwrap().points(), vector);
    }
    // Here only the points say what the field is.
    assert_eq!(Code::reed_solomon().points(&vector).dimension(1).build().unwrap().blocks(), 3);
    assert_eq!(Code::reed_solomon().points(vector).dimension(1).build().unwrap().blocks(), 3);
}

#[test]
fn integers_as_points_of_a_binary_field_get_advice() {
    assert_refused!(
        Code::reed_solomon().points([1_u64, 2, 3].map(Gf256::from)).dimension(1).build(),
        RepeatedPoint,
        "blocks 0 and 2 share an evaluation point; in a binary field `from(n)` is n modulo 2, \
         so use `from_bits(n)`"
    );
}

#[test]
fn words_from_options_and_pairs() {
    let [a, b, c] = [1, 2, 3].map(F13::from);
    let mut expected = Word::new(2, vec![a, b, a, a, c, c, b, b]).unwrap();
    expected.erase(1).unwrap();
    expected.erase(3).unwrap();
    let options = vec![Some(vec![a, b]), None, Some(vec![c, c]), None];
    assert_eq!(Word::from_options(2, options.iter().map(Option::as_ref)).as_ref(), Ok(&expected));
    assert_eq!(Word::from_options(2, options).as_ref(), Ok(&expected));
    assert_eq!(Word::from_pairs(4, 2, [(2, [c, c]), (0, [a, b]), (2, [c, c])]), Ok(expected));

    let twice = "block 1 is given twice, with different symbols";
    assert_refused!(Word::from_pairs(2, 1, [(1, a), (1, b)]), ConflictingBlocks, twice);
    let absent = "there is no block 2 in a word of 2 blocks";
    assert_refused!(Word::from_pairs(2, 1, [(2, a)]), NoSuchBlock, absent);
    let narrow = "block 1 has 1 symbols, but the width is 2";
    assert_refused!(Word::from_options(2, [None, Some(a)]), BlockWidth, narrow);
    assert_matches!(Word::from_pairs(usize::MAX, 0, [(0, a)]), Err(Error::ZeroSetting { .. }));
    assert_matches!(Word::from_pairs(usize::MAX, 2, [(0, a)]), Err(Error::TooLong { .. }));
}

#[test]
fn words_from_options_and_pairs_at_run_time() {
    let field = FiniteField::prime(929_u32).unwrap();
    let mut expected = runtime::Word::new(&field, 1, &[7_u16, 0, 900]).unwrap();
    expected.erase(1).unwrap();
    let word = runtime::Word::from_options(&field, 1, [Some(7_u16), None, Some(900)]);
    assert_eq!(word.as_ref(), Ok(&expected));
    let pairs = [(2, [0x84_u8, 3]), (0, [7, 0])];
    assert_eq!(runtime::Word::from_pairs(&field, 3, 1, pairs), Ok(expected));
    let outside = runtime::Word::from_options(&field, 1, [Some(929_u16)]);
    assert_matches!(outside, Err(Error::Field(_)));
}
