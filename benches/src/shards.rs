//! A systematic erasure code over GF(2^16), through `Sharing` on bytes.

use std::time::Duration;

use anyhow::{Result, ensure};
use listdecode::runtime::{FiniteField, Sharing};
use rand::{Rng, SeedableRng, rngs::StdRng};

use crate::Timer;

/// The first of the consecutive integers at which the shards are.
#[derive(Clone, Copy)]
pub enum ShardsAt {
    /// Shards then fill a subspace, if their number is a power of two.
    Zero = 0,
    /// The default points.
    One = 1,
}

/// Random data, and just enough of its shards, chosen at random.
pub struct Shards {
    code: Sharing,
    data: Vec<u8>,
    all: Vec<Vec<u8>>,
    kept: Vec<usize>,
}

impl Shards {
    /// So many shards of data and of parity, each of `len` bytes.
    pub fn new(at: ShardsAt, [needed, parity]: [usize; 2], len: usize) -> Result<Self> {
        let (field, rng) = (FiniteField::binary(0x1_002D_u32)?, &mut StdRng::seed_from_u64(5));
        let points = Vec::from_iter((at as u16..=u16::MAX).take(needed + parity));
        let code = Sharing::with_threshold(&field, needed)
            .points(&points)
            .at(&points[..needed])
            .build()?;
        let mut data = vec![0; needed * len];
        rng.fill(&mut data[..]);
        let all = code.deal(&data, rng)?;
        let kept = rand::seq::index::sample(rng, points.len(), needed).into_vec();
        Ok(Self { code, data, all, kept })
    }

    /// The indices of the shards that are not lost.
    pub fn kept(&self) -> &[usize] {
        &self.kept
    }

    /// The time to make all the shards.
    pub fn dealing(&self, timer: Timer) -> Result<Duration> {
        let rng = &mut StdRng::seed_from_u64(6);
        timer.best(|| Ok(self.code.deal(&self.data, rng)?), |shards| same(shards == self.all))
    }

    /// The time to get the data back.
    pub fn recovery(&self, timer: Timer) -> Result<Duration> {
        let shards = Vec::from_iter(self.kept.iter().map(|&index| (index, &self.all[index])));
        timer.best(
            || Ok(self.code.reconstruct(&shards)?),
            |found| same(*found.secret() == self.data),
        )
    }
}

fn same(holds: bool) -> Result<()> {
    ensure!(holds, "the shards or the data have changed");
    Ok(())
}
