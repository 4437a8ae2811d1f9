//! Which fields and codes are checked, and how much.

use std::process::ExitCode;

use ark_ff::{Field, Fp2, Fp2Config, MontFp};
use clap::Parser;
use fieldpoly::{Gf2, Gf256};
use listdecode::{Algorithm, BinaryField, Code, CodeBuilder, Family};
use testkit::{
    BabyBear, BabyBear4, Bls, BlsBase, F3, F5, F7, F13, F17, F257, Goldilocks, Mersenne31, poly,
};
use verify::forced::{self, Rate};
use verify::soft::Book;
use verify::{Run, algebraic, binary, exhaustive, planted};

/// A long run that compares fewer lists with exhaustive search fails.
const LONG_DECODES: u64 = 1_000_000;

/// Compares the decoders with exhaustive search in tiny fields, and with planted messages in large ones.
#[derive(Parser)]
#[command(bin_name = "cargo xtask verify")]
struct Options {
    /// Compare over a million lists, which takes minutes
    #[arg(long)]
    long: bool,
    /// Draw other codes and words
    #[arg(long, default_value_t = 0)]
    seed: u64,
    /// Run only the cases whose name contains this
    filter: Option<String>,
}

/// `F3[u] / (u^2 + 1)`: an extension that is small enough to search.
type F9 = Fp2<F9Config>;

struct F9Config;

impl Fp2Config for F9Config {
    type Fp = F3;
    const NONRESIDUE: F3 = MontFp!("2");
    const FROBENIUS_COEFF_FP2_C1: &[F3] = &[MontFp!("1"), MontFp!("2")];
}

fn main() -> ExitCode {
    let Options { long, seed, filter } = Options::parse();
    let least_searched = if long && filter.is_none() { LONG_DECODES } else { 0 };
    let run = &mut Run::new(seed, filter.unwrap_or_default());
    random_codes(run, if long { 12 } else { 1 });
    random_cosets(run, if long { 12 } else { 1 });
    sweeps(run, long);
    forced_algorithms(run, if long { 20 } else { 1 });
    algebraic_words(run, if long { 10 } else { 1 });
    binary_codes(run, if long { 20 } else { 1 });
    soft_decisions(run, if long { 20 } else { 1 });
    let searched = run.total().decodes();
    large_codes(run, if long { 10 } else { 1 });

    let total = run.total();
    println!("{:28} {total}\n", "total");
    let (planted, failures) = (total.decodes() - searched, total.failures());
    println!(
        "{searched} lists compared with exhaustive search, and {planted} with planted messages"
    );
    println!("{} words were undecided, and {failures} cases failed", total.undecided());
    if searched < least_searched || total.decodes() == 0 {
        eprintln!("error: at least {} lists should have been compared", least_searched.max(1));
        return ExitCode::FAILURE;
    }
    if failures == 0 { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}

fn random_codes(run: &mut Run, scale: usize) {
    fn group<F: Field>(run: &mut Run, field: &str, codes: usize, max_messages: usize) {
        run.group(&format!("search/{field}"), codes, |rng, tally| {
            exhaustive::random_code::<F>(max_messages, 16, rng, tally)
        });
    }
    group::<Gf2>(run, "gf2", 20 * scale, 1 << 12);
    group::<F3>(run, "f3", 20 * scale, 3usize.pow(8));
    group::<F5>(run, "f5", 20 * scale, 5usize.pow(6));
    group::<F7>(run, "f7", 20 * scale, 7usize.pow(5));
    group::<F9>(run, "f9", 10 * scale, 9usize.pow(4));
    group::<F13>(run, "f13", 20 * scale, 13usize.pow(4));
    group::<F17>(run, "f17", 10 * scale, 17usize.pow(4));
    group::<Gf256>(run, "gf256", 3 * scale, 256usize.pow(2));
    group::<BinaryField<u8, 4, 0x1F>>(run, "gf16", 5 * scale, 16usize.pow(4));
    group::<F257>(run, "f257", 3 * scale, 257usize.pow(2));
}

fn random_cosets(run: &mut Run, scale: usize) {
    fn group<F: Field>(run: &mut Run, field: &str, codes: usize, max_messages: usize) {
        run.group(&format!("cosets/{field}"), codes, |rng, tally| {
            exhaustive::random_cosets::<F>(max_messages, 8, rng, tally)
        });
    }
    group::<F13>(run, "f13", 12 * scale, 13usize.pow(4));
    group::<F17>(run, "f17", 8 * scale, 17usize.pow(4));
    group::<Gf256>(run, "gf256", 4 * scale, 256usize.pow(2));
    group::<F257>(run, "f257", 4 * scale, 257usize.pow(2));
}

fn forced_algorithms(run: &mut Run, scale: usize) {
    fn group<F: Field>(run: &mut Run, field: &str, codes: usize, max_blocks: usize) {
        for (name, rate) in [("any-rate", Rate::Any), ("low-rate", Rate::Low)] {
            run.group(&format!("forced/{name}/{field}"), codes, |rng, tally| {
                forced::random_code::<F>(rate, max_blocks, 24, rng, tally)
            });
        }
    }
    group::<F3>(run, "f3", 2 * scale, 3);
    group::<F7>(run, "f7", 10 * scale, 7);
    group::<F9>(run, "f9", 5 * scale, 9);
    group::<F13>(run, "f13", 15 * scale, 13);
    group::<BinaryField<u8, 4, 0x1F>>(run, "gf16", 15 * scale, 16);
    group::<F17>(run, "f17", 10 * scale, 17);
    group::<Gf256>(run, "gf256", 5 * scale, 40);
    group::<F257>(run, "f257", 5 * scale, 40);
    group::<BabyBear>(run, "babybear", 5 * scale, 24);
}

fn algebraic_words(run: &mut Run, scale: usize) {
    fn group<F: Field>(
        run: &mut Run,
        field: &str,
        cases: usize,
        code: [usize; 2],
        degrees: [usize; 3],
    ) {
        let [multiplicity, z_degree, total_degree] = degrees;
        let algorithm = Algorithm::HiddenDerivative { multiplicity, z_degree, total_degree };
        run.group(&format!("algebraic/{field}-{}-{}", code[0], code[1]), cases, |rng, tally| {
            algebraic::words::<F>(code, algorithm, 20, rng, tally)
        });
    }
    group::<F17>(run, "f17", 4 * scale, [16, 2], [3, 2, 11]);
    group::<F17>(run, "f17", 4 * scale, [16, 5], [5, 2, 9]);
    group::<F257>(run, "f257", 2 * scale, [32, 3], [4, 2, 13]);
    group::<Gf256>(run, "gf256", 2 * scale, [17, 4], [6, 2, 13]);
    group::<Gf256>(run, "gf256", scale, [51, 3], [4, 2, 18]);
    group::<BabyBear>(run, "babybear", scale, [32, 5], [6, 3, 15]);
}

fn binary_codes(run: &mut Run, scale: usize) {
    for (name, family) in [("bch", Family::Bch), ("goppa", Family::Goppa)] {
        for (modulus, codes) in [(0xB, 10), (0x1F, 30), (0x25, 30), (0x43, 15)] {
            let size = 1 << u32::ilog2(modulus);
            run.group(&format!("binary/{name}/gf{size}"), codes * scale, |rng, tally| {
                binary::random_code(family, modulus, 12, rng, tally)
            });
        }
    }
}

fn soft_decisions(run: &mut Run, scale: usize) {
    fn group<F: Field>(run: &mut Run, field: &str, codes: usize) {
        use Family::{Cyclic, Folded, Multiplicity, ReedSolomon};
        run.group(&format!("scores/{field}"), 2 * codes, |rng, tally| {
            let book = Book::random::<F>(&[ReedSolomon, Cyclic, Folded, Multiplicity], rng);
            (0..6).for_each(|_| book.compare_scores(rng, tally));
        });
        run.group(&format!("likeliest/{field}"), codes, |rng, tally| {
            let book = Book::random::<F>(&[ReedSolomon, Cyclic], rng);
            (0..20).for_each(|_| book.compare_likeliest(rng, tally));
        });
    }
    group::<F7>(run, "f7", 10 * scale);
    group::<F9>(run, "f9", 5 * scale);
    group::<BinaryField<u8, 4, 0x1F>>(run, "gf16", 15 * scale);
    group::<F17>(run, "f17", 10 * scale);
    group::<Gf256>(run, "gf256", 5 * scale);
    group::<F257>(run, "f257", 3 * scale);
    for (name, family) in [("bch", Family::Bch), ("goppa", Family::Goppa)] {
        run.group(&format!("soft/{name}"), 10 * scale, |rng, tally| {
            let book = binary::soft_book(family, 0x25, rng);
            book.compare_scores(rng, tally);
            (0..6).for_each(|_| book.compare_likeliest(rng, tally));
        });
    }
}

fn sweeps(run: &mut Run, long: bool) {
    fn group<F: Field>(
        run: &mut Run,
        name: &str,
        builder: CodeBuilder<F>,
        dimensions: impl IntoIterator<Item = usize> + Clone,
        max_candidates: usize,
    ) {
        run.group(&format!("sweep/{name}"), 1, |_, tally| {
            for dimension in dimensions.clone() {
                exhaustive::sweep(builder.clone().dimension(dimension), max_candidates, tally);
            }
        });
    }
    // The four pairwise coprime cubics: x^3, (x + 1)^3, and the two that are irreducible.
    let cubics = [0b1000, 0b1111, 0b1011, 0b1101]
        .map(|bits: u8| poly((0..4).map(|power| Gf2::from(bits >> power & 1)).collect()));
    group(run, "f3-rs-sets", Code::<F3>::reed_solomon().blocks(3), 1..=3, 3);
    group(run, "f3-multiplicity", Code::<F3>::multiplicity().blocks(3).width(2), 1..=4, 1);
    group(run, "f5-folded", Code::<F5>::folded().blocks(2).width(2), 1..=4, 1);
    group(run, "gf2-ideal-3", Code::ideal().moduli(cubics[..3].to_vec()), [2, 4], 1);
    if long {
        group(run, "f5-rs", Code::<F5>::reed_solomon().blocks(5), 1..=5, 1);
        group(run, "f3-multiplicity-3", Code::<F3>::multiplicity().blocks(3).width(3), 1..=3, 1);
        group(run, "f7-folded", Code::<F7>::folded().blocks(3).width(2), [2], 1);
        group(run, "gf2-ideal-4", Code::ideal().moduli(cubics), 1..=5, 1);
    }
}

fn large_codes(run: &mut Run, scale: usize) {
    fn group<F: Field>(run: &mut Run, field: &str, codes: usize, max_symbols: usize) {
        run.group(&format!("planted/{field}"), codes, |rng, tally| {
            planted::random_code::<F>(max_symbols, 4, rng, tally)
        });
    }
    group::<F257>(run, "f257", 6 * scale, 256);
    group::<Gf256>(run, "gf256", 3 * scale, 255);
    group::<BabyBear>(run, "babybear", 6 * scale, 2048);
    group::<Mersenne31>(run, "mersenne31", 3 * scale, 1024);
    group::<Goldilocks>(run, "goldilocks", 6 * scale, 1024);
    group::<Bls>(run, "bls12-381", 3 * scale, 512);
    group::<BabyBear4>(run, "babybear4", 2 * scale, 256);
    group::<BlsBase>(run, "bls12-381-base", scale, 128);
    group::<BinaryField<u64, 64, 0x1B>>(run, "gf2-64", scale, 128);
    run.group("planted/zero-secret", scale, |rng, tally| {
        planted::zero_secret::<Goldilocks>(2000, rng, tally);
        planted::zero_secret::<Bls>(700, rng, tally);
    });
}
