//! The outcome of planning.

use super::bounds::Shape;
use super::cost;
use crate::error::Resource;
use crate::limits::Limits;
use crate::method::{Algorithm, Method};

/// What a decode will do, and what it will cost.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Plan {
    pub(crate) shape: Shape,
    pub(crate) algorithm: Algorithm,
    pub(crate) agreement: usize,
}

impl Plan {
    /// The radius: the most wrong blocks of a listed message.
    pub fn errors(&self) -> usize {
        self.shape.present - self.agreement
    }

    /// The fewest right blocks of a listed message.
    pub fn agreement(&self) -> usize {
        self.agreement
    }

    /// The method, which is never [`Method::Auto`]. Only [`Method::Certified`] may be undecided.
    pub fn method(&self) -> Method {
        match self.algorithm {
            Algorithm::Unique => Method::Unique,
            Algorithm::Johnson { .. } => Method::Johnson,
            Algorithm::Capacity { .. } => Method::Capacity,
            Algorithm::Interleaved { .. } => Method::Certified,
        }
    }

    /// The method with its parameters.
    pub fn algorithm(&self) -> Algorithm {
        self.algorithm
    }

    /// No word has a longer list; `u64::MAX` if the bound is larger.
    pub fn list_bound(&self) -> u64 {
        match self.algorithm {
            Algorithm::Unique => 1,
            Algorithm::Johnson { y_degree, .. } => y_degree as u64,
            Algorithm::Capacity { order } => self.shape.plain().list_bound(self.agreement, order),
            Algorithm::Interleaved { .. } => self.shape.packing_bound(self.agreement),
        }
    }

    /// An estimate of the field multiplications for an ordinary word. Releases may refine it.
    pub fn work(&self) -> u64 {
        cost::Lattice::of(&self.shape, self.algorithm).work()
    }

    /// An estimate of the peak memory in bytes. Releases may refine it.
    pub fn memory(&self) -> u64 {
        cost::Lattice::of(&self.shape, self.algorithm).memory(self.shape.field)
    }

    /// The first of the limits that it exceeds.
    pub(crate) fn excess(&self, limits: &Limits) -> Option<Resource> {
        let lattice = cost::Lattice::of(&self.shape, self.algorithm);
        if lattice.rows > limits.lattice_rows as u128 {
            Some(Resource::LatticeRows)
        } else if lattice.work() > limits.work {
            Some(Resource::Work)
        } else if lattice.memory(self.shape.field) > limits.memory {
            Some(Resource::Memory)
        } else {
            None
        }
    }
}
