//! The targets for reconstruction from shares.
//!
//! The sides of a ratio take turns, and each time is the median of its turns' best runs.

use std::time::Duration;

use anyhow::{Context, Result, ensure};
use ark_ff::{Field, One};
use ark_poly::{EvaluationDomain, GeneralEvaluationDomain};
use fieldpoly::Backend;
use harness::baselines::checked_secrets;
use harness::{Bounds, Judge, Suite, Table, Timer, child, median, yardstick};
use listdecode::runtime::{self, FiniteField};
use listdecode::{Error, Method, Sharing};
use rand::{Rng, SeedableRng, rngs::StdRng, seq::SliceRandom};
use serde::{Deserialize, Serialize};
use testkit::{Bls, random_elements};

/// A child, which has another back end, finds its number of parties here, and then its budget.
const CHILD_VARIABLE: &str = "SHARING_CHILD";
const PARTIES: [usize; 5] = [4, 7, 16, 64, 256];
const SECRETS: usize = 1000;
const TURNS: usize = 5;

/// The times for n parties, of whom `t = (n - 1) / 3` may lie.
#[derive(Serialize, Deserialize)]
struct Times {
    /// From 2t + 1 right shares.
    baseline: Duration,
    right: Duration,
    /// The same with one wrong element, in the middle of a share.
    unsettled: Duration,
    /// From n shares: all right, and with t liars who each spoil other secrets.
    all_right: Duration,
    spoiled: Duration,
}

type Turn<'a> = &'a dyn Fn(Timer) -> Result<Duration>;

pub fn run(suite: &mut Suite, judge: &mut Judge) -> Result<()> {
    let mut table = Table::new("sharing", "Reconstruction from shares.", &Judge::RATIO_COLUMNS);
    let mut report = |name, figure: String, times, must, goal| {
        table.push(judge.ratio_row(name, &figure, times, Bounds { must, goal }));
    };

    let slower = Backend::available().filter(|&backend| backend == Backend::Avx2);
    for backend in slower.filter(|&slower| slower != Backend::active()).chain([Backend::active()]) {
        for parties in PARTIES.into_iter().filter(|n| suite.selects("secrets", n * SECRETS)) {
            let request = (parties, suite.timer.budget().as_secs_f64());
            let times: Times = child::ask(CHILD_VARIABLE, &request, backend)?;
            let figure = |what| format!("{what}: {parties} parties, {backend}");
            let goal = if backend == Backend::Avx512Ifma { 3.0 } else { 1.0 };
            let (right, spoiled) =
                ([times.baseline, times.right], [times.spoiled, times.all_right]);
            report("secrets", figure("baseline over us"), right, 1.0, goal);
            let unsettled = [times.right, times.unsettled];
            report("secrets-unsettled", figure("no liar over one"), unsettled, 1.0, 1.0);
            report("secrets-spoiled", figure("t liars over none"), spoiled, 3.0, 1.5);
        }
    }
    if suite.selects("dealers", 31_500) {
        let figure = "in Y: 3150 shares of 10, threshold 592, three dealers of 900";
        report("dealers", figure.into(), [dealers(suite.timer)?, yardstick()?], 2.0, 0.6);
    }
    if suite.selects("shards", 11 << 17) {
        let figure = "in Y: 11 shards of 128 KiB, 8 needed, one wrong";
        report("shards", figure.into(), [shards(suite.timer)?, yardstick()?], 0.2, 0.03);
    }
    if suite.selects("early-liars", 3001) {
        let figure = "online over at once: one secret, 1000 liars first, BLS12-381";
        report("early-liars", figure.into(), early_liars(suite.timer)?, 20.0, 10.0);
    }
    suite.record(table);
    Ok(())
}

/// Prints some [`Times`] and returns true, if this process is the child for that.
pub fn serve_as_child() -> Result<bool> {
    child::serve(CHILD_VARIABLE, |(parties, seconds)| times(parties, seconds))
}

/// The median time of each side, within so many `seconds` in all.
pub fn in_turns<const N: usize>(seconds: f64, sides: [Turn<'_>; N]) -> Result<[Duration; N]> {
    let mut times = [[Duration::ZERO; TURNS]; N];
    for turn in 0..TURNS {
        for (side, times) in sides.iter().zip(&mut times) {
            times[turn] = side(Timer::new(seconds / (N * TURNS) as f64, 1))?;
        }
    }
    Ok(times.map(median))
}

/// The parties are at the first points of a transform's domain.
fn times(parties: usize, seconds: f64) -> Result<Times> {
    let (liars, rng) = ((parties - 1) / 3, &mut StdRng::seed_from_u64(1));
    let domain = GeneralEvaluationDomain::<Bls>::new(parties).context("no such domain")?;
    let points: Vec<_> = domain.elements().take(parties).collect();
    let sharing = Sharing::<Bls>::with_threshold(liars + 1).points(&points).liars(liars).build()?;
    let secrets = random_elements::<Bls>(rng, SECRETS);
    let all = Vec::from_iter(sharing.deal(&secrets, rng)?.into_iter().enumerate());

    let first = &all[..=2 * liars];
    let mut one_wrong = first.to_vec();
    one_wrong[0].1[SECRETS / 2] += Bls::ONE;
    let mut spoiled = all.clone();
    for column in 0..SECRETS {
        let (_, share) = &mut spoiled[column * liars / SECRETS * 2];
        share[column] += Bls::from(rng.r#gen::<u64>());
    }
    let vectors: Vec<_> = first.iter().map(|(_, share)| &share[..]).collect();

    let ours = |timer: Timer, shares: &[(usize, Vec<Bls>)], cheaters: usize| {
        timer.best(
            || Ok(sharing.reconstruct(shares)?),
            |found| right(*found.secret() == secrets && found.cheaters().len() == cheaters),
        )
    };
    let baseline = |timer: Timer| {
        let work = || Ok(checked_secrets(&points[..first.len()], &vectors, liars + 1));
        timer.best(work, |found| right(found.as_ref() == Some(&secrets)))
    };
    let unsettled = |timer: Timer| {
        let work = || Ok(sharing.reconstruct(&one_wrong));
        timer.best(work, |outcome| right(matches!(outcome, Err(Error::Ambiguous { .. }))))
    };
    let [baseline, right, unsettled, all_right, spoiled] = in_turns(
        seconds,
        [
            &baseline,
            &|timer| ours(timer, first, 0),
            &unsettled,
            &|timer| ours(timer, &all, 0),
            &|timer| ours(timer, &spoiled, liars),
        ],
    )?;
    Ok(Times { baseline, right, unsettled, all_right, spoiled })
}

/// Random points and a new decoder for each word, as when shares are overheard.
fn dealers(timer: Timer) -> Result<Duration> {
    const PRIME: u32 = 4_194_301;
    let (field, rng) = (FiniteField::prime(PRIME)?, &mut StdRng::seed_from_u64(2));
    let points = rand::seq::index::sample(rng, PRIME as usize, 3150);
    let points: Vec<u32> = points.iter().map(|point| point as u32).collect();
    let build =
        || runtime::Code::interleaved(&field).points(&points).width(10).dimension(5920).build();
    let mut random = |len| Vec::from_iter((0..len).map(|_| rng.gen_range(0..PRIME)));
    let (mut symbols, messages) = (random(31_500), [random(5920), random(5920), random(5920)]);
    let mut order = Vec::from_iter(0..3150);
    order.shuffle(rng);
    for (message, blocks) in messages.iter().zip(order.chunks(900)) {
        let codeword = build()?.encode(message)?.symbols::<u32>();
        for block in blocks {
            symbols[10 * block..][..10].copy_from_slice(&codeword[10 * block..][..10]);
        }
    }
    let word = runtime::Word::new(&field, 10, &symbols)?;
    timer.best(
        || {
            Ok(runtime::Decoder::new(&build()?)
                .with_method(Method::Certified)
                .decode(&word, 2325)?)
        },
        |list| right(list.len() == 3 && list.iter().all(|hit| messages.contains(&hit.message()))),
    )
}

fn shards(timer: Timer) -> Result<Duration> {
    let (field, rng) = (FiniteField::binary(0x11D_u32)?, &mut StdRng::seed_from_u64(3));
    let points = Vec::from_iter(0..11u8);
    let code =
        runtime::Sharing::with_threshold(&field, 8).points(&points).at(&points[..8]).build()?;
    let (mut data, mut noise) = (vec![0u8; 8 << 17], vec![0u8; 1 << 17]);
    rng.fill(&mut data[..]);
    rng.fill(&mut noise[..]);
    let mut shards = Vec::from_iter(code.deal(&data, rng)?.into_iter().enumerate());
    shards[3].1 = noise;
    timer.best(
        || Ok(code.reconstruct(&shards)?),
        |found| right(*found.secret() == data && found.cheaters() == [3]),
    )
}

fn early_liars(timer: Timer) -> Result<[Duration; 2]> {
    let rng = &mut StdRng::seed_from_u64(4);
    let sharing = Sharing::<Bls>::with_threshold(1001).parties(3001).liars(1000).build()?;
    let mut shares = Vec::from_iter(sharing.deal(Bls::ONE, rng)?.into_iter().enumerate());
    shares[..1000].iter_mut().for_each(|(_, share)| *share += Bls::from(rng.r#gen::<u64>()));
    let collect = || {
        let mut collector = sharing.collector(1)?;
        for &(party, share) in &shares {
            collector.add(party, share)?;
        }
        collector.into_answer().context("no answer")
    };
    let online = |timer: Timer| timer.best(collect, |found| right(found.secret()[0].is_one()));
    let at_once = |timer: Timer| {
        timer.best(|| Ok(sharing.reconstruct(&shares)?), |found| right(found.secret().is_one()))
    };
    in_turns(timer.budget().as_secs_f64(), [&online, &at_once])
}

pub fn right(holds: bool) -> Result<()> {
    ensure!(holds, "a reconstruction gave the wrong answer");
    Ok(())
}
