//! Recovers an Ethereum blob from PeerDAS cells, of which some are missing and some are wrong.
//!
//! It knows nothing of commitments. A message is the one that was sent only if the wrong cells are
//! within the radius, so a node still checks the blob against its commitment.

use ark_bls12_381::Fr;
use ark_ff::{BigInteger, PrimeField, UniformRand};
use listdecode::{Code, Decoder, Error, Method, Standard, Word};
use rand::{RngCore, SeedableRng};
use rand_chacha::ChaCha20Rng;

const ELEMENT_BYTES: usize = 32;
const CELL_BYTES: usize = 64 * ELEMENT_BYTES;
const BLOB_BYTES: usize = 64 * CELL_BYTES;

fn main() -> Result<(), Error> {
    let rng = &mut ChaCha20Rng::seed_from_u64(1);
    let blob = to_bytes(&Vec::from_iter((0..4096).map(|_| Fr::rand(rng))));
    let decoder =
        Decoder::new(&Code::from_standard(Standard::PeerDas)?).with_method(Method::Certified);

    // The blob is the first 64 cells, so extending it is a recovery of the other 64.
    let (extended, _) = recover(&decoder, blob.chunks(CELL_BYTES).enumerate(), 0)?;
    let mut cells = Vec::from_iter(extended.chunks(CELL_BYTES).map(<[u8]>::to_vec).enumerate());

    // 96 cells arrive, and 24 of those are wrong. Half the distance would allow 16.
    cells.retain(|(index, _)| index % 4 != 1);
    let mut spoilt = Vec::new();
    for (index, cell) in cells.iter_mut().step_by(4) {
        rng.fill_bytes(&mut cell[1..ELEMENT_BYTES]);
        spoilt.push(*index);
    }

    let held = cells.iter().map(|(index, cell)| (*index, &cell[..]));
    let (repaired, bad_cells) = recover(&decoder, held, 31)?;
    assert!(repaired[..BLOB_BYTES] == blob && bad_cells == spoilt);
    println!(
        "recovered the blob from {} cells, of which these were bad: {bad_cells:?}",
        cells.len()
    );
    Ok(())
}

/// All 128 cells, joined, and the indices of the wrong ones among those that are `held`.
fn recover<'a>(
    decoder: &Decoder<Fr>,
    held: impl Iterator<Item = (usize, &'a [u8])>,
    radius: usize,
) -> Result<(Vec<u8>, Vec<usize>), Error> {
    let word = Word::from_pairs(128, 64, held.map(|(index, cell)| (index, from_bytes(cell))))?;
    let entry = decoder.decode(&word, radius)?.into_only()?;
    Ok((to_bytes(entry.codeword()?.symbols()), entry.wrong().to_vec()))
}

/// Ethereum's elements are big-endian. This reduces one that is not below the prime, where a node
/// would drop the cell.
fn from_bytes(bytes: &[u8]) -> Vec<Fr> {
    bytes.chunks(ELEMENT_BYTES).map(Fr::from_be_bytes_mod_order).collect()
}

fn to_bytes(elements: &[Fr]) -> Vec<u8> {
    elements.iter().flat_map(|element| element.into_bigint().to_bytes_be()).collect()
}
