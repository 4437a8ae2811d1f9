//! The weights of errors that one fit finds in a binary code, and the fits that find them all.
//!
//! A locator of weight e has a fraction of degree `w = e - t - 1`, which is right at e points. So a fit with
//! multiplicity r and y-degree u that has room for degree w finds it if `2 (u + 1) r e - w u (u + 1) > n r (r + 1)`.
//! One that has just enough room for some weight misses smaller ones, which are right at fewer points.

use super::shape::{Shape, capped_ratio};
use core::{iter, ops::RangeInclusive};

/// The parameters of a fit. The y-degree is above twice the multiplicity, so that a smaller weight is easier.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Fit {
    pub multiplicity: usize,
    pub y_degree: usize,
}

impl Fit {
    /// The largest weight that it finds.
    pub fn reach(self, shape: &Shape) -> usize {
        let [r, u, n, t] = [self.multiplicity, self.y_degree, shape.blocks, shape.half_checks()]
            .map(|size| size as u128);
        let reach =
            ((t + 1) * u * (u + 1)).saturating_sub(n * r * (r + 1) + 1) / ((u + 1) * (u - 2 * r));
        reach.min(2 * t + 1) as usize
    }

    /// The y-degree up to `limit` that leaves this multiplicity the most to spare at a `weight` past t.
    pub fn widest(shape: &Shape, multiplicity: usize, weight: usize, limit: usize) -> Option<Self> {
        let degree = weight.saturating_sub(shape.half_checks() + 1);
        let y_degree = capped_ratio(weight, multiplicity, degree, limit).max(2 * multiplicity + 1);
        let fit = Self { multiplicity, y_degree };
        (y_degree <= limit && fit.reach(shape) >= weight).then_some(fit)
    }

    /// Fits that are no larger than this one, which reaches the `weight`, and the weights that each finds. They go
    /// down from there to t + 2.
    pub fn schedule(
        self,
        shape: &Shape,
        weight: usize,
    ) -> impl Iterator<Item = (Self, RangeInclusive<usize>)> {
        let least = shape.half_checks() + 2;
        let down_from = move |most: usize| {
            let smaller = |multiplicity| Self::widest(shape, multiplicity, most, self.y_degree);
            let fit = (1..=self.multiplicity).find_map(smaller).unwrap_or(self);
            (fit, fit.least_weight(shape, most).max(least)..=most)
        };
        let first = (weight >= least).then(|| down_from(weight));
        iter::successors(first, move |(_, found)| {
            (*found.start() > least).then(|| down_from(found.start() - 1))
        })
    }

    /// The least weight that it finds when it has room for the `most`.
    fn least_weight(self, shape: &Shape, most: usize) -> usize {
        let [r, u, n, w] =
            [self.multiplicity, self.y_degree, shape.blocks, most - shape.half_checks() - 1]
                .map(|size| size as u128);
        ((n * r * (r + 1) + w * u * (u + 1)) / (2 * (u + 1) * r) + 1) as usize
    }
}
