//! Ordered statistics on symbols. Any k positions fix a codeword, so the r least reliable are solved for.
//!
//! Let P be the product of `x - a_p` over those. The checks `sum c_i w_i h(a_i) = 0` hold for each `h = P / (x - a_p)`. So `c_p` is the sum
//! of `c_i w_i P(a_i) / (a_p - a_i)` over the other positions, divided by `w_p P'(a_p)`.

use super::best::Best;
use super::evidence::Costs;
use super::patterns::Changes;
use super::ranking::Ranking;
use crate::job::tables::CodeTables;
use alloc::{vec, vec::Vec};
use codes::runtime::Code;
use fieldpoly::raw::{AsSlice, Vector, dense, vanishing};

pub struct SymbolChanges<'a> {
    code: &'a Code,
    evidence: &'a Costs<'a>,
    /// The least reliable positions, and the others.
    solved: Vec<usize>,
    free: Vec<usize>,
    /// The hard elements at the free positions, and the element of every symbol.
    hard: Vector,
    elements: Vector,
    /// What each free position adds to the solved ones.
    rows: Vector,
    /// Of the changes, each a free position's index times the field's size, plus a symbol.
    ranking: Ranking,
    changes: Vec<usize>,
    /// The changes in the pattern, and the solved elements for it and each of its beginnings.
    pattern: Vec<usize>,
    forced: Vector,
}

impl<'a> SymbolChanges<'a> {
    pub fn new(tables: &'a CodeTables, evidence: &'a Costs<'a>, best: &mut Best<'_, '_>) -> Self {
        let (code, format) = (&tables.code, best.evidence.format);
        let mut solved = Vec::from_iter(
            (0..).map_while(|rank| best.weakest.get(rank)).map(|(position, _)| position),
        );
        let free = solved.split_off(code.blocks() - code.dimension());
        let (rows, hard) = (
            rows(tables, &solved, &free),
            code.import_symbols(&best.evidence.hard).as_slice().select(&free, 1),
        );
        let (ring, mut changes) = (code.field().ring(), Vec::new());
        let mut forced = ring.zeros(solved.len());
        for (index, &position) in free.iter().enumerate() {
            ring.add_scaled(&mut forced, rows.run(index, solved.len()), hard.at(index));
            let held = format.small_integer(
                &best.evidence.hard[position * format.element_bytes()..][..format.element_bytes()],
            );
            let others = (0..evidence.size).filter(|&symbol| symbol != held);
            changes.extend(
                others.map(|symbol| {
                    (index * evidence.size + symbol, evidence.change(position, symbol))
                }),
            );
        }
        let (elements, ranking) =
            (code.import_symbols(&evidence.symbols), Ranking::new(changes.into_iter()));
        Self {
            code,
            evidence,
            solved,
            free,
            hard,
            elements,
            rows,
            ranking,
            changes: vec![],
            pattern: vec![],
            forced,
        }
    }

    /// The symbols at the solved positions.
    fn solved_symbols(&self) -> Vec<u8> {
        self.code.symbols_of(
            self.code
                .field()
                .ring()
                .export(self.forced.high(self.pattern.len() * self.solved.len())),
        )
    }

    /// Starts again from the cheapest change.
    pub fn rewind(&mut self) {
        self.changes.clear();
    }
}

impl Changes for SymbolChanges<'_> {
    fn load(&mut self) -> Option<f64> {
        let (change, cost) = self.ranking.get(self.changes.len())?;
        self.changes.push(change);
        Some(cost)
    }

    fn offer(&mut self, best: &mut Best<'_, '_>) {
        let (format, size, symbols) =
            (best.evidence.format, self.evidence.size, self.solved_symbols());
        let changed = self
            .pattern
            .iter()
            .map(|change| (self.free[change / size], self.evidence.symbol(change % size)));
        let mut codeword = best.evidence.hard.clone();
        for (position, symbol) in
            self.solved.iter().copied().zip(format.elements(&symbols)).chain(changed)
        {
            codeword[position * symbol.len()..][..symbol.len()].copy_from_slice(symbol);
        }
        best.offer(&codeword);
    }

    fn offer_each(&mut self, first: usize, costs: &[f64], sum: f64, best: &mut Best<'_, '_>) {
        for (own, rank) in costs.iter().zip(first..) {
            if !self.push(rank) {
                continue;
            }
            let (evidence, symbols) = (best.evidence, self.solved_symbols());
            let solved = self.solved.iter().zip(evidence.format.elements(&symbols));
            let cost: f64 =
                solved.map(|(&position, symbol)| evidence.change(position, symbol)).sum();
            if sum + own + cost < best.bound() {
                self.offer(best);
            }
            self.pop();
        }
    }

    fn push(&mut self, rank: usize) -> bool {
        let (ring, size, len) = (self.code.field().ring(), self.evidence.size, self.solved.len());
        let (index, symbol) = (self.changes[rank] / size, self.changes[rank] % size);
        if self.pattern.iter().any(|change| change / size == index) {
            return false;
        }
        let start = self.forced.len();
        ring.resize(&mut self.forced, start + len);
        self.forced.part_mut(..).copy_within(start - len..start, start);
        let difference = ring.sub(&self.elements.get(symbol), &self.hard.get(index));
        ring.add_scaled(self.forced.part_mut(start..), self.rows.run(index, len), &difference);
        self.pattern.push(self.changes[rank]);
        true
    }

    fn pop(&mut self) {
        self.forced.truncate(self.forced.len() - self.solved.len());
        self.pattern.pop();
    }
}

/// For each `free` position, what a one there adds to each `solved` one.
fn rows(tables: &CodeTables, solved: &[usize], free: &[usize]) -> Vector {
    let (ring, weights) = (tables.code.field().ring(), tables.check_weights().as_slice());
    let points = tables.code.encoder().roots().expect("its blocks are values at points");
    let [own, others] = [solved, free].map(|positions| points.select(positions, 1));
    let product = vanishing::with_roots(ring, own.as_slice());
    let mut divisors =
        ring.values_at(dense::derivative(ring, product.as_slice()).trimmed(), own.as_slice());
    ring.mul_assign(&mut divisors, weights.select(solved, 1));
    let mut factors = ring.values_at(product.as_slice(), others.as_slice());
    ring.mul_assign(&mut factors, weights.select(free, 1));

    let mut rows = ring.zeros(free.len() * solved.len());
    let row = |index: usize| index * solved.len()..(index + 1) * solved.len();
    for index in 0..free.len() {
        ring.offsets_from(rows.part_mut(row(index)), own.as_slice(), others.at(index));
        ring.mul_assign(rows.part_mut(row(index)), &divisors);
    }
    ring.invert_all(&mut rows);
    (0..free.len()).for_each(|index| ring.scale(rows.part_mut(row(index)), factors.at(index)));
    rows
}
