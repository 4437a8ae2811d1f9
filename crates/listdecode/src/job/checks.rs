//! The parity checks of a code whose blocks are values at points: `sum c_i w_i a_i^u = 0` for each u below their number.

use alloc::{vec, vec::Vec};
use codes::runtime::Code;
use core::iter;
use fieldpoly::raw::points::PointSet;
use fieldpoly::raw::vandermonde::power_rows;
use fieldpoly::raw::{AsSlice, Slice, Vector};

/// The most binary checks, and the most bits in all their columns. Elimination is cubic in the first.
const MAX_BIT_CHECKS: usize = 4096;
const MAX_MATRIX_BITS: usize = 1 << 29;

/// The `w_i`.
pub fn weights(code: &Code) -> Vector {
    let (ring, points) = (code.field().ring(), code.definition().points());
    let mut weights = PointSet::new(ring, ring.import(points))
        .expect("the points are distinct")
        .weights(ring)
        .clone();
    if let Some(multipliers) = code.definition().multipliers() {
        let mut inverses = ring.import(multipliers);
        ring.invert_all(&mut inverses);
        ring.mul_assign(&mut weights, inverses);
    }
    weights
}

/// Independent checks on the bits of a word, with a column for each bit, highest first within a symbol.
pub struct BitChecks {
    pub count: usize,
    /// Those in a column, which is an even number.
    pub words: usize,
    columns: Vec<u64>,
}

impl BitChecks {
    /// For a binary field, unless they are too many.
    pub fn new<'a>(code: &Code, weights: impl FnOnce() -> Slice<'a>) -> Option<Self> {
        let bits = if code.family().is_binary() { 1 } else { code.field().degree() };
        let [length, count] = [code.blocks(), code.blocks() - code.dimension()]
            .map(|symbols| symbols.saturating_mul(bits));
        let words = 2 * count.div_ceil(128).max(1);
        if count > MAX_BIT_CHECKS || length.saturating_mul(64 * words) > MAX_MATRIX_BITS {
            return None;
        }
        let mut checks = Self { count, words, columns: vec![0; length * words] };
        match &code.definition().subcode {
            Some(subcode) => subcode.write_checks(code.field().ring(), &mut checks.columns, words),
            None if count > 0 => checks.expand(code, weights()),
            None => {}
        }
        Some(checks)
    }

    #[inline]
    pub fn column(&self, bit: usize) -> &[u64] {
        &self.columns[bit * self.words..][..self.words]
    }

    /// That of the bits whose ratios are negative.
    pub fn syndrome(&self, ratios: &[f32]) -> Vec<u64> {
        let (pairs, mut syndrome) =
            (self.columns.as_chunks::<2>().0, Vec::with_capacity(self.words));
        for pair in 0..self.words / 2 {
            let mut sum = [0; 2];
            for (column, &ratio) in pairs.chunks_exact(self.words / 2).zip(ratios) {
                let all = u64::from(ratio < 0.0).wrapping_neg();
                sum = [sum[0] ^ column[pair][0] & all, sum[1] ^ column[pair][1] & all];
            }
            syndrome.extend(sum);
        }
        syndrome
    }

    /// Writes the bits of each check on the element that each bit of a symbol stands for.
    fn expand(&mut self, code: &Code, weights: Slice<'_>) {
        let (ring, format, bits) =
            (code.field().ring(), code.field().format(), code.field().degree());
        let (points, checks) = (ring.import(code.definition().points()), self.count / bits);
        let rows = power_rows(ring, weights.to_vector(), points.as_slice(), checks)
            .as_slice()
            .transposed(points.len());
        for bit in 0..bits {
            let (mut symbol, mut scaled) = (format.zeros(1), rows.clone());
            symbol[bit / 8] = 1 << (bit % 8);
            ring.scale(&mut scaled, code.import_symbols(&symbol));
            for (index, element) in format.elements(&ring.export(scaled)).enumerate() {
                let column =
                    &mut self.columns[(index / checks * bits + bits - 1 - bit) * self.words..];
                for own in (0..bits).filter(|own| element[own / 8] >> (own % 8) & 1 == 1) {
                    let place = index % checks * bits + own;
                    column[place / 64] |= 1 << (place % 64);
                }
            }
        }
    }
}

/// The bits that are set in some words, ascending.
#[inline(always)]
pub fn ones(words: &[u64]) -> impl Iterator<Item = usize> {
    words.iter().enumerate().flat_map(|(index, &word)| {
        let rests = iter::successors(Some(word), |rest| Some(rest & rest.wrapping_sub(1)));
        rests
            .take_while(|&rest| rest != 0)
            .map(move |rest| 64 * index + rest.trailing_zeros() as usize)
    })
}
