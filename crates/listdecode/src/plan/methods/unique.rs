//! Unique decoding, below half the distance: the capacity equation of order 0.

use super::capacity::Capacity;
use super::rules::Rules;
use crate::plan::cost::ExtraCost;
use crate::plan::facts::Facts;
use crate::plan::lattice::Lattice;
use crate::plan::shape::Shape;
use crate::plan::steps::Finish;
use crate::types::method::{Algorithm, Method};

const ORDER_ZERO: Capacity = Capacity { order: 0 };

pub struct Unique;

impl Rules for Unique {
    fn algorithm(&self) -> Algorithm {
        Algorithm::Unique
    }

    fn method(&self) -> Method {
        Method::Unique
    }

    fn applies(&self, _: &Shape, _: usize) -> bool {
        true
    }

    fn too_few(&self, shape: &Shape) -> u128 {
        ORDER_ZERO.too_few(shape)
    }

    fn list_bound(&self, _: &Shape, _: usize) -> u64 {
        1
    }

    fn lattice(&self, shape: &Shape) -> Lattice {
        ORDER_ZERO.lattice(shape)
    }

    fn extra_cost(&self, _: &Shape, _: usize) -> ExtraCost {
        ExtraCost::NONE
    }

    fn finish(&self, shape: &Shape, _: &Facts) -> Finish {
        if shape.has_binary_key_equation() { Finish::Binary(None) } else { Finish::UniqueLattice }
    }
}
