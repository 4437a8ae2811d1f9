//! Seeded damage.

use ark_ff::AdditiveGroup;
use codes::{Block, Channel, Word};
use fieldpoly::Gf2;
use testkit::{Bls, F13};
use verify::reference::wrong_blocks;

use crate::assert_refused;

/// Over GF(2) a random block is the old one half of the time.
#[test]
fn the_damage_is_exactly_as_reported() {
    for (errors, erasures) in [(0, 0), (13, 7), (40, 0), (0, 40)] {
        let mut word = Word::new(1, vec![Gf2::ZERO; 40]).unwrap();
        let damage = Channel::new(1).errors(errors).erasures(erasures).corrupt(&mut word).unwrap();
        let erased: Vec<_> = (0..40).filter(|&i| word.block(i) == Some(Block::Erased)).collect();
        assert_eq!(damage.wrong(), wrong_blocks(&word, &[Gf2::ZERO; 40]));
        assert_eq!(damage.erased(), erased);
        assert_eq!((damage.wrong().len(), erased.len()), (errors, erasures));
    }
}

#[test]
fn a_seed_fixes_the_damage_and_each_call_draws_anew() {
    let corrupt = |channel: &mut Channel| {
        let mut word = Word::new(2, vec![Bls::ZERO; 80]).unwrap();
        (channel.corrupt(&mut word).unwrap(), word)
    };
    let mut channel = Channel::new(1).errors(10);
    let first = corrupt(&mut channel);
    assert_eq!(first, corrupt(&mut Channel::new(1).errors(10)));
    assert_ne!(first.0, corrupt(&mut Channel::new(2).errors(10)).0);
    assert_ne!(first.0, corrupt(&mut channel).0);
}

#[test]
fn only_plain_blocks_are_damaged() {
    let mut word = Word::new(1, vec![F13::ZERO; 4]).unwrap();
    word.erase(0).unwrap();
    word.set_candidates(2, Vec::new()).unwrap();
    let outcome = Channel::new(1).errors(2).erasures(1).corrupt(&mut word);
    assert_refused!(
        outcome,
        TooMuchDamage,
        "cannot damage 3 blocks of a word with 2 intact blocks"
    );
    assert!(Channel::new(1).errors(usize::MAX).erasures(2).corrupt(&mut word).is_err());
    assert_eq!(Channel::new(1).errors(2).corrupt(&mut word).unwrap().wrong(), [1, 3]);
}
