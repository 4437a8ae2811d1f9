//! Shares that arrive one at a time, against a search over subsets after each arrival.

use std::assert_matches;

use crate::sharing::{Share, sharings, spoiled};
use ark_ff::Field;
use ark_poly::Polynomial;
use listdecode::{Error, OnlineDecoder, Recovered, Sharing, SharingError, runtime};
use rand::{Rng, seq::SliceRandom};
use testkit::{BabyBear, Bls, F13, check_seeds, random_elements, rng};

#[test]
fn the_answer_comes_as_soon_as_it_is_certain() {
    arrivals::<F13>();
    arrivals::<BabyBear>();
}

fn arrivals<F: Field>() {
    check_seeds(200, |rng| {
        let (threshold, liars) = (rng.gen_range(1..=3), rng.gen_range(0..=4));
        let (parties, width) = (threshold + 2 * liars + 1, rng.gen_range(1..=3));
        let builder = Sharing::<F>::with_threshold(threshold).parties(parties).liars(liars);
        let sharing = builder.build().unwrap();
        let mut stream = spoiled(&sharing, width, rng);
        for _ in 0..rng.gen_range(0..3) {
            let (party, same) = stream.choose(rng).unwrap().clone();
            let share = (party, if rng.r#gen() { same } else { random_elements(rng, width) });
            stream.insert(rng.gen_range(0..=stream.len()), share);
        }

        let mut collector = sharing.collector(width).unwrap();
        let mut online = OnlineDecoder::<F>::new(threshold, liars).unwrap();
        let (mut held, mut twice) = (Vec::<Share<F>>::new(), Vec::new());
        for share in stream {
            match held.iter().position(|(party, _)| *party == share.0) {
                Some(place) if held[place] != share => twice.push(held.remove(place).0),
                None if !twice.contains(&share.0) => held.push(share.clone()),
                _ => {}
            }
            let mut candidates = sharings(&sharing, &held);
            candidates.retain(|(_, wrong)| wrong.len() + twice.len() <= liars);
            let certain = candidates
                .iter()
                .find(|(_, wrong)| held.len() + twice.len() >= threshold + liars + wrong.len());
            let outcome = collector.add(share.0, &share.1);
            if width == 1 {
                let points = sharing.points();
                assert_eq!(online.add(points[share.0], share.1[0]).is_err(), outcome.is_err());
                assert_same_answer(&online, outcome.clone().unwrap_or(None), &points);
            }
            match (outcome, certain) {
                (Ok(Some(found)), Some((secret, wrong))) => {
                    let mut cheaters = [&wrong[..], &twice].concat();
                    cheaters.sort_unstable();
                    assert_eq!((found.secret(), found.cheaters()), (secret, &cheaters[..]));
                }
                (Ok(None), None) => assert!(held.len() + twice.len() < threshold + 2 * liars),
                (Err(Error::Inconsistent { .. }), None) => {
                    assert!(candidates.is_empty() && collector.answer().is_none());
                }
                (outcome, _) => panic!("{outcome:?} where certain is {}", certain.is_some()),
            }
        }
    });
}

fn assert_same_answer<F: Field>(
    online: &OnlineDecoder<F>,
    collected: Option<&Recovered<Vec<F>>>,
    points: &[F],
) {
    let secret = online.answer().map(|polynomial| vec![polynomial.evaluate(&F::ZERO)]);
    assert_eq!(secret.as_ref(), collected.map(Recovered::secret));
    if let Some(collected) = collected {
        let party = |point| points.iter().position(|other| other == point).unwrap();
        let mut cheaters: Vec<_> = online.cheaters().iter().map(party).collect();
        cheaters.sort_unstable();
        assert_eq!(cheaters, collected.cheaters());
    }
}

/// Were each of them to cost a pass over the earlier shares, this would take minutes.
#[test]
fn many_late_liars_are_named_one_by_one() {
    const LIARS: usize = 30_000;
    let builder = Sharing::<BabyBear>::with_threshold(1).parties(2 * LIARS + 1).liars(LIARS);
    let sharing = builder.build().unwrap();
    let (mut collector, points) = (sharing.collector(1).unwrap(), sharing.points());
    let mut online = OnlineDecoder::new(1, LIARS).unwrap();
    for (party, &point) in points.iter().enumerate() {
        let value = BabyBear::from(party > LIARS);
        online.add(point, value).unwrap();
        let named = collector.add(party, value).unwrap().map(|found| found.cheaters().len());
        assert_eq!(named, party.checked_sub(LIARS));
    }
    assert_eq!(online.cheaters(), &points[LIARS + 1..]);
    assert_eq!(collector.answer().unwrap().cheaters(), Vec::from_iter(LIARS + 1..=2 * LIARS));
}

#[test]
fn early_liars_delay_the_answer_by_their_number() {
    let (liars, rng) = (100, &mut rng(1));
    let sharing = Sharing::with_threshold(liars + 1).parties(301).liars(liars).build().unwrap();
    let secret = random_elements::<Bls>(rng, 3);
    let mut collector = sharing.collector(3).unwrap();
    for (party, mut share) in sharing.deal(&secret, rng).unwrap().into_iter().enumerate() {
        share[party % 3] += Bls::from(party < liars);
        assert_eq!(collector.add(party, share).unwrap().is_some(), party == 300);
    }
    let found = collector.into_answer().unwrap();
    assert_eq!((found.secret(), found.cheaters()), (&secret, &Vec::from_iter(0..liars)[..]));
}

#[test]
fn a_malformed_share_exposes_its_party_and_an_unknown_party_changes_nothing() {
    let field = runtime::FiniteField::prime(257_u32).unwrap();
    let sharing = runtime::Sharing::with_threshold(&field, 1).parties(3).liars(1).build().unwrap();
    let mut collector = sharing.collector::<u16>(2).unwrap();
    assert_matches!(
        collector.add(3, &[1, 1]),
        Err(Error::Sharing(SharingError::UnknownParty { .. }))
    );
    assert_eq!(collector.add(1, &[257, 1]), Ok(None));
    assert_eq!(collector.add(1, &[256, 1]), Ok(None));
    let found = collector.add(0, &[256, 1]).unwrap().unwrap();
    assert_eq!((&found.secret()[..], found.cheaters()), (&[256, 1][..], &[1][..]));
    assert_matches!(collector.add(2, &[1]), Err(Error::Inconsistent { .. }));
}
