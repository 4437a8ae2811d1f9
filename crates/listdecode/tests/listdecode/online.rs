//! Shares that arrive one at a time.

use listdecode::{OnlineDecoder, Receipt};
use rand::Rng;
use rand::seq::SliceRandom;
use testkit::{BabyBear, check_seeds, naive, poly, random_poly, rng};

use crate::shares::deal;
use crate::support::assert_refused;

/// The liars all follow a decoy that agrees with as many honest parties as it can.
#[test]
fn the_answer_comes_as_soon_as_it_is_certain_and_no_sooner() {
    check_seeds(200, |rng| {
        let (dimension, allowed) = (rng.gen_range(1..6), rng.gen_range(0..5));
        let (liars, secret) = (rng.gen_range(0..=allowed), random_poly(rng, dimension));
        let difference = (1..dimension as i64)
            .fold(poly(vec![BabyBear::from(1)]), |product, root| {
                naive::mul(&product, &poly(vec![(-root).into(), 1.into()]))
            });
        let lies = deal(&(&secret + &difference), 100..100 + liars as u64);
        let mut shares =
            [deal(&secret, 0..(dimension + 2 * allowed) as u64), lies.clone()].concat();
        shares.shuffle(rng);

        let (mut decoder, mut honest) = (OnlineDecoder::new(dimension, allowed).unwrap(), 0);
        for share in shares {
            assert_eq!(decoder.add(share.0, share.1), Ok(Receipt::New));
            honest += usize::from(!lies.contains(&share));
            assert_eq!(decoder.answer(), (honest >= dimension + allowed).then_some(&secret));
        }
        let mut cheaters = decoder.cheaters().to_vec();
        cheaters.sort();
        assert_eq!(cheaters, lies.iter().map(|lie| lie.0).collect::<Vec<_>>());
    });
}

#[test]
fn a_repeat_changes_nothing_and_a_conflict_exposes_its_party() {
    let secret = random_poly(&mut rng(1), 2);
    let (shares, mut decoder) = (deal(&secret, 1..=3), OnlineDecoder::new(2, 1).unwrap());
    let mut add = |(point, value)| (decoder.add(point, value).unwrap(), decoder.answer().is_some());
    assert_eq!(add(shares[0]), (Receipt::New, false));
    assert_eq!(add(shares[1]), (Receipt::New, false));
    assert_eq!(add(shares[1]), (Receipt::Repeated, false));
    assert_eq!(add((shares[0].0, 7.into())), (Receipt::Conflicting, false));
    assert_eq!(add((shares[0].0, 8.into())), (Receipt::Conflicting, false));
    // The one liar is known, so two other shares suffice.
    assert_eq!(add(shares[2]), (Receipt::New, true));
    assert_eq!((decoder.answer(), decoder.cheaters()), (Some(&secret), &[shares[0].0][..]));
}

#[test]
fn too_many_liars_are_reported_for_good() {
    let (secret, message) = (random_poly(&mut rng(1), 2), "more than 1 of the shares are wrong");
    let (shares, lies) = (deal(&secret, 1..=4), deal(&random_poly(&mut rng(2), 3), 8..=9));
    for honest in [2, 3] {
        let mut decoder = OnlineDecoder::new(2, 1).unwrap();
        for &(point, value) in shares[..honest].iter().chain(&lies[..1]) {
            decoder.add(point, value).unwrap();
        }
        assert_eq!(decoder.answer().is_some(), honest == 3);
        assert_refused!(decoder.add(lies[1].0, lies[1].1), TooManyLiars, message);
        assert_refused!(decoder.add(shares[3].0, shares[3].1), TooManyLiars, message);
        assert_eq!(decoder.answer(), None);
    }
}

#[test]
fn extreme_parameters() {
    assert_refused!(
        OnlineDecoder::<BabyBear>::new(0, 1),
        Code,
        "`dimension` must not be zero or empty"
    );
    let mut decoder = OnlineDecoder::<BabyBear>::new(usize::MAX, usize::MAX).unwrap();
    assert_eq!((decoder.add(1.into(), 2.into()), decoder.answer()), (Ok(Receipt::New), None));
}
