//! Naive matrix products and reduction.

use crate::{Poly, Rows};
use ark_ff::Field;
use testkit::{naive, poly};

pub fn mul<F: Field>(left: &Rows<F>, right: &Rows<F>) -> Rows<F> {
    let entry = |row: &[Poly<F>], column: usize| {
        let terms = row.iter().zip(right).map(|(a, right_row)| naive::mul(a, &right_row[column]));
        poly(terms.fold(Poly::default(), |sum, term| &sum + &term).coeffs)
    };
    let columns = right.first().map_or(0, Vec::len);
    left.iter().map(|row| (0..columns).map(|column| entry(row, column)).collect()).collect()
}

/// The shifted degree of a nonzero row, and the last column that has it.
pub fn pivot<F: Field>(row: &[Poly<F>], shift: &[i64]) -> Option<(i128, usize)> {
    let nonzero = (0..row.len()).filter(|&column| !row[column].is_empty());
    nonzero.map(|column| (row[column].len() as i128 - 1 + i128::from(shift[column]), column)).max()
}

/// Mulders and Storjohann's reduction, then division of each row by the others' pivots.
pub fn popov_form<F: Field>(generators: &Rows<F>, shift: &[i64]) -> Rows<F> {
    let mut by_pivot: Vec<Option<Vec<Poly<F>>>> = vec![None; shift.len()];
    for mut row in generators.iter().cloned() {
        while let Some((_, column)) = pivot(&row, shift) {
            let Some(holder) = &mut by_pivot[column] else {
                by_pivot[column] = Some(row);
                break;
            };
            if row[column].len() < holder[column].len() {
                std::mem::swap(&mut row, holder);
            }
            divide(&mut row, holder, column);
        }
    }
    let basis: Vec<(usize, Vec<Poly<F>>)> =
        by_pivot.into_iter().enumerate().filter_map(|(column, row)| Some((column, row?))).collect();
    let normalise = |(own, row): &(usize, Vec<Poly<F>>)| {
        let mut row = row.clone();
        while let Some((column, other)) = basis
            .iter()
            .find(|(column, other)| column != own && row[*column].len() >= other[*column].len())
        {
            divide(&mut row, other, *column);
        }
        let scale = F::ONE / row[*own].last().unwrap();
        row.iter().map(|entry| entry * scale).collect()
    };
    basis.iter().map(normalise).collect()
}

/// The degree of the determinant of an approximant basis: the rank of the constraints.
pub fn constraint_rank<F: Field>(series: &Rows<F>, order: usize) -> usize {
    let mut echelon: Vec<(usize, Vec<F>)> = Vec::new();
    for row in series {
        for power in 0..order {
            let coefficient = |entry: &Poly<F>, degree: usize| {
                degree.checked_sub(power).and_then(|at| entry.get(at).copied()).unwrap_or(F::ZERO)
            };
            let mut vector: Vec<F> = (0..order)
                .flat_map(|degree| row.iter().map(move |entry| coefficient(entry, degree)))
                .collect();
            for (place, other) in &echelon {
                let factor = vector[*place];
                if !factor.is_zero() {
                    vector.iter_mut().zip(other).skip(*place).for_each(|(x, &y)| *x -= factor * y);
                }
            }
            // Once one multiple of a row depends on the earlier ones, so do its higher multiples.
            let Some(place) = vector.iter().position(|x| !x.is_zero()) else { break };
            let scale = F::ONE / vector[place];
            echelon.push((place, vector.iter().map(|&x| x * scale).collect()));
        }
    }
    echelon.len()
}

/// Leaves the remainder by `other` in one column of `row`.
fn divide<F: Field>(row: &mut [Poly<F>], other: &[Poly<F>], column: usize) {
    let quotient = naive::div_rem(&row[column], &other[column]).0;
    for (entry, term) in row.iter_mut().zip(other) {
        *entry = poly((&*entry - &naive::mul(&quotient, term)).coeffs);
    }
}
