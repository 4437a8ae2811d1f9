//! Unique decoding of short Reed-Solomon codes, by stored matrices.
//!
//! Symbol i is `v_i f(a_i)`. With G the product of all `x - a_i`, and `w_i = 1 / (v_i G'(a_i))`:
//!
//! 1. The [syndromes](super::recurrence) of a word y are `S_u = sum y_i w_i a_i^u`.
//! 2. Their shortest recurrence gives the locator L and the evaluator W.
//! 3. At each root of L among the first k points, the error is `W(a_i) / (w_i L'(a_i))` (Forney).
//! 4. Those k symbols, corrected, give the message, which is encoded and compared with the word.
//!
//! Each step but the second is a vector times a matrix, which is what engines do fastest.

use super::recurrence::{Recurrence, margin};
use crate::outcome::Hit;
use crate::received::positions;
use crate::task::Task;
use alloc::{vec, vec::Vec};
use codes::runtime::Code;
use core::ops::Range;
use fieldengine::internal::Elements;
use fieldpoly::raw::vandermonde::{lagrange_rows, power_rows};
use fieldpoly::raw::{Poly, PolyEngine, dense, vanishing};

/// The longest short code, and the most memory for a square matrix of its length.
const MAX_BLOCKS: usize = 256;
const MAX_MATRIX_BYTES: usize = 2 << 20;
/// Points in a geometric progression have a faster way: one product, or the field's own transform.
const MAX_MATRIX_BYTES_IN_PROGRESSION: usize = 512 << 10;
const MAX_BLOCKS_WITH_TRANSFORM: usize = 64;

/// From this length the matrices cost more than they save on one word.
pub const MIN_DEFERRED_BLOCKS: usize = 128;

/// The tables of a short code.
pub struct ShortCode<E: PolyEngine> {
    points: Elements<E>,
    /// Row i holds `w_i a_i^u`, for u below n - k.
    checks: Table<E>,
    /// Row u holds `v_i a_i^u`, for the degrees of a message or a locator.
    powers: Table<E>,
    /// Row i holds the message whose first k symbols are zero, but for a one at i.
    messages: Table<E>,
    inverse_weights: Elements<E>,
    /// 1, 2, .., for derivatives.
    integers: Elements<E>,
    margin: usize,
}

impl<E: PolyEngine> ShortCode<E> {
    /// The tables, if the code is short.
    #[inline(never)]
    pub fn new(engine: &E, code: &Code) -> Option<Self> {
        let (blocks, dimension) = (code.blocks(), code.dimension());
        if !code.definition().has_values_at_points() || blocks > MAX_BLOCKS {
            return None;
        }
        let points = engine.import(&code.definition().points);
        if !suit_matrices(engine, &points) {
            return None;
        }
        let multipliers = match &code.definition().multipliers {
            Some(bytes) => engine.import(bytes),
            None => vec![engine.one(); blocks],
        };

        let mut inverse_weights = multipliers.clone();
        multiply_by_differences(engine, &mut inverse_weights, &points, 0..dimension);
        let (first, slopes) = (&points[..dimension], inverse_weights[..dimension].to_vec());
        let messages = lagrange_rows(engine, &vanishing::with_roots(engine, first), first, slopes);
        multiply_by_differences(engine, &mut inverse_weights, &points, dimension..blocks);
        let mut weights = inverse_weights.clone();
        dense::invert_all(engine, &mut weights);

        let redundancy = blocks - dimension;
        let checks = power_rows(engine, weights, &points, redundancy);
        let powers = power_rows(engine, multipliers, &points, dimension.max(redundancy + 1));
        Some(Self {
            checks: Table::new(engine, dense::transposed::<E>(&checks, blocks), redundancy),
            powers: Table::new(engine, powers, blocks),
            messages: Table::new(engine, dense::transposed::<E>(&messages, dimension), dimension),
            points,
            inverse_weights,
            integers: dense::integers(engine, engine.one(), redundancy),
            margin: margin(engine),
        })
    }

    /// The message within both the plan's radius and the unique one, if there is one, for a word
    /// of one layer.
    #[inline(never)]
    pub fn nearest(&self, task: &Task<'_, E>) -> Option<Hit<Poly<E>>> {
        let (engine, shape) = (task.engine, &task.plan.shape);
        let erased: Vec<_> = task.word.irregular_blocks().map(|block| self.points[block]).collect();
        let spare = (shape.blocks - shape.dimension).checked_sub(erased.len())?;
        let errors = task.plan.errors().min(spare / 2);
        let mut recurrence = if erased.is_empty() {
            Recurrence::new(engine, &[engine.one()], errors)
        } else {
            Recurrence::new(engine, &vanishing::with_roots(engine, &erased), errors)
        };

        // Few errors show in the first syndromes, and the others are then never computed.
        let mut syndromes = Vec::with_capacity(erased.len() + 2 * errors);
        for count in [errors / 8, errors / 2, 2 * errors] {
            let is_last = count == 2 * errors;
            if !is_last && count < 2 * self.margin {
                continue;
            }
            let known = syndromes.len();
            dense::resize::<E>(&mut syndromes, erased.len() + count);
            self.checks.add_product(engine, &mut syndromes[known..], task.word.symbols(), known);
            if !recurrence.extend(engine, &syndromes) {
                return None;
            }
            if is_last || recurrence.is_confirmed(self.margin) {
                let hit = self.correct(task, &recurrence, &syndromes);
                let unknown = shape.present - shape.candidates;
                if hit.wrong.len() <= task.plan.errors().min(errors + unknown) {
                    return Some(hit);
                }
            }
        }
        None
    }

    /// All the syndromes of a word.
    #[inline(never)]
    pub fn syndromes(&self, task: &Task<'_, E>) -> Elements<E> {
        let mut syndromes = dense::zeros::<E>(self.checks.stride);
        self.checks.add_product(task.engine, &mut syndromes, task.word.symbols(), 0);
        syndromes
    }

    /// The symbols of a message or a locator.
    #[inline(never)]
    pub fn encode(&self, engine: &E, polynomial: &[E::Element]) -> Elements<E> {
        let mut symbols = dense::zeros::<E>(self.points.len());
        self.powers.add_product(engine, &mut symbols, polynomial, 0);
        symbols
    }

    /// The message that a recurrence leads to, with its wrong blocks.
    #[inline(never)]
    pub fn correct(
        &self,
        task: &Task<'_, E>,
        recurrence: &Recurrence<E>,
        syndromes: &[E::Element],
    ) -> Hit<Poly<E>> {
        let (engine, dimension) = (task.engine, task.plan.shape.dimension);
        let mut symbols = task.word.symbols().to_vec();
        let mut values = dense::zeros::<E>(dimension);
        let locator = recurrence.locator();
        self.powers.add_product(engine, &mut values, locator, 0);
        let roots = positions(&values, &values, |value, _| *value == E::ZERO);

        if !roots.is_empty() {
            let mut derivative = locator[1..].to_vec();
            engine.mul_assign(&mut derivative, &self.integers);
            let mut slopes = self.values_at(engine, &derivative, &roots, &mut values);
            dense::invert_all(engine, &mut slopes);
            let evaluator = recurrence.evaluator(engine, syndromes);
            let numerators = self.values_at(engine, &evaluator, &roots, &mut values);
            for ((&block, numerator), slope) in roots.iter().zip(numerators).zip(slopes) {
                let error = engine.mul(engine.mul(numerator, slope), self.inverse_weights[block]);
                symbols[block] = engine.sub(symbols[block], error);
            }
        }

        let mut message = values;
        message.fill(E::ZERO);
        self.messages.add_product(engine, &mut message, &symbols[..dimension], 0);
        let mut codeword = symbols;
        codeword.fill(E::ZERO);
        self.powers.add_product(engine, &mut codeword, &message, 0);
        Hit { wrong: task.word.wrong_blocks(&codeword), message: Poly::new(message) }
    }

    /// A polynomial's symbols in some ascending `blocks`, for which `scratch` has room.
    #[inline(never)]
    fn values_at(
        &self,
        engine: &E,
        polynomial: &[E::Element],
        blocks: &[usize],
        scratch: &mut [E::Element],
    ) -> Elements<E> {
        // A vector computes the symbols between two blocks for nothing, if they are this close.
        let reach = (128 / size_of::<E::Element>().pow(2) + 1).max(8);
        scratch.fill(E::ZERO);
        for run in blocks.chunk_by(|first, second| second - first <= reach) {
            let out = &mut scratch[run[0]..=run[run.len() - 1]];
            self.powers.add_product(engine, out, polynomial, run[0]);
        }
        blocks.iter().map(|&block| scratch[block]).collect()
    }
}

/// A matrix, in the form that its engine multiplies fastest.
struct Table<E: PolyEngine> {
    packed: Elements<E>,
    stride: usize,
}

impl<E: PolyEngine> Table<E> {
    fn new(engine: &E, rows: Elements<E>, width: usize) -> Self {
        Self { packed: engine.pack_rows(rows), stride: width }
    }

    /// Adds `vector` times the first rows to `out`, from column `start` on.
    #[inline(never)]
    fn add_product(&self, engine: &E, out: &mut [E::Element], vector: &[E::Element], start: usize) {
        if !out.is_empty() {
            engine.add_packed_rows(out, vector, &self.packed, start, self.stride);
        }
    }
}

/// Whether matrices beat transforms on so few points.
fn suit_matrices<E: PolyEngine>(engine: &E, points: &[E::Element]) -> bool {
    let (bytes, size) = (points.len() * size_of_val(points), points.len().next_power_of_two());
    let Some(ratio) = vanishing::common_ratio(engine, points) else {
        return bytes <= MAX_MATRIX_BYTES;
    };
    let has_transform = || engine.dft(size).is_some() && engine.pow(ratio, size) == engine.one();
    bytes <= MAX_MATRIX_BYTES_IN_PROGRESSION
        && (points.len() <= MAX_BLOCKS_WITH_TRANSFORM || !has_transform())
}

/// Multiplies each `out[i]` by `points[i] - points[j]` for every other j in `others`.
#[inline(never)]
fn multiply_by_differences<E: PolyEngine>(
    engine: &E,
    out: &mut [E::Element],
    points: &[E::Element],
    others: Range<usize>,
) {
    let mut differences = points.to_vec();
    for other in others {
        differences.fill(engine.neg(points[other]));
        engine.add_assign(&mut differences, points);
        differences[other] = engine.one();
        engine.mul_assign(out, &differences);
    }
}
