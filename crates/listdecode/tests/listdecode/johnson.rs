//! Decoding past half the distance, in any characteristic.

use ark_ff::{AdditiveGroup, FftField, Field};
use listdecode::{Algorithm, Channel, Code, Decoder, Gf256, Method, Word};
use testkit::{BabyBear, F13, F257, naive, poly, random_elements, random_poly, rng};
use verify::crafted::{self, Crafted};

use crate::support::{build, decode, noisy, reed_solomon};

#[test]
fn the_table_for_rs_250_70() {
    let code = build(Code::<F257>::reed_solomon().blocks(250), 70);
    let decoder = Decoder::new(&code).with_method(Method::Johnson);
    let planner = decoder.planner();
    let johnson = |multiplicity, y_degree| Algorithm::Johnson { multiplicity, y_degree };
    for (multiplicity, y_degree, errors) in
        [(1, 2, 97), (2, 3, 104), (2, 4, 105), (3, 5, 109), (4, 7, 111)]
    {
        assert_eq!(planner.radius_of(johnson(multiplicity, y_degree)), Some(errors));
        assert_eq!(planner.plan(errors).unwrap().algorithm(), johnson(multiplicity, y_degree));
        let (word, entry) = noisy(&code, errors, 1);
        assert_eq!(decode(&decoder, &word, errors), [entry]);
    }
    assert_eq!(planner.radius_of(johnson(47, 89)), Some(118));
    assert_eq!(planner.radius_of(johnson(47, 80)), Some(117));
    assert_eq!(planner.largest_radius(), Ok(118));
}

/// The codeword is made as a shift register makes it: data, then the remainder by the generator.
#[test]
fn a_cyclic_rs_255_55_codeword_survives_120_errors() {
    let alpha = Gf256::from_bits(2);
    let points: Vec<Gf256> = (0..255).map(|power| alpha.pow([power])).collect();
    // Standards differ in whether the generator's roots start at alpha or at one.
    for (first_root, multipliers) in [(1, vec![Gf256::ONE; 255]), (0, points.clone())] {
        let generator = (points[first_root..first_root + 200].iter())
            .fold(poly(vec![Gf256::ONE]), |product, &root| {
                naive::mul(&product, &poly(vec![root, Gf256::ONE]))
            });
        let mut sent = [vec![Gf256::ZERO; 200], random_elements(&mut rng(1), 55)].concat();
        let parity = naive::div_rem(&poly(sent.clone()), &generator).1;
        sent[..parity.len()].copy_from_slice(&parity);

        let code = build(Code::reed_solomon().points(points.clone()).multipliers(multipliers), 55);
        let mut word = Word::new(1, sent.clone()).unwrap();
        let damage = Channel::new(2).errors(120).corrupt(&mut word).unwrap();
        let classical = Decoder::new(&code).with_method(Method::Unique);
        assert_eq!(classical.planner().largest_radius(), Ok(100));
        assert_eq!(decode(&classical, &word, 100), []);

        let list = Decoder::new(&code).decode(&word, 120).unwrap();
        assert_eq!((list.len(), list[0].wrong()), (1, damage.wrong()));
        assert_eq!(code.encode(list[0].message()).unwrap().symbols(), sent);
    }
}

#[test]
fn the_last_radius_below_the_bound_is_reached() {
    // The bounds on the agreement are sqrt(90) and sqrt(64).
    for (blocks, dimension, errors) in [(18, 6, 8), (16, 5, 7)] {
        let code = reed_solomon(blocks, dimension);
        let decoder = Decoder::new(&code).with_method(Method::Johnson);
        let (word, entry) = noisy(&code, errors, 1);
        assert_eq!(decoder.planner().largest_radius(), Ok(errors));
        assert_eq!(decode(&decoder, &word, errors), [entry]);
    }
}

#[test]
fn codes_that_cannot_reach_capacity_still_pass_half_the_distance() {
    let gamma = BabyBear::get_root_of_unity(8).unwrap();
    let low_order = Code::folded().points((1..=40).map(BabyBear::from)).gamma(gamma).width(4);
    let cubics = (0..40).map(|c| poly([c, 5, 0, 1].map(BabyBear::from).to_vec()));
    check(build(low_order, 40), 18);
    check(build(Code::ideal().moduli(cubics), 30), 18);
    check(build(Code::<Gf256>::multiplicity().blocks(40).width(3), 30), 18);
    check(build(Code::<F13>::multiplicity().blocks(13).width(15), 30), 6);

    fn check<F: Field>(code: Code<F>, errors: usize) {
        assert!(2 * errors >= code.distance());
        let (decoder, (word, entry)) = (Decoder::new(&code), noisy(&code, errors, 1));
        assert_eq!(decoder.planner().plan(errors).unwrap().method(), Method::Johnson);
        assert_eq!(decode(&decoder, &word, errors), [entry]);
    }
}

/// The shortest Q is then `(y - f)^2 (y - g)^2`, whose derivative is zero in characteristic 2.
#[test]
fn repeated_roots_are_listed_once() {
    check(build(Code::<Gf256>::reed_solomon().blocks(256), 48));
    check(reed_solomon(256, 48));

    fn check<F: Field>(code: Code<F>) {
        let (decoder, rng) = (Decoder::new(&code), &mut rng(1));
        let algorithm = decoder.planner().plan(132).unwrap().algorithm();
        assert!(matches!(algorithm, Algorithm::Johnson { multiplicity: 2, .. }), "{algorithm}");
        let halves = (0..2).map(|_| (random_poly(rng, 48), 128)).collect();
        for Crafted { word, messages } in
            [crafted::mixture(&code, halves, rng), crafted::twins(&code, rng)]
        {
            let list = decode(&decoder, &word, 132);
            assert_eq!(list.len(), 2);
            assert!(messages.iter().all(|message| list.iter().any(|entry| entry.0 == *message)));
        }
    }
}
