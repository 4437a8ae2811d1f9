//! PeerDAS beside ark-poly, and words that have only erasures.

use std::time::{Duration, Instant};

use anyhow::{Result, ensure};
use ark_ff::{AdditiveGroup, FftField, Field, batch_inversion};
use ark_poly::{EvaluationDomain, Radix2EvaluationDomain};
use harness::workload::random_points;
use harness::{Bounds, Judge, Poly, Suite, Table, Timer, median, row};
use listdecode::{Channel, Code, CodeBuilder, Decoder, Gf256, Gf65536, List, Word};
use rand::seq::{SliceRandom, index};
use testkit::{BabyBear, Bls, Goldilocks, random_poly, rng};

const CELLS: usize = 128;
const CELL_WIDTH: usize = 64;
const BLOB: usize = 4096;
/// The turns that each side of a ratio takes.
const TURNS: usize = 21;
const BATCH: usize = 16;

fn main() -> Result<()> {
    let (mut suite, mut judge) = (Suite::start("cosets", Timer::new(0.1, 2))?, Judge::default());
    suite.record(compare_peerdas(&suite, &mut judge)?);
    suite.record(time_erasures(&suite)?);
    suite.finish()?;
    judge.finish()
}

fn compare_peerdas(suite: &Suite, judge: &mut Judge) -> Result<Table> {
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
                check(&list?, &message, damage.wrong())?;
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

fn time_erasures(suite: &Suite) -> Result<Table> {
    let mut table = Table::new(
        "erasures",
        "Words with erasures at random and no errors, on a reused decoder, at half the distance that is left. The \
         words of a batch lose the same blocks. The last column has as many errors as that radius besides.",
        &[
            "name",
            "blocks",
            "width",
            "dimension",
            "erased",
            "one word",
            "a word of a batch",
            "with errors",
        ],
    );
    add_prime_field::<Bls>(suite, &mut table, "bls")?;
    add_prime_field::<Goldilocks>(suite, &mut table, "goldilocks")?;
    add_prime_field::<BabyBear>(suite, &mut table, "babybear")?;
    add_field(suite, &mut table, "gf65536", Gf65536::from_bits(2))?;
    let cyclic = Code::cyclic().alpha(Gf256::from_bits(2)).first_root(0).blocks(255);
    add_code(suite, &mut table, "cyclic-gf256", cyclic.dimension(223))?;
    Ok(table)
}

fn add_prime_field<F: FftField>(suite: &Suite, table: &mut Table, field: &str) -> Result<()> {
    let domain = Radix2EvaluationDomain::<F>::new(BLOB).expect("the field has this domain");
    let mut points = Vec::from_iter(domain.elements().map(|point| point * F::GENERATOR));
    let cosets = Code::folded().width(32).gamma(domain.element(128)).points(&points[..128]);
    add_code(suite, table, &format!("cosets-{field}"), cosets.dimension(2048))?;
    let pairs = Code::folded().width(2).gamma(-F::ONE).points(&points[..2048]);
    add_code(suite, table, &format!("pairs-{field}"), pairs.dimension(2048))?;
    points.shuffle(&mut rng(4));
    let shuffled = Code::reed_solomon().points(points).dimension(2048);
    add_code(suite, table, &format!("shuffled-{field}"), shuffled)?;
    add_field(suite, table, field, domain.group_gen())
}

fn add_field<F: Field>(suite: &Suite, table: &mut Table, field: &str, alpha: F) -> Result<()> {
    let codes = [
        ("plain", Code::reed_solomon().blocks(4096).dimension(2048)),
        ("short", Code::reed_solomon().blocks(64).dimension(32)),
        ("scattered", Code::reed_solomon().points(random_points(1024)).dimension(512)),
        ("folded", Code::folded().blocks(128).width(32).dimension(2048)),
        ("interleaved", Code::interleaved().blocks(128).width(32).dimension(2048)),
        ("cyclic", Code::cyclic().alpha(alpha).first_root(1).blocks(3000).dimension(2400)),
    ];
    for (family, builder) in codes {
        add_code(suite, table, &format!("{family}-{field}"), builder)?;
    }
    Ok(())
}

/// A row with as many erasures as the code allows, and one with half as many.
fn add_code<F: Field>(
    suite: &Suite,
    table: &mut Table,
    name: &str,
    builder: CodeBuilder<F>,
) -> Result<()> {
    let code = builder.build()?;
    let most = code.distance() - 1;
    for (share, erased) in [("all", most), ("half", most / 2)] {
        let name = format!("erasures-{name}-{share}");
        if !suite.selects(&name, code.symbol_count()) {
            continue;
        }
        let (lost, mut rng) = (index::sample(&mut rng(5), code.blocks(), erased), rng(6));
        let messages = Vec::from_iter((0..BATCH).map(|_| random_poly(&mut rng, code.dimension())));
        let mut words: Vec<Word<F>> = Vec::new();
        for message in &messages {
            let mut word = code.encode(message)?;
            lost.iter().try_for_each(|block| word.erase(block))?;
            words.push(word);
        }
        let (decoder, radius) = (Decoder::new(&code), (most - erased) / 2);
        let decode = || Ok(decoder.decode(&words[0], radius)?);
        let one = suite.timer.best(decode, |list| check(&list, &messages[0], &[]))?;
        let batch = suite.timer.best(
            || Ok(decoder.decode_batch(&words, radius)),
            |lists| lists.into_iter().zip(&messages).try_for_each(|(l, m)| check(&l?, m, &[])),
        )?;
        let each = batch / BATCH as u32;
        let damage = Channel::new(7).errors(radius).corrupt(&mut words[0])?;
        let decode = || Ok(decoder.decode(&words[0], radius)?);
        let damaged =
            suite.timer.best(decode, |list| check(&list, &messages[0], damage.wrong()))?;
        let (blocks, width, dimension) = (code.blocks(), code.width(), code.dimension());
        table.push(row![name, blocks, width, dimension, erased, one, each, damaged]);
    }
    Ok(())
}

fn check<F: Field>(list: &List<F>, message: &Poly<F>, wrong: &[usize]) -> Result<()> {
    let only = list.only()?;
    ensure!(only.message() == message, "the list holds another message");
    ensure!(only.wrong() == wrong, "the list names other wrong blocks");
    Ok(())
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
