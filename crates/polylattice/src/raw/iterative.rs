//! Approximant bases of low order, one constraint at a time (Beckermann and Labahn).

use super::matrix::Matrix;
use alloc::vec::Vec;
use fieldengine::ring::Tableau;
use fieldpoly::raw::{Ring, Slice};

/// The rows of the basis up to `max_degree`; `degrees` is updated to theirs.
pub fn basis(
    ring: &Ring,
    series: &[Slice<'_>],
    orders: &[usize],
    degrees: &mut Vec<i64>,
    max_degree: i64,
) -> Matrix {
    // The constraints go by degree, and then by column.
    let (columns, order) = (orders.len(), orders.iter().copied().max().unwrap_or(0));
    let usual_degree = (ring.tuning().iterative_degree(degrees.len()) + 1).min(order);
    let lanes = ring.tuning().min_transform / 2;
    let mut tableau = Tableau::new(ring, degrees, order * columns, usual_degree, lanes);
    for (row, entries) in series.chunks(columns).enumerate() {
        let mut constraints = tableau.conditions_mut(row);
        for (column, &entry) in entries.iter().enumerate() {
            constraints.part_mut(column..).spread(entry, columns);
        }
    }

    let mut places = Vec::with_capacity(order * columns);
    for degree in 0..order {
        let constrained = (0..columns).filter(|&column| degree < orders[column]);
        places.extend(constrained.map(|column| degree * columns + column));
    }
    tableau.meet_at_zero(&places, columns, max_degree);
    Matrix::of_tableau(&tableau, degrees)
}
