//! Long batches, which take finite differences, additive transforms or weights, against Horner's rule.

use ark_ff::Field;
use fieldpoly::internal::{to_bytes, typed_field};
use listdecode::{Gf256, Sharing, element_from_integer, runtime};
use rand::seq::SliceRandom;
use testkit::{random_elements, rng};

testkit::test_in_each_engine!(batches_are_opened_on_any_points);

#[test]
fn batches_are_opened_over_bytes() {
    batches_are_opened_on_any_points::<Gf256>();
}

fn batches_are_opened_on_any_points<F: Field>() {
    let (field, rng) = (typed_field::<F>(), &mut rng(1));
    let integer = |value: usize| element_from_integer::<F>(&value.into()).unwrap();
    // The threshold, the parties, those that are heard, the distance between points, and the columns.
    let shapes = [
        (1, 3, 3, 1, 40),
        (2, 4, 4, 1, 1100),
        (3, 9, 6, 1, 70),
        (3, 6, 6, 40, 300),
        (26, 40, 36, 1, 70),
    ];
    for (threshold, parties, heard, step, width) in shapes {
        if field.size() <= (parties * step).into() {
            continue;
        }
        let points = Vec::from_iter((1..=parties).map(|party| integer(party * step)));
        let terms = Vec::from_iter((0..threshold).map(|_| random_elements::<F>(rng, width)));
        let value_at = |x: F| {
            Vec::from_iter(
                (0..width).map(|j| terms.iter().rfold(F::ZERO, |sum, row| sum * x + row[j])),
            )
        };
        let mut shares = Vec::from_iter(points.iter().map(|&x| value_at(x)).enumerate());
        shares.shuffle(rng);
        shares.truncate(heard);
        shares[0].1[width - 3] += F::ONE;
        let bytes = Vec::from_iter(shares.iter().map(|(party, share)| (*party, to_bytes(share))));

        for at in [vec![F::ZERO], vec![points[1], -F::ONE]] {
            let secret = Vec::from_iter(at.iter().flat_map(|&x| value_at(x)));
            let builder = Sharing::<F>::with_threshold(threshold).points(&points).at(&at);
            let found = builder.coefficients(true).build().unwrap().reconstruct(&shares).unwrap();
            assert!(*found.secret() == secret && found.coefficients() == Some(&terms));
            assert_eq!(found.cheaters(), [shares[0].0]);

            let builder =
                runtime::Sharing::with_threshold(field, threshold).points(&to_bytes(&points));
            let found = builder.at(&to_bytes(&at)).build().unwrap().reconstruct(&bytes).unwrap();
            assert!(*found.secret() == to_bytes(&secret) && found.cheaters() == [shares[0].0]);
        }

        // With the secret at as many points as the threshold, dealing has nothing left to choose.
        let code = Sharing::<F>::with_threshold(threshold).points(&points).at(&points[..threshold]);
        let all = Vec::from_iter(points.iter().map(|&x| value_at(x)));
        assert!(code.build().unwrap().deal(all[..threshold].concat(), rng).unwrap() == all);
    }
}
