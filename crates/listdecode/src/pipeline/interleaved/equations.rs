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
use crate::error::Error;
use crate::pipeline::lattice::reduce;
use crate::progress::{Reporter, Stage};
use crate::prune::flat::Flat;
use alloc::vec::Vec;
use codes::internal::Encoder;
use core::{cmp::Reverse, iter, ops::ControlFlow};
use fieldpoly::raw::dense;
use fieldpoly::raw::division::Divisor;
use fieldpoly::raw::order;
use fieldpoly::raw::{Poly, PolyEngine};
use polylattice::raw::congruence::{Congruences, Solution};
use polylattice::raw::kernel::{KernelVector, short_kernel};

/// The messages that satisfy some equations. Each vector has a polynomial for each row.
pub struct Solutions<E: PolyEngine> {
    offset: Vec<Poly<E>>,
    /// From the least dimension up.
    directions: Vec<Direction<E>>,
}

struct Direction<E: PolyEngine> {
    vector: Vec<Poly<E>>,
    /// The coefficients of its `v_i`.
    dimension: usize,
}

/// The equations of every message with `agreement` right blocks; there may be none. `code` is that
/// of the table's blocks, and no row is a codeword of it.
#[inline(never)]
pub fn interpolate<E: PolyEngine>(
    engine: &E,
    table: &Table<E>,
    code: &dyn Encoder<E>,
    interpolants: Vec<Poly<E>>,
    agreement: usize,
    reporter: &mut Reporter<'_>,
) -> Result<Vec<Solution<E>>, Error> {
    let weights = table.rows.iter().map(|row| row.dimension - 1).collect();
    let mut lattice = Congruences::new(engine, weights, agreement - 1);
    let product = code.modulus(&Vec::from_iter(0..table.blocks.len()), 1).into_coefficients();
    let modulus = Divisor::new(engine, product, lattice.precision(table.blocks.len()));
    lattice.push(&modulus, 0, &mut interpolants.into_iter());
    Ok(reduce(lattice, reporter)?.iter().collect())
}

/// `None` if the equations have no common solution within the rows' dimensions.
#[inline(never)]
pub fn solve<E: PolyEngine>(
    engine: &E,
    table: &Table<E>,
    equations: Vec<Solution<E>>,
    reporter: &mut Reporter<'_>,
) -> Result<Option<Solutions<E>>, Error> {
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
    let kernel = short_kernel(engine, columns, &shift, longest - 1, &mut observer);
    let mut kernel = kernel.continue_value().ok_or(Error::Cancelled)?;

    let Some(index) = kernel.iter().position(|vector| !vector.entries[0].is_zero()) else {
        return Ok(None);
    };
    let mut offset = kernel.swap_remove(index).entries;
    let scale = engine.inverse(offset.remove(0)[0]);
    let offset: Vec<_> = offset.into_iter().map(|row| row.scale(engine, scale)).collect();

    order::sort_by_key(&mut kernel, |vector| Reverse(vector.degree));
    let mut directions = Vec::with_capacity(kernel.len());
    for KernelVector { mut entries, degree } in kernel {
        let factor = engine.neg(entries.remove(0).coefficient(0));
        let rows = entries.into_iter().zip(&offset);
        let vector = rows.map(|(row, offset)| row.add_scaled(engine, offset, factor)).collect();
        directions.push(Direction { vector, dimension: longest - degree });
    }
    Ok(Some(Solutions { offset, directions }))
}

impl<E: PolyEngine> Solutions<E> {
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
#[inline(never)]
pub fn prune<E: PolyEngine>(
    engine: &E,
    table: &Table<E>,
    code: &dyn Encoder<E>,
    Solutions { offset, directions }: &Solutions<E>,
    rows: usize,
) -> Option<Table<E>> {
    // For each row, the values of each direction, and then of the offset.
    let mut polynomials = Vec::new();
    for (row, offset) in offset.iter().enumerate().take(rows) {
        polynomials.extend(directions.iter().map(|direction| &direction.vector[row][..]));
        polynomials.push(offset);
    }
    let (values, unknowns) = (code.encode_each(&polynomials), directions.len());

    let mut normal = dense::zeros::<E>(unknowns);
    let mut flat_at = |place: usize| {
        let mut flat = Flat::whole(engine, unknowns);
        for (row, values) in table.rows.iter().zip(values.chunks(unknowns + 1)) {
            normal.iter_mut().zip(values).for_each(|(term, values)| *term = values[place]);
            flat.impose(engine, &normal, engine.sub(row.values[place], values[unknowns][place]))?;
        }
        Some(flat)
    };

    let empty_row =
        |direction: &Direction<E>| Row { values: Vec::new(), dimension: direction.dimension };
    let mut next = Table { blocks: Vec::new(), rows: directions.iter().map(empty_row).collect() };
    for (place, &block) in table.blocks.iter().enumerate() {
        let Some(flat) = flat_at(place) else { continue };
        if flat.dimension() > 0 {
            return None;
        }
        next.blocks.push(block);
        for (row, &coordinate) in next.rows.iter_mut().zip(flat.point()) {
            row.values.push(coordinate);
        }
    }
    Some(next)
}
