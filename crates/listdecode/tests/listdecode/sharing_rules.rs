//! The other rules of a reconstruction, malformed shares, and `open`.

use std::assert_matches;

use ark_ff::Field;
use listdecode::runtime::{self, FiniteField};
use listdecode::{Error, Limits, Sharing, SharingError};
use rand::{Rng, seq::SliceRandom};
use testkit::{BabyBear, Bls, F13, Goldilocks, check_seeds, random_elements, rng};

use crate::sharing::{Share, sharings, spoiled};

testkit::test_in_each_engine!(coefficients_give_every_share);

fn numbered<T>(shares: impl IntoIterator<Item = T>) -> Vec<(usize, T)> {
    shares.into_iter().enumerate().collect()
}

fn small(values: &[u64]) -> Vec<F13> {
    values.iter().map(|&value| F13::from(value)).collect()
}

#[test]
fn open_answers_once_threshold_plus_liars_shares_fit() {
    check_seeds(300, |rng| {
        let (threshold, liars) = (rng.gen_range(1..=3), rng.gen_range(0..=3));
        let builder = Sharing::<F13>::with_threshold(threshold).parties(9).liars(liars);
        // No work at all is allowed for a list.
        let sharing = builder.limits(Limits::default().max_work(0)).build().unwrap();
        let shares = spoiled(&sharing, rng.gen_range(1..=3), rng);
        for count in 0..=shares.len() {
            let all = sharings(&sharing, &shares[..count]);
            let fits = |wrong: &[usize]| count - wrong.len() >= threshold + liars;
            let sure = all.iter().find(|(_, wrong)| wrong.len() <= liars && fits(wrong));
            match (sharing.open(&shares[..count]), sure) {
                (Ok(Some(found)), Some((secret, wrong))) => {
                    assert_eq!((found.secret(), found.cheaters()), (secret, &wrong[..]));
                }
                (Ok(None), None) => assert!(count < threshold + 2 * liars),
                (Err(Error::Inconsistent { .. }), None) => assert!(count >= threshold + 2 * liars),
                (outcome, sure) => panic!("{outcome:?} for {sure:?}"),
            }
        }
    });
}

#[test]
fn open_refuses_a_share_at_the_secret_and_needs_liars() {
    let (x, fault) = (F13::from, |error| Err(Error::Sharing(error)));
    let builder = Sharing::<F13>::with_threshold(2).points(small(&[1, 2, 0]));
    let sharing = builder.clone().liars(0).build().unwrap();
    let at_zero = sharing.open(&[(0, x(5)), (2, x(5))]).unwrap_err();
    assert_matches!(at_zero, Error::Sharing(SharingError::ShareAtSecret { share: 1, .. }));
    let others = Sharing::<F13>::with_threshold(2).parties(3).liars(0).build().unwrap();
    assert_eq!(others.open_by_point(&[(x(1), x(5)), (x(0), x(5))]), Err(at_zero));
    let opened = others.open_by_point(&[(x(1), x(5)), (x(3), x(7))]).unwrap().unwrap();
    assert_eq!(*opened.secret(), x(4));
    for builder in [builder.clone(), builder.fewest_liars()] {
        assert_eq!(builder.build().unwrap().open(&[(0, x(5))]), fault(SharingError::UnknownLiars));
    }
}

#[test]
fn a_share_of_another_length_is_wrong_where_liars_are_stated() {
    let builder = Sharing::<F13>::with_threshold(2).parties(4);
    let sharing = builder.clone().liars(1).build().unwrap();
    for odd in [&[7][..], &[7, 7, 7], &[]] {
        let shares = numbered([odd, &[7, 7], &[7, 7], &[7, 7]].map(small));
        let mut collector = sharing.collector(2).unwrap();
        for (party, share) in &shares {
            collector.add(*party, share).unwrap();
        }
        let found = sharing.reconstruct(&shares).unwrap();
        assert_eq!((found.secret(), found.cheaters()), (&small(&[7, 7]), &[0][..]));
        assert_eq!(collector.answer(), Some(&found));
        assert_eq!(sharing.open(&shares), Ok(Some(found)));

        let refusal = builder.clone().build().unwrap().reconstruct(&shares).unwrap_err();
        assert_matches!(
            refusal,
            Error::Sharing(SharingError::ShareLength { share: 0, width: 2, .. })
        );
    }
    let split = numbered([&[7][..], &[7], &[7, 7], &[7, 7]].map(small));
    assert_matches!(
        sharing.reconstruct(&split),
        Err(Error::Sharing(SharingError::ShareLength { .. }))
    );
    let stated = builder.liars(2).share_length(2).build().unwrap();
    assert_eq!(stated.reconstruct(&split).unwrap().cheaters(), [0, 1]);
    assert_matches!(stated.deal(F13::ONE, &mut rng(1)), Err(Error::Sharing(_)));
}

#[test]
fn liars_who_agree_on_a_length_cannot_pass_for_the_honest() {
    let builder = Sharing::<F13>::with_threshold(2).parties(8).liars(3);
    let shares = numbered([&[1][..], &[1], &[1], &[7, 7], &[7, 7], &[7, 7], &[7, 7]].map(small));
    let sharing = builder.clone().build().unwrap();
    assert_matches!(sharing.reconstruct(&shares[..5]), Err(Error::Ambiguous { .. }));
    assert!((0..7).all(|count| sharing.open(&shares[..count]) == Ok(None)));
    assert_eq!(sharing.open(&shares).unwrap().unwrap().cheaters(), [0, 1, 2]);
    let stated = builder.share_length(2).build().unwrap();
    assert_eq!(stated.open(&shares[..5]), sharing.open(&shares));
}

#[test]
fn a_share_outside_the_field_is_wrong_where_liars_are_stated() {
    let field = FiniteField::prime(929_u32).unwrap();
    let builder = runtime::Sharing::with_threshold(&field, 2).parties(4);
    let sharing = builder.clone().liars(1).coefficients(true).build().unwrap();
    let shares = numbered([[929_u16, 8], [9, 8], [10, 8], [11, 8]]);
    let found = sharing.reconstruct(&shares).unwrap();
    assert_eq!((&found.secret()[..], found.cheaters()), (&[7, 8][..], &[0][..]));
    assert_eq!(found.coefficients(), Some(&[vec![7, 8], vec![1, 0]][..]));
    let mut collector = sharing.collector(2).unwrap();
    for (party, share) in &shares {
        collector.add(*party, share).unwrap();
    }
    assert_eq!(
        (collector.answer(), sharing.open(&shares)),
        (Some(&found), Ok(Some(found.clone())))
    );

    let refusal = builder.build().unwrap().reconstruct(&shares).unwrap_err();
    assert_matches!(refusal, Error::Code(_));
    assert_eq!(sharing.reconstruct(&shares[..2]), Err(refusal));
}

#[test]
fn the_fewest_liars_are_those_of_the_nearest_sharing() {
    check_seeds(300, |rng| {
        let threshold = rng.gen_range(1..=4);
        let builder =
            Sharing::<F13>::with_threshold(threshold).parties(rng.gen_range(threshold..=9));
        let sharing = builder.fewest_liars().build().unwrap();
        let shares = spoiled(&sharing, rng.gen_range(1..=3), rng);
        let (mut all, spare) = (sharings(&sharing, &shares), shares.len() - threshold);
        let fewest = all.iter().map(|(_, wrong)| wrong.len()).min().unwrap();
        all.retain(|(_, wrong)| wrong.len() == fewest && fewest < spare);
        match (sharing.reconstruct(&shares), &all[..]) {
            (Ok(found), [(secret, wrong)]) => {
                assert_eq!((found.secret(), found.cheaters()), (secret, &wrong[..]));
                assert_eq!(found.liars(), fewest);
            }
            (Err(Error::Ambiguous { liars, .. }), [_, _, ..]) => assert_eq!(liars, fewest),
            (Err(Error::Inconsistent { .. }), []) => assert!(spare > 0),
            (Err(Error::Sharing(SharingError::NoSpareShare)), []) => assert_eq!(spare, 0),
            (outcome, list) => panic!("{outcome:?} for {} candidates", list.len()),
        }
    });
}

#[test]
fn each_element_has_the_verdict_that_it_has_alone() {
    check_seeds(200, |rng| {
        let (width, at) = (*[2, 7, 40].choose(rng).unwrap(), small(&[0, 12]));
        let builder = Sharing::<F13>::with_threshold(3).parties(9).at(&at).coefficients(true);
        let builder = match rng.gen_range(0..3) {
            0 => builder.liars(rng.gen_range(2..=4)),
            1 => builder.fewest_liars(),
            _ => builder,
        };
        let sharing = builder.each_element(true).build().unwrap();
        let secret = random_elements::<F13>(rng, 2 * width);
        let mut shares = numbered(sharing.deal(&secret, rng).unwrap());
        for _ in 0..rng.gen_range(0..2 * width) {
            shares[rng.gen_range(0..9)].1[rng.gen_range(0..width)] += F13::ONE;
        }

        let column =
            |at| shares.iter().map(move |(party, share): &Share<F13>| (*party, [share[at]]));
        let alone =
            Vec::from_iter((0..width).map(|at| sharing.reconstruct(&Vec::from_iter(column(at)))));
        let has_none = alone.iter().any(|one| matches!(one, Err(Error::Inconsistent { .. })));
        match (sharing.reconstruct(&shares), alone.into_iter().collect::<Result<Vec<_>, _>>()) {
            (Ok(found), Ok(alone)) => {
                let mut cheaters =
                    Vec::from_iter(alone.iter().flat_map(|one| one.cheaters().to_vec()));
                cheaters.sort_unstable();
                cheaters.dedup();
                assert_eq!(found.cheaters(), cheaters);
                assert_eq!(Some(found.liars()), alone.iter().map(|one| one.liars()).max());
                for (at, one) in alone.iter().enumerate() {
                    assert_eq!([found.secret()[at], found.secret()[width + at]], one.secret()[..]);
                    let own = found.coefficients().unwrap().iter().map(|vector| vec![vector[at]]);
                    assert_eq!(Vec::from_iter(own), one.coefficients().unwrap());
                }
            }
            (Err(Error::Inconsistent { .. }), _) => assert!(has_none),
            (Err(Error::Ambiguous { .. }), Err(_)) => assert!(!has_none),
            (outcome, alone) => panic!("{outcome:?} for {alone:?}"),
        }
    });
}

/// The liars' errors have rank one, so the largest bound is undecided.
#[test]
fn without_liars_the_bound_first_grows_as_far_as_is_cheap() {
    let builder = Sharing::<Goldilocks>::with_threshold(22).parties(64);
    let sharing = builder.clone().build().unwrap();
    let secret = random_elements::<Goldilocks>(&mut rng(1), 8);
    let mut shares = numbered(sharing.deal(&secret, &mut rng(2)).unwrap());
    for (_, share) in &mut shares[..22] {
        share.iter_mut().for_each(|element| *element += Goldilocks::ONE);
    }
    let found = sharing.reconstruct(&shares).unwrap();
    assert_eq!((found.secret(), found.cheaters()), (&secret, &Vec::from_iter(0..22)[..]));
    assert!((22..28).contains(&found.liars()), "{found:?}");

    let undecided = builder.liars(37).build().unwrap().reconstruct(&shares).unwrap_err();
    assert_matches!(undecided, Error::Undecided { .. });
    assert!(undecided.to_string().contains("Try `fewest_liars`, or `each_element`"), "{undecided}");
}

/// The thresholds lie on both sides of the one between weights and interpolation.
fn coefficients_give_every_share<F: Field>() {
    let size = if F::characteristic() == [13] { 12 } else { usize::MAX };
    for (threshold, width) in [(1, 3), (4, 1), (32, 1), (33, 1), (33, 2), (70, 2)] {
        if threshold + 2 > size {
            continue;
        }
        let builder = Sharing::<F>::with_threshold(threshold).parties(threshold + 2).liars(1);
        let sharing = builder.clone().coefficients(true).build().unwrap();
        let dealt = sharing.deal(random_elements::<F>(&mut rng(1), width), &mut rng(2)).unwrap();
        let mut shares = numbered(dealt.clone());
        shares[0].1[0] += F::ONE;
        let found = sharing.open(&shares).unwrap().unwrap();
        let by_degree = found.coefficients().unwrap();
        assert_eq!((by_degree.len(), &by_degree[0]), (threshold, found.secret()));
        for (point, share) in sharing.points().into_iter().zip(dealt) {
            let value =
                |at: usize| by_degree.iter().rfold(F::ZERO, |sum, row| sum * point + row[at]);
            assert_eq!(Vec::from_iter((0..width).map(value)), share);
        }
        assert_eq!(builder.build().unwrap().reconstruct(&shares).unwrap().coefficients(), None);
    }
}

#[test]
fn scalar_shares_have_scalar_coefficients() {
    let shares = [(1, 12), (2, 14), (3, 16)].map(|(x, y)| (Bls::from(x), Bls::from(y)));
    let found = Sharing::with_threshold(2).coefficients(true).reconstruct_by_point(&shares);
    assert_eq!(found.unwrap().coefficients(), Some(&[10, 2].map(Bls::from)[..]));
}

#[test]
fn debug_shows_no_symbol_of_a_word_or_a_list() {
    const SECRET: u32 = 1_234_567;
    let code = listdecode::Code::<BabyBear>::reed_solomon().blocks(5).dimension(1).build().unwrap();
    let mut word = code.encode(&[SECRET.into()]).unwrap();
    word.set_candidates(0, vec![vec![SECRET.into()], vec![0.into()]]).unwrap();
    let list = listdecode::Decoder::new(&code).decode(&word, 1).unwrap();
    let shown = format!("{word:?} {list:?}");
    assert!(list.len() == 1 && !shown.contains(&SECRET.to_string()), "{shown}");

    let field = FiniteField::binary(0x11B_u32).unwrap();
    let code = runtime::Code::reed_solomon(&field).blocks(5).dimension(1).build().unwrap();
    let word = code.encode(&[177_u8]).unwrap();
    let list = runtime::Decoder::new(&code).decode(&word, 1).unwrap();
    assert_eq!(format!("{word:?}"), "Word { blocks: 5, width: 1, erased: 0, sets: 0, .. }");
    assert!(format!("{list:?}").contains("[Decoded { wrong: [], .. }]"));
}
