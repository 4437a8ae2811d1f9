//! One block of bytes, with the lanes across its syndromes or its positions.

use super::byte_field::ByteField;
use super::checks::Checks;
use super::stored::{Matrix, Row};
use crate::binary::isa::ByteLanes;
use crate::binary::logarithms::Logarithms;
use crate::interface::corrector::{Erasures, Reach};
use alloc::{boxed::Box, vec, vec::Vec};
use bytemuck::{cast_slice, cast_slice_mut};
use once_cell::race::OnceBox;

/// The vectors of positions that share the table of a coefficient.
const POSITION_TILE: usize = 4;

/// The tables for single blocks. Each matrix is built on first use.
pub struct Single<I: ByteLanes> {
    isa: I,
    times_symbols: Option<Box<[I::Table; 256]>>,
    /// Row i is what a one in position i adds to the syndromes.
    syndromes: OnceBox<Matrix<I, 1>>,
    /// Or to the parity.
    parity: OnceBox<Matrix<I, 1>>,
    /// Row j is `X_i^-j`.
    powers: OnceBox<Matrix<I, POSITION_TILE>>,
}

impl<I: ByteLanes> Single<I> {
    pub fn new(isa: I, field: &ByteField<I>) -> Self {
        let times_symbols = field.times_symbols();
        Self {
            isa,
            times_symbols,
            syndromes: OnceBox::new(),
            parity: OnceBox::new(),
            powers: OnceBox::new(),
        }
    }

    pub fn fill_parity(
        &self,
        (scalars, field, checks): (&Logarithms, &ByteField<I>, &Checks),
        block: &mut [u8],
    ) {
        let isa = self.isa;
        let matrix = self.parity.get_or_init(|| self.parity_matrix(scalars, field, checks));
        let (data, parity) = block.split_at_mut(checks.dimension);
        let mut sums: Row<I> = bytemuck::Zeroable::zeroed();
        matrix.product(isa, self.times_symbols(field), data, (0, 1), &mut sums);
        for (symbol, &byte) in parity.iter_mut().zip(cast_slice::<_, u8>(&sums)) {
            *symbol = field.to_symbol[usize::from(byte)];
        }
    }

    pub fn correct(
        &self,
        (field, checks): (&ByteField<I>, &Checks),
        block: &mut [u8],
        erasures: Erasures<'_>,
        reach: Reach,
    ) -> Option<u16> {
        let most = reach.errors_beside(erasures.count())?;
        let mut evaluator: Row<I> = bytemuck::Zeroable::zeroed();
        let matrix = self.syndrome_matrix(field, checks);
        matrix.product(self.isa, self.times_symbols(field), block, (0, 1), &mut evaluator);
        let syndromes = &cast_slice::<_, u64>(&evaluator)[..checks.parity().div_ceil(8)];
        if syndromes.iter().all(|&word| word == 0) {
            return Some(0);
        }

        let mut locator: Row<I> = bytemuck::Zeroable::zeroed();
        let rows = [&mut locator, &mut evaluator];
        // Short rows stay in registers.
        let errors = match checks.parity().max(erasures.count() + most + 1).div_ceil(I::BYTES) {
            1 => self.locate::<1>((field, checks), rows, erasures, most),
            2 => self.locate::<2>((field, checks), rows, erasures, most),
            3 | 4 => self.locate::<4>((field, checks), rows, erasures, most),
            _ => self.locate::<16>((field, checks), rows, erasures, most),
        }?;
        let length = errors + erasures.count();
        let polynomials = [&cast_slice(&locator)[..=length], &cast_slice(&evaluator)[..length]];
        self.mend((field, checks), polynomials, block).then_some(errors as u16)
    }

    /// Berlekamp-Massey on rows of `N` vectors. It takes zeros and the syndromes S, leaves L and `L S`,
    /// and gives the number of errors unless that is above `most`.
    #[inline(never)]
    fn locate<const N: usize>(
        &self,
        (field, checks): (&ByteField<I>, &Checks),
        [locator, evaluator]: [&mut Row<I>; 2],
        erasures: Erasures<'_>,
        most: usize,
    ) -> Option<usize> {
        let isa = self.isa;
        cast_slice_mut::<_, u8>(locator)[0] = 1;
        isa.enable(
            #[inline(always)]
            || {
                let mut rows = [[isa.zero(); N]; 2];
                rows[0].copy_from_slice(&locator[..N]);
                rows[1].copy_from_slice(&evaluator[..N]);
                for position in erasures.positions() {
                    let table = field.times(field.power(checks.locator(position)));
                    let raised = raised(isa, &rows);
                    add_multiple(isa, &mut rows, table, &raised);
                }
                // The rows before the last growth, over their discrepancy.
                let (mut older, mut errors) = (rows, 0);
                evaluator[..N].copy_from_slice(&rows[1]);
                for (step, index) in (erasures.count()..checks.parity()).enumerate() {
                    older = raised(isa, &older);
                    let discrepancy = cast_slice::<_, u8>(evaluator)[index];
                    if discrepancy == 0 {
                        continue;
                    }
                    let before = rows;
                    add_multiple(isa, &mut rows, field.times(discrepancy), &older);
                    evaluator[..N].copy_from_slice(&rows[1]);
                    if 2 * errors <= step {
                        (errors, older) = (step + 1 - errors, [[isa.zero(); N]; 2]);
                        let inverse = field.inverses[usize::from(discrepancy)];
                        add_multiple(isa, &mut older, field.times(inverse), &before);
                    }
                }
                locator[..N].copy_from_slice(&rows[0]);
                (errors <= most).then_some(errors)
            },
        )
    }

    /// Corrects the block if the locator has all its roots. `x L'` is the odd part of L.
    fn mend(
        &self,
        (field, checks): (&ByteField<I>, &Checks),
        [locator, evaluator]: [&[u8]; 2],
        block: &mut [u8],
    ) -> bool {
        let (isa, powers) = (self.isa, self.power_matrix(field, checks));
        let [even, odd, above]: &mut [Row<I>; 3] = &mut bytemuck::Zeroable::zeroed();
        powers.product(isa, &field.times, locator, (0, 2), even);
        powers.product(isa, &field.times, locator, (1, 2), odd);
        powers.product(isa, &field.times, evaluator, (0, 1), above);
        isa.enable(
            #[inline(always)]
            || {
                let mut roots = [0u64; 4];
                for index in 0..block.len().div_ceil(I::BYTES) {
                    let (first, are_roots) = (index * I::BYTES, isa.equal(even[index], odd[index]));
                    roots[first / 64] |= isa.top_bits(are_roots) << (first % 64);
                }
                let count: u32 = roots.iter().map(|word| word.count_ones()).sum();
                if count as usize != evaluator.len() {
                    return false;
                }
                let (above, below): (&[u8], &[u8]) = (cast_slice(above), cast_slice(odd));
                for (index, mut word) in roots.into_iter().enumerate() {
                    while word != 0 {
                        let at = 64 * index + word.trailing_zeros() as usize;
                        let scale = checks.order - usize::from(checks.weights[at]);
                        block[at] ^= field.quotient_symbol(above[at], below[at], scale);
                        word &= word - 1;
                    }
                }
                true
            },
        )
    }

    fn times_symbols<'a>(&'a self, field: &'a ByteField<I>) -> &'a [I::Table; 256] {
        self.times_symbols.as_ref().unwrap_or(&field.times)
    }

    fn syndrome_matrix(&self, field: &ByteField<I>, checks: &Checks) -> &Matrix<I, 1> {
        self.syndromes.get_or_init(|| {
            Matrix::new(self.isa, checks.length(), checks.parity(), &mut |position, row| {
                let weight = checks.weights[position].into();
                let terms = checks.progression(weight, checks.locator(position));
                row.iter_mut().zip(terms).for_each(|(byte, term)| *byte = field.power(term));
            })
        })
    }

    /// Past the last position only the constant term counts, so that there is no root.
    fn power_matrix(&self, field: &ByteField<I>, checks: &Checks) -> &Matrix<I, POSITION_TILE> {
        self.powers.get_or_init(|| {
            let inverse = |position| checks.inverse(checks.locator(position)) as u16;
            let ratios = Vec::from_iter((0..checks.length()).map(inverse));
            let (mut terms, order) = (vec![0; ratios.len()], checks.order as u16);
            let width = checks.length().next_multiple_of(I::BYTES);
            Matrix::new(self.isa, checks.parity() + 1, width, &mut |exponent, row| {
                row.fill(u8::from(exponent == 0));
                for ((byte, term), ratio) in row.iter_mut().zip(&mut terms).zip(&ratios) {
                    *byte = field.power(usize::from(*term));
                    *term = (*term + ratio).min((*term + ratio).wrapping_sub(order));
                }
            })
        })
    }

    fn parity_matrix(
        &self,
        scalars: &Logarithms,
        field: &ByteField<I>,
        checks: &Checks,
    ) -> Box<Matrix<I, 1>> {
        let (isa, parity) = (self.isa, checks.parity());
        let entries = field.parity_of_syndromes(scalars, checks);
        let solution = Matrix::<I, 1>::new(isa, parity, parity, &mut |index, row| {
            row.copy_from_slice(&entries[index * parity..][..parity]);
        });
        Matrix::new(self.isa, checks.dimension, parity, &mut |position, row| {
            let terms =
                checks.progression(checks.weights[position].into(), checks.locator(position));
            row.iter_mut().zip(terms).for_each(|(byte, term)| *byte = field.power(term));
            let mut sums: Row<I> = bytemuck::Zeroable::zeroed();
            solution.product(isa, &field.times, row, (0, 1), &mut sums);
            row.copy_from_slice(&cast_slice(&sums)[..parity]);
        })
    }
}

/// Each row times x.
#[inline(always)]
fn raised<I: ByteLanes, const N: usize>(
    isa: I,
    rows: &[[I::SimdVector; N]; 2],
) -> [[I::SimdVector; N]; 2] {
    let mut raised = *rows;
    for row in &mut raised {
        let mut below = isa.zero();
        for vector in row {
            (*vector, below) = (isa.raise(*vector, below), *vector);
        }
    }
    raised
}

#[inline(always)]
fn add_multiple<I: ByteLanes, const N: usize>(
    isa: I,
    sums: &mut [[I::SimdVector; N]; 2],
    table: &I::Table,
    rows: &[[I::SimdVector; N]; 2],
) {
    for (sum, &vector) in sums.as_flattened_mut().iter_mut().zip(rows.as_flattened()) {
        *sum = isa.xor(*sum, isa.map(table, vector));
    }
}
