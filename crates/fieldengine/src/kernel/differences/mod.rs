//! Checks values at small integers by finite differences, in any field of odd characteristic.
//!
//! Values at consecutive integers lie on a polynomial of degree below k if and only if their
//! differences of order k vanish. That takes additions alone, so each coordinate of each column gets
//! a lane, and residues may be in any Montgomery form.
//!
//! An integer without a value is a *gap*. The values are first multiplied by the product of all
//! `x - gap`, which is zero where they are unknown, and raises the order by the number of gaps.
//!
//! If a zero stands for the value at the point 0, the first difference is not zero but that value,
//! times the product of the gaps and a sign.

mod lazy_limbs;
mod packing;
mod table;

use super::backend::{Backend, Target, with_target};
use crate::elements::format::Format;
use alloc::{vec, vec::Vec};
use lazy_limbs::{LazyPrime, MAX_GROWTH};
use table::{Entry, Table};

/// The most integers from the first point to the last. The work is quadratic in their number.
const MAX_SPAN: usize = 1 << 12;

/// The check of vectors at some distinct integers below the characteristic.
pub struct Differences {
    backend: Backend,
    table: Table,
    gaps: Vec<usize>,
}

/// Where some vectors lie, and what is asked of them.
#[derive(Clone, Copy)]
pub struct IntegerPoints<'a> {
    /// In any order, and at least `threshold` of them.
    pub points: &'a [usize],
    /// One more than the degree.
    pub threshold: usize,
    /// Whether the value at 0 is wanted too, which then is none of the points.
    pub gives_origin: bool,
}

impl IntegerPoints<'_> {
    /// The vector operations for each limb of a vector of columns, roughly, unless the points lie
    /// too far apart.
    pub fn cost(self) -> Option<usize> {
        /// What it takes to load or to reduce a limb.
        const LIMB_OPERATIONS: usize = 7;
        let (first, last) = self.ends();
        let span = Some(last - first).filter(|&distance| distance < MAX_SPAN)? + 1;
        let gaps = span - self.points.len() - usize::from(self.gives_origin);
        let (order, growth) = (self.threshold + gaps, MAX_GROWTH as usize);
        let factors = (gaps * span.ilog2() as usize).div_ceil(growth);
        let reductions = order.div_ceil(growth) * (span - order / 2);
        Some(
            order * (span - order / 2)
                + LIMB_OPERATIONS * ((1 + factors) * self.points.len() + reductions),
        )
    }

    fn ends(self) -> (usize, usize) {
        let ends = (if self.gives_origin { 0 } else { usize::MAX }, 0);
        self.points.iter().fold(ends, |(first, last), &point| (first.min(point), last.max(point)))
    }
}

impl Differences {
    /// For points that have a [cost](IntegerPoints::cost).
    pub fn new(format: &Format, backend: Backend, at: IntegerPoints<'_>) -> Self {
        let (first, last) = at.ends();
        let mut vector_at = vec![None; last - first + 1];
        for (vector, point) in at.points.iter().enumerate() {
            vector_at[point - first] = Some(vector);
        }
        let is_gap = |&point: &usize| vector_at[point - first].is_none();
        let gaps = Vec::from_iter((first + usize::from(at.gives_origin)..last).filter(is_gap));
        let entry = |(vector, point): (&Option<usize>, usize)| {
            Some(Entry {
                vector: (*vector)?,
                factors: packed_distances(point, &gaps),
                is_negated: gaps.iter().filter(|&&gap| gap > point).count() % 2 == 1,
            })
        };
        let table = Table {
            prime: LazyPrime::new(format.prime()),
            coordinate_bytes: format.element_bytes() / format.degree(),
            entries: vector_at.iter().zip(first..).map(entry).collect(),
            order: at.threshold + gaps.len(),
            gives_origin: at.gives_origin,
            // The missing term has the sign (-1)^order, and the gaps' product (-1)^gaps at 0.
            is_origin_negated: at.threshold.is_multiple_of(2),
        };
        Self { backend, table, gaps }
    }

    /// The integers whose product multiplies the value at 0.
    pub fn gaps(&self) -> &[usize] {
        &self.gaps
    }

    /// Checks the bytes of a vector for each point, and writes as many for the point 0 if it gives those.
    ///
    /// # Errors
    /// The offset of the first coordinate that lies on no such polynomial. `origin` is written up to there.
    pub fn check(&self, vectors: &[&[u8]], origin: &mut [u8]) -> Result<(), usize> {
        with_target!(self.backend, 32, false, target => target.enable(
            #[inline(always)]
            |zero| self.table.check(zero, vectors, origin)
        ))
    }
}

/// The distances from a point to the gaps, multiplied into few factors below `2^MAX_GROWTH`.
fn packed_distances(point: usize, gaps: &[usize]) -> Vec<u64> {
    let mut factors = Vec::new();
    for gap in gaps {
        let distance = gap.abs_diff(point) as u64;
        match factors.last_mut() {
            Some(last) if *last * distance < 1 << MAX_GROWTH => *last *= distance,
            _ => factors.push(distance),
        }
    }
    factors
}
