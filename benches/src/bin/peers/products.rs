//! Products beside ark-poly, Plonky3 and tfhe-ntt.

use anyhow::{Result, ensure};
use ark_ff::PrimeField;
use harness::{Cell, Suite, Table, row};
use serde_json::json;
use testkit::{BabyBear, Bls, Goldilocks, random_poly, rng};

use crate::external::{Peer, modulus, residues};

pub fn compare(suite: &Suite) -> Result<Table> {
    let mut table = Table::new(
        "products",
        "The product of two polynomials of one length. Ours and ark-poly's go from arkworks types to arkworks types in \
         a default build. p3-dft (the fastest of its transforms) and tfhe-ntt are built with `target-cpu=native`, and \
         work on their own types with their tables ready.",
        &["field", "length", "listdecode", "ark-poly", "p3-dft", "tfhe-ntt"],
    );
    let mut transforms = None;
    compare_over::<Goldilocks>("Goldilocks", suite, &mut transforms, &mut table)?;
    compare_over::<BabyBear>("BabyBear", suite, &mut transforms, &mut table)?;
    compare_over::<Bls>("BLS12-381", suite, &mut transforms, &mut table)?;
    Ok(table)
}

/// `transforms` is built by the first row that needs it.
fn compare_over<F: PrimeField>(
    field: &str,
    suite: &Suite,
    transforms: &mut Option<Peer>,
    table: &mut Table,
) -> Result<()> {
    for log_length in [8, 12, 16, 20] {
        let length: usize = 1 << log_length;
        if !suite.selects(&format!("product-{}-2^{log_length}", field.to_lowercase()), length) {
            continue;
        }
        let [a, b] = [1, 2].map(|seed| random_poly::<F>(&mut rng(seed), length));
        let expected = fieldpoly::mul(&a, &b);
        let check = |product| {
            ensure!(product == expected, "the products disagree");
            Ok(())
        };
        let ours = suite.timer.best(|| Ok(fieldpoly::mul(&a, &b)), check)?;
        let mut row = row![field, length, ours, suite.timer.best(|| Ok(&a * &b), check)?];
        for peer in ["p3-dft", "tfhe-ntt"] {
            if F::MODULUS_BIT_SIZE > 64 {
                row.push(Cell::Empty);
                continue;
            }
            let program = match transforms {
                Some(program) => program,
                None => transforms.insert(Peer::build("listdecode-peers")?),
            };
            let (modulus, seconds) = (modulus::<F>(), suite.timer.budget().as_secs_f64());
            let (left, right) = (residues(&a), residues(&b));
            let job = json!({ "peer": peer, "modulus": modulus, "left": left, "right": right, "seconds": seconds });
            row.push(program.time(&job, &expected)?.into());
        }
        table.push(row);
    }
    Ok(())
}
