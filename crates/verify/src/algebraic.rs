//! Words with algebraic structure, on which the hidden derivative's equations are least generic.
//!
//! The points are a subgroup, so the values of a power of x have a graded lattice. The codes are too
//! large to compare with every message. The library's search over subsets, which `routes.rs` checks
//! and which has no lattice, gives their lists.

use ark_ff::Field;
use listdecode::{Algorithm, Code, Decoder, Error, Word};
use rand::Rng;

use crate::sample::{self, between};
use crate::{Tally, reference};

/// So many words of a code, one error past its Johnson bound, which the `algorithm` must reach.
pub fn words<F: Field>(
    [blocks, dimension]: [usize; 2],
    algorithm: Algorithm,
    count: usize,
    rng: &mut impl Rng,
    tally: &mut Tally,
) {
    let code = Code::reed_solomon().points(subgroup::<F>(blocks)).dimension(dimension).build();
    let decoder = Decoder::new(&code.expect("the points are distinct"));
    let errors = blocks - (blocks * (dimension - 1)).isqrt();
    for _ in 0..count {
        let word = word(decoder.code(), blocks - errors, rng);
        let truth =
            decoder.decode_by(Algorithm::Subsets, &word, errors).expect("the list is short");
        match decoder.decode_by(algorithm, &word, errors) {
            Ok(list) => {
                assert_eq!(
                    reference::entries(&list),
                    reference::entries(&truth),
                    "{:?}",
                    word.symbols()
                );
                tally.count_list(&list);
                tally.count_past_johnson();
            }
            Err(Error::Undecided { .. }) => tally.count_undecided(),
            Err(error) => panic!("{error}: {:?}", word.symbols()),
        }
    }
}

/// The powers of an element of this order, which the field must have.
fn subgroup<F: Field>(order: usize) -> Vec<F> {
    let mut binomial = vec![F::ZERO; order + 1];
    (binomial[0], binomial[order]) = (-F::ONE, F::ONE);
    let roots = fieldpoly::roots(&testkit::poly(binomial)).expect("it is not zero");
    let is_generator = |root: &F| (1..order as u64).all(|power| root.pow([power]) != F::ONE);
    let generator = roots.into_iter().find(is_generator).expect("the field has the subgroup");
    (0..order as u64).map(|power| generator.pow([power])).collect()
}

/// The values of a sparse or a rational function, of a few monomials on cosets, or a crafted word.
fn word<F: Field>(code: &Code<F>, agreement: usize, rng: &mut impl Rng) -> Word<F> {
    let [first, second] = [(); 2].map(|()| rng.gen_range(0..code.blocks() as u64));
    let (scale, period) = (F::rand(rng), between(rng, 2, 8));
    let mut monomial =
        || (F::from(rng.gen_range(0..4u64)), rng.gen_range(0..code.dimension()) as u64);
    let monomials: Vec<_> = (0..period).map(|_| monomial()).collect();
    let kind = rng.gen_range(0..8);
    if kind == 0 {
        return sample::word(code, agreement, rng).word;
    }
    let value = |(block, x): (usize, &F)| match kind {
        1 | 2 => x.pow([first]),
        3 => x.pow([first]) + x.pow([second]),
        4 => x.pow([first]) + scale * x.pow([second]),
        5 => x.pow([first % 8]) * (x.pow([second % 8]) - scale).inverse().unwrap_or(F::ZERO),
        _ => monomials[block % period].0 * x.pow([monomials[block % period].1]),
    };
    let symbols: Vec<_> = code.points().iter().enumerate().map(value).collect();
    Word::new(1, symbols).expect("the blocks are whole")
}
