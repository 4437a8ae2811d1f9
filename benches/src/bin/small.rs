//! Jobs of microseconds: roots of low degree, set reconciliation, and making a field at run time.

use std::time::{Duration, Instant};

use anyhow::{Context, Result, ensure};
use ark_ff::Field;
use fieldpoly::{Backend, BinaryField, Gf256, Gf65536, Points, field_size, roots};
use harness::{Suite, Table, Timer, child, median, row};
use listdecode::runtime::{BigUint, FieldError, FiniteField, field_of};
use testkit::{BabyBear, Bls, Goldilocks, P127Squared, rng};

type Gf13Bits = BinaryField<u16, 13, 0x1B>;
type Gf32Bits = BinaryField<u32, 32, 0x8D>;
type Gf64Bits = BinaryField<u64, 64, 0x1B>;
type Gf128Bits = BinaryField<u128, 128, 0x87>;
type Gf256Bits = BinaryField<[u64; 4], 256, 0x425>;

/// A run takes so many different inputs, so that no one input's luck or branches decide its time.
const INPUTS: u32 = 16;
/// Each first field is the median of so many processes.
const PROCESSES: usize = 5;
const FIRST_FIELD: &str = "LISTDECODE_BENCH_FIRST_FIELD";

type Measure = fn(Timer, usize) -> Result<Duration>;
type Make = fn() -> Result<FiniteField, FieldError>;

const ROOTS: [(&str, Measure, &[usize]); 10] = [
    ("gf2^8", split::<Gf256>, &[4, 16, 64]),
    ("gf2^13", split::<Gf13Bits>, &[4, 8, 16, 64]),
    ("gf2^16", split::<Gf65536>, &[8, 256]),
    ("gf2^32", split::<Gf32Bits>, &[2, 8, 32, 128]),
    ("gf2^64", split::<Gf64Bits>, &[8, 32]),
    ("gf2^128", split::<Gf128Bits>, &[8, 32]),
    ("gf2^256", split::<Gf256Bits>, &[8, 16]),
    ("babybear", split::<BabyBear>, &[2, 8, 64]),
    ("goldilocks", split::<Goldilocks>, &[2, 8, 64]),
    ("bls", split::<Bls>, &[2, 8]),
];

const FIELDS: &[(&str, Make)] = &[
    ("prime-goldilocks", || FiniteField::prime(0xFFFF_FFFF_0000_0001_u64)),
    ("prime-255", || FiniteField::prime((BigUint::from(1u8) << 255) - 19u8)),
    ("binary-16", || FiniteField::binary(0x1100B_u32)),
    ("binary-128", || FiniteField::binary((BigUint::from(1u8) << 128) + 0x87_u8)),
    ("extension-babybear4", || {
        FiniteField::extension(2013265921_u32, [2013265910_u32, 0, 0, 0, 1])
    }),
    ("type-bls", field_of::<Bls>),
    ("type-p127^2", field_of::<P127Squared>),
    #[cfg(feature = "newest-api")]
    ("named-bls12-381", || FiniteField::named("bls12-381")),
];

fn main() -> Result<()> {
    if child::serve(FIRST_FIELD, first_field)? {
        return Ok(());
    }
    let mut suite = Suite::start("small", Timer::new(0.1, 3))?;
    root_findings(&mut suite)?;
    #[cfg(feature = "newest-api")]
    reconciliations(&mut suite)?;
    fields(&mut suite)?;
    suite.finish()
}

fn root_findings(suite: &mut Suite) -> Result<()> {
    let mut table = Table::new(
        "roots",
        "`fieldpoly::roots` of a polynomial with as many random roots as its degree. Each time is the mean of 16 polynomials.",
        &["name", "degree", "time"],
    );
    for (field, measure, degrees) in ROOTS {
        for &degree in degrees {
            let name = format!("roots-{field}-{degree}");
            if suite.selects(&name, degree) {
                table.push(row![name, degree, measure(suite.timer, degree)?]);
            }
        }
    }
    suite.record(table);
    Ok(())
}

fn split<F: Field>(timer: Timer, degree: usize) -> Result<Duration> {
    let sets = random_sets::<F>(degree)?;
    let polynomials = sets.iter().map(|set| Ok(Points::new(set)?.vanishing_polynomial()));
    let polynomials = polynomials.collect::<Result<Vec<_>>>()?;
    let work = || Ok(polynomials.iter().map(roots).collect::<Result<_, _>>()?);
    Ok(timer.best(work, |found| check_sets(found, &sets))? / INPUTS)
}

#[cfg(feature = "newest-api")]
fn reconciliations(suite: &mut Suite) -> Result<()> {
    let mut table = Table::new(
        "reconciliation",
        "From the odd power sums of two sets' difference to its members, with a full sketch. Each time is the mean of 16 differences.",
        &["name", "members", "time"],
    );
    let rows: [(&str, Measure, &[usize]); 2] = [
        ("gf2^32", reconcile::<Gf32Bits>, &[8, 32, 128]),
        ("gf2^64", reconcile::<Gf64Bits>, &[8, 32]),
    ];
    for (field, measure, counts) in rows {
        for &count in counts {
            let name = format!("reconcile-{field}-{count}");
            if suite.selects(&name, count) {
                table.push(row![name, count, measure(suite.timer, count)?]);
            }
        }
    }
    suite.record(table);
    Ok(())
}

#[cfg(feature = "newest-api")]
fn reconcile<F: Field>(timer: Timer, count: usize) -> Result<Duration> {
    let sets = random_sets::<F>(count)?;
    let sum = |set: &[F], index: usize| set.iter().map(|x| x.pow([2 * index as u64 + 1])).sum();
    let sketch = |set: &Vec<F>| Vec::from_iter((0..count).map(|index| sum(set, index)));
    let sketches: Vec<Vec<F>> = sets.iter().map(sketch).collect();
    let decode = |sketch: &Vec<F>| {
        let mut sums = Vec::with_capacity(2 * count);
        for (index, &odd) in sketch.iter().enumerate() {
            sums.push(odd);
            sums.push(sums[index].square());
        }
        roots(&fieldpoly::berlekamp_massey(&sums))
    };
    let work = || Ok(sketches.iter().map(decode).collect::<Result<_, _>>()?);
    Ok(timer.best(work, |found| check_sets(found, &sets))? / INPUTS)
}

/// Each has `len` distinct nonzero members.
fn random_sets<F: Field>(len: usize) -> Result<Vec<Vec<F>>> {
    ensure!(field_size::<F>() > len.into(), "the field is too small");
    let (rng, mut sets) = (&mut rng(1), vec![Vec::new(); INPUTS as usize]);
    for set in &mut sets {
        while set.len() < len {
            let member = F::rand(rng);
            set.extend((!member.is_zero() && !set.contains(&member)).then_some(member));
        }
    }
    Ok(sets)
}

fn check_sets<F: Field>(found: Vec<Vec<F>>, sets: &[Vec<F>]) -> Result<()> {
    for (found, set) in found.iter().zip(sets) {
        let is_same = found.len() == set.len() && set.iter().all(|member| found.contains(member));
        ensure!(is_same, "the roots are wrong");
    }
    Ok(())
}

fn fields(suite: &mut Suite) -> Result<()> {
    let mut table = Table::new(
        "fields",
        "Making a field at run time: first in a new process, as the median of five, and again once it has been dropped.",
        &["name", "first", "again"],
    );
    for (index, (name, make)) in FIELDS.iter().enumerate() {
        let name = format!("field-{name}");
        if !suite.selects(&name, 0) {
            continue;
        }
        let ask = |_| child::ask(FIRST_FIELD, &index, Backend::active());
        let first: Duration = median((0..PROCESSES).map(ask).collect::<Result<Vec<_>>>()?);
        let size = make()?.size();
        let check = |field: FiniteField| {
            ensure!(field.size() == size, "the field is another");
            Ok(())
        };
        table.push(row![name, first, suite.timer.best(|| Ok(make()?), check)?]);
    }
    suite.record(table);
    Ok(())
}

fn first_field(index: usize) -> Result<Duration> {
    let (_, make) = FIELDS.get(index).context("there is no such row")?;
    let start = Instant::now();
    let _field = make()?;
    Ok(start.elapsed())
}
