//! The steps for one group of blocks: syndromes, the key equation, the roots, and the errors' values.

use super::super::byte_field::ByteField;
use super::super::checks::Checks;
use super::super::products::{LaneProducts, LaneRow};
use super::additive::{POINTS, size_for};
use super::key_equation::KeyEquation;
use super::roots::{find_roots, list_bits};
use super::tables::{LaneTables, Maps, Variable};
use super::transpose::{self, SIDE};
use crate::binary::isa::{ByteLanes, Isa};
use crate::interface::corrector::{Erasures, Reach};
use crate::wiped::Wiped;
use bytemuck::{Zeroable, bytes_of, bytes_of_mut, cast_slice, cast_slice_mut};

/// Room to align the rows, and for what the list of roots overwrites past its end.
const SPARE_ROWS: usize = 9;

/// A code, and the scratch space for up to one block in each lane.
pub struct LaneGroup<'a, P: LaneProducts> {
    products: P,
    field: &'a ByteField<P::Isa>,
    checks: &'a Checks,
    tables: &'a LaneTables<P::Isa>,
    /// A row for each point: the symbols, then the locator's values, and then the top of Forney's formula.
    values: &'a mut [LaneRow<P>],
    /// The blocks of a partial group, then the locators of the erasures, and then the bottom of that formula.
    below: &'a mut [LaneRow<P>],
    syndromes: &'a mut [LaneRow<P>],
    terms: &'a mut [P::Term],
    locator: &'a mut [LaneRow<P>],
    /// For whatever one step needs: twice as many rows as there are syndromes, and more.
    spare: &'a mut [LaneRow<P>],
}

impl<'a, P: LaneProducts> LaneGroup<'a, P> {
    const LANES: usize = P::Isa::BYTES;

    #[inline]
    pub fn new(
        products: P,
        field: &'a ByteField<P::Isa>,
        checks: &'a Checks,
        tables: &'a LaneTables<P::Isa>,
        scratch: &'a mut Wiped<u8>,
    ) -> Self {
        let size = size_for(checks.parity()) + 1;
        let terms = checks.parity() * size_of::<P::Term>() / Self::LANES;
        let bytes = (2 * POINTS + 4 * size + terms + SPARE_ROWS) * Self::LANES;
        if scratch.len() < bytes {
            *scratch = Wiped::filled(0, bytes);
        }
        let rows = bytemuck::pod_align_to_mut(scratch).1;
        let (values, rows) = rows.split_at_mut(POINTS);
        let (below, rows) = rows.split_at_mut(POINTS);
        let (syndromes, rows) = rows.split_at_mut(size);
        let (locator, rows) = rows.split_at_mut(size);
        let (terms, spare) = rows.split_at_mut(terms);
        let terms = cast_slice_mut(terms);
        Self { products, field, checks, tables, values, below, syndromes, terms, locator, spare }
    }

    pub fn fill_parity(&mut self, blocks: &mut [u8]) {
        let (isa, checks, tables) = (self.products.isa(), self.checks, self.tables);
        self.find_syndromes(blocks, checks.dimension);
        tables.parity.apply(isa, &self.field.times, self.syndromes, self.locator);
        isa.enable(
            #[inline(always)]
            || {
                for (index, rows) in self.locator[..checks.parity()].chunks_mut(SIDE).enumerate() {
                    for row in &mut *rows {
                        *row = isa.map(&tables.to_symbols, *row);
                    }
                    let first = checks.dimension + index * SIDE;
                    transpose::store(isa, rows, blocks, (checks.length(), first));
                }
            },
        );
    }

    /// A bit for each block that is no codeword.
    pub fn find_damage(&mut self, blocks: &[u8]) -> u64 {
        let isa = self.products.isa();
        self.find_syndromes(blocks, self.checks.length());
        isa.enable(
            #[inline(always)]
            || {
                let mut are_clean = isa.splat_byte(u8::MAX);
                for &row in &self.syndromes[..self.checks.parity()] {
                    are_clean = isa.and(are_clean, isa.equal(row, isa.zero()));
                }
                isa.top_bits(isa.equal(are_clean, isa.zero()))
            },
        )
    }

    /// Corrects the blocks of the last [`Self::find_damage`].
    pub fn correct(
        &mut self,
        blocks: &mut [u8],
        erasures: Erasures<'_>,
        reach: Reach,
        counts: &mut [Option<u16>],
    ) {
        let (products, isa) = (self.products, self.products.isa());
        let (erased, rows, longest) = self.list_erasures(erasures, reach, counts);
        isa.enable(
            #[inline(always)]
            || {
                for (term, &row) in self.terms.iter_mut().zip(&*self.syndromes) {
                    *term = products.term(row);
                }
            },
        );
        let equation = KeyEquation {
            products,
            inverses: &self.field.inverses,
            syndromes: self.terms,
            erased,
            erasures: &self.below[..rows],
        };
        let (errors, degree) = equation.solve(&mut self.locator[..=longest], self.spare);
        let (mut roots, found) = self.evaluate(degree);
        let mut corrected = 0;
        for (lane, count) in counts.iter_mut().enumerate() {
            let [errors, erased, found] = [&errors, &erased, &found].map(|row| bytes_of(row)[lane]);
            let is_whole = found == errors + erased;
            *count =
                count.filter(|&most| is_whole && u16::from(errors) <= most).map(|_| errors.into());
            corrected |= u64::from(count.is_some()) << lane;
        }
        let roots = &mut roots[..(self.checks.length() * Self::LANES).div_ceil(64)];
        let mask = corrected * (u64::MAX / (u64::MAX >> (64 - Self::LANES)));
        roots.iter_mut().for_each(|word| *word &= mask);
        self.mend(blocks, roots, degree);
    }

    /// Of the first `len` symbols of each block.
    #[inline(never)]
    fn find_syndromes(&mut self, blocks: &[u8], len: usize) {
        let (isa, tables, length) = (self.products.isa(), self.tables, self.checks.length());
        let needed = (Self::LANES - 1) * length + length.max(SIDE);
        let blocks = if blocks.len() >= needed {
            blocks
        } else {
            let padded = &mut cast_slice_mut(self.below)[..needed];
            padded[..blocks.len()].copy_from_slice(blocks);
            padded[blocks.len()..].fill(0);
            padded
        };
        let rows: &mut [_; POINTS] =
            self.values.first_chunk_mut().expect("there is a row for each");
        isa.enable(
            #[inline(always)]
            || {
                for start in (0..len).step_by(SIDE) {
                    let first = start.min(length.saturating_sub(SIDE));
                    let mut square = transpose::load(isa, blocks, length, first);
                    if !tables.weights.is_empty() {
                        for (row, weight) in square.iter_mut().zip(&tables.weights[first..][..SIDE])
                        {
                            *row = isa.map(weight, *row);
                        }
                    }
                    for (row, &slot) in square.into_iter().zip(&tables.slots[first..][..SIDE]) {
                        rows[usize::from(slot)] = row;
                    }
                }
                if let Maps::Transform(_) = tables.maps {
                    for &slot in &tables.slots[len..] {
                        rows[usize::from(slot)] = isa.zero();
                    }
                }
            },
        );
        match &tables.maps {
            Maps::Transform(transform) => transform.power_sums(isa, rows, self.syndromes),
            Maps::Matrices { power_sums, .. } => {
                power_sums.apply(isa, &self.field.times, &rows[..len], self.syndromes);
            }
        }
    }

    /// Puts the locators of the erasures in `below`, and the most errors of each block in `counts`.
    /// It gives the erasures in each lane, the most of those, and the longest locator that is allowed.
    fn list_erasures(
        &mut self,
        mut erasures: Erasures<'_>,
        reach: Reach,
        counts: &mut [Option<u16>],
    ) -> (LaneRow<P>, usize, usize) {
        let (mut erased, mut rows) = (LaneRow::<P>::zeroed(), 0);
        let mut longest = reach.errors_beside(0).unwrap_or(0);
        counts.fill(Some(longest as u16));
        for (lane, count) in counts.iter_mut().enumerate() {
            if erasures.count() == 0 {
                break;
            }
            let own = erasures.split_off(self.checks.length());
            let most = reach.errors_beside(own.count());
            *count = most.map(|most| most as u16);
            let Some(most) = most else { continue };
            if own.count() > rows {
                self.below[rows..own.count()].fill(Zeroable::zeroed());
                rows = own.count();
            }
            for (row, position) in self.below.iter_mut().zip(own.positions()) {
                bytes_of_mut(row)[lane] = self.tables.places[position].locator;
            }
            bytes_of_mut(&mut erased)[lane] = own.count() as u8;
            longest = longest.max(own.count() + most);
        }
        (erased, rows, longest)
    }

    /// Gives the roots of L, and leaves the values of `L S` and of `L'`, which is a polynomial in `x^2`.
    #[inline(never)]
    fn evaluate(&mut self, degree: usize) -> ([u64; POINTS], LaneRow<P>) {
        let (products, isa, times) = (self.products, self.products.isa(), &*self.field.times);
        let (evaluator, derivative) = self.spare.split_at_mut(self.locator.len());
        let derivative_len = degree.div_ceil(2);
        isa.enable(
            #[inline(always)]
            || {
                for (last, row) in evaluator[..degree].iter_mut().enumerate() {
                    *row = products.convolve(&self.locator[..=last], &self.terms[..=last]);
                }
                for (index, row) in derivative[..derivative_len].iter_mut().enumerate() {
                    *row = self.locator[2 * index + 1];
                }
            },
        );
        let maps = &self.tables.maps;
        maps.evaluate(isa, times, (self.locator, degree + 1), Variable::X, self.values);
        let roots = find_roots(isa, self.values, &self.tables.places[..self.checks.length()]);
        maps.evaluate(isa, times, (evaluator, degree), Variable::X, self.values);
        maps.evaluate(isa, times, (derivative, derivative_len), Variable::Square, self.below);
        roots
    }

    /// Adds the error at each of the `roots`, of which a lane has at most `degree`.
    #[inline(never)]
    fn mend(&mut self, blocks: &mut [u8], roots: &[u64], degree: usize) {
        let (field, length) = (self.field, self.checks.length());
        let (above, below): (&[u8], &[u8]) = (cast_slice(self.values), cast_slice(self.below));
        let list: &mut [u16] = cast_slice_mut(self.spare);
        self.products.isa().enable(
            #[inline(always)]
            || {
                let len = list_bits(roots, 64 * degree / length.max(64), list);
                for &item in &list[..len] {
                    let (position, lane) =
                        (usize::from(item) / Self::LANES, usize::from(item) % Self::LANES);
                    let place = self.tables.places[position % POINTS];
                    let top = above[usize::from(place.root) * Self::LANES + lane];
                    let bottom = below[usize::from(place.square) * Self::LANES + lane];
                    blocks[lane * length + position] ^=
                        field.quotient_symbol(top, bottom, place.scale.into());
                }
            },
        );
    }
}
