//! A few rows of an interleaved word, on some of its blocks.

use alloc::vec::Vec;
use codes::internal::Encoder;
use fieldpoly::raw::{AsSlice, Poly, Ring, Vector};

/// A value for each block of a table. On a right set they are those of a polynomial with at most
/// `dimension` coefficients.
pub struct Row {
    pub values: Vector,
    pub dimension: usize,
}

/// Rows whose right sets are wanted.
pub struct Table {
    /// Blocks of the word, ascending. A *place* is an index into these.
    pub blocks: Vec<usize>,
    /// From the least dimension up.
    pub rows: Vec<Row>,
}

impl Table {
    /// The rows from `first_row` on, at these ascending places.
    pub fn part(&self, first_row: usize, places: &[usize]) -> Self {
        let at_places = |row: &Row| Row {
            values: row.values.as_slice().gather(places.iter().copied()),
            dimension: row.dimension,
        };
        Self {
            blocks: places.iter().map(|&place| self.blocks[place]).collect(),
            rows: self.rows[first_row..].iter().map(at_places).collect(),
        }
    }

    /// The largest dimension of a row.
    pub fn dimension(&self) -> usize {
        self.rows.last().map_or(0, |row| row.dimension)
    }

    /// Drops each row that is a codeword plus a combination of earlier rows, which leaves the right
    /// sets as they are. Returns the interpolants of the others, by the `code` of the table's blocks.
    pub fn keep_independent_rows(&mut self, ring: &Ring, code: &dyn Encoder) -> Vec<Poly> {
        // No two of these have the same length.
        let mut monics: Vec<Poly> = Vec::new();
        let mut interpolants = Vec::new();
        self.rows.retain(|row| {
            let interpolant = code.interpolate(row.values.clone());
            let mut rest = interpolant.clone();
            while rest.len() > row.dimension {
                let (len, leading) = (rest.len(), rest.get(rest.len() - 1));
                let Some(monic) = monics.iter().find(|monic| monic.len() == len) else {
                    monics.push(rest.scale(ring, &ring.inverse(&leading)));
                    interpolants.push(interpolant);
                    return true;
                };
                rest = rest.add_scaled(ring, monic, &ring.neg(&leading));
            }
            false
        });
        interpolants
    }
}
