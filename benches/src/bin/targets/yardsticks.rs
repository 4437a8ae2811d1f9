//! The targets that are a time, in yardsticks.

use std::time::Duration;

use anyhow::{Result, ensure};
use ark_ff::{FftField, Field};
use ark_poly::Polynomial;
use fieldpoly::Points;
use harness::workload::{WIDTH, Workload, random_points};
use harness::{Bounds, Cell, Judge, Poly, Suite, Table, Timer, row, yardstick};
use listdecode::Code;
use polylattice::{PolyMatrix, approximant_basis};
use testkit::{BabyBear, BabyBear4, Bls, BlsBase, Goldilocks, Goldilocks2, random_poly, rng};

const LENGTH: usize = 1 << 16;

struct Target {
    name: &'static str,
    work: &'static str,
    bounds: Bounds,
    measure: fn(Timer) -> Result<Times>,
}

struct Times {
    judged: Duration,
    /// For a decode: its time with the set-up of the code and the decoder.
    first: Option<Duration>,
}

#[rustfmt::skip]
const TARGETS: [Target; 16] = [
    target("product-goldilocks", "product, lengths 2^16, Goldilocks", 0.18, 0.10, product::<Goldilocks>),
    target("product-babybear", "the same, BabyBear", 0.04, 0.02, product::<BabyBear>),
    target("product-bls", "the same, BLS12-381", 2.0, 0.7, product::<Bls>),
    target("evaluation", "2^16 arbitrary points, with set-up, Goldilocks", 4.0, 2.0, evaluation::<Goldilocks>),
    target("approximant-goldilocks", "basis of 8 x 1, order 2^16, Goldilocks", 4.0, 3.0, approximant::<Goldilocks>),
    target("approximant-babybear", "the same, BabyBear", 1.3, 0.9, approximant::<BabyBear>),
    target("folded-goldilocks", "1024 blocks of 64, rate 1/4, 648 wrong, Goldilocks", 2.6, 1.9, folded::<Goldilocks, 1024>),
    target("folded-babybear", "the same, BabyBear", 0.95, 0.6, folded::<BabyBear, 1024>),
    target("folded-bls", "the same, BLS12-381", 22.0, 14.0, folded::<Bls, 1024>),
    target("multiplicity", "the same sizes, Goldilocks", 3.0, 2.2, multiplicity::<Goldilocks>),
    target("folded-quadratic", "256 blocks of 64, rate 1/4, 162 wrong, Goldilocks of degree 2", 3.0, 1.8, folded::<Goldilocks2, 256>),
    target("folded-quartic", "the same, BabyBear of degree 4", 3.0, 1.5, folded::<BabyBear4, 256>),
    target("folded-381", "the same, the base field of BLS12-381", 16.0, 10.0, folded::<BlsBase, 256>),
    target("johnson-4096", "RS [4096, 1024], 1844 errors, BabyBear", 4.0, 1.0, reed_solomon::<BabyBear, 4096, 1844>),
    target("johnson-1024", "RS [1024, 256], 484 errors, BabyBear", 0.4, 0.2, reed_solomon::<BabyBear, 1024, 484>),
    target("unique", "RS [65536, 16384], 24576 errors, Goldilocks", 0.8, 0.5, reed_solomon::<Goldilocks, LENGTH, 24576>),
];

pub fn run(suite: &mut Suite, judge: &mut Judge) -> Result<()> {
    let selected: Vec<&Target> =
        TARGETS.iter().filter(|target| suite.selects(target.name, LENGTH)).collect();
    if selected.is_empty() {
        return Ok(());
    }
    let yardstick = yardstick()?;
    let caption = format!(
        "One yardstick (Y) is ark-poly's product of two polynomials of 2^16 Goldilocks coefficients: {} in this run. \
         A decode is judged on a reused decoder; its first decode includes building the code and the decoder.",
        Cell::Time(yardstick)
    );
    let columns = ["name", "work", "time", "first decode", "in Y", "must", "goal", "verdict"];
    let mut table = Table::new("yardsticks", caption, &columns);
    table.push(row!["yardstick", "", yardstick, "", Cell::Exact(1.0), "", "", ""]);
    for target in selected {
        let Times { judged, first } = (target.measure)(suite.timer)?;
        let mut row = row![target.name, target.work, judged, first];
        row.extend(judge.cells(target.name, judged.div_duration_f64(yardstick), target.bounds));
        table.push(row);
    }
    suite.record(table);
    Ok(())
}

const fn target(
    name: &'static str,
    work: &'static str,
    must: f64,
    goal: f64,
    measure: fn(Timer) -> Result<Times>,
) -> Target {
    Target { name, work, bounds: Bounds { must, goal }, measure }
}

fn product<F: FftField>(timer: Timer) -> Result<Times> {
    let [a, b] = factors::<F>();
    let expected = &a * &b;
    let judged =
        timer.best(|| Ok(fieldpoly::mul(&a, &b)), |product| check_equal(&product, &expected))?;
    Ok(Times { judged, first: None })
}

fn evaluation<F: Field>(timer: Timer) -> Result<Times> {
    let ([polynomial, _], points) = (factors::<F>(), random_points::<F>(LENGTH));
    let evaluate = || Ok(Points::new(&points)?.evaluate(&polynomial));

    // Horner's rule at every point would take minutes: it checks a sample, and interpolation checks the whole.
    let expected = evaluate()?;
    for (point, value) in points.iter().zip(&expected).step_by(1021) {
        check_equal(value, &polynomial.evaluate(point))?;
    }
    check_equal(&Points::new(&points)?.interpolate(&expected)?, &polynomial)?;
    Ok(Times {
        judged: timer.best(evaluate, |values| check_equal(&values, &expected))?,
        first: None,
    })
}

fn approximant<F: Field>(timer: Timer) -> Result<Times> {
    let mut rng = rng(1);
    let column =
        PolyMatrix::from_rows((0..8).map(|_| vec![random_poly::<F>(&mut rng, LENGTH)]).collect())?;
    let solve = || Ok(approximant_basis(&column, LENGTH, &[0; 8])?);

    // Independent approximants whose degrees sum to the order are a minimal basis.
    let basis = solve()?;
    let approximates = |row: &[Poly<F>]| row[0].iter().take(LENGTH).all(F::is_zero);
    ensure!(basis.mul(&column)?.rows().all(approximates), "a row is not an approximant");
    let degrees = basis.rows().flat_map(|row| row.iter().map(Polynomial::degree).max());
    ensure!(degrees.sum::<usize>() == LENGTH, "the basis is not minimal");
    let point = F::rand(&mut rng);
    let values = basis.rows().map(|row| row.iter().map(|entry| entry.evaluate(&point)).collect());
    ensure!(basis.row_count() == 8 && independent(values.collect()), "the basis is singular");

    let judged = timer
        .best(solve, |again| check_equal(&Vec::from_iter(again.rows()), &basis.rows().collect()))?;
    Ok(Times { judged, first: None })
}

fn folded<F: Field, const BLOCKS: usize>(timer: Timer) -> Result<Times> {
    decode(&Workload::<F>::capacity(Code::folded(), BLOCKS * WIDTH)?, timer)
}

fn multiplicity<F: Field>(timer: Timer) -> Result<Times> {
    decode(
        &Workload::<F>::new(Code::multiplicity().blocks(1024).width(64).dimension(1 << 14), 648)?,
        timer,
    )
}

fn reed_solomon<F: Field, const SYMBOLS: usize, const ERRORS: usize>(
    timer: Timer,
) -> Result<Times> {
    decode(&Workload::<F>::reed_solomon(SYMBOLS, ERRORS)?, timer)
}

fn decode<F: Field>(workload: &Workload<F>, timer: Timer) -> Result<Times> {
    let times = workload.measure(timer)?;
    Ok(Times { judged: times.reused, first: Some(times.first) })
}

fn factors<F: Field>() -> [Poly<F>; 2] {
    [1, 2].map(|seed| random_poly(&mut rng(seed), LENGTH))
}

fn check_equal<T: PartialEq>(answer: &T, expected: &T) -> Result<()> {
    ensure!(answer == expected, "a wrong answer");
    Ok(())
}

/// Whether the rows are linearly independent, by Gaussian elimination.
fn independent<F: Field>(mut rows: Vec<Vec<F>>) -> bool {
    while let Some(pivot) = rows.pop() {
        let Some(column) = pivot.iter().position(|entry| !entry.is_zero()) else { return false };
        for row in &mut rows {
            let factor = row[column] / pivot[column];
            row.iter_mut().zip(&pivot).for_each(|(entry, other)| *entry -= factor * other);
        }
    }
    true
}
