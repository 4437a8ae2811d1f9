//! Work in the prime fields that cryptographers have, where the back end matters most.
//!
//! Its rows are read against a revision, with `FIELDPOLY_BACKEND=avx2`.

use std::time::Duration;

use anyhow::{Result, ensure};
use ark_ff::Field;
use ark_poly::Polynomial;
use harness::workload::{WIDTH, Workload, counting_points};
use harness::{Suite, Table, Timer, row};
use listdecode::{Code, Method};
use testkit::{
    Bls, BlsBase, Goldilocks, Largest64, Mersenne31, P127, P769, Secp256k1, random_poly, rng,
};

type Measure = fn(Timer) -> Result<Duration>;

#[rustfmt::skip]
const ROWS: [(&str, &str, Measure); 16] = [
    ("folded-bls", "1024 blocks of 64, rate 1/4, 648 wrong, BLS12-381", folded::<Bls, 1024>),
    ("folded-mersenne31", "the same, Mersenne31", folded::<Mersenne31, 1024>),
    ("folded-goldilocks", "the same, Goldilocks", folded::<Goldilocks, 1024>),
    ("folded-64", "256 blocks of 64, rate 1/4, 162 wrong, 2^64 - 59", folded::<Largest64, 256>),
    ("folded-127", "the same, 2^127 - 1", folded::<P127, 256>),
    ("folded-381", "the same, the base field of BLS12-381", folded::<BlsBase, 256>),
    ("folded-769", "16 blocks of 64, rate 1/4, 10 wrong, a prime of 769 bits", folded::<P769, 16>),
    ("shares-bls", "128 shares on 1..128, k = 43, 42 wrong, BLS12-381", shares::<Bls, 128>),
    ("shares-secp256k1", "1024 shares on 1..1024, k = 342, 341 wrong, secp256k1", shares::<Secp256k1, 1024>),
    ("shares-few", "16 shares on 1..16, k = 6, 5 wrong, BLS12-381", shares::<Bls, 16>),
    ("johnson-bls", "256 shares on 1..256, k = 64, 112 wrong, BLS12-381", johnson::<Bls>),
    ("product-64", "product, lengths 2^16, 2^64 - 59", product::<Largest64, 65536>),
    ("product-mersenne31", "the same, Mersenne31", product::<Mersenne31, 65536>),
    ("product-bls", "the same, BLS12-381", product::<Bls, 65536>),
    ("product-short", "product, lengths 32, BLS12-381", product::<Bls, 32>),
    ("product-769", "product, lengths 1024, a prime of 769 bits", product::<P769, 1024>),
];

fn main() -> Result<()> {
    let mut suite = Suite::start("ordinary", Timer::new(1.0, 2))?;
    let mut table =
        Table::new("primes", "A decode is on a reused decoder.", &["name", "work", "time"]);
    for (name, work, measure) in ROWS.into_iter().filter(|row| suite.selects(row.0, 0)) {
        table.push(row![name, work, measure(suite.timer)?]);
    }
    suite.record(table);
    suite.finish()
}

fn folded<F: Field, const BLOCKS: usize>(timer: Timer) -> Result<Duration> {
    Ok(Workload::<F>::capacity(Code::folded(), BLOCKS * WIDTH)?.time_reused(timer)?.0)
}

/// A third of the shares are needed, and as many are wrong as unique decoding allows.
fn shares<F: Field, const SHARES: usize>(timer: Timer) -> Result<Duration> {
    let dimension = SHARES.div_ceil(3);
    let code = Code::reed_solomon().points(counting_points::<F>(SHARES)).dimension(dimension);
    Ok(Workload::new(code, (SHARES - dimension) / 2)?.time_reused(timer)?.0)
}

fn johnson<F: Field>(timer: Timer) -> Result<Duration> {
    let code = Code::reed_solomon().points(counting_points::<F>(256)).dimension(64);
    Ok(Workload::new(code, 112)?.with_method(Method::Johnson).time_reused(timer)?.0)
}

fn product<F: Field, const LENGTH: usize>(timer: Timer) -> Result<Duration> {
    let [a, b] = [1, 2].map(|seed| random_poly::<F>(&mut rng(seed), LENGTH));
    let point = F::rand(&mut rng(3));
    let expected = a.evaluate(&point) * b.evaluate(&point);
    timer.best(
        || Ok(fieldpoly::mul(&a, &b)),
        |product| {
            ensure!(product.evaluate(&point) == expected, "a wrong product");
            Ok(())
        },
    )
}
