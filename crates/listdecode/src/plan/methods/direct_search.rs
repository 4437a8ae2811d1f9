//! The search for the errors' line, one error past half the distance.

use super::rules::Rules;
use super::unique::Unique;
use crate::plan::cost::{ExtraCost, LOOKUP};
use crate::plan::facts::Facts;
use crate::plan::lattice::Lattice;
use crate::plan::shape::Shape;
use crate::plan::steps::Finish;
use crate::types::method::{Algorithm, Method};

pub struct DirectSearch;

impl Rules for DirectSearch {
    fn algorithm(&self) -> Algorithm {
        Algorithm::DirectSearch
    }

    fn method(&self) -> Method {
        Method::Wu
    }

    fn applies(&self, shape: &Shape, _: usize) -> bool {
        shape.has_key_equation()
    }

    /// The degrees of a locator's two factors add up to c + k - 2t - 1, which must be below 2.
    fn too_few(&self, shape: &Shape) -> u128 {
        (shape.candidates as u128 + shape.plain().dimension as u128).saturating_sub(3) / 2
    }

    /// The most lines through e of c points, and one more for the shorter locator.
    fn list_bound(&self, shape: &Shape, agreement: usize) -> u64 {
        let points = shape.candidates as u64;
        let errors = shape.candidates.saturating_sub(agreement) as u64;
        match shape.candidates.saturating_add(shape.overlap()).checked_sub(2 * agreement) {
            None => 1,
            Some(0) => points / errors,
            Some(1..) => 1 + points * (points - 1) / (errors * (errors - 1)),
        }
    }

    fn lattice(&self, shape: &Shape) -> Lattice {
        Unique.lattice(shape)
    }

    /// At its one radius, so that smaller ones cost no more.
    fn extra_cost(&self, shape: &Shape, _: usize) -> ExtraCost {
        let plain = &shape.plain();
        let points = plain.candidates as u128;
        let errors = plain.candidates.saturating_sub(self.agreement(plain));
        let is_level = (plain.candidates + plain.dimension) % 2 == 1;
        ExtraCost::search(search_work(points, errors, is_level), 0)
    }

    fn finish(&self, _: &Shape, _: &Facts) -> Finish {
        Finish::DirectSearch
    }
}

/// That of finding the lines through so many `errors` of the `points`, or only the level ones.
pub fn search_work(points: u128, errors: usize, is_level: bool) -> u128 {
    let runs = (errors.saturating_sub(1) / 2).max(1) as u128;
    LOOKUP * if is_level { points } else { points + points * points / (2 * runs) }
}
