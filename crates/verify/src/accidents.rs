//! Words that accidents make, and that are as far from random as an adversary's.

use ark_ff::Field;
use listdecode::Code;
use rand::Rng;
use testkit::{poly, random_elements, random_poly};

use crate::crafted::{Crafted, crafted, encode, shuffled};

/// Errors in so many blocks, all multiples of one vector, as when the liars change the same element.
pub fn rank_one<F: Field>(code: &Code<F>, errors: usize, rng: &mut impl Rng) -> Crafted<F> {
    let (message, width) = (random_poly(rng, code.dimension()), code.width());
    let (mut symbols, direction) = (encode(code, &message), random_elements::<F>(rng, width));
    for block in shuffled(code.blocks(), rng).into_iter().take(errors) {
        let size = F::rand(rng);
        for (symbol, &step) in symbols[block * width..].iter_mut().zip(&direction) {
            *symbol += size * step;
        }
    }
    crafted(code, symbols, vec![message])
}

/// A short message that is padded with zeros, in a word whose last blocks are zeroed. The zero message
/// is then close as well.
pub fn padded_text<F: Field>(code: &Code<F>, errors: usize, rng: &mut impl Rng) -> Crafted<F> {
    let message = random_poly(rng, code.dimension().div_ceil(8));
    let mut symbols = encode(code, &message);
    symbols[(code.blocks() - errors) * code.width()..].fill(F::ZERO);
    crafted(code, symbols, vec![message, poly(Vec::new())])
}

/// A run of blocks in which every symbol is stuck at one value.
pub fn stuck_burst<F: Field>(code: &Code<F>, errors: usize, rng: &mut impl Rng) -> Crafted<F> {
    let (message, width) = (random_poly(rng, code.dimension()), code.width());
    let (mut symbols, start) = (encode(code, &message), rng.gen_range(0..=code.blocks() - errors));
    symbols[start * width..][..errors * width].fill(F::rand(rng));
    crafted(code, symbols, vec![message])
}

/// So many parties replay a share: half of them their own of an earlier message, and the others that
/// of another party.
pub fn replayed<F: Field>(code: &Code<F>, errors: usize, rng: &mut impl Rng) -> Crafted<F> {
    let [message, earlier] = [(); 2].map(|()| random_poly(rng, code.dimension()));
    let (sent, stale) = (encode(code, &message), encode(code, &earlier));
    let (mut symbols, width) = (sent.clone(), code.width());
    for (turn, block) in shuffled(code.blocks(), rng).into_iter().take(errors).enumerate() {
        let (source, party) =
            if turn % 2 == 0 { (&stale, block) } else { (&sent, rng.gen_range(0..code.blocks())) };
        symbols[block * width..][..width].copy_from_slice(&source[party * width..][..width]);
    }
    crafted(code, symbols, vec![message, earlier])
}
