//! Times reed-solomon-simd for the `peers` suite: a [`Job`] on standard input, and an [`Answer`] out.
//!
//! The encoder and the decoder are reused, and their results stay in their own memory.

use std::io::{read_to_string, stdin};
use std::time::{Duration, Instant};

use anyhow::{Result, ensure};
use reed_solomon_simd::{ReedSolomonDecoder, ReedSolomonEncoder};
use serde::{Deserialize, Serialize};

#[derive(Deserialize)]
struct Job {
    needed: usize,
    parity: usize,
    shard_bytes: usize,
    /// The shards that are not lost. Those of data come before those of parity.
    kept: Vec<usize>,
    /// How long to keep repeating each of the two.
    seconds: f64,
}

/// The best runs.
#[derive(Serialize)]
struct Answer {
    dealing: Duration,
    recovery: Duration,
}

fn main() -> Result<()> {
    let job: Job = serde_json::from_str(&read_to_string(stdin())?)?;
    let byte =
        |index: usize| ((index as u64).pow(2).wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 56) as u8;
    let data = Vec::from_iter((0..job.needed * job.shard_bytes).map(byte));
    let originals = Vec::from_iter(data.chunks(job.shard_bytes));
    let parity = reed_solomon_simd::encode(job.needed, job.parity, &originals)?;

    let mut encoder = ReedSolomonEncoder::new(job.needed, job.parity, job.shard_bytes)?;
    let dealing = job.best(|| {
        let start = Instant::now();
        for shard in &originals {
            encoder.add_original_shard(shard)?;
        }
        let result = encoder.encode()?;
        let time = start.elapsed();
        ensure!(result.recovery_iter().eq(&parity), "the parity has changed");
        Ok(time)
    })?;

    let mut decoder = ReedSolomonDecoder::new(job.needed, job.parity, job.shard_bytes)?;
    let lost = job.needed - job.kept.iter().filter(|&&index| index < job.needed).count();
    let recovery = job.best(|| {
        let start = Instant::now();
        for &index in &job.kept {
            match index.checked_sub(job.needed) {
                None => decoder.add_original_shard(index, originals[index])?,
                Some(index) => decoder.add_recovery_shard(index, &parity[index])?,
            }
        }
        let result = decoder.decode()?;
        let time = start.elapsed();
        let restored = result.restored_original_iter();
        let right = restored.filter(|&(index, shard)| shard == originals[index]).count();
        ensure!(right == lost, "the data is not back");
        Ok(time)
    })?;
    println!("{}", serde_json::to_string(&Answer { dealing, recovery })?);
    Ok(())
}

impl Job {
    fn best(&self, mut run: impl FnMut() -> Result<Duration>) -> Result<Duration> {
        let (start, mut best) = (Instant::now(), run()?);
        while start.elapsed().as_secs_f64() < self.seconds {
            best = best.min(run()?);
        }
        Ok(best)
    }
}
