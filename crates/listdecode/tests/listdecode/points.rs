//! Every kind of point set, since each has its own way to evaluate and interpolate.

use ark_ff::{FftField, Field};
use ark_poly::{EvaluationDomain, Radix2EvaluationDomain};
use listdecode::{Channel, Code, CodeBuilder, Derivatives, Word};
use rand::seq::SliceRandom;
use testkit::{BabyBear, random_elements, random_poly, rng};
use verify::reference;

use crate::support::{build, decode, quick_decoders};

fn point_sets(len: usize) -> [Vec<BabyBear>; 8] {
    let domain = |size| Radix2EvaluationDomain::<BabyBear>::new(size).unwrap();
    let coset = domain(len).get_coset(BabyBear::GENERATOR).unwrap();
    let mut shuffled: Vec<_> = domain(len).elements().collect();
    shuffled.shuffle(&mut rng(1));
    [
        domain(len).elements().collect(),
        domain(2 * len).elements().take(len + 1).collect(),
        coset.elements().collect(),
        coset.elements().skip(3).collect(),
        shuffled,
        (0..len as u64).map(|power| BabyBear::from(3).pow([power + 5])).collect(),
        (0..len as u64).rev().map(BabyBear::from).collect(),
        random_elements(&mut rng(2), len),
    ]
}

/// The word comes from the reference encoder, so an ignored offset or order cannot cancel out.
fn check(builder: CodeBuilder<BabyBear>, dimension: usize) {
    let code = build(builder, dimension);
    let message = random_poly(&mut rng(3), dimension);
    let codeword = Word::new(code.width(), reference::encode(&code, &message)).unwrap();
    for (decoder, erasures) in quick_decoders(&code)[..3].iter().flat_map(|d| [(d, 0), (d, 5)]) {
        let errors = decoder.planner().erasures(erasures).largest_radius().unwrap();
        let mut word = codeword.clone();
        let damage = Channel::new(4).errors(errors).erasures(erasures).corrupt(&mut word).unwrap();
        assert_eq!(decode(decoder, &word, errors), [(message.clone(), damage.wrong().to_vec())]);
    }
}

#[test]
fn reed_solomon_codes() {
    for points in point_sets(16).into_iter().chain(point_sets(256)) {
        let (dimension, multipliers) =
            (points.len() / 4, random_elements(&mut rng(5), points.len()));
        check(Code::reed_solomon().points(points.clone()), dimension);
        check(Code::reed_solomon().points(points).multipliers(multipliers), dimension);
    }
}

#[test]
fn folded_codes() {
    for points in point_sets(32) {
        let points = points.into_iter().filter(|&point| point != BabyBear::from(0));
        check(Code::folded().points(points).gamma(1_234_567.into()).width(6), 48);
    }
    let coset = Radix2EvaluationDomain::new_coset(256, BabyBear::GENERATOR).unwrap();
    check(Code::folded().domain(&coset).width(8), 64);
    check(Code::folded().domain(&coset).width(7).blocks(30), 50);
}

/// The messages are longer than the sets of points.
#[test]
fn multiplicity_codes() {
    for points in point_sets(32) {
        let builder = Code::multiplicity().points(points).width(6);
        check(builder.clone(), 48);
        check(builder.derivatives(Derivatives::Ordinary), 48);
    }
}
