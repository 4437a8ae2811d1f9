//! Plain Reed-Solomon codes past half the distance and past the Johnson bound: the speed targets, each
//! route beside the others, words with fewer errors, and errors against time.
//!
//! The exit status is a failure if a "must" is missed.

use std::time::Duration;

use anyhow::{Result, ensure};
use ark_ff::Field;
use fieldpoly::Gf256;
use harness::workload::{Workload, counting_points};
use harness::{Bounds, Judge, Suite, Table, Timer, row, yardstick};
use listdecode::{Algorithm, Code, CodeBuilder, Decoder, List, Method, Plan};
use testkit::{BabyBear, Bls};

/// A curve ends with the first decode that takes longer than this.
const PATIENCE: Duration = Duration::from_secs(2);
/// A route is not compared if its estimated work is more than this.
const MAX_WORK: u64 = 1 << 33;

/// Blocks, dimension and errors.
type Sizes = (usize, usize, usize);

fn main() -> Result<()> {
    let mut suite = Suite::start("beyond", Timer::new(0.3, 1))?;
    let mut judge = Judge::default();
    targets(&mut suite, &mut judge)?;
    routes(&mut suite)?;
    fewer_errors(&mut suite)?;
    curves(&mut suite)?;
    suite.finish()?;
    judge.finish()
}

fn targets(suite: &mut Suite, judge: &mut Judge) -> Result<()> {
    type Measure = fn(Sizes, Timer) -> Result<(Duration, Plan)>;
    let targets: [(Sizes, &str, Measure, f64, f64); 6] = [
        ((255, 223, 17), "GF(2^8)", at_full_radius::<Gf256>, 0.01, 0.002),
        ((255, 191, 34), "GF(2^8)", at_full_radius::<Gf256>, 3.0, 0.5),
        ((1024, 512, 285), "BabyBear", at_full_radius::<BabyBear>, 0.6, 0.25),
        ((256, 64, 128), "BabyBear", at_full_radius::<BabyBear>, 15.0, 5.0),
        ((256, 64, 130), "BabyBear", at_full_radius::<BabyBear>, 45.0, 15.0),
        ((1024, 256, 519), "BabyBear", at_full_radius::<BabyBear>, 450.0, 150.0),
    ];
    let mut table = Table::new(
        "targets",
        "Words with random errors at the full radius, under the certified method, on a reused decoder. A row's name is \
         its blocks, dimension and errors. The yardstick (Y) is timed beside each.",
        &["name", "field", "plan", "time", "Y", "in Y", "must", "goal", "verdict"],
    );
    for (sizes, field, measure, must, goal) in targets {
        let name = name("target", sizes);
        if !suite.selects(&name, sizes.0) {
            continue;
        }
        let ((time, plan), yardstick) = (measure(sizes, suite.timer)?, yardstick()?);
        let mut row = row![name.as_str(), field, describe(&plan), time, yardstick];
        row.extend(judge.cells(&name, time.div_duration_f64(yardstick), Bounds { must, goal }));
        table.push(row);
    }
    suite.record(table);
    Ok(())
}

fn routes(suite: &mut Suite) -> Result<()> {
    let mut table = Table::new(
        "routes",
        "Each route that reaches the radius, forced, beside its estimated work. A star marks the planner's choice. The \
         shares are on the points 1, 2, 3 and so on.",
        &["name", "field", "plan", "work", "time"],
    );
    for sizes in [(26, 16, 6), (255, 191, 33), (255, 191, 34), (255, 127, 72)] {
        compare::<Gf256>(suite, &mut table, "GF(2^8)", plain(sizes), sizes)?;
    }
    let word_sizes = [
        (64, 5, 46),
        (256, 64, 124),
        (256, 64, 126),
        (1024, 512, 285),
        (4096, 4032, 33),
        (4096, 1024, 1537),
    ];
    for sizes in word_sizes {
        compare::<BabyBear>(suite, &mut table, "BabyBear", plain(sizes), sizes)?;
    }
    for sizes @ (blocks, dimension, _) in [(7, 3, 3), (10, 4, 4), (16, 4, 9), (22, 6, 11)] {
        let builder = Code::reed_solomon().points(counting_points(blocks)).dimension(dimension);
        compare::<Bls>(suite, &mut table, "BLS12-381, shares", builder, sizes)?;
    }
    suite.record(table);
    Ok(())
}

fn compare<F: Field>(
    suite: &Suite,
    table: &mut Table,
    field: &str,
    builder: CodeBuilder<F>,
    sizes @ (blocks, _, errors): Sizes,
) -> Result<()> {
    let name = name("routes", sizes);
    if !suite.selects(&name, blocks) {
        return Ok(());
    }
    let workload = Workload::new(builder, errors)?;
    let decoder = workload.decoder();
    let chosen = decoder.planner().plan(errors)?;
    let by = |method| decoder.clone().with_method(method).planner().plan(errors).ok();
    let plans = [by(Method::Johnson), by(Method::Wu), by(Method::Subsets), chosen.first_attempt()];
    for plan in plans.into_iter().flatten().filter(|plan| plan.work() <= MAX_WORK) {
        let decode = || Ok(decoder.decode_by(plan.algorithm(), &workload.word, errors)?);
        decode()?;
        let time = suite.timer.brief().best(decode, |list| holds_message(&workload, &list))?;
        let star = if plan.algorithm() == first_algorithm(&chosen) { " *" } else { "" };
        let (text, work) = (format!("{}{star}", plan.algorithm()), format!("{:.1e}", plan.work()));
        table.push(row![name.as_str(), field, text, work, time]);
    }
    Ok(())
}

fn fewer_errors(suite: &mut Suite) -> Result<()> {
    let mut table = Table::new(
        "fewer",
        "The [256, 64] code over BabyBear at the radius 130, on words with fewer errors.",
        &["errors", "time"],
    );
    if !suite.selects("fewer", 256) {
        return Ok(());
    }
    for errors in [0, 60, 70, 85, 95, 105, 115, 125, 130] {
        let workload = Workload::<BabyBear>::new(plain((256, 64, errors)), errors)?;
        let decoder = workload.decoder().with_method(Method::Certified);
        let decode = || Ok(decoder.decode(&workload.word, 130)?);
        table.push(row![errors, suite.timer.best(decode, |list| workload.check(&list))?]);
    }
    suite.record(table);
    Ok(())
}

fn curves(suite: &mut Suite) -> Result<()> {
    let mut table = Table::new(
        "curves",
        "The [256, 64] code over BabyBear, whose unique radius is 96 and whose Johnson radius is 129. Each word has as \
         many errors as its radius. The certified method is shown where it takes the hidden derivative.",
        &["method", "plan", "errors", "time"],
    );
    for method in [Method::Unique, Method::Johnson, Method::Certified] {
        if !suite.selects(&format!("curve-{method}"), 256) {
            continue;
        }
        let builder = plain::<BabyBear>((256, 64, 0));
        let planner = Decoder::new(&builder.clone().build()?).with_method(method).planner();
        let mut plans = planner.table();
        if method == Method::Certified {
            plans = (97..).map_while(|errors| planner.plan(errors).ok()).collect();
            plans
                .retain(|plan| matches!(first_algorithm(plan), Algorithm::HiddenDerivative { .. }));
        }
        for plan in plans {
            let workload = Workload::new(builder.clone(), plan.errors())?;
            let (decoder, errors) = (workload.decoder().with_method(method), plan.errors());
            let decode = || Ok(decoder.decode(&workload.word, errors)?);
            let time = suite.timer.best(decode, |list| workload.check(&list))?;
            table.push(row![method.to_string(), first_algorithm(&plan).to_string(), errors, time]);
            if time > PATIENCE {
                break;
            }
        }
    }
    suite.record(table);
    Ok(())
}

fn at_full_radius<F: Field>(sizes: Sizes, timer: Timer) -> Result<(Duration, Plan)> {
    let workload = Workload::<F>::new(plain(sizes), sizes.2)?.with_method(Method::Certified);
    Ok((workload.time_reused(timer)?.0, workload.decoder().planner().plan(sizes.2)?))
}

/// A short code may have other close messages by chance.
fn holds_message<F: Field>(workload: &Workload<F>, list: &List<F>) -> Result<()> {
    ensure!(
        list.iter().any(|entry| *entry.message() == workload.message),
        "the message is missing"
    );
    Ok(())
}

fn plain<F: Field>((blocks, dimension, _): Sizes) -> CodeBuilder<F> {
    Code::reed_solomon().blocks(blocks).dimension(dimension)
}

fn name(table: &str, (blocks, dimension, errors): Sizes) -> String {
    format!("{table}-{blocks}-{dimension}-{errors}")
}

fn first_algorithm(plan: &Plan) -> Algorithm {
    plan.first_attempt().unwrap_or(*plan).algorithm()
}

fn describe(plan: &Plan) -> String {
    match plan.first_attempt() {
        Some(attempt) => format!("{}, before {}", attempt.algorithm(), plan.algorithm()),
        None => plan.algorithm().to_string(),
    }
}
