//! Reduction under unbalanced shifts, against the same reduction with no shift.

use std::time::Duration;

use anyhow::{Result, ensure};
use harness::{Bounds, Cell, Judge, Suite, Table, Timer, row};
use polylattice::{Error, PolyMatrix, popov_form, weak_popov_form};
use testkit::{BabyBear, random_poly, rng};

type Matrix = PolyMatrix<BabyBear>;
type Reduction = fn(&Matrix, &[i64]) -> Result<Matrix, Error>;

const BOUNDS: Bounds = Bounds { must: 4.0, goal: 2.0 };
/// A gap that decides every comparison.
const HUGE: i64 = 1 << 40;

/// The name, the rows, the columns, and the degree of a reduced basis.
const LATTICES: [(&str, usize, usize, usize); 4] = [
    ("shifts-4x4", 4, 4, 1000),
    ("shifts-8x8", 8, 8, 500),
    ("shifts-8x9", 8, 9, 300),
    ("shifts-24x24", 24, 24, 80),
];

pub fn run(suite: &mut Suite, judge: &mut Judge) -> Result<()> {
    let caption = "Reduction of a random BabyBear basis times a unimodular matrix of the same degree. The figure is \
                   the time under the slowest shape of shift over the time with no shift, for the weak Popov or the \
                   Popov form, whichever is worse.";
    let columns = ["name", "degree", "slowest", "from", "measured", "must", "goal", "verdict"];
    let mut table = Table::new("shifts", caption, &columns);
    let timer = suite.timer.brief().brief();
    for (name, rows, columns, degree) in LATTICES {
        if !suite.selects(name, rows * columns * degree) {
            continue;
        }
        let generators = disguised(rows, columns, degree)?;
        let mut worst = (0.0, String::new(), String::new());
        let reductions: [(_, Reduction); 2] = [("weak", weak_popov_form), ("Popov", popov_form)];
        for (form, reduce) in reductions {
            let plain = time(timer, reduce, &generators, &vec![0; columns], degree)?;
            for (shape, shift) in shifts(columns as i64, degree as i64) {
                let shifted = time(timer, reduce, &generators, &shift, degree)?;
                let ratio = shifted.div_duration_f64(plain);
                if ratio > worst.0 {
                    let source = format!("{} / {}", Cell::Time(shifted), Cell::Time(plain));
                    worst = (ratio, format!("{shape}, {form}"), source);
                }
            }
        }
        let (ratio, slowest, source) = worst;
        let mut row = row![name, degree, slowest, source];
        row.extend(judge.cells(name, ratio, BOUNDS));
        table.push(row);
    }
    suite.record(table);
    Ok(())
}

fn shifts(columns: i64, degree: i64) -> [(&'static str, Vec<i64>); 9] {
    let by_column = |shift: &dyn Fn(i64) -> i64| (0..columns).map(shift).collect();
    let only_first = |shift: i64| by_column(&|column| if column == 0 { shift } else { 0 });
    [
        ("huge steps up", by_column(&|column| column * HUGE)),
        ("huge steps down", by_column(&|column| -column * HUGE)),
        ("steps of the degree", by_column(&|column| column * degree)),
        ("steps of a quarter of it", by_column(&|column| column * degree / 4)),
        ("steps up to twice it", by_column(&|column| 2 * column * degree / columns)),
        ("half the columns high", by_column(&|column| column % 2 * HUGE)),
        ("one column high", only_first(HUGE)),
        ("one column low", only_first(-HUGE)),
        ("one column half as low as matters", only_first(-columns * degree / 2)),
    ]
}

/// A basis in weak Popov form has distinct pivots, whose degrees add up to that of a minor.
fn time(
    timer: Timer,
    reduce: Reduction,
    generators: &Matrix,
    shift: &[i64],
    degree: usize,
) -> Result<Duration> {
    let check = |basis: Matrix| {
        let pivots: Vec<_> = basis.pivots(shift)?.into_iter().flatten().collect();
        let volume: usize = pivots.iter().map(|pivot| pivot.degree).sum();
        ensure!(pivots.is_sorted_by(|a, b| a.column < b.column), "two pivots share a column");
        ensure!(volume == generators.row_count() * degree, "the basis is of another lattice");
        Ok(())
    };
    timer.best(|| Ok(reduce(generators, shift)?), check)
}

fn disguised(rows: usize, columns: usize, degree: usize) -> Result<Matrix> {
    let rng = &mut rng(1);
    let mut random = |columns: usize, len: &dyn Fn(usize, usize) -> usize| {
        let row = |i| (0..columns).map(|j| random_poly(rng, len(i, j))).collect();
        Matrix::from_rows((0..rows).map(row).collect())
    };
    let lower_len = |i, j| if i > j { degree / 2 + 1 } else { usize::from(i == j) };
    let (lower, upper) = (random(rows, &lower_len)?, random(rows, &|i, j| lower_len(j, i))?);
    Ok(lower.mul(&upper)?.mul(&random(columns, &|_, _| degree + 1)?)?)
}
