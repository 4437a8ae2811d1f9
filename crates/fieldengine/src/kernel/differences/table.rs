//! The table of differences: a row of limbs for each integer, with a column in each lane.

use super::lazy_limbs::{LazyPrime, MAX_GROWTH, multiply, negate};
use super::packing::{self, MAX_LANES, SHUFFLED_BYTES};
use crate::heartbeat::spend;
use crate::kernel::backend::{SimdVector, unrolled};
use crate::wiped::Wiped;
use alloc::vec::Vec;

/// The rows that a sweep takes at once, which saves moves between registers. It leaves out the rows
/// after the last whole band, so the table ends with spare ones.
const BAND: usize = 4;

pub struct Table {
    pub prime: LazyPrime,
    pub coordinate_bytes: usize,
    /// For each integer in turn. A row without one is zero.
    pub entries: Vec<Option<Entry>>,
    pub order: usize,
    pub gives_origin: bool,
    pub is_origin_negated: bool,
}

/// A row is a vector times the gaps' product at its point.
pub struct Entry {
    pub vector: usize,
    pub factors: Vec<u64>,
    pub is_negated: bool,
}

impl Table {
    /// [`Differences::check`](super::Differences::check).
    #[inline(always)]
    pub fn check<V: SimdVector>(
        &self,
        zero: V,
        vectors: &[&[u8]],
        origin: &mut [u8],
    ) -> Result<(), usize> {
        // The loops over limbs unroll for the commonest length.
        if self.coordinate_bytes == SHUFFLED_BYTES {
            self.check_with_len(zero, SHUFFLED_BYTES, vectors, origin)
        } else {
            self.check_with_len(zero, self.coordinate_bytes, vectors, origin)
        }
    }

    #[inline(always)]
    fn check_with_len<V: SimdVector>(
        &self,
        zero: V,
        len: usize,
        vectors: &[&[u8]],
        origin: &mut [u8],
    ) -> Result<(), usize> {
        let (limbs, reach, end) = (len.div_ceil(4), packing::reach::<V>(len), vectors[0].len());
        let mut rows = Wiped::filled(zero, (self.entries.len() + BAND - 1) * limbs);
        // Where the vectors run out, the lanes are zeros, which fit.
        let mut padded = Wiped::filled(0, reach);
        for start in (0..end).step_by(V::lanes::<u64>() * len) {
            let is_whole = start + reach <= end;
            for (entry, row) in self.entries.iter().zip(rows.chunks_exact_mut(limbs)) {
                let Some(entry) = entry else {
                    row.fill(zero);
                    continue;
                };
                let mut bytes = &vectors[entry.vector][start..];
                if !is_whole {
                    padded.fill(0);
                    padded[..end - start].copy_from_slice(bytes);
                    bytes = &padded;
                }
                packing::load(zero, &bytes[..reach], len, row);
                self.weigh(zero, entry, row);
            }

            let mut results = self.differences(zero, &mut rows, limbs).chunks_exact_mut(limbs);
            if self.gives_origin
                && let Some(row) = results.next()
            {
                if self.is_origin_negated {
                    negate(zero, row);
                }
                self.prime.reduce(zero, row);
                self.prime.settle(zero, row);
                let out = if is_whole { &mut origin[start..] } else { &mut *padded };
                packing::store(zero, row, len, &mut out[..reach]);
                if !is_whole {
                    origin[start..end].copy_from_slice(&padded[..end - start]);
                }
            }
            let (mut misfits, mut lanes) = (zero, [0u64; MAX_LANES]);
            for row in results {
                self.prime.reduce(zero, row);
                misfits = misfits.or(self.prime.misfit(zero, row));
            }
            misfits.store(&mut lanes);
            if let Some(lane) = lanes.iter().position(|&misfit| misfit != 0) {
                return Err(start + lane * len);
            }
        }
        spend(end.saturating_mul(self.entries.len() * self.order) / 16);
        Ok(())
    }

    /// Multiplies a reduced row by the gaps' product, and leaves it reduced.
    #[inline(always)]
    fn weigh<V: SimdVector>(&self, zero: V, entry: &Entry, row: &mut [V]) {
        for (index, &factor) in entry.factors.iter().enumerate() {
            multiply(row, zero.splat(factor));
            if index == 0 && entry.is_negated {
                negate(zero, row);
            }
            self.prime.reduce(zero, row);
        }
    }

    /// The differences of reduced rows, which are grown.
    #[inline(always)]
    fn differences<'a, V: SimdVector>(
        &self,
        zero: V,
        mut rows: &'a mut [V],
        limbs: usize,
    ) -> &'a mut [V] {
        let (mut left, mut room) = (self.order, MAX_GROWTH as usize);
        while left > 0 {
            if room == 0 {
                for row in rows.chunks_exact_mut(limbs).take(self.entries.len() + left - self.order)
                {
                    self.prime.reduce(zero, row);
                }
                room = MAX_GROWTH as usize;
            }
            let orders = match left.min(room) {
                8.. => sweep::<V, 8>(zero, rows, limbs),
                4.. => sweep::<V, 4>(zero, rows, limbs),
                2.. => sweep::<V, 2>(zero, rows, limbs),
                _ => sweep::<V, 1>(zero, rows, limbs),
            };
            (rows, left, room) = (&mut rows[orders * limbs..], left - orders, room - orders);
        }
        let len = rows.len() - (BAND - 1) * limbs;
        &mut rows[..len]
    }
}

/// Replaces each row by its backward difference of `ORDERS` orders, with the last entry of each
/// order in a register. It gives that number: so many of the first rows now mean nothing.
#[inline(always)]
fn sweep<V: SimdVector, const ORDERS: usize>(zero: V, rows: &mut [V], limbs: usize) -> usize {
    for limb in 0..limbs {
        let mut previous = [zero; ORDERS];
        for band in rows.chunks_exact_mut(BAND * limbs) {
            let mut entries = [zero; BAND];
            unrolled!(row < BAND => entries[row] = band[row * limbs + limb]);
            for previous in &mut previous {
                unrolled!(row < BAND => (*previous, entries[row]) = (entries[row], entries[row].sub64(*previous)));
            }
            unrolled!(row < BAND => band[row * limbs + limb] = entries[row]);
        }
    }
    ORDERS
}
