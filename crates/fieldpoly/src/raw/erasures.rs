//! Interpolation through all but some erased points of an orbit, without a tree of the others.
//!
//! With Z the product of `x - a` over the erased points, the values of `f Z` are known everywhere.
//!
//! - **On a coset** of a group of order 2^l, one transform gives that product, and its degree tells
//!   whether the values are those of an f that is short enough. Two smaller transforms divide it by Z,
//!   on another coset, where Z has no root.
//! - **On any other progression**, with V the product over all points, the series of `f Z / V` is made
//!   of power sums. It starts with as many zeros as there are spare points, and the rest gives f.

use super::division::divide_series;
use super::fourier::Fourier;
use super::orbit::{Coset, Orbit};
use super::points::PointSet;
use super::slots::scattered;
use super::{dense, product};
use crate::thresholds::{MIN_BUTTERFLY_WIDTH, MIN_WIDTH_BESIDE_OWN_TRANSFORM, SHIFT_TRIALS};
use alloc::{boxed::Box, sync::Arc};
use fieldengine::parallel;
use fieldengine::ring::{AsSlice, Ring, Scalar, Slice, Vector};
use once_cell::race::OnceBox;

/// What is asked of the values at some points.
pub struct ErasureProblem<'a> {
    /// The values at each point: one of each of so many polynomials, the *rows*.
    pub width: usize,
    /// The most coefficients of a row. At least so many points are not erased.
    pub dimension: usize,
    /// Gives Z.
    pub locator: &'a dyn Fn() -> Vector,
    /// A factor for the values at each point, if they need one.
    pub multipliers: Option<Slice<'a>>,
}

/// All that depends only on which points are erased.
pub struct Erasures {
    points: Arc<PointSet>,
    width: usize,
    dimension: usize,
    locator: Vector,
    way: ErasureWay,
}

enum ErasureWay {
    /// All the rows at once.
    Lines(OnCoset),
    /// One row at a time.
    Rows(OnCoset),
    Series(BySeries),
}

/// The variable is scaled so that the coset is the group itself.
struct OnCoset {
    /// Z, with the coset's other points among its roots.
    locator: Vector,
    /// Its values in the transform's order, with the multipliers; `None` if they are all one.
    factors: Option<Vector>,
    /// An element outside the group.
    shift: Scalar,
    /// Values that fit no short polynomial never need it.
    division: OnceBox<CosetDivision>,
}

struct CosetDivision {
    fourier: Fourier,
    /// The powers of the shift.
    twists: Vector,
    /// `1 / Z` at the shifted points, over the factors that the inverse transforms leave.
    reciprocals: Vector,
    /// The powers that undo the shift and the scaling.
    untwists: Vector,
}

struct BySeries {
    /// `Z / V'` at the points, with the multipliers.
    factors: Vector,
    /// The leading terms of `V / Z`.
    cofactor: OnceBox<Vector>,
}

impl Erasures {
    /// `None` unless the points lie in an orbit.
    pub fn new(ring: &Ring, points: &Arc<PointSet>, problem: &ErasureProblem<'_>) -> Option<Self> {
        let &ErasureProblem { width, dimension, .. } = problem;
        let least_width = match points.transform_domain() {
            Some(_) => MIN_WIDTH_BESIDE_OWN_TRANSFORM.max(points.points().len() / 4),
            None => MIN_BUTTERFLY_WIDTH,
        };
        let for_lines = if width >= least_width { points.coset_for_lines(ring) } else { None };
        let is_by_lines = for_lines.is_some();
        let coset = for_lines.or_else(|| points.orbit()?.coset());
        let shift = coset.as_ref().and_then(|coset| outsider(ring, coset.fourier.size()));
        let (locator, way) = if let Some((coset, shift)) = coset.zip(shift) {
            let locator = (problem.locator)();
            let way = OnCoset::new(ring, points, &coset, shift, &locator, problem.multipliers);
            (locator, if is_by_lines { ErasureWay::Lines(way) } else { ErasureWay::Rows(way) })
        } else {
            let (orbit, locator) = (points.orbit()?, (problem.locator)());
            let mut factors = orbit.evaluate(ring, locator.as_slice());
            ring.mul_assign(&mut factors, points.weights(ring));
            problem.multipliers.iter().for_each(|&all| ring.mul_assign(&mut factors, all));
            (locator, ErasureWay::Series(BySeries { factors, cofactor: OnceBox::new() }))
        };
        Some(Self { points: points.clone(), width, dimension, locator, way })
    }

    /// Z.
    pub fn locator(&self) -> Slice<'_> {
        self.locator.as_slice()
    }

    /// From a line of values for each point, whatever those of the erased ones are, to a line of
    /// coefficients for each degree. It fails with a row whose values fit no short enough polynomial.
    pub fn interpolate(&self, ring: &Ring, values: Slice<'_>) -> Result<Vector, usize> {
        let Self { points, width, dimension, .. } = self;
        let orbit = || points.orbit().expect("this way was chosen for an orbit");
        match &self.way {
            ErasureWay::Lines(way) => {
                let coset = points.coset_for_lines(ring).expect("this way was chosen for a coset");
                // Ordinary errors show in any one row, at a fraction of the cost.
                if values.len() / width + 1 > self.locator.len() + dimension {
                    way.product(ring, &coset, values.every(*width).as_slice(), *dimension)?;
                }
                way.interpolate(ring, &coset, values, *dimension)
            }
            ErasureWay::Rows(way) => {
                let coset = orbit().coset().expect("this way was chosen for a coset");
                by_rows(ring, values, *width, &|row| {
                    way.interpolate(ring, &coset, row, *dimension).ok()
                })
            }
            ErasureWay::Series(way) => {
                by_rows(ring, values, *width, &|row| way.interpolate(ring, self, orbit(), row))
            }
        }
    }
}

impl OnCoset {
    fn new(
        ring: &Ring,
        points: &PointSet,
        coset: &Coset<'_>,
        shift: Scalar,
        erased: &Vector,
        multipliers: Option<Slice<'_>>,
    ) -> Self {
        let (size, mut locator) = (coset.fourier.size(), erased.clone());
        if coset.slots.len() < size {
            locator = product::mul(ring, locator, points.absent_from(ring, coset));
        }
        let locator = dense::dilate(ring, locator.as_slice(), coset.offset);

        let factors = (locator.len() > 1 || multipliers.is_some()).then(|| {
            let mut factors = dense::padded(ring, locator.as_slice(), 0, size);
            coset.fourier.forward(ring, &mut factors);
            if let Some(multipliers) = multipliers {
                ring.mul_assign(&mut factors, scattered(ring, multipliers, coset.slots, size));
            }
            factors
        });
        Self { locator, factors, shift, division: OnceBox::new() }
    }

    /// The coefficients of `f Z` times the group's order, or a row in which they are too many.
    fn product(
        &self,
        ring: &Ring,
        coset: &Coset<'_>,
        values: Slice<'_>,
        dimension: usize,
    ) -> Result<Vector, usize> {
        let width = values.len() / coset.slots.len();
        let mut table = self.weighted(ring, coset, values, width);
        coset.fourier.inverse(ring, &mut table);
        let len = (dimension + self.locator.len() - 1) * width;
        if let Some(position) = table.high(len).valuation() {
            return Err(position % width);
        }
        table.truncate(len);
        Ok(table)
    }

    fn interpolate(
        &self,
        ring: &Ring,
        coset: &Coset<'_>,
        values: Slice<'_>,
        dimension: usize,
    ) -> Result<Vector, usize> {
        let width = values.len() / coset.slots.len();
        let mut table = self.product(ring, coset, values, dimension)?;
        let division =
            self.division.get_or_init(|| Box::new(self.division(ring, coset, dimension)));
        if self.locator.len() > 1 {
            table = self.shifted_values(ring, division, table, width);
            scale_lines(ring, &mut table, division.reciprocals.as_slice());
            division.fourier.inverse(ring, &mut table);
            table.truncate(dimension * width);
        }
        scale_lines(ring, &mut table, division.untwists.as_slice());
        Ok(table)
    }

    /// The values of `f Z`, in the transform's order.
    fn weighted(&self, ring: &Ring, coset: &Coset<'_>, values: Slice<'_>, width: usize) -> Vector {
        let size = coset.fourier.size();
        if width == 1 {
            let mut table = scattered(ring, values, coset.slots, size);
            self.factors.iter().for_each(|factors| ring.mul_assign(&mut table, factors));
            return table;
        }
        let mut table = ring.zeros(size * width);
        for (line, &slot) in values.chunks(width).zip(coset.slots) {
            let slot = slot as usize;
            let mut out = table.part_mut(slot * width..(slot + 1) * width);
            match &self.factors {
                Some(factors) if factors.is_zero_at(slot) => {}
                Some(factors) => ring.add_scaled(out, line, factors.at(slot)),
                None => out.copy_from(line),
            }
        }
        table
    }

    fn division(&self, ring: &Ring, coset: &Coset<'_>, dimension: usize) -> CosetDivision {
        let fourier = coset.fourier.smallest(ring, dimension);
        let (size, scale) = (fourier.size(), ring.inverse(&ring.integer(coset.fourier.size())));
        let mut division = CosetDivision {
            fourier,
            twists: Vector::EMPTY,
            reciprocals: Vector::EMPTY,
            untwists: Vector::EMPTY,
        };
        if self.locator.len() == 1 {
            division.untwists = ring.powers(&scale, &ring.inverse(coset.offset), dimension);
            return division;
        }
        division.twists = ring.powers(ring.one(), &self.shift, size);
        division.reciprocals = self.shifted_values(ring, &division, self.locator.clone(), 1);
        ring.invert_all(&mut division.reciprocals);
        let scale = ring.mul(&scale, &ring.inverse(&ring.integer(size)));
        let ratio = ring.inverse(&ring.mul(&self.shift, coset.offset));
        division.untwists = ring.powers(&scale, &ratio, dimension);
        division
    }

    /// The values of a table of any length, at the shift times the points of the smaller transform.
    fn shifted_values(
        &self,
        ring: &Ring,
        division: &CosetDivision,
        mut table: Vector,
        width: usize,
    ) -> Vector {
        let size = division.fourier.size();
        let (len, wrap) = (size * width, ring.pow(&self.shift, size));
        for start in (len..table.len()).step_by(len).rev() {
            let (lower, top) = table.part_mut(start - len..).split_at(len);
            ring.add_scaled(lower.into_part(..top.len()), &top, &wrap);
            table.truncate(start);
        }
        ring.resize(&mut table, len);
        scale_lines(ring, &mut table, division.twists.as_slice());
        division.fourier.forward(ring, &mut table);
        table
    }
}

impl BySeries {
    fn interpolate(
        &self,
        ring: &Ring,
        erasures: &Erasures,
        orbit: &Orbit,
        values: Slice<'_>,
    ) -> Option<Vector> {
        let &Erasures { ref points, ref locator, dimension, .. } = erasures;
        let mut residues = values.to_vector();
        ring.mul_assign(&mut residues, &self.factors);
        let known = values.len() + 1 - locator.len();
        let series = orbit.power_sums(ring, residues.as_slice(), known);
        if !series.low(known - dimension).is_zero() {
            return None;
        }
        let cofactor = self.cofactor.get_or_init(|| {
            let top =
                |monic: Slice<'_>| monic.high(monic.len().saturating_sub(dimension)).reversed();
            let (all, erased) = (top(points.vanishing(ring)), top(locator.as_slice()));
            Box::new(divide_series(ring, all.as_slice(), erased.as_slice(), dimension))
        });
        let terms = series.high(known - dimension);
        let mut coefficients = product::truncated(ring, terms, cofactor, dimension);
        coefficients.reverse();
        Some(coefficients)
    }
}

/// An element outside the group of this order, unless that seems to be all that the field has.
fn outsider(ring: &Ring, order: usize) -> Option<Scalar> {
    let mut trials = (2..SHIFT_TRIALS).map(|integer| ring.integer(integer));
    trials.find(|trial| !trial.is_zero() && ring.pow(trial, order) != *ring.one())
}

/// The table of the images of a table's rows, which are equally long; or a row that has none.
fn by_rows(
    ring: &Ring,
    table: Slice<'_>,
    width: usize,
    image_of: &(dyn Fn(Slice<'_>) -> Option<Vector> + Sync),
) -> Result<Vector, usize> {
    if width == 1 {
        return image_of(table).ok_or(0);
    }
    let (rows, len) = (table.transposed(width), table.len() / width);
    // The first row builds the tables, and is the one that fails if the errors are ordinary.
    let mut images = image_of(rows.run(0, len)).ok_or(0_usize)?;
    let (lines, work) = (images.len(), ring.tuning().transforms_work(width, len));
    let others = parallel::map(work, width - 1, |row| image_of(rows.run(row + 1, len)));
    drop(rows);
    ring.reserve(&mut images, (width - 1) * lines);
    for (image, row) in others.into_iter().zip(1_usize..) {
        images.extend(image.ok_or(row)?);
    }
    Ok(images.as_slice().transposed(lines))
}

/// Multiplies each line of a table by its factor.
fn scale_lines(ring: &Ring, table: &mut Vector, factors: Slice<'_>) {
    let width = table.len() / factors.len();
    if width == 1 {
        return ring.mul_assign(table, factors);
    }
    for (line, factor) in table.part_mut(..).chunks(width).zip(factors.chunks(1)) {
        ring.scale(line, factor);
    }
}
