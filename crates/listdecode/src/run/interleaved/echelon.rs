//! Wrong blocks that linear algebra alone finds (Metzner and Kapturowski).
//!
//! Suppose that a codeword plus a combination of the rows is nonzero in just one block. On a right
//! set of more than h blocks it is a codeword with h zeros, and so zero. So no right set has that
//! block. If the errors are independent and no more than the rows, this finds them all.

use super::table::Table;
use alloc::{vec, vec::Vec};
use fieldpoly::raw::{Ring, Slice, Vector};

/// The places that this test does not rule out, ascending. The table's blocks have these `points`.
pub fn plausible_places(ring: &Ring, table: &Table, points: Slice<'_>) -> Vec<usize> {
    let mut vectors: Vec<Vector> = table.rows.iter().map(|row| row.values.clone()).collect();
    let mut power = ring.repeated(ring.one(), points.len());
    for _ in 0..table.dimension() {
        vectors.push(power.clone());
        ring.mul_assign(&mut power, points);
    }
    reduce_to_echelon_form(ring, &mut vectors);

    // A unit vector in their span is a row of the reduced echelon form.
    let mut is_plausible = vec![true; points.len()];
    for vector in &vectors {
        if let Some(pivot) = vector.valuation()
            && vector.high(pivot + 1).is_zero()
        {
            is_plausible[pivot] = false;
        }
    }
    (0..points.len()).filter(|&place| is_plausible[place]).collect()
}

/// The multiplications of [`plausible_places`].
pub fn work(table: &Table) -> u128 {
    ((table.rows.len() + table.dimension()) as u128).pow(2) * table.blocks.len() as u128
}

/// Clears each vector's first nonzero place in all the others.
fn reduce_to_echelon_form(ring: &Ring, vectors: &mut [Vector]) {
    for index in 0..vectors.len() {
        let Some(pivot) = vectors[index].valuation() else { continue };
        let mut vector = core::mem::take(&mut vectors[index]);
        let scale = ring.inverse(&vector.get(pivot));
        ring.scale(vector.part_mut(pivot..), &scale);
        for other in vectors.iter_mut().filter(|other| !other.is_empty()) {
            if !other.is_zero_at(pivot) {
                let factor = ring.neg(&other.get(pivot));
                ring.add_scaled(other.part_mut(pivot..), vector.high(pivot), &factor);
            }
        }
        vectors[index] = vector;
    }
}
