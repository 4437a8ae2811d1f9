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
use crate::definition::Definition;
use crate::error::Error;
use crate::selection::{prepare, subset};
use alloc::{boxed::Box, sync::Arc, vec::Vec};
use fieldengine::parallel;
use fieldpoly::raw::erasures::{ErasureProblem, Erasures};
use fieldpoly::raw::points::PointSet;
use fieldpoly::raw::vandermonde::{lagrange_rows, power_rows};
use fieldpoly::raw::{AsSlice, Poly, Ring, Slice, Vector, dense, vanishing};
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
/// A butterfly costs about so many terms of a weighted sum.
const BUTTERFLY_TERMS: usize = 4;
/// So many rows share the transforms of a tree.
const ROWS_AT_ONCE: usize = 16;

type RowMap<'a> = dyn Fn(&[Slice<'_>]) -> Vec<Vector> + Sync + 'a;

pub struct Interleaved {
    ring: Ring,
    width: usize,
    points: Arc<PointSet>,
    max_lines: usize,
    /// Line u holds coefficient u of each point's Lagrange polynomial.
    lagrange: OnceBox<Vector>,
}

impl Interleaved {
    pub fn new(ring: &Ring, code: &Definition) -> Result<Self, Error> {
        Ok(Self::on_points(ring, code.width, prepare(ring, ring.import(code.points()), 1)?))
    }

    pub fn on_points(ring: &Ring, width: usize, points: PointSet) -> Self {
        let max_lines =
            if has_cheap_rows(ring, &points) { MAX_LINES_WITH_CHEAP_ROWS } else { MAX_LINES };
        Self {
            ring: ring.clone(),
            width,
            points: points.into(),
            max_lines,
            lagrange: OnceBox::new(),
        }
    }

    fn blocks(&self) -> usize {
        self.points.points().len()
    }

    /// Whether weighted sums of so many lines beat the work by rows.
    fn suits_lines(&self, lines: usize) -> bool {
        self.width >= MIN_LINE_WIDTH && lines <= self.max_lines
    }

    /// The table of a line for each block, whose rows are the images of these `rows`.
    fn by_rows(&self, rows: Vector, images_of: &RowMap<'_>) -> Vector {
        let (blocks, lines) = (self.blocks(), rows.len() / self.width);
        let mut images = self.ring.zeros(blocks * self.width);
        let work = images.len().saturating_mul(ROW_WORK);
        let mut batches = Vec::from_iter(images.part_mut(..).chunks(ROWS_AT_ONCE * blocks));
        parallel::for_chunks(work, &mut batches, 1, |batch, out| {
            let batch = rows.part(batch * ROWS_AT_ONCE * lines..).chunks(lines).take(ROWS_AT_ONCE);
            let outs = out[0].part_mut(..).chunks(blocks);
            for (mut out, image) in outs.zip(images_of(&Vec::from_iter(batch))) {
                out.copy_from(image);
            }
        });
        drop(rows);
        images.as_slice().transposed(blocks)
    }

    /// The product of `weights`, which has a line for each block, and `table`.
    fn by_lines(&self, table: Slice<'_>, weights: Slice<'_>) -> Vector {
        let (width, lines) = (self.width, table.len() / self.width);
        let strip = (STRIP_BYTES / self.ring.stride() / lines).next_multiple_of(64).max(64);
        let mut product = self.ring.zeros(self.blocks() * width);
        let work = product.len().saturating_mul(lines);
        let share = self.blocks().div_ceil(parallel::threads(work));
        let mut parts = Vec::from_iter(product.part_mut(..).chunks(share * width));
        parallel::for_chunks(work, &mut parts, 1, |part, out| {
            let weights = weights.part(part * share * lines..);
            for start in (0..width).step_by(strip) {
                for (line, weights) in out[0].part_mut(..).chunks(width).zip(weights.chunks(lines))
                {
                    let sum = line.into_part(start..width.min(start + strip));
                    self.ring.add_weighted_rows(sum, weights, table.part(start..), width);
                }
            }
        });
        product
    }

    /// For each point, a line of its first `count` powers.
    fn powers(&self, count: usize) -> Vector {
        let ones = self.ring.repeated(self.ring.one(), self.blocks());
        let by_degree = power_rows(&self.ring, ones, self.points.points(), count);
        by_degree.as_slice().transposed(self.blocks())
    }

    fn lagrange(&self) -> Vector {
        let (ring, points) = (&self.ring, self.points.points());
        let vanishing = self.points.vanishing(ring);
        let slopes = self.points.evaluate(ring, dense::derivative(ring, vanishing).as_slice());
        lagrange_rows(ring, vanishing, points, slopes)
    }
}

impl Encoder for Interleaved {
    fn encode(&self, polynomial: Slice<'_>) -> Vector {
        let lines = polynomial.len().div_ceil(self.width).max(1);
        let padded;
        let table = if polynomial.len() == lines * self.width {
            polynomial
        } else {
            padded = dense::padded(&self.ring, polynomial, 0, lines * self.width);
            padded.as_slice()
        };
        // The weights must not outgrow the codeword by much.
        if self.suits_lines(lines) && lines <= 8 * self.width {
            return self.by_lines(table, self.powers(lines).as_slice());
        }
        self.by_rows(table.transposed(self.width), &|rows| {
            self.points.evaluate_each(&self.ring, rows)
        })
    }

    fn interpolate(&self, symbols: Vector) -> Poly {
        if self.suits_lines(self.blocks()) {
            let lagrange = self.lagrange.get_or_init(|| Box::new(self.lagrange()));
            return Poly::new(self.by_lines(symbols.as_slice(), lagrange.as_slice()));
        }
        let rows = symbols.as_slice().transposed(self.width);
        drop(symbols);
        let interpolate = |row: &Slice<'_>| self.points.interpolate(&self.ring, row.to_vector());
        Poly::new(self.by_rows(rows, &|rows| rows.iter().map(interpolate).collect()))
    }

    fn modulus(&self, blocks: &[usize], _width: usize) -> Poly {
        let of_one_row = if blocks.len() == self.blocks() {
            self.points.vanishing(&self.ring).to_vector()
        } else {
            vanishing::with_roots(&self.ring, self.points.points().select(blocks, 1).as_slice())
        };
        Poly::new(dense::spread(&self.ring, of_one_row.as_slice(), self.width))
    }

    fn erasures(&self, erased: &[usize], dimension: usize) -> Option<Erasures> {
        let (ring, points, lines) =
            (&self.ring, self.points.points(), dimension.div_ceil(self.width));
        let locator = &|| vanishing::with_roots(ring, points.select(erased, 1).as_slice());
        let problem =
            ErasureProblem { width: self.width, dimension: lines, locator, multipliers: None };
        let (size, known) = (self.blocks().next_power_of_two(), self.blocks() - erased.len());
        let butterflies = (size / 2 + lines) * size.ilog2() as usize;
        // Among few lines, only butterflies can beat the weighted sums.
        let is_cheaper =
            || BUTTERFLY_TERMS * butterflies < lines * known && self.points.is_in_coset(ring);
        if self.width >= MIN_LINE_WIDTH && lines <= MAX_LINES && !is_cheaper() {
            return None;
        }
        Erasures::new(ring, &self.points, &problem)
    }

    fn roots(&self) -> Option<Slice<'_>> {
        (self.width == 1).then(|| self.points.points())
    }

    fn restrict(&self, blocks: &[usize]) -> Box<dyn Encoder> {
        let points = subset(&self.ring, &self.points, blocks, 1);
        Box::new(Self::on_points(&self.ring, self.width, points))
    }
}

/// Whether a row takes one transform of the field's own. For elements wider than a word, the one
/// product that a geometric progression takes is as good, beside their dear weighted sums.
fn has_cheap_rows(ring: &Ring, points: &PointSet) -> bool {
    points.transform_domain().is_some()
        || ring.stride() > size_of::<u64>()
            && vanishing::common_ratio(ring, points.points()).is_some()
}
