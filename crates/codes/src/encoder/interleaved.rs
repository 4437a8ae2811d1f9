//! Interleaved codes: the modulus of a block is `x^width - a`.
//!
//! Write `f = sum x^j f_j(x^width)`. Symbol j of the block at a is then `f_j(a)`, so each *row*
//! `f_j` is a message of one Reed-Solomon code. A message is a table with a line of `width`
//! elements for each degree, and a codeword is one with a line for each point. Between the two:
//!
//! - **by rows**, each row is evaluated or interpolated on its own, in near-linear time;
//! - **by lines**, each line is a weighted sum of the other table's lines. That is quadratic in the
//!   blocks, but runs on whole vectors, so it serves few blocks of a large width.

use super::interface::Encoder;
use super::selection::{prepare, select, subset};
use crate::definition::Definition;
use crate::error::Error;
use alloc::{boxed::Box, vec, vec::Vec};
use fieldengine::internal::{Elements, Engine};
use fieldengine::parallel;
use fieldpoly::raw::points::Points;
use fieldpoly::raw::tasks;
use fieldpoly::raw::vandermonde::{lagrange_rows, power_rows};
use fieldpoly::raw::{Poly, PolyEngine, dense, vanishing};
use once_cell::race::OnceBox;

/// Narrower lines do not fill a vector.
const MIN_LINE_WIDTH: usize = 8;
/// The most lines in a weighted sum, and the most where [rows are cheap](has_cheap_rows).
const MAX_LINES: usize = 256;
const MAX_LINES_WITH_CHEAP_ROWS: usize = 48;
/// Sums are taken over strips of the lines of about this size, which stay in the cache.
const STRIP_BYTES: usize = 128 << 10;
/// Word multiplications for each symbol of a row, roughly.
const ROW_WORK: usize = 30;
/// So many rows share the transforms of a tree.
const ROWS_AT_ONCE: usize = 16;

type RowMap<'a, E> = dyn Fn(&[&[<E as Engine>::Element]]) -> Vec<Elements<E>> + Sync + 'a;

pub struct Interleaved<E: PolyEngine> {
    engine: E,
    width: usize,
    points: Points<E>,
    max_lines: usize,
    /// Line u holds coefficient u of each point's Lagrange polynomial.
    lagrange: OnceBox<Elements<E>>,
}

impl<E: PolyEngine> Interleaved<E> {
    pub fn new(engine: &E, code: &Definition) -> Result<Self, Error> {
        Ok(Self::on_points(engine, code.width, prepare(engine, engine.import(&code.points), 1)?))
    }

    fn on_points(engine: &E, width: usize, points: Points<E>) -> Self {
        let max_lines =
            if has_cheap_rows(engine, &points) { MAX_LINES_WITH_CHEAP_ROWS } else { MAX_LINES };
        Self { engine: engine.clone(), width, points, max_lines, lagrange: OnceBox::new() }
    }

    fn blocks(&self) -> usize {
        self.points.points().len()
    }

    /// Whether weighted sums of so many lines beat the work by rows.
    fn suits_lines(&self, lines: usize) -> bool {
        self.width >= MIN_LINE_WIDTH && lines <= self.max_lines
    }

    /// The table of a line for each block, whose rows are the images of those of `table`.
    #[inline(never)]
    fn by_rows(&self, table: &[E::Element], images_of: &RowMap<'_, E>) -> Elements<E> {
        let (blocks, lines) = (self.blocks(), table.len() / self.width);
        let rows = dense::transposed::<E>(table, self.width);
        let mut images = dense::zeros::<E>(blocks * self.width);
        let work = images.len().saturating_mul(ROW_WORK);
        tasks::for_chunks(work, &mut images, ROWS_AT_ONCE * blocks, &|batch, out| {
            let batch = rows[batch * ROWS_AT_ONCE * lines..].chunks(lines).take(ROWS_AT_ONCE);
            for (out, image) in out.chunks_mut(blocks).zip(images_of(&Vec::from_iter(batch))) {
                out[..image.len()].copy_from_slice(&image);
            }
        });
        drop(rows);
        dense::transposed::<E>(&images, blocks)
    }

    /// The product of `weights`, which has a line for each block, and `table`.
    #[inline(never)]
    fn by_lines(&self, table: &[E::Element], weights: &[E::Element]) -> Elements<E> {
        let (width, lines) = (self.width, table.len() / self.width);
        let strip = (STRIP_BYTES / size_of::<E::Element>() / lines).next_multiple_of(64).max(64);
        let mut product = dense::zeros::<E>(self.blocks() * width);
        let work = product.len().saturating_mul(lines);
        let share = self.blocks().div_ceil(parallel::threads(work));
        tasks::for_chunks(work, &mut product, share * width, &|part, out| {
            let weights = &weights[part * share * lines..];
            for start in (0..width).step_by(strip) {
                for (line, weights) in out.chunks_mut(width).zip(weights.chunks(lines)) {
                    let sum = &mut line[start..width.min(start + strip)];
                    self.engine.add_weighted_rows(sum, weights, &table[start..], width);
                }
            }
        });
        product
    }

    /// For each point, a line of its first `count` powers.
    fn powers(&self, count: usize) -> Elements<E> {
        let ones = vec![self.engine.one(); self.blocks()];
        let by_degree = power_rows(&self.engine, ones, self.points.points(), count);
        dense::transposed::<E>(&by_degree, self.blocks())
    }

    fn lagrange(&self) -> Elements<E> {
        let (engine, points) = (&self.engine, self.points.points());
        let vanishing = self.points.vanishing(engine);
        let slopes = self.points.evaluate(engine, &dense::derivative(engine, vanishing));
        lagrange_rows(engine, vanishing, points, slopes)
    }
}

impl<E: PolyEngine> Encoder<E> for Interleaved<E> {
    fn encode(&self, polynomial: &[E::Element]) -> Elements<E> {
        let lines = polynomial.len().div_ceil(self.width).max(1);
        let padded;
        let table = if polynomial.len() == lines * self.width {
            polynomial
        } else {
            padded = dense::resized::<E>(polynomial.to_vec(), lines * self.width);
            &padded
        };
        // The weights must not outgrow the codeword by much.
        if self.suits_lines(lines) && lines <= 8 * self.width {
            return self.by_lines(table, &self.powers(lines));
        }
        self.by_rows(table, &|rows| self.points.evaluate_each(&self.engine, rows))
    }

    fn interpolate(&self, symbols: Elements<E>) -> Poly<E> {
        if self.suits_lines(self.blocks()) {
            let lagrange = self.lagrange.get_or_init(|| Box::new(self.lagrange()));
            return Poly::new(self.by_lines(&symbols, lagrange));
        }
        let interpolate = |row: &&[E::Element]| self.points.interpolate(&self.engine, row.to_vec());
        Poly::new(self.by_rows(&symbols, &|rows| rows.iter().map(interpolate).collect()))
    }

    fn modulus(&self, blocks: &[usize], _width: usize) -> Poly<E> {
        let of_one_row = if blocks.len() == self.blocks() {
            self.points.vanishing(&self.engine).to_vec()
        } else {
            vanishing::with_roots(&self.engine, &select(self.points.points(), blocks, 1))
        };
        let mut spread = dense::zeros::<E>(blocks.len() * self.width + 1);
        for (place, coefficient) in spread.iter_mut().step_by(self.width).zip(of_one_row) {
            *place = coefficient;
        }
        Poly::new(spread)
    }

    fn roots(&self) -> Option<&[E::Element]> {
        (self.width == 1).then(|| self.points.points())
    }

    fn restrict(&self, blocks: &[usize]) -> Box<dyn Encoder<E>> {
        let points = subset(&self.engine, &self.points, blocks, 1);
        Box::new(Self::on_points(&self.engine, self.width, points))
    }
}

/// Whether a row takes one transform of the field's own. For elements wider than a word, the one
/// product that a geometric progression takes is as good, beside their dear weighted sums.
fn has_cheap_rows<E: PolyEngine>(engine: &E, points: &Points<E>) -> bool {
    points.transform_domain().is_some()
        || size_of::<E::Element>() > size_of::<u64>()
            && vanishing::common_ratio(engine, points.points()).is_some()
}
