//! Many remainders modulo one monic polynomial, each with as many coefficients as its degree.

use super::dense;
use super::division::Divisor;
use crate::thresholds::{PRODUCT_OVERHEAD, REMAINDER_TABLE_BYTES, SCHOOLBOOK_DIVISION};
use fieldengine::ring::{AsSlice, Ring, Slice, SliceMut, Vector};

pub enum Reducer {
    /// The remainders of the powers of x from the degree up, end to end.
    Table(Vector),
    Newton(Divisor),
}

impl Reducer {
    /// For dividends of up to `len` coefficients, which is more than the positive degree.
    pub fn new(ring: &Ring, monic: Slice<'_>, len: usize) -> Self {
        let degree = monic.len() - 1;
        if !has_cheap_table(ring, degree, len) {
            let precision = (len - degree).min(degree.max(SCHOOLBOOK_DIVISION));
            return Self::Newton(Divisor::new(ring, monic.to_vector(), precision));
        }
        let mut table = ring.zeros((len - degree) * degree);
        ring.sub_assign(table.part_mut(..degree), monic);
        for start in (degree..table.len()).step_by(degree) {
            let (known, mut next) = table.part_mut(..start + degree).split_at(start);
            let last = known.as_slice().high(start - degree);
            next.part_mut(1..).copy_from(last.low(degree - 1));
            ring.add_scaled(next, &known, last.at(degree - 1));
        }
        Self::Table(table)
    }

    /// Writes the remainder of `dividend`.
    pub fn reduce(&self, ring: &Ring, mut out: SliceMut<'_>, dividend: Slice<'_>) {
        let degree = out.len();
        out.set_zero();
        match self {
            Self::Table(table) => {
                out.copy_from(dividend.low(degree));
                ring.add_weighted_rows(out, dividend.high(degree), table, degree);
            }
            Self::Newton(divisor) => out.copy_from(divisor.remainder(ring, dividend.trimmed())),
        }
    }

    /// Writes that of the square of a remainder in characteristic 2, where each term is squared by itself.
    pub fn square_binary(&self, ring: &Ring, mut out: SliceMut<'_>, remainder: Slice<'_>) {
        let degree = out.len();
        ring.with_zeros(degree, |mut squares| {
            squares.copy_from(remainder);
            ring.mul_assign(&mut squares, remainder);
            let squares = squares.as_slice();
            let Self::Table(table) = self else {
                return self.reduce(ring, out, dense::spread(ring, squares, 2).as_slice());
            };
            let low = degree.div_ceil(2);
            out.set_zero();
            out.spread(squares.low(low), 2);
            ring.add_weighted_rows(
                out,
                squares.high(low),
                table.high(degree % 2 * degree),
                2 * degree,
            );
        });
    }
}

/// Whether a pass over the table beats the two products of a division.
fn has_cheap_table(ring: &Ring, degree: usize, len: usize) -> bool {
    let (tuning, entries) = (ring.tuning(), degree.saturating_mul(len - degree));
    let products = 2 * (3 * tuning.transform(len.next_power_of_two()) + PRODUCT_OVERHEAD);
    // Squares in characteristic 2 read half of it, and their sums are reduced only once.
    let share = if ring.characteristic() == 2 { 4 } else { 1 };
    entries <= REMAINDER_TABLE_BYTES / ring.stride()
        && entries as u64 * tuning.schoolbook as u64 <= share * products
}
