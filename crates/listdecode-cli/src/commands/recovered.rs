//! What `reconstruct` writes: a secret, or a verdict that there is none.

use std::collections::HashSet;
use std::io::Write;

use listdecode::Recovered;
use serde::Serialize;

use crate::error::{Error, Result};
use crate::format::element::{Elements, Notation};
use crate::format::hex_output::Spelling;
use crate::json;

/// Writes the secret of these `shares`.
pub(super) fn write(
    recovered: &Recovered<Vec<u8>, Vec<u8>>,
    shares: &[(&[u8], &[u8])],
    is_hexadecimal: bool,
    notation: &Notation,
    output: &mut dyn Write,
) -> Result<()> {
    let cheaters: HashSet<&[u8]> = recovered.cheaters().iter().map(Vec::as_slice).collect();
    let spell = |elements| Spelling::new(notation, elements, is_hexadecimal);
    let answer = ReconstructionKeys {
        verdict: "recovered",
        secret: spell(recovered.secret().clone()),
        wrong: (0..shares.len()).filter(|&share| cheaters.contains(shares[share].0)).collect(),
        wrong_points: notation.array(recovered.cheaters().concat()),
        liars: recovered.liars(),
        coefficients: recovered
            .coefficients()
            .map(|by_degree| polynomials(by_degree, notation).map(spell).collect()),
    };
    json::write(output, &answer)
}

/// Writes a `verdict` that is no secret, and gives the error that ends the command.
pub(super) fn write_verdict(verdict: &str, advice: String, output: &mut dyn Write) -> Error {
    #[derive(Serialize)]
    struct Verdict<'a> {
        verdict: &'a str,
    }
    json::write_unproven(output, &Verdict { verdict }, advice)
}

/// One for each element of a share, from a vector for each degree.
fn polynomials(by_degree: &[Vec<u8>], notation: &Notation) -> impl Iterator<Item = Vec<u8>> {
    let len = notation.element_len();
    (0..by_degree[0].len()).step_by(len).map(move |start| {
        by_degree.iter().flat_map(|vector| &vector[start..start + len]).copied().collect()
    })
}

#[derive(Serialize)]
struct ReconstructionKeys<'a> {
    verdict: &'static str,
    secret: Spelling<'a>,
    wrong: Vec<usize>,
    wrong_points: Elements<'a, Vec<u8>>,
    liars: usize,
    #[serde(skip_serializing_if = "Option::is_none")]
    coefficients: Option<Vec<Spelling<'a>>>,
}
