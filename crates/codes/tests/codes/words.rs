//! Blocks that are known, erased, or sets of candidates.

use codes::{Block, Word};
use testkit::F13;

use crate::{assert_refused, elements};

fn word() -> Word<F13> {
    Word::new(2, elements(1..=6)).unwrap()
}

#[test]
fn an_erased_block_forgets_its_content_and_may_be_erased_again() {
    let (mut once, mut twice) = (word(), word());
    once.erase(0).unwrap();
    twice.set_block(0, &elements([9, 9])).unwrap();
    twice.erase(0).unwrap();
    twice.erase(0).unwrap();
    assert_eq!(once, twice);
    assert_eq!((once.block(0), once.block(3)), (Some(Block::Erased), None));
    assert_eq!(once.symbols(), elements([0, 0, 3, 4, 5, 6]));

    once.set_block(0, &elements([1, 2])).unwrap();
    assert_eq!(once, word());
}

#[test]
fn candidates_are_a_sorted_set() {
    let [low, middle, high] = [[2, 12], [3, 0], [3, 4]].map(elements::<F13>);
    let mut changed = word();
    changed.set_candidates(0, Vec::new()).unwrap();
    changed.set_candidates(1, vec![high.clone(), high.clone()]).unwrap();
    changed
        .set_candidates(2, vec![high.clone(), low.clone(), middle.clone(), low.clone()])
        .unwrap();
    let sorted = [low, middle, high.clone()];
    let expected = [Block::Candidates(&[]), Block::Symbols(&high), Block::Candidates(&sorted)];
    assert_eq!(changed.iter().collect::<Vec<_>>(), expected);
}

#[test]
fn a_refused_change_leaves_the_word_alone() {
    assert_refused!(
        Word::<F13>::new(0, Vec::new()),
        ZeroSetting,
        "`width` must not be zero or empty"
    );
    let ragged = Word::<F13>::new(3, elements(1..=7));
    assert_refused!(ragged, BlockWidth, "block 2 has 1 symbols, but the width is 3");

    let mut unchanged = word();
    let (missing, wide) =
        ("there is no block 3 in a word of 3 blocks", "block 1 has 3 symbols, but the width is 2");
    assert_refused!(unchanged.erase(3), NoSuchBlock, missing);
    assert_refused!(unchanged.set_block(3, &elements([1, 2])), NoSuchBlock, missing);
    assert_refused!(unchanged.set_candidates(3, Vec::new()), NoSuchBlock, missing);
    assert_refused!(unchanged.set_block(1, &elements([1, 2, 3])), BlockWidth, wide);
    let uneven = vec![elements([1, 2]), elements([1, 2, 3])];
    assert_refused!(unchanged.set_candidates(1, uneven), BlockWidth, wide);
    assert!(unchanged.erase(usize::MAX).is_err());
    assert_eq!(unchanged, word());
}
