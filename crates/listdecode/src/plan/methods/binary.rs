//! BCH and Goppa codes past half the distance, from the binary key equation.
//!
//! Erased bits are filled with zeros, and then with ones. One of the two words is wrong in at most half of them, so
//! each pair of erasures counts as one error in the *weight* of the locators that are sought.

use super::direct_search::search_work;
use super::rules::Rules;
use super::scope::{Found, Scope, cheaper};
use super::unique::Unique;
use crate::plan::binary_fit::Fit;
use crate::plan::cost::ExtraCost;
use crate::plan::facts::Facts;
use crate::plan::lattice::{Footprint, Lattice, Reduction};
use crate::plan::shape::{Shape, first_where};
use crate::plan::steps::Finish;
use crate::types::error::Obstacle;
use crate::types::method::{Algorithm, Method};

/// The fits after the first cost about half as much each, and after so many ever less.
const MAX_SMALLER_FITS: usize = 4;

pub struct BinaryDirectSearch {
    pub excess: usize,
}

pub struct BinaryWu {
    pub multiplicity: usize,
    pub y_degree: usize,
}

/// For a word that has the binary key equation.
pub fn cheapest(scope: &Scope, agreement: usize) -> Found {
    let (weight, t) = (weight(&scope.shape, agreement), scope.shape.half_checks());
    match weight.saturating_sub(t) {
        0 | 1 => scope.admit(&BinaryDirectSearch { excess: 1 }, agreement),
        2 => cheaper(
            scope.admit(&BinaryDirectSearch { excess: 2 }, agreement),
            cheapest_fit(scope, agreement),
        ),
        3.. => cheapest_fit(scope, agreement),
    }
}

/// The most errors in the word whose erasures are filled the better way.
pub fn weight(shape: &Shape, agreement: usize) -> usize {
    shape.candidates.saturating_sub(agreement) + shape.unknown_symbols() / 2
}

fn cheapest_fit(scope: &Scope, agreement: usize) -> Found {
    let (shape, rows) = (&scope.shape, scope.limits.lattice_rows);
    let (weight, t) = (weight(shape, agreement), shape.half_checks());
    if weight > 2 * t + 1
        || (weight as u128).pow(2) <= shape.blocks as u128 * (weight - t - 1) as u128
    {
        return Err(Obstacle::Bound);
    }
    let least_y_degree = |widest: Fit| {
        let multiplicity = widest.multiplicity;
        let suffices = |y_degree| Fit { multiplicity, y_degree }.reach(shape) >= weight;
        BinaryWu {
            multiplicity,
            y_degree: first_where(2 * multiplicity + 1, widest.y_degree, suffices),
        }
    };
    let with = |multiplicity| Fit::widest(shape, multiplicity, weight, rows).map(least_y_degree);
    scope.cheapest_multiplicity(agreement, rows / 2, with)
}

/// The most right blocks that are too few for an algorithm that finds locators up to this weight.
fn too_few(shape: &Shape, weight: usize) -> u128 {
    let too_few = (shape.candidates + shape.unknown_symbols() / 2).saturating_sub(weight + 1);
    too_few as u128
}

/// The words that are decoded.
fn fillings(shape: &Shape) -> u64 {
    if shape.unknown_symbols() > 0 { 2 } else { 1 }
}

/// No list is longer than the code, nor than what each filling may add.
fn list_bound(shape: &Shape, each: u64) -> u64 {
    let codewords = u32::try_from(shape.message_len()).ok().and_then(|bits| 1u64.checked_shl(bits));
    each.saturating_mul(fillings(shape)).min(codewords.unwrap_or(u64::MAX))
}

/// The locators of weight t + 1 are level lines, and have no point in common. There may be a shorter one too.
fn level_bound(shape: &Shape) -> u64 {
    1 + (shape.blocks / (shape.half_checks() + 1)) as u64
}

impl Rules for BinaryDirectSearch {
    fn algorithm(&self) -> Algorithm {
        Algorithm::BinaryDirectSearch { excess: self.excess }
    }

    fn method(&self) -> Method {
        Method::Wu
    }

    fn applies(&self, shape: &Shape, _: usize) -> bool {
        shape.has_binary_key_equation() && (1..=2).contains(&self.excess)
    }

    fn too_few(&self, shape: &Shape) -> u128 {
        too_few(shape, shape.half_checks() + self.excess)
    }

    /// Fewer right bits than fix a word of the parent may do.
    fn agreement(&self, shape: &Shape) -> usize {
        self.too_few(shape) as usize + 1
    }

    /// Two lines have at most one point in common.
    fn list_bound(&self, shape: &Shape, _: usize) -> u64 {
        let [points, errors] = [shape.blocks, shape.half_checks() + 2].map(|size| size as u64);
        let lines =
            if self.excess == 2 { points * (points - 1) / (errors * (errors - 1)) } else { 0 };
        list_bound(shape, level_bound(shape) + lines)
    }

    fn lattice(&self, shape: &Shape) -> Lattice {
        Unique.lattice(shape)
    }

    fn extra_cost(&self, shape: &Shape, _: usize) -> ExtraCost {
        let errors = shape.half_checks() + self.excess;
        let each = search_work(shape.blocks as u128, errors, self.excess == 1);
        ExtraCost::search(each * u128::from(fillings(shape)), 0)
    }

    fn finish(&self, _: &Shape, _: &Facts) -> Finish {
        Finish::Binary(None)
    }
}

impl BinaryWu {
    fn fit(&self) -> Fit {
        Fit { multiplicity: self.multiplicity, y_degree: self.y_degree }
    }
}

impl Rules for BinaryWu {
    fn algorithm(&self) -> Algorithm {
        Algorithm::BinaryWu { multiplicity: self.multiplicity, y_degree: self.y_degree }
    }

    fn method(&self) -> Method {
        Method::Wu
    }

    fn applies(&self, shape: &Shape, most: usize) -> bool {
        shape.has_binary_key_equation()
            && self.y_degree <= most
            && (1..self.y_degree.div_ceil(2)).contains(&self.multiplicity)
    }

    fn too_few(&self, shape: &Shape) -> u128 {
        too_few(shape, self.fit().reach(shape))
    }

    /// Fewer right bits than fix a word of the parent may do.
    fn agreement(&self, shape: &Shape) -> usize {
        self.too_few(shape) as usize + 1
    }

    fn list_bound(&self, shape: &Shape, _: usize) -> u64 {
        let fitted: u64 = self
            .fit()
            .schedule(shape, self.fit().reach(shape))
            .map(|(fit, _)| fit.y_degree as u64)
            .sum();
        list_bound(shape, level_bound(shape) + fitted)
    }

    /// The largest of the fits.
    fn lattice(&self, shape: &Shape) -> Lattice {
        let (r, points) = (self.multiplicity as u128, shape.blocks as u128);
        let fit = Reduction::interpolants(self.y_degree + 1, points * r * (r + 1) / 2, points);
        Unique.lattice(shape).followed_by(fit, Footprint::Bivariate)
    }

    /// The smaller fits count as a share of that one. Their own sum would fall at some steps of the radius.
    fn extra_cost(&self, shape: &Shape, _: usize) -> ExtraCost {
        let roots = u128::from(ExtraCost::roots(shape.field, self.y_degree).work);
        let whole = u128::from(self.lattice(shape).work()) + roots;
        let smaller =
            self.fit().reach(shape).saturating_sub(shape.half_checks() + 2).min(MAX_SMALLER_FITS);
        let others = whole * smaller as u128 / 2;
        ExtraCost::products(roots + others + u128::from(fillings(shape) - 1) * (whole + others), 0)
    }

    fn finish(&self, _: &Shape, _: &Facts) -> Finish {
        Finish::Binary(Some(self.fit()))
    }
}
