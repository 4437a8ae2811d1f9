//! One block at a time in any field of up to 16 bits, on the engine's own operations on slices.
//!
//! The symbols are laid out by their exponents, and taken a *band* at a time. Scaling the syndromes or the
//! coefficients moves from one band to the next, so one small matrix serves a block of any length.
//!
//! The locator is reversed here: its roots are the `X_i` themselves. Then W is the polynomial part of
//! `L (S_0 / x + S_1 / x^2 + ..)`, and an error is `W / (w_i L')`.

use super::checks::Checks;
use crate::binary::buckets;
use crate::binary::logarithms::{ByteTables, Logarithms};
use crate::interface::corrector::{Corrector, Erasures, Reach};
use crate::interface::engine::Engine;
use crate::ring::loops::berlekamp_massey::{self, Progress};
use crate::thresholds::BINARY_BUCKET_MIN_ROWS;
use crate::wiped::Wiped;
use alloc::{boxed::Box, sync::Arc, vec, vec::Vec};
use core::ops::Range;
use once_cell::race::OnceBox;

/// The exponents in a band.
const BAND: usize = 256;

pub struct GeneralCorrector<E> {
    engine: E,
    field: Arc<Logarithms>,
    /// The modulus, if the engine has no vectors. Its own matrix product would then allocate.
    by_buckets: Option<u32>,
    checks: Checks,
    /// The position of each exponent, if it is sent.
    positions: Vec<Option<u16>>,
    to_elements: ByteTables,
    to_symbols: ByteTables,
    /// The first root's exponent b, if symbols are elements that need no other weight. Else b is zero.
    first_root: Option<usize>,
    /// `alpha^(e (b + j))`, with a row for each exponent e of a band and a column for each syndrome j.
    by_exponent: Vec<u16>,
    /// `alpha^(e j)`, with a row for each coefficient j.
    by_degree: OnceBox<Vec<u16>>,
    parity_of_syndromes: OnceBox<Vec<u16>>,
}

/// The parts of the scratch space.
struct BlockScratch<'a> {
    band: &'a mut [u16],
    syndromes: &'a mut [u16],
    coefficients: &'a mut [u16],
    roots: &'a mut [u16],
    /// Those of Berlekamp-Massey.
    runs: &'a mut [u16],
    buckets: &'a mut [u16],
}

impl<E: Engine<Element = u16>> GeneralCorrector<E> {
    pub fn new(engine: E, field: Arc<Logarithms>, by_buckets: Option<u32>, checks: Checks) -> Self {
        let mut positions = vec![None; usize::from(checks.exponents[0]) + 1];
        for (position, &exponent) in checks.exponents.iter().enumerate() {
            positions[usize::from(exponent)] = Some(position as u16);
        }
        let is_plain = (0..field.degree()).all(|bit| checks.to_elements[bit] == 1 << bit);
        let first_root = checks.first_root.filter(|_| is_plain);
        let roots = first_root.unwrap_or(0)..first_root.unwrap_or(0) + checks.parity();
        Self {
            engine,
            first_root,
            to_elements: ByteTables::new(checks.to_elements),
            to_symbols: ByteTables::new(checks.to_symbols),
            by_exponent: powers(&field, &checks, positions.len().min(BAND), roots),
            by_degree: OnceBox::new(),
            parity_of_syndromes: OnceBox::new(),
            positions,
            field,
            by_buckets,
            checks,
        }
    }

    fn rows<'a>(&self, scratch: &'a mut Wiped<u8>) -> BlockScratch<'a> {
        let len = self.checks.parity() + 1;
        let buckets = self
            .by_buckets
            .map_or(0, |modulus| buckets::scratch_len(modulus, self.positions.len()));
        // One more item leaves room to align them.
        let bytes = 2 * (BAND + 6 * len + 1 + buckets);
        if scratch.len() < bytes {
            *scratch = Wiped::filled(0, bytes);
        }
        let (band, rest) = bytemuck::pod_align_to_mut(scratch).1.split_at_mut(BAND);
        let (syndromes, rest) = rest.split_at_mut(len - 1);
        let (coefficients, rest) = rest.split_at_mut(len);
        let (roots, rest) = rest.split_at_mut(len);
        let (runs, buckets) = rest.split_at_mut(3 * len + 1);
        BlockScratch { band, syndromes, coefficients, roots, runs, buckets }
    }

    /// Adds the `weights` times a matrix whose rows start `stride` apart.
    fn add_product(
        &self,
        out: &mut [u16],
        weights: &[u16],
        (matrix, stride): (&[u16], usize),
        buckets: &mut [u16],
    ) {
        match self.by_buckets {
            Some(modulus) if weights.len() >= BINARY_BUCKET_MIN_ROWS => {
                buckets::add_weighted_rows_in(buckets, modulus, out, weights, matrix, stride);
            }
            _ => self.engine.add_weighted_rows(out, weights, matrix, stride),
        }
    }

    fn symbol_bytes(&self) -> usize {
        self.field.degree().div_ceil(8)
    }

    #[inline]
    fn symbol(&self, block: &[u8], position: usize) -> u16 {
        match self.symbol_bytes() {
            1 => block[position].into(),
            _ => u16::from_le_bytes(block.as_chunks().0[position]),
        }
    }

    #[inline]
    fn set_symbol(&self, block: &mut [u8], position: usize, symbol: u16) {
        match self.symbol_bytes() {
            1 => block[position] = symbol as u8,
            _ => block.as_chunks_mut().0[position] = symbol.to_le_bytes(),
        }
    }

    /// Those of the first `len` symbols, by Horner's rule on the bands.
    fn find_syndromes(&self, block: &[u8], len: usize, rows: &mut BlockScratch<'_>) {
        rows.syndromes.fill(0);
        for (index, positions) in self.positions.chunks(BAND).rev().enumerate() {
            if index > 0 {
                self.move_one_band(rows.syndromes, self.first_root.unwrap_or(0));
            }
            self.read_band(block, len, positions, rows.band);
            let (elements, stride) = (&rows.band[..positions.len()], rows.syndromes.len());
            self.add_product(rows.syndromes, elements, (&self.by_exponent, stride), rows.buckets);
        }
    }

    /// The elements at some `positions`, with zeros from position `len` on.
    fn read_band(&self, block: &[u8], len: usize, positions: &[Option<u16>], band: &mut [u16]) {
        let (last, band) = (positions[0].map_or(0, usize::from), &mut band[..positions.len()]);
        if self.first_root.is_some() && self.symbol_bytes() == 2 {
            let pairs = block.as_chunks().0[..=last].iter().rev();
            band.iter_mut()
                .zip(pairs)
                .for_each(|(element, &pair)| *element = u16::from_le_bytes(pair));
            return band[..(last + 1).saturating_sub(len).min(positions.len())].fill(0);
        }
        for (element, &position) in band.iter_mut().zip(positions) {
            let position = position.map(usize::from).filter(|&position| position < len);
            *element = position.map_or(0, |position| {
                let symbol = self.symbol(block, position);
                if self.first_root.is_some() {
                    return symbol;
                }
                self.field
                    .mul_power(self.to_elements.image(symbol), self.checks.weights[position].into())
            });
        }
    }

    /// Multiplies item j by `alpha^(BAND (first + j))`.
    fn move_one_band(&self, items: &mut [u16], first: usize) {
        let (order, ratio) = (self.checks.order, self.checks.alpha * BAND % self.checks.order);
        let powers = self.checks.progression(ratio * first % order, ratio);
        for (item, power) in items.iter_mut().zip(powers) {
            *item = self.field.mul_power(*item, power);
        }
    }

    fn correct_block(
        &self,
        block: &mut [u8],
        erasures: Erasures<'_>,
        reach: Reach,
        mut rows: BlockScratch<'_>,
    ) -> Option<u16> {
        let most = reach.errors_beside(erasures.count())?;
        self.find_syndromes(block, self.checks.length(), &mut rows);
        if rows.syndromes.iter().all(|&syndrome| syndrome == 0) {
            return Some(0);
        }
        let BlockScratch { band, syndromes, coefficients, roots, runs, buckets } = rows;
        let locator = self.locate(syndromes, erasures, most, runs)?;
        let (coefficients, degree) = (&mut coefficients[..locator.len()], locator.len() - 1);
        coefficients.copy_from_slice(locator);
        self.find_roots(coefficients, [band, buckets], &mut roots[..degree])?;

        let evaluator = &mut coefficients[..degree];
        for (index, coefficient) in evaluator.iter_mut().enumerate() {
            *coefficient = self.engine.dot(&locator[index + 1..], &syndromes[..degree - index]);
        }
        for position in roots[..degree].iter().map(|&position| usize::from(position)) {
            let error = self.to_symbols.image(self.error_at(position, locator, evaluator));
            self.set_symbol(block, position, self.symbol(block, position) ^ error);
        }
        Some((degree - erasures.count()) as u16)
    }

    /// The locator, unless it has more than `most` roots besides the erasures'.
    fn locate<'a>(
        &self,
        syndromes: &[u16],
        erasures: Erasures<'_>,
        most: usize,
        runs: &'a mut [u16],
    ) -> Option<&'a [u16]> {
        let mut progress = Progress::new(erasures.count(), most);
        let (run_len, limit) = (progress.run_len, progress.limit);
        runs.fill(0);
        (runs[limit], runs[3 * run_len]) = (1, 1);
        for (degree, position) in erasures.positions().enumerate() {
            let root = self.checks.locator(position);
            for index in limit - degree - 1..limit {
                runs[index] ^= self.field.mul_power(runs[index + 1], root);
            }
        }
        runs.copy_within(..run_len, run_len);
        let fits = berlekamp_massey::advance(&self.engine, &mut progress, runs, syndromes);
        fits.then(|| &runs[limit - progress.degree..=limit])
    }

    /// Fills the `roots` with positions, if there are so many. It spoils the coefficients.
    fn find_roots(
        &self,
        coefficients: &mut [u16],
        [band, buckets]: [&mut [u16]; 2],
        roots: &mut [u16],
    ) -> Option<()> {
        let (rows, stride) = (self.checks.parity() + 1, self.positions.len().min(BAND));
        let matrix = self
            .by_degree
            .get_or_init(|| Box::new(powers(&self.field, &self.checks, rows, 0..stride)));
        let mut found = 0;
        for positions in self.positions.chunks(BAND) {
            let values = &mut band[..positions.len()];
            values.fill(0);
            self.add_product(values, coefficients, (matrix, stride), buckets);
            for (&value, &position) in values.iter().zip(positions) {
                if let (0, Some(position)) = (value, position) {
                    roots[found] = position;
                    found += 1;
                }
            }
            if found == roots.len() {
                return Some(());
            }
            self.move_one_band(coefficients, 0);
        }
        None
    }

    /// Forney's formula.
    fn error_at(&self, position: usize, locator: &[u16], evaluator: &[u16]) -> u16 {
        let (field, root) = (&*self.field, self.checks.locator(position));
        let (mut top, mut bottom) = (0, 0);
        for (degree, power) in self.checks.progression(0, root).take(evaluator.len()).enumerate() {
            top ^= field.mul_power(evaluator[degree], power);
            if degree % 2 == 0 {
                bottom ^= field.mul_power(locator[degree + 1], power);
            }
        }
        field.mul(top, field.inverse(field.mul_power(bottom, self.checks.weights[position].into())))
    }
}

impl<E: Engine<Element = u16>> Corrector for GeneralCorrector<E> {
    fn fill_parity(&self, blocks: &mut [u8], scratch: &mut Wiped<u8>) {
        let (checks, mut rows) = (&self.checks, self.rows(scratch));
        let build = || Box::new(checks.parity_of_syndromes(&self.field));
        let matrix = self.parity_of_syndromes.get_or_init(build);
        for block in blocks.chunks_exact_mut(checks.length() * self.symbol_bytes()) {
            self.find_syndromes(block, checks.dimension, &mut rows);
            let parity = &mut rows.coefficients[..checks.parity()];
            parity.fill(0);
            self.add_product(parity, rows.syndromes, (matrix, checks.parity()), rows.buckets);
            for (position, &element) in (checks.dimension..).zip(&*parity) {
                self.set_symbol(block, position, self.to_symbols.image(element));
            }
        }
    }

    fn correct(
        &self,
        blocks: &mut [u8],
        mut erasures: Erasures<'_>,
        reach: Reach,
        counts: &mut [Option<u16>],
        scratch: &mut Wiped<u8>,
    ) {
        let length = self.checks.length();
        for (block, count) in blocks.chunks_exact_mut(length * self.symbol_bytes()).zip(counts) {
            *count =
                self.correct_block(block, erasures.split_off(length), reach, self.rows(scratch));
        }
    }
}

/// The matrix of `alpha^(row column)`.
fn powers(field: &Logarithms, checks: &Checks, rows: usize, columns: Range<usize>) -> Vec<u16> {
    let mut matrix = Vec::with_capacity(rows * columns.len());
    for ratio in checks.progression(0, checks.alpha).take(rows) {
        let powers =
            checks.progression(ratio * columns.start % checks.order, ratio).take(columns.len());
        matrix.extend(powers.map(|power| field.mul_power(1, power)));
    }
    matrix
}
