//! A few rows of an interleaved word, on some of its blocks.

use alloc::vec::Vec;
use codes::internal::Encoder;
use fieldengine::internal::Elements;
use fieldpoly::raw::{Poly, PolyEngine};

/// A value for each block of a table. On a right set they are those of a polynomial with at most
/// `dimension` coefficients.
pub struct Row<E: PolyEngine> {
    pub values: Elements<E>,
    pub dimension: usize,
}

/// Rows whose right sets are wanted.
pub struct Table<E: PolyEngine> {
    /// Blocks of the word, ascending. A *place* is an index into these.
    pub blocks: Vec<usize>,
    /// From the least dimension up.
    pub rows: Vec<Row<E>>,
}

impl<E: PolyEngine> Table<E> {
    /// The rows from `first_row` on, at these ascending places.
    #[inline(never)]
    pub fn part(&self, first_row: usize, places: &[usize]) -> Self {
        let at_places = |row: &Row<E>| Row {
            values: places.iter().map(|&place| row.values[place]).collect(),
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
    #[inline(never)]
    pub fn keep_independent_rows(&mut self, engine: &E, code: &dyn Encoder<E>) -> Vec<Poly<E>> {
        // No two of these have the same length.
        let mut monics: Vec<Poly<E>> = Vec::new();
        let mut interpolants = Vec::new();
        self.rows.retain(|row| {
            let interpolant = code.interpolate(row.values.clone());
            let mut rest = interpolant.clone();
            while rest.len() > row.dimension {
                let (len, leading) = (rest.len(), rest[rest.len() - 1]);
                let Some(monic) = monics.iter().find(|monic| monic.len() == len) else {
                    monics.push(rest.scale(engine, engine.inverse(leading)));
                    interpolants.push(interpolant);
                    return true;
                };
                rest = rest.add_scaled(engine, monic, engine.neg(leading));
            }
            false
        });
        interpolants
    }
}
