//! Decodes across engines, point sets and methods, on which a plan's estimates are checked.

use std::collections::HashSet;

use listdecode::runtime::{BigUint, Channel, Code, CodeBuilder, Decoder, FiniteField, Word};
use listdecode::{Algorithm, Family, Method, Plan};
use rand::Rng;
use testkit::rng;

/// A field of each kind of engine, with the factor by which its decodes are made shorter.
pub fn fields() -> Vec<(&'static str, FiniteField, usize)> {
    let power = |exponent: u32| BigUint::from(1u8) << exponent;
    let prime = |prime: BigUint| FiniteField::prime(prime).expect("it is prime");
    let binary = |degree, low: u32| FiniteField::binary(power(degree) + low).expect("irreducible");
    let binomial = |prime: u64, degree: usize, root_of: u64| {
        let modulus = [vec![prime - root_of], vec![0; degree - 1], vec![1]].concat();
        FiniteField::extension(prime, modulus).expect("it is irreducible")
    };
    let (baby_bear, goldilocks, mersenne) = (15 << 27 | 1, u64::MAX - (1 << 32) + 2, (1 << 31) - 1);
    let bls = "52435875175126190479447740508185965837690552500527637822603658699938581184513";
    vec![
        ("babybear", prime(baby_bear.into()), 1),
        ("goldilocks", prime(goldilocks.into()), 1),
        ("mersenne31", prime(mersenne.into()), 1),
        ("mersenne61", prime(power(61) - 1u8), 2),
        ("bls", prime(bls.parse().expect("it is a number")), 4),
        ("p521", prime(power(521) - 1u8), 16),
        ("p1279", prime(power(1279) - 1u8), 128),
        ("gf2-16", binary(16, 0x100B), 2),
        ("gf2-64", binary(64, 0x1B), 2),
        ("gf2-163", binary(163, 0xC9), 16),
        ("goldilocks2", binomial(goldilocks, 2, 7), 4),
        ("babybear4", binomial(baby_bear, 4, 11), 4),
        ("mersenne31-2", binomial(mersenne, 2, mersenne - 1), 4),
    ]
}

/// A code, and a decode at the full radius of an algorithm.
#[derive(Clone, Copy)]
pub struct Scenario {
    /// What it is called.
    pub name: &'static str,
    family: Family,
    width: usize,
    algorithm: Algorithm,
    input: Input,
    /// The factor by which it is made shorter.
    divisor: usize,
    dimension: Dimension,
}

/// The dimension for so many symbols.
type Dimension = fn(usize) -> usize;

#[derive(Clone, Copy, PartialEq)]
enum Input {
    DefaultPoints,
    RandomPoints,
    /// A sixteenth of the blocks.
    Erasures,
    /// Two in each block.
    Candidates,
}

/// A decode that is ready to run, on a decoder that has no tables yet.
pub struct Prepared {
    /// The decoder.
    pub decoder: Decoder,
    /// The word, which has one close message.
    pub word: Word,
    /// The plan for it.
    pub plan: Plan,
}

/// Every method, on each kind of point set and word that it treats differently.
pub fn scenarios() -> Vec<Scenario> {
    use Family::{Folded, Ideal, Interleaved, Multiplicity, ReedSolomon};
    use Input::{Candidates, DefaultPoints, Erasures, RandomPoints};
    let johnson = |multiplicity, y_degree| Algorithm::Johnson { multiplicity, y_degree };
    let order = |order| Algorithm::Capacity { order };
    let wu = Algorithm::Wu { multiplicity: 2, y_degree: 4 };
    let hidden = Algorithm::HiddenDerivative { multiplicity: 6, z_degree: 2, total_degree: 12 };
    let all = [
        ("unique", ReedSolomon, 1, Algorithm::Unique, DefaultPoints, 1),
        ("unique-random", ReedSolomon, 1, Algorithm::Unique, RandomPoints, 1),
        ("unique-erasures", ReedSolomon, 1, Algorithm::Unique, Erasures, 1),
        ("unique-ideal", Ideal, 4, Algorithm::Unique, RandomPoints, 2),
        ("johnson-1", ReedSolomon, 1, johnson(1, 2), DefaultPoints, 2),
        ("johnson-2-random", ReedSolomon, 1, johnson(2, 4), RandomPoints, 8),
        ("johnson-6", ReedSolomon, 1, johnson(6, 12), DefaultPoints, 64),
        ("johnson-ideal", Ideal, 4, johnson(3, 6), RandomPoints, 32),
        ("johnson-sets", ReedSolomon, 1, johnson(2, 5), Candidates, 16),
        ("wu", ReedSolomon, 1, wu, DefaultPoints, 8),
        ("wu-erasures", ReedSolomon, 1, wu, Erasures, 8),
        ("hidden", ReedSolomon, 1, hidden, DefaultPoints, 256),
        ("folded-2", Folded, 8, order(2), DefaultPoints, 1),
        ("folded-6", Folded, 64, order(6), DefaultPoints, 1),
        ("folded-6-random", Folded, 64, order(6), RandomPoints, 1),
        ("folded-20", Folded, 256, order(20), DefaultPoints, 4),
        ("folded-sets", Folded, 64, order(6), Candidates, 4),
        ("folded-erasures", Folded, 32, order(4), Erasures, 1),
        ("multiplicity", Multiplicity, 64, order(6), DefaultPoints, 1),
        ("multiplicity-random", Multiplicity, 64, order(6), RandomPoints, 2),
        ("multiplicity-sets", Multiplicity, 32, order(4), Candidates, 4),
        ("interleaved-8", Interleaved, 8, Algorithm::Interleaved { rows: 8 }, RandomPoints, 1),
        ("interleaved-wide", Interleaved, 512, Algorithm::Unique, DefaultPoints, 1),
    ];
    let scenario = |(name, family, width, algorithm, input, divisor)| Scenario {
        name,
        family,
        width,
        algorithm,
        input,
        divisor,
        dimension: |symbols| symbols / 4,
    };
    let (direct, subsets) = (Algorithm::DirectSearch, Algorithm::Subsets);
    let other_rates: [(_, Dimension); 11] = [
        (("unique-high-rate", ReedSolomon, 1, Algorithm::Unique, RandomPoints, 1), |n| n - n / 16),
        (("johnson-low-rate", ReedSolomon, 1, johnson(1, 7), DefaultPoints, 8), |n| n.div_ceil(32)),
        (("johnson-high-rate", ReedSolomon, 1, johnson(7, 8), RandomPoints, 64), |n| n - n / 4),
        (("folded-low-rate", Folded, 64, order(12), DefaultPoints, 4), |n| n / 32),
        (("folded-high-rate", Folded, 256, order(6), DefaultPoints, 1), |n| n - n / 4),
        (
            (
                "interleaved-high-rate",
                Interleaved,
                4,
                Algorithm::Interleaved { rows: 4 },
                DefaultPoints,
                1,
            ),
            |n| n - n / 4,
        ),
        (("folded-high-random", Folded, 256, order(3), RandomPoints, 2), |n| n - n / 8),
        (
            (
                "interleaved-low-rate",
                Interleaved,
                16,
                Algorithm::Interleaved { rows: 15 },
                DefaultPoints,
                1,
            ),
            |n| n / 32,
        ),
        (("folded-sets-half-rate", Folded, 64, order(6), Candidates, 4), |n| n / 2),
        (("direct-search", ReedSolomon, 1, direct, DefaultPoints, 16), |n| n - n.min(48) / 2),
        (("subsets", ReedSolomon, 1, subsets, RandomPoints, 512), |_| 3),
    ];
    let others = other_rates.map(|(row, dimension)| Scenario { dimension, ..scenario(row) });
    all.map(scenario).into_iter().chain(others).collect()
}

impl Scenario {
    /// The decode with about `symbols` over its divisor; `None` if the field has no such code or plan.
    pub fn prepare(&self, field: &FiniteField, symbols: usize) -> Option<Prepared> {
        let blocks = (symbols / self.divisor / self.width).max(16);
        let decoder = self.decoder(field, blocks)?;
        let erasures = if self.input == Input::Erasures { blocks / 16 } else { 0 };
        let sets = if self.input == Input::Candidates { 2 } else { 1 };
        let planner = decoder.planner().erasures(erasures).candidates_per_block(sets);
        let errors = match self.algorithm {
            // With fewer spare blocks, chance would fill the list in a small field.
            Algorithm::Subsets => blocks - decoder.code().dimension() - 4,
            algorithm => planner.radius_of(algorithm)?,
        };

        let encoder = self.code(field, blocks)?;
        let mut word = encoder.encode(&distinct(field, encoder.dimension())).ok()?;
        Channel::new(1).errors(errors).erasures(erasures).corrupt(&mut word).ok()?;
        if self.input == Input::Candidates {
            add_noise_as_candidates(&encoder, &mut word);
        }
        let plan = decoder.planner().for_runtime_word(&word).plan(errors).ok()?;
        Some(Prepared { decoder, word, plan })
    }

    /// A decoder of so many blocks that has no tables yet.
    pub fn decoder(&self, field: &FiniteField, blocks: usize) -> Option<Decoder> {
        Some(Decoder::new(&self.code(field, blocks)?).with_method(self.method()))
    }

    fn code(&self, field: &FiniteField, blocks: usize) -> Option<Code> {
        self.layout(field, blocks).dimension((self.dimension)(blocks * self.width)).build().ok()
    }

    fn method(&self) -> Method {
        match self.algorithm {
            Algorithm::Unique => Method::Unique,
            Algorithm::Johnson { .. } => Method::Johnson,
            Algorithm::Capacity { .. } => Method::Capacity,
            Algorithm::Wu { .. } | Algorithm::DirectSearch => Method::Wu,
            Algorithm::Subsets => Method::Subsets,
            _ => Method::Certified,
        }
    }

    fn layout(&self, field: &FiniteField, blocks: usize) -> CodeBuilder {
        let (mut builder, len) = (CodeBuilder::new(field, self.family), field.element_len::<u8>());
        if self.family == Family::Ideal {
            let one: Vec<u8> = field.elements_from_integers([1u8]).expect("one is an element");
            let binomial = |point: &[u8]| [point, &vec![0; (self.width - 1) * len], &one].concat();
            return builder
                .moduli(&Vec::from_iter(distinct(field, blocks).chunks(len).map(binomial)));
        }
        if self.family != Family::ReedSolomon {
            builder = builder.width(self.width);
        }
        if self.input != Input::RandomPoints {
            return builder.blocks(blocks);
        }
        if self.family != Family::Folded {
            return builder.points(&distinct(field, blocks));
        }
        // Two thirds of the folds of a longer code cannot overlap, and are no progression.
        let Ok(longer) = builder.clone().blocks(3 * blocks).dimension(1).build() else {
            return builder;
        };
        let points = longer.points::<u8>();
        let chosen = rand::seq::index::sample(&mut rng(1), 3 * blocks, blocks);
        let points: Vec<_> = chosen.iter().map(|block| &points[block * len..][..len]).collect();
        builder.points(&points.concat()).gamma(&longer.gamma::<u8>().expect("it is folded"))
    }
}

/// So many distinct elements, at random, or all that the field has.
fn distinct(field: &FiniteField, count: usize) -> Vec<u8> {
    let (size, mut rng) = (u64::try_from(field.size()).unwrap_or(u64::MAX), rng(count as u64));
    let mut seen = HashSet::new();
    let integers = std::iter::repeat_with(|| rng.gen_range(0..size)).filter(|&x| seen.insert(x));
    let count = usize::try_from(size).map_or(count, |size| size.min(count));
    field.elements_from_integers(integers.take(count)).expect("they are below the size")
}

fn add_noise_as_candidates(code: &Code, word: &mut Word) {
    let mut noise = word.clone();
    Channel::new(2).errors(code.blocks()).corrupt(&mut noise).expect("it has so many blocks");
    let (own, noise) = (word.symbols::<u8>(), noise.symbols::<u8>());
    let len = own.len() / code.blocks();
    for (block, pair) in own.chunks(len).zip(noise.chunks(len)).enumerate() {
        word.set_candidates(block, &<[_; 2]>::from(pair)).expect("they are blocks");
    }
}
