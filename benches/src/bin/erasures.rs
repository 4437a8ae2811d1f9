//! Words that have only erasures, alone and in batches that lose the same blocks.

use anyhow::{Result, ensure};
use ark_ff::{FftField, Field};
use ark_poly::{EvaluationDomain, Radix2EvaluationDomain};
use harness::workload::random_points;
use harness::{Poly, Suite, Table, Timer, row};
use listdecode::{Channel, Code, CodeBuilder, Decoder, Gf256, Gf65536, List, Word};
use rand::seq::{SliceRandom, index};
use testkit::{BabyBear, Bls, Goldilocks, random_poly, rng};

const DOMAIN: usize = 4096;
const BATCH: usize = 16;

fn main() -> Result<()> {
    let mut suite = Suite::start("erasures", Timer::new(0.1, 2))?;
    suite.record(time_erasures(&suite)?);
    suite.finish()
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
    let domain = Radix2EvaluationDomain::<F>::new(DOMAIN).expect("the field has this domain");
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
