//! Wrong blocks that linear algebra alone finds (Metzner and Kapturowski).
//!
//! Suppose that a codeword plus a combination of the rows is nonzero in just one block. On a right
//! set of more than h blocks it is a codeword with h zeros, and so zero. So no right set has that
//! block. If the errors are independent and no more than the rows, this finds them all.

use super::table::Table;
use alloc::{vec, vec::Vec};
use fieldengine::internal::Elements;
use fieldpoly::raw::PolyEngine;
use fieldpoly::raw::dense::valuation;

/// The places that this test does not rule out, ascending. The table's blocks have these `points`.
#[inline(never)]
pub fn plausible_places<E: PolyEngine>(
    engine: &E,
    table: &Table<E>,
    points: &[E::Element],
) -> Vec<usize> {
    let mut vectors: Vec<Elements<E>> = table.rows.iter().map(|row| row.values.clone()).collect();
    let mut power = vec![engine.one(); points.len()];
    for _ in 0..table.dimension() {
        vectors.push(power.clone());
        engine.mul_assign(&mut power, points);
    }
    reduce_to_echelon_form(engine, &mut vectors);

    // A unit vector in their span is a row of the reduced echelon form.
    let mut is_plausible = vec![true; points.len()];
    for vector in &vectors {
        if let Some(pivot) = valuation::<E>(vector)
            && valuation::<E>(&vector[pivot + 1..]).is_none()
        {
            is_plausible[pivot] = false;
        }
    }
    (0..points.len()).filter(|&place| is_plausible[place]).collect()
}

/// The multiplications of [`plausible_places`].
pub fn work<E: PolyEngine>(table: &Table<E>) -> u128 {
    ((table.rows.len() + table.dimension()) as u128).pow(2) * table.blocks.len() as u128
}

/// Clears each vector's first nonzero place in all the others.
#[inline(never)]
fn reduce_to_echelon_form<E: PolyEngine>(engine: &E, vectors: &mut [Elements<E>]) {
    for index in 0..vectors.len() {
        let Some(pivot) = valuation::<E>(&vectors[index]) else { continue };
        let mut vector = core::mem::take(&mut vectors[index]);
        let scale = engine.inverse(vector[pivot]);
        engine.scale(&mut vector[pivot..], scale);
        for other in vectors.iter_mut().filter(|other| !other.is_empty()) {
            if other[pivot] != E::ZERO {
                let factor = engine.neg(other[pivot]);
                engine.add_scaled(&mut other[pivot..], &vector[pivot..], factor);
            }
        }
        vectors[index] = vector;
    }
}
