//! The recovery of a PeerDAS blob beside ark-poly.

use std::time::{Duration, Instant};

use anyhow::{Result, ensure};
use ark_ff::{AdditiveGroup, FftField, Field, batch_inversion};
use ark_poly::{EvaluationDomain, Radix2EvaluationDomain};
use harness::{Bounds, Judge, Poly, Suite, Table, median};
use listdecode::{Channel, Code, Decoder};
use rand::seq::index;
use testkit::{Bls, random_poly, rng};

const CELLS: usize = 128;
const CELL_WIDTH: usize = 64;
const BLOB: usize = 4096;
/// The turns that each side of a ratio takes.
const TURNS: usize = 21;

pub fn compare(suite: &Suite, judge: &mut Judge) -> Result<Table> {
    let mut table = Table::new(
        "peerdas",
        "The polynomial of a PeerDAS blob, on a reused decoder, against ark-poly's division by the vanishing \
         polynomial. That side always has 64 right cells, since it corrects nothing. The sides take turns, and each \
         time is a median.",
        &Judge::RATIO_COLUMNS,
    );
    let domain = Radix2EvaluationDomain::<Bls>::new(2 * BLOB).expect("the field has this domain");
    let starts = Vec::from_iter((0..CELLS).map(|cell| domain.element(reversed(cell, CELLS))));
    let folded = Code::folded().width(CELL_WIDTH).dimension(BLOB).gamma(domain.element(CELLS));
    let codes = [
        ("folded", folded.points(starts).build()?),
        #[cfg(feature = "newest-api")]
        ("standard", Code::from_standard(listdecode::Standard::PeerDas)?),
    ];

    let message: Poly<Bls> = random_poly(&mut rng(1), BLOB);
    let missing = index::sample(&mut rng(2), CELLS, CELLS / 2).into_vec();
    let mut values = domain.fft(&message);
    for &cell in &missing {
        let first = reversed(cell, CELLS);
        values[first..].iter_mut().step_by(CELLS).for_each(|value| *value = Bls::ZERO);
    }
    let jobs = [
        ("64-cells", &missing[..], 0, Bounds { must: 2.0, goal: 5.0 }),
        ("32-wrong", &[], 32, Bounds { must: 1.0, goal: 3.0 }),
    ];
    for (form, code) in &codes {
        for (job, erased, errors, bounds) in jobs {
            let name = format!("peerdas-{form}-{job}");
            if !suite.selects(&name, 2 * BLOB) {
                continue;
            }
            let mut word = code.encode(&message)?;
            erased.iter().try_for_each(|&cell| word.erase(cell))?;
            let damage = Channel::new(3).errors(errors).corrupt(&mut word)?;
            let (decoder, mut turns) = (Decoder::new(code), Vec::new());
            for _ in 0..TURNS {
                let (theirs, found) = timed(|| divide_by_vanishing(domain, &values, &missing));
                ensure!(found == message.coeffs, "ark-poly found another polynomial");
                let (ours, list) = timed(|| decoder.decode(&word, errors));
                let entry = list?.into_only()?;
                ensure!(*entry.message() == message, "the list holds another message");
                ensure!(entry.wrong() == damage.wrong(), "the list names other wrong cells");
                turns.push([theirs, ours]);
            }
            let times = [0, 1].map(|side| median(turns.iter().map(|turn| turn[side])));
            table.push(judge.ratio_row(&name, "ark-poly / listdecode", times, bounds));
        }
    }
    Ok(table)
}

/// The polynomial with these `values` on the domain, which are zero in the `missing` cells.
fn divide_by_vanishing(
    domain: Radix2EvaluationDomain<Bls>,
    values: &[Bls],
    missing: &[usize],
) -> Vec<Bls> {
    let mut vanishing = vec![Bls::ZERO; domain.size()];
    vanishing[0] = Bls::ONE;
    for (done, &cell) in missing.iter().enumerate() {
        let root = domain.element(CELL_WIDTH * reversed(cell, CELLS));
        for degree in (0..=done).rev().map(|degree| CELL_WIDTH * degree) {
            let coefficient = vanishing[degree];
            vanishing[degree + CELL_WIDTH] += coefficient;
            vanishing[degree] = -root * coefficient;
        }
    }
    let mut product = domain.fft(&vanishing);
    product.iter_mut().zip(values).for_each(|(product, value)| *product *= value);
    domain.ifft_in_place(&mut product);

    let coset = domain.get_coset(Bls::GENERATOR).expect("the generator is not zero");
    coset.fft_in_place(&mut product);
    coset.fft_in_place(&mut vanishing);
    batch_inversion(&mut vanishing);
    product.iter_mut().zip(&vanishing).for_each(|(product, inverse)| *product *= inverse);
    coset.ifft_in_place(&mut product);
    product.truncate(BLOB);
    product
}

fn timed<T>(work: impl FnOnce() -> T) -> (Duration, T) {
    let start = Instant::now();
    let answer = work();
    (start.elapsed(), answer)
}

/// An index below `size`, a power of two, with its bits reversed.
fn reversed(index: usize, size: usize) -> usize {
    index.reverse_bits() >> (usize::BITS - size.ilog2())
}
