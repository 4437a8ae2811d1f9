//! Batches of right shares on each kind of points, their coefficients, the run-time face, and many shards.

use std::time::Duration;

use anyhow::{Context, Result};
use ark_ff::PrimeField;
use ark_poly::{EvaluationDomain, GeneralEvaluationDomain};
use harness::baselines::checked_secrets;
use harness::shards::{Shards, ShardsAt};
use harness::{Bounds, Judge, Suite, Table, Timer, row};
use listdecode::runtime::{self, FiniteField};
use listdecode::{Sharing, SharingBuilder};
use rand::{SeedableRng, rngs::StdRng, seq::SliceRandom};
use testkit::{Bls, random_elements};

use crate::sharing::{in_turns, right};

const PARTIES: [usize; 4] = [4, 7, 16, 64];
const SECRETS: usize = 1000;

/// Where the parties are, and which of them are heard.
#[derive(Clone, Copy)]
enum Points {
    /// The first of those at 1..n.
    Integers,
    /// Any of those, in any order.
    Gaps,
    Roots,
    Random,
}

impl Points {
    const ALL: [Self; 4] = [Self::Integers, Self::Gaps, Self::Roots, Self::Random];

    fn name(self) -> &'static str {
        match self {
            Self::Integers => "integers",
            Self::Gaps => "gaps",
            Self::Roots => "roots",
            Self::Random => "random",
        }
    }
}

/// Right shares from 2t + 1 of n parties, of whom `t = (n - 1) / 3` may lie.
struct Batch {
    liars: usize,
    points: Vec<Bls>,
    secrets: Vec<Bls>,
    shares: Vec<(usize, Vec<Bls>)>,
}

pub fn run(suite: &mut Suite, judge: &mut Judge) -> Result<()> {
    let mut times = Table::new(
        "batches",
        "1000 secrets from 2t + 1 right shares of 3t + 1 parties, BLS12-381, beside Lagrange weights in arkworks.",
        &["name", "parties", "listdecode", "arkworks"],
    );
    let mut ratios = Table::new("batch-ratios", "The same batches.", &Judge::RATIO_COLUMNS);
    for (points, parties) in Points::ALL.into_iter().flat_map(|points| PARTIES.map(|n| (points, n)))
    {
        let name = |kind| format!("{kind}-{}-{parties}", points.name());
        let [secrets, face] = ["batch", "run-time-face"].map(name);
        let batch = || Batch::new(points, parties);
        if suite.selects(&secrets, parties * SECRETS) {
            let [baseline, ours] = batch()?.secrets(suite.timer)?;
            times.push(row![secrets, parties, ours, baseline]);
        }
        #[cfg(feature = "newest-api")]
        if suite.selects(&name("coefficients"), parties * SECRETS) {
            let (figure, bounds) = ("a stored matrix over us", Bounds { must: 1.5, goal: 4.0 });
            let sides = batch()?.coefficients(suite.timer)?;
            ratios.push(judge.ratio_row(&name("coefficients"), figure, sides, bounds));
        }
        if suite.selects(&face, parties * SECRETS) {
            let (figure, bounds) = ("run-time over typed", Bounds { must: 1.5, goal: 1.1 });
            ratios.push(judge.ratio_row(&face, figure, batch()?.faces(suite.timer)?, bounds));
        }
    }
    suite.record(times);
    suite.record(ratios);

    let mut table = Table::new(
        "many-shards",
        "2048 shards of 1 KiB over GF(2^16), of which half are data, and half are lost at random.",
        &["name", "dealing", "recovery"],
    );
    for (name, at) in
        [("many-shards-from-0", ShardsAt::Zero), ("many-shards-from-1", ShardsAt::One)]
    {
        if suite.selects(name, 1 << 20) {
            let shards = Shards::new(at, [1024, 1024], 1024)?;
            table.push(row![name, shards.dealing(suite.timer)?, shards.recovery(suite.timer)?]);
        }
    }
    suite.record(table);
    Ok(())
}

impl Batch {
    fn new(kind: Points, parties: usize) -> Result<Self> {
        let (liars, rng) = ((parties - 1) / 3, &mut StdRng::seed_from_u64(1));
        let points = match kind {
            Points::Integers | Points::Gaps => (1..=parties as u64).map(Bls::from).collect(),
            Points::Roots => {
                let domain = GeneralEvaluationDomain::new(parties).context("no such domain")?;
                domain.elements().take(parties).collect()
            }
            Points::Random => random_elements(rng, parties),
        };
        let mut batch =
            Self { liars, points, secrets: random_elements(rng, SECRETS), shares: Vec::new() };
        batch
            .shares
            .extend(batch.builder().build()?.deal(&batch.secrets, rng)?.into_iter().enumerate());
        if let Points::Gaps = kind {
            // The last party is always heard, so that some before it are not.
            batch.shares.reverse();
            batch.shares[1..].shuffle(rng);
        }
        batch.shares.truncate(2 * liars + 1);
        Ok(batch)
    }

    fn builder(&self) -> SharingBuilder<Bls> {
        Sharing::with_threshold(self.liars + 1).points(&self.points).liars(self.liars)
    }

    /// The points and the shares, as a baseline takes them.
    fn heard(&self) -> (Vec<Bls>, Vec<&[Bls]>) {
        self.shares.iter().map(|(party, share)| (self.points[*party], &share[..])).unzip()
    }

    fn typed(&self, sharing: &Sharing<Bls>, timer: Timer) -> Result<Duration> {
        timer.best(
            || Ok(sharing.reconstruct(&self.shares)?),
            |found| right(*found.secret() == self.secrets),
        )
    }

    /// The baseline's time, and ours.
    fn secrets(&self, timer: Timer) -> Result<[Duration; 2]> {
        let (sharing, (points, vectors)) = (self.builder().build()?, self.heard());
        let baseline = |timer: Timer| {
            let work = || Ok(checked_secrets(&points, &vectors, self.liars + 1));
            timer.best(work, |found| right(found.as_ref() == Some(&self.secrets)))
        };
        in_turns(timer.budget().as_secs_f64(), [&baseline, &|timer| self.typed(&sharing, timer)])
    }

    /// The baseline's time, and ours.
    #[cfg(feature = "newest-api")]
    fn coefficients(&self, timer: Timer) -> Result<[Duration; 2]> {
        let (sharing, (points, vectors)) =
            (self.builder().coefficients(true).build()?, self.heard());
        let matrix = harness::baselines::StoredVandermonde::new(&points, self.liars + 1);
        let expected = matrix.coefficients(&vectors).context("the shares are right")?;
        right(expected[0] == self.secrets)?;
        let baseline = |timer: Timer| {
            timer.best(
                || Ok(matrix.coefficients(&vectors)),
                |found| right(found.as_ref() == Some(&expected)),
            )
        };
        let ours = |timer: Timer| {
            let work = || Ok(sharing.reconstruct(&self.shares)?);
            timer.best(work, |found| right(found.coefficients() == Some(&expected)))
        };
        in_turns(timer.budget().as_secs_f64(), [&baseline, &ours])
    }

    /// The time of the run-time face, on words of 64 bits, and that of the typed one.
    fn faces(&self, timer: Timer) -> Result<[Duration; 2]> {
        let words =
            |elements: &[Bls]| Vec::from_iter(elements.iter().flat_map(|x| x.into_bigint().0));
        let builder =
            runtime::Sharing::with_threshold(&FiniteField::prime(Bls::MODULUS)?, self.liars + 1);
        let sharing = builder.points(&words(&self.points)).liars(self.liars).build()?;
        let shares =
            Vec::from_iter(self.shares.iter().map(|(party, share)| (*party, words(share))));
        let (secrets, typed) = (words(&self.secrets), self.builder().build()?);
        let run_time = |timer: Timer| {
            timer.best(
                || Ok(sharing.reconstruct(&shares)?),
                |found| right(*found.secret() == secrets),
            )
        };
        in_turns(timer.budget().as_secs_f64(), [&run_time, &|timer| self.typed(&typed, timer)])
    }
}
