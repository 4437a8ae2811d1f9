//! The polynomial through some blocks, on every kind of points and by each way to it.

use ark_ff::{FftField, Field};
use codes::internal::{Misfit, Recovery};
use codes::{Code, CodeBuilder, Family};
use fieldpoly::Gf65536;
use fieldpoly::internal::{export_all, import_all, typed_ring};
use fieldpoly::raw::AsSlice;
use rand::seq::{SliceRandom, index};
use testkit::{BabyBear, Bls, F257, Goldilocks2, Mersenne31, random_elements, random_poly, rng};

#[test]
fn on_cosets() {
    fn check_cosets<F: FftField>() {
        let root = F::get_root_of_unity(256).unwrap();
        let coset = Vec::from_iter((0..256).map(|exponent| F::GENERATOR * root.pow([exponent])));
        let mut shuffled = coset.clone();
        shuffled.shuffle(&mut rng(1));
        for points in [&coset[..], &coset[..150], &shuffled[..], &shuffled[..140]] {
            let multipliers = Vec::from_iter((1..=points.len() as u64).map(F::from));
            check(Code::reed_solomon().points(points).multipliers(multipliers), 100);
            check(Code::reed_solomon().points(points), 131);
            // By rows or by lines, with a last line that is not whole.
            for width in [3, 4, 64] {
                if width < 64 || size_of::<F>() <= 8 {
                    check(Code::interleaved().points(points).width(width), 70 * width - 1);
                }
            }
        }
        check(Code::<F>::folded().blocks(30).width(8), 61);
    }
    check_cosets::<BabyBear>();
    check_cosets::<Bls>();
    // Here the group is all that the field has.
    check_cosets::<F257>();
    check(Code::<Goldilocks2>::reed_solomon().blocks(64), 1);
}

#[test]
fn on_other_points() {
    fn check_others<F: Field>(alpha: F) {
        check(Code::cyclic().blocks(200).alpha(alpha).first_root(5).punctured([190]), 150);
        check(Code::<F>::folded().blocks(50).width(3), 31);
        check(Code::<F>::multiplicity().blocks(20).width(3), 22);
        for width in [2, 8] {
            check(Code::<F>::interleaved().blocks(140).width(width), 9 * width - 1);
        }
        check(Code::reed_solomon().points(random_elements::<F>(&mut rng(2), 40)), 11);
    }
    check_others(Mersenne31::from(7));
    check_others(Gf65536::from_bits(2));
}

/// With no spare block, one, many, and all.
fn check<F: Field>(builder: CodeBuilder<F>, dimension: usize) {
    let (code, rng) = (builder.clone().dimension(dimension).build().unwrap(), &mut rng(3));
    let (ring, width, fixing) = (typed_ring::<F>(), code.width(), dimension.div_ceil(code.width()));
    // A cyclic code's polynomial is not its message.
    let encode = |f: &[F]| -> Vec<F> {
        export_all(ring, code.as_runtime().encoder().encode(import_all(ring, f).as_slice()))
    };
    let (f, long) = (random_poly::<F>(rng, dimension), random_poly::<F>(rng, dimension + 1));
    let (sent, overlong) = (encode(&f), encode(&long));
    for known in [fixing, fixing + 1, fixing.midpoint(code.blocks()), code.blocks()] {
        let mut blocks = index::sample(rng, code.blocks(), known).into_vec();
        blocks.sort_unstable();
        let recovery = Recovery::new(code.as_runtime(), &blocks);
        let recover = |symbols: &[F]| {
            let message = recovery.message(import_all(ring, symbols).as_slice());
            message.map(|message| export_all::<F>(ring, message))
        };
        let (case, mut symbols) = (format!("{known} blocks of {code:?}"), sent.clone());
        for (block, symbols) in symbols.chunks_mut(width).enumerate() {
            if !blocks.contains(&block) {
                symbols.fill(F::ONE);
            }
        }
        assert!(recover(&symbols).as_ref() == Ok(&f.coeffs), "{case}");
        assert!(recover(&vec![F::ZERO; sent.len()]) == Ok(Vec::new()), "{case}");
        assert!(known * width == dimension || recover(&overlong).is_err(), "{case}");
        if code.family() == Family::Interleaved && !dimension.is_multiple_of(width) {
            assert!(recover(&overlong) == Err(Misfit::TooLong), "{case}");
        }
        if known > fixing {
            symbols[blocks[known / 2] * width + width - 1] += F::ONE;
            let misfit = recover(&symbols).unwrap_err();
            assert!(
                code.family() != Family::Interleaved || misfit == Misfit::Row(width - 1),
                "{case}"
            );
        }
    }
}
