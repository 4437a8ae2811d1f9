//! The linear equations of an interleaved word, and the smaller table that they leave.
//!
//! 1. **Interpolate**: with `A_j` the interpolant of row j and G the product of the blocks' moduli,
//!    reduce the lattice `R + sum Q_j A_j = 0 mod G`. At a close message with rows `f_j`, a vector of
//!    weighted degree below t gives `R + sum Q_j f_j` more roots than its degree, so that is zero.
//! 2. **Solve** all those equations together. The solutions are `f = offset + sum v_i g_i`, with
//!    polynomials `v_i` of bounded degree, and fewer directions `g_i` than there are rows.
//! 3. **Prune**: the `g_i` are independent at every point. So each block either fits no solution, or
//!    gives a value of each `v_i`. Those values are the rows of the next table.
//!
//! Noise with d unrelated messages in it leaves d - 1 directions, with constant `v_i`.

use super::table::{Row, Table};
use crate::algebra::congruences::reduce;
use crate::algebra::flat::Flat;
use crate::types::error::Error;
use crate::types::progress::{Reporter, Stage};
use alloc::vec::Vec;
use codes::internal::Encoder;
use core::{cmp::Reverse, iter, ops::ControlFlow};
use fieldpoly::raw::division::Divisor;
use fieldpoly::raw::{AsSlice, Poly, Ring, Vector, order};
use polylattice::raw::congruence::{Congruences, Solution};
use polylattice::raw::kernel::{KernelVector, short_kernel};

/// The messages that satisfy some equations. Each vector has a polynomial for each row.
pub struct Solutions {
    offset: Vec<Poly>,
    /// From the least dimension up.
    directions: Vec<Direction>,
}

struct Direction {
    vector: Vec<Poly>,
    /// The coefficients of its `v_i`.
    dimension: usize,
}

/// The equations of every message with `agreement` right blocks; there may be none. `code` is that
/// of the table's blocks, and no row is a codeword of it.
pub fn interpolate(
    ring: &Ring,
    table: &Table,
    code: &dyn Encoder,
    interpolants: Vec<Poly>,
    agreement: usize,
    reporter: &mut Reporter<'_>,
) -> Result<Vec<Solution>, Error> {
    let weights = table.rows.iter().map(|row| row.dimension - 1).collect();
    let mut lattice = Congruences::new(ring, weights, agreement - 1);
    let product = code.modulus(&Vec::from_iter(0..table.blocks.len()), 1).into_coefficients();
    let modulus = Divisor::new(ring, product, lattice.precision(table.blocks.len()));
    lattice.push(&modulus, 0, &mut interpolants.into_iter());
    Ok(reduce(lattice, reporter)?.iter().collect())
}

/// `None` if the equations have no common solution within the rows' dimensions.
pub fn solve(
    ring: &Ring,
    table: &Table,
    equations: Vec<Solution>,
    reporter: &mut Reporter<'_>,
) -> Result<Option<Solutions>, Error> {
    // The unknowns are a constant for R, and then the rows.
    let longest = table.dimension();
    let dimensions = iter::once(1).chain(table.rows.iter().map(|row| row.dimension));
    let shift: Vec<usize> = dimensions.map(|dimension| longest - dimension).collect();
    let mut columns = Vec::with_capacity(equations.len());
    for Solution { remainder, multipliers } in equations {
        columns.push(iter::once(remainder).chain(multipliers).collect());
    }
    let mut observer = |_| match reporter.start(Stage::Solve) {
        Ok(()) => ControlFlow::Continue(()),
        Err(_) => ControlFlow::Break(()),
    };
    let kernel = short_kernel(ring, columns, &shift, longest - 1, &mut observer);
    let mut kernel = kernel.continue_value().ok_or(Error::Cancelled)?;

    let Some(index) = kernel.iter().position(|vector| !vector.entries[0].is_zero()) else {
        return Ok(None);
    };
    let mut offset = kernel.swap_remove(index).entries;
    let scale = ring.inverse(&offset.remove(0).get(0));
    let offset: Vec<_> = offset.into_iter().map(|row| row.scale(ring, &scale)).collect();

    order::sort_by_key(&mut kernel, |vector| Reverse(vector.degree));
    let mut directions = Vec::with_capacity(kernel.len());
    for KernelVector { mut entries, degree } in kernel {
        let factor = ring.neg(&entries.remove(0).coefficient(ring, 0));
        let rows = entries.into_iter().zip(&offset);
        let vector = rows.map(|(row, offset)| row.add_scaled(ring, offset, &factor)).collect();
        directions.push(Direction { vector, dimension: longest - degree });
    }
    Ok(Some(Solutions { offset, directions }))
}

impl Solutions {
    /// If every `v_i` is a constant, the rows that fix those and reject most wrong blocks.
    pub fn telling_rows(&self) -> Option<usize> {
        let is_constant = self.directions.iter().all(|direction| direction.dimension == 1);
        is_constant.then_some(self.directions.len() + 1)
    }
}

/// The table of the `v_i`, on the blocks whose first `rows` fit some solution.
///
/// With all the rows, it has the same right sets. With fewer, those may be too large, and it is
/// `None` if they leave a block's `v_i` open.
pub fn prune(
    ring: &Ring,
    table: &Table,
    code: &dyn Encoder,
    Solutions { offset, directions }: &Solutions,
    rows: usize,
) -> Option<Table> {
    // For each row, the values of each direction, and then of the offset.
    let mut polynomials = Vec::new();
    for (row, offset) in offset.iter().enumerate().take(rows) {
        polynomials.extend(directions.iter().map(|direction| direction.vector[row].as_slice()));
        polynomials.push(offset.as_slice());
    }
    let (mut values, unknowns) = (code.encode_each(&polynomials).into_iter(), directions.len());

    // Each row is an equation on the `v_i` at each place. Those of one place lie together.
    let (rows, places) = (rows.min(offset.len()), table.blocks.len());
    let (mut normals, mut targets) =
        (ring.zeros(places * rows * unknowns), ring.zeros(places * rows));
    for (index, row) in table.rows[..rows].iter().enumerate() {
        for (axis, slopes) in values.by_ref().take(unknowns).enumerate() {
            normals.part_mut(index * unknowns + axis..).spread(slopes.as_slice(), rows * unknowns);
        }
        let mut target = row.values.clone();
        ring.sub_assign(&mut target, values.next().expect("each row has an offset"));
        targets.part_mut(index..).spread(target.as_slice(), rows);
    }

    let empty_row =
        |direction: &Direction| Row { values: Vector::EMPTY, dimension: direction.dimension };
    let mut next = Table { blocks: Vec::new(), rows: directions.iter().map(empty_row).collect() };
    let whole = Flat::whole(ring, unknowns);
    for (place, &block) in table.blocks.iter().enumerate() {
        let (normals, targets) = (normals.run(place, rows * unknowns), targets.run(place, rows));
        let Some(flat) = whole.cut(ring, normals, targets) else { continue };
        if flat.dimension() > 0 {
            return None;
        }
        next.blocks.push(block);
        for (axis, row) in next.rows.iter_mut().enumerate() {
            row.values.extend(flat.point().at(axis));
        }
    }
    Some(next)
}
