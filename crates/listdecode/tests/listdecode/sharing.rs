//! Dealing and reconstruction, against the rule applied to every subset of the shares.

use std::assert_matches;

use ark_ff::Field;
use listdecode::{Error, Gf256, Recovered, Sharing, SharingError, runtime};
use rand::{Rng, seq::SliceRandom, seq::index::sample};
use testkit::{BabyBear, Bls, F13, check_seeds, random_elements, rng};

use crate::support::assert_refused;

testkit::test_in_each_engine!(
    verdicts_follow_the_rule,
    liars_who_spoil_other_secrets_are_all_named
);

pub type Share<F> = (usize, Vec<F>);

/// Lagrange's formula.
fn value_at<F: Field>(points: &[F], shares: &[&Share<F>], at: F) -> Vec<F> {
    let mut value = vec![F::ZERO; shares[0].1.len()];
    for (party, vector) in shares {
        let others = shares.iter().filter(|(other, _)| other != party);
        let (above, below) = others.fold((F::ONE, F::ONE), |(above, below), (other, _)| {
            (above * (at - points[*other]), below * (points[*party] - points[*other]))
        });
        let weight = above / below;
        value.iter_mut().zip(vector).for_each(|(sum, element)| *sum += weight * element);
    }
    value
}

/// The secret and the wrong parties of each sharing through `threshold` of these distinct shares.
pub fn sharings<F: Field>(sharing: &Sharing<F>, shares: &[Share<F>]) -> Vec<(Vec<F>, Vec<usize>)> {
    let (points, mut found) = (sharing.points(), Vec::new());
    for mask in (0u32..1 << shares.len()).filter(|m| m.count_ones() as usize == sharing.threshold())
    {
        let chosen = shares.iter().enumerate().filter(|(place, _)| mask >> place & 1 == 1);
        let chosen: Vec<_> = chosen.map(|(_, share)| share).collect();
        let wrong = shares.iter().filter(|(p, y)| value_at(&points, &chosen, points[*p]) != *y);
        let mut wrong: Vec<_> = wrong.map(|(party, _)| *party).collect();
        wrong.sort_unstable();
        let entry = (value_at(&points, &chosen, F::ZERO), wrong);
        if !found.contains(&entry) {
            found.push(entry);
        }
    }
    found
}

/// Shares of one secret in a random order. Some are another dealer's, noise, or off in one element.
pub fn spoiled<F: Field>(sharing: &Sharing<F>, width: usize, rng: &mut impl Rng) -> Vec<Share<F>> {
    let deal = |rng: &mut _| {
        let secret = random_elements::<F>(rng, width);
        sharing.deal(secret, &mut testkit::rng(Rng::r#gen(rng))).unwrap()
    };
    let (mut shares, rival) = (Vec::from_iter(deal(rng).into_iter().enumerate()), deal(rng));
    let (parties, kind) = (shares.len(), rng.gen_range(0..3));
    let wrong = rng.gen_range(0..=parties - sharing.threshold());
    for party in sample(rng, parties, wrong) {
        match kind {
            0 => shares[party].1.clone_from(&rival[party]),
            1 => shares[party].1 = random_elements(rng, width),
            _ => shares[party].1[rng.gen_range(0..width)] += F::ONE,
        }
    }
    shares.shuffle(rng);
    shares
}

fn verdicts_follow_the_rule<F: Field>() {
    check_seeds(120, |rng| {
        let (threshold, width) = (rng.gen_range(1..=4), *[1, 1, 2, 5, 70].choose(rng).unwrap());
        let parties = rng.gen_range(threshold..=9);
        let mut builder = Sharing::<F>::with_threshold(threshold).parties(parties);
        let stated = rng.gen_bool(0.6).then(|| rng.gen_range(0..=parties - threshold + 1));
        if let Some(liars) = stated {
            builder = builder.liars(liars);
        }
        let sharing = builder.build().unwrap();
        let mut shares = spoiled(&sharing, width, rng);
        shares.truncate(rng.gen_range(threshold..=parties + 6));

        let (all, spare) = (sharings(&sharing, &shares), shares.len() - threshold);
        let within = |liars| Vec::from_iter(all.iter().filter(|(_, wrong)| wrong.len() <= liars));
        let default =
            if within(spare / 2).is_empty() { width * spare / (width + 1) } else { spare / 2 };
        // So few shares are cheap to decide at any bound.
        let liars = stated.unwrap_or(default);
        match (sharing.reconstruct(&shares), &within(liars)[..]) {
            (Ok(found), [(secret, wrong)]) if liars <= spare => {
                assert_eq!((found.secret(), found.cheaters()), (secret, &wrong[..]));
                assert_eq!(found.liars(), liars);
            }
            (Err(Error::Inconsistent { liars: bound, .. }), []) => assert_eq!(bound, liars),
            (Err(Error::Ambiguous { .. }), list) => assert!(list.len() > 1 || liars > spare),
            (Err(Error::Undecided { guaranteed, .. }), _) => assert!(guaranteed < Some(liars)),
            (outcome, list) => panic!("{outcome:?} for {} candidates", list.len()),
        }
    });
}

/// The thresholds lie on both sides of those that choose the arithmetic.
fn liars_who_spoil_other_secrets_are_all_named<F: Field>() {
    let rng = &mut rng(1);
    let size = if F::characteristic() == [13] { 12 } else { usize::MAX };
    for threshold in [2, 3, 4, 10, 11, 24, 25].into_iter().filter(|k| 3 * k - 2 <= size) {
        let (liars, parties) = (threshold - 1, 3 * threshold - 2);
        let sharing = Sharing::with_threshold(threshold).parties(parties).build().unwrap();
        for (width, cancel) in [(1, false), (150, false), (150, true)] {
            let secret = random_elements::<F>(rng, width);
            let mut shares = sharing.deal(&secret, rng).unwrap();
            let mut cheaters = sample(rng, parties, liars).into_vec();
            cheaters.sort_unstable();
            for &party in &cheaters {
                let column = rng.gen_range(0..width);
                shares[party][column] += F::ONE;
                if cancel {
                    shares[party][(column + 1) % width] -= F::ONE;
                }
            }
            let found = sharing.reconstruct(&Vec::from_iter(shares.iter().enumerate())).unwrap();
            assert_eq!((found.secret(), found.cheaters()), (&secret, &cheaters[..]));
        }
    }
}

#[test]
fn many_parties_go_by_polynomials() {
    let rng = &mut rng(2);
    for (threshold, parties, width) in [(32, 99, 1), (40, 130, 1), (64, 200, 2), (600, 1500, 20)] {
        let sharing = Sharing::with_threshold(threshold).parties(parties).build().unwrap();
        let secret = random_elements::<BabyBear>(rng, width);
        let mut shares =
            Vec::from_iter(sharing.deal(&secret, rng).unwrap().into_iter().enumerate());
        let last = Vec::from_iter(shares.iter().rev().take(threshold));
        assert_eq!(value_at(&sharing.points(), &last, 0.into()), secret);
        shares[5].1[width - 1] += BabyBear::from(1);
        // With most parties absent, the decoder is built for the others alone.
        for present in [parties, threshold + 2] {
            let found = sharing.reconstruct(&shares[..present]).unwrap();
            assert_eq!((found.secret(), found.cheaters()), (&secret, &[5][..]));
        }
    }
}

#[test]
fn one_wrong_share_of_three_is_never_a_secret() {
    let shares = [(1, 12), (2, 14), (3, 99)].map(|(x, y)| (Bls::from(x), Bls::from(y)));
    let builder = Sharing::with_threshold(2);
    let inconsistent = builder.clone().reconstruct_by_point(&shares);
    assert_matches!(inconsistent, Err(Error::Inconsistent { liars: 0, .. }));
    let ambiguous = builder.liars(1).reconstruct_by_point(&shares);
    assert_matches!(ambiguous, Err(Error::Ambiguous { liars: 1, .. }));
}

#[test]
fn a_party_that_sends_two_values_is_a_cheater_and_a_repeat_counts_once() {
    let pairs = [(1, 0), (2, 0), (2, 0), (3, 0), (4, 0), (4, 7)];
    let shares = pairs.map(|(x, y)| (F13::from(x), F13::from(y)));
    let found: Recovered<F13, F13> =
        Sharing::with_threshold(2).reconstruct_by_point(&shares).unwrap();
    assert_eq!((*found.secret(), found.cheaters(), found.liars()), (0.into(), &[4.into()][..], 1));
    let strict = Sharing::with_threshold(2).liars(0).reconstruct_by_point(&shares);
    assert_matches!(strict, Err(Error::Inconsistent { .. }));
}

#[test]
fn shares_below_the_threshold_are_uniform() {
    let sharing = Sharing::<F13>::with_threshold(3).parties(5).build().unwrap();
    let (rng, mut seen) = (&mut rng(3), std::collections::HashMap::new());
    for _ in 0..169 * 100 {
        let shares = sharing.deal(F13::from(5), rng).unwrap();
        *seen.entry((shares[1], shares[4])).or_insert(0) += 1;
    }
    assert!(seen.len() == 169 && seen.values().all(|count| (55..150).contains(count)));
}

#[test]
fn shards_of_an_erasure_code_hold_their_data() {
    let field = runtime::FiniteField::binary(0x11D_u32).unwrap();
    let points = Vec::from_iter(0..11u8);
    let builder = runtime::Sharing::with_threshold(&field, 8).at(&points[..8]);
    let sharing = builder.clone().points(&points).build().unwrap();
    let data = Vec::from_iter((0..8 * 9001u32).map(|index| (index.wrapping_mul(index) >> 5) as u8));
    let mut shards = sharing.deal(&data, &mut rng(4)).unwrap();
    assert_eq!(shards[..8].concat(), data);

    shards[2][9000] ^= 1;
    let found = sharing.reconstruct(&Vec::from_iter(shards.iter().enumerate())).unwrap();
    assert_eq!((found.secret(), found.cheaters()), (&data, &[2][..]));
    let by_point = Vec::from_iter(points.chunks(1).zip(&shards).rev());
    let found = builder.reconstruct_by_point(&by_point).unwrap();
    assert_eq!((found.secret(), found.cheaters()), (&data, &[vec![2]][..]));
}

#[test]
fn malformed_input_is_named() {
    fn fault<T: core::fmt::Debug>(outcome: Result<T, Error>) -> SharingError {
        let Err(Error::Sharing(fault)) = outcome else { panic!("{outcome:?}") };
        fault
    }
    use SharingError as Fault;
    let (of, x, rng) = (Sharing::<F13>::with_threshold, F13::from, &mut rng(5));
    assert_eq!(fault(of(0).parties(3).build()), Fault::ZeroThreshold);
    assert_eq!(fault(of(2).build()), Fault::Parties);
    assert_eq!(fault(of(2).parties(2).points([x(1), x(2)]).build()), Fault::Parties);
    assert_matches!(fault(of(2).parties(13).build()), Fault::TooManyParties { available: 12, .. });
    assert_matches!(fault(of(4).parties(3).build()), Fault::BelowThreshold { parties: 3, .. });
    let repeated = of(2).points([x(1), x(2), x(14)]).build();
    assert_matches!(fault(repeated), Fault::RepeatedPoint { first: 0, second: 2, .. });

    let sharing = of(2).parties(3).build().unwrap();
    let unknown = sharing.reconstruct(&[(0, x(1)), (3, x(1))]);
    assert_matches!(fault(unknown), Fault::UnknownParty { share: 1, .. });
    let unknown = sharing.reconstruct_by_point(&[(x(0), x(1))]);
    assert_matches!(fault(unknown), Fault::UnknownParty { share: 0, .. });
    let repeat = sharing.reconstruct(&[(0, x(1)), (0, x(1))]);
    assert_matches!(fault(repeat), Fault::BelowThreshold { parties: 1, .. });
    let ragged = sharing.reconstruct(&[(0, vec![x(1)]), (1, vec![])]);
    assert_matches!(fault(ragged), Fault::ShareLength { share: 1, width: 1, found: 0, .. });
    assert_matches!(fault(sharing.reconstruct(&[(0, vec![]), (1, vec![])])), Fault::Empty { .. });
    assert_eq!(fault(sharing.collector(1)), Fault::UnknownLiars);

    let exposed = of(2).points([x(1), x(0)]).build().unwrap().deal(x(1), rng);
    assert_matches!(fault(exposed), Fault::ExposedSecret { party: 1, .. });
    let packed = of(3).parties(4).at([x(11), x(12)]).build().unwrap();
    assert_matches!(fault(packed.deal([x(1); 3], rng)), Fault::SecretLength { points: 2, .. });
    assert_matches!(fault(packed.reconstruct(&[(0, x(1))])), Fault::SecretLength { .. });
    let twice = of(3).parties(4).at([x(11), x(11)]).build().unwrap();
    assert_eq!(fault(twice.deal([x(1); 2], rng)), Fault::SecretPoints);
}

#[test]
fn integers_as_points_of_a_binary_field_get_advice() {
    let plain = "parties 0 and 2 have the same point";
    let advised =
        format!("{plain}; in a binary field `from(n)` is n modulo 2, so use `from_bits(n)`");
    let builder = Sharing::<Gf256>::with_threshold(2).points([1_u64, 2, 3].map(Gf256::from));
    assert_refused!(builder.clone().build(), Sharing, advised);
    assert_refused!(builder.reconstruct_by_point(&[(Gf256::ONE, Gf256::ONE)]), Sharing, advised);

    let odd = Sharing::<F13>::with_threshold(2).points([1, 2, 14].map(F13::from));
    assert_refused!(odd.build(), Sharing, plain);
    let field = runtime::FiniteField::binary(0x11D_u32).unwrap();
    let bytes = runtime::Sharing::with_threshold(&field, 2).points(&[1_u8, 2, 1]);
    assert_refused!(bytes.build(), Sharing, plain);
}

#[test]
fn debug_shows_no_share_and_no_secret() {
    let sharing = Sharing::with_threshold(1).parties(2).liars(0).build().unwrap();
    let mut collector = sharing.collector(1).unwrap();
    let answer = format!("{:?}", collector.add(0, BabyBear::from(987_654_321)).unwrap().unwrap());
    assert!(!format!("{answer} {collector:?} {sharing:?}").contains("987654321"));
}
