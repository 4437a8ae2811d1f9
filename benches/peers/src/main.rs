//! Multiplies two polynomials with a third-party transform, for the `peers` suite.
//!
//! Reads a [`Job`] from standard input and writes an [`Answer`]. Each peer works on its own element type with its
//! tables ready, so the time has no conversion or set-up in it.

use std::io::{read_to_string, stdin};
use std::time::{Duration, Instant};

use anyhow::{Context, Result, bail};
use p3_baby_bear::BabyBear;
use p3_dft::{Radix2Bowers, Radix2DFTSmallBatch, Radix2DitParallel, TwoAdicSubgroupDft};
use p3_field::{PackedValue, PrimeField64, TwoAdicField};
use p3_goldilocks::Goldilocks;
use p3_monty_31::dft::RecursiveDft;
use serde::{Deserialize, Serialize};
use tfhe_ntt::{prime32, prime64};

#[derive(Deserialize)]
struct Job {
    peer: String,
    modulus: u64,
    left: Vec<u64>,
    right: Vec<u64>,
    /// How long to keep repeating the product.
    seconds: f64,
}

#[derive(Serialize)]
struct Answer {
    /// The best run.
    seconds: f64,
    polynomials: Vec<Vec<u64>>,
}

fn main() -> Result<()> {
    let job: Job = serde_json::from_str(&read_to_string(stdin())?)?;
    let answer = match (job.peer.as_str(), job.modulus) {
        ("p3-dft", Goldilocks::ORDER_U64) => fastest_generic_plonky3::<Goldilocks>(&job),
        ("p3-dft", BabyBear::ORDER_U64) => faster(
            fastest_generic_plonky3::<BabyBear>(&job),
            plonky3::<BabyBear>(&job, RecursiveDft::new(job.transform_length())),
        ),
        ("tfhe-ntt", modulus) => match u32::try_from(modulus) {
            Ok(modulus) => tfhe_32(&job, modulus)?,
            Err(_) => tfhe_64(&job)?,
        },
        (peer, modulus) => bail!("no peer `{peer}` for the modulus {modulus}"),
    };
    println!("{}", serde_json::to_string(&answer)?);
    Ok(())
}

/// Plonky3 has several transforms, and the winner depends on the field and the length.
fn fastest_generic_plonky3<F: TwoAdicField + PrimeField64>(job: &Job) -> Answer {
    let parallel = plonky3::<F>(job, Radix2DitParallel::default());
    let small_batch = plonky3::<F>(job, Radix2DFTSmallBatch::default());
    faster(faster(parallel, small_batch), plonky3::<F>(job, Radix2Bowers))
}

fn faster(one: Answer, other: Answer) -> Answer {
    if one.seconds <= other.seconds { one } else { other }
}

fn plonky3<F: TwoAdicField + PrimeField64>(job: &Job, dft: impl TwoAdicSubgroupDft<F>) -> Answer {
    job.time(
        F::from_u64,
        |element| element.as_canonical_u64(),
        |left, right| {
            let (mut left, right) = (dft.dft(left), dft.dft(right));
            for (x, y) in
                F::Packing::pack_slice_mut(&mut left).iter_mut().zip(F::Packing::pack_slice(&right))
            {
                *x *= *y;
            }
            dft.idft(left)
        },
    )
}

// tfhe-ntt's transform is negacyclic, but a product shorter than the transform never wraps.
fn tfhe_32(job: &Job, modulus: u32) -> Result<Answer> {
    let plan = prime32::Plan::try_new(job.transform_length(), modulus)
        .context("no transform of this length")?;
    Ok(job.time(
        |residue| residue as u32,
        u64::from,
        |mut left, mut right| {
            plan.fwd(&mut left);
            plan.fwd(&mut right);
            plan.mul_assign_normalize(&mut left, &right);
            plan.inv(&mut left);
            left
        },
    ))
}

fn tfhe_64(job: &Job) -> Result<Answer> {
    let plan = prime64::Plan::try_new(job.transform_length(), job.modulus)
        .context("no transform of this length")?;
    Ok(job.time(u64::from, u64::from, |mut left, mut right| {
        plan.fwd(&mut left);
        plan.fwd(&mut right);
        plan.mul_assign_normalize(&mut left, &right);
        plan.inv(&mut left);
        left
    }))
}

impl Job {
    fn product_length(&self) -> usize {
        self.left.len() + self.right.len() - 1
    }

    fn transform_length(&self) -> usize {
        self.product_length().next_power_of_two()
    }

    /// Times `multiply` on copies of the factors, padded to the transform's length.
    fn time<T: Copy>(
        &self,
        import: impl Fn(u64) -> T,
        export: impl Fn(T) -> u64,
        multiply: impl Fn(Vec<T>, Vec<T>) -> Vec<T>,
    ) -> Answer {
        let [left, right] = [&self.left, &self.right].map(|factor| {
            let mut padded: Vec<T> = factor.iter().copied().map(&import).collect();
            padded.resize(self.transform_length(), import(0));
            padded
        });
        let mut product = multiply(left.clone(), right.clone());
        let mut best = Duration::MAX;
        let start = Instant::now();
        while best == Duration::MAX || start.elapsed().as_secs_f64() < self.seconds {
            let run = Instant::now();
            product = multiply(left.clone(), right.clone());
            best = best.min(run.elapsed());
        }
        let product = product.into_iter().take(self.product_length()).map(export).collect();
        Answer { seconds: best.as_secs_f64(), polynomials: vec![product] }
    }
}
