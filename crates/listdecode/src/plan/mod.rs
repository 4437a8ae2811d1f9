//! Choosing a method and its parameters, before any work is done.

mod bounds;
mod cost;
mod design;
mod planner;
#[cfg(test)]
mod tests;

pub(crate) use bounds::Shape;
pub(crate) use cost::FieldProfile;
pub use design::design_code;
pub use planner::Planner;

use core::fmt;

/// How far from the word a message may be.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Radius {
    /// At most so many wrong blocks. A plain `usize` means this.
    Errors(usize),
    /// At least so many right blocks.
    Agreement(usize),
    /// A fraction `1 - rate - gap` of wrong blocks, rounded down. Both the fraction and the rate
    /// count only blocks that are not erased.
    GapToCapacity(f64),
    /// The largest radius of moderate cost: its [`Plan::work`] is at most 16 times that of unique
    /// decoding, or 2^24 if that is more. If there is none, the cheapest radius.
    Moderate,
}

impl From<usize> for Radius {
    fn from(errors: usize) -> Self {
        Self::Errors(errors)
    }
}

/// A family of decoding algorithms.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Method {
    /// The cheapest that applies and reaches the radius.
    #[default]
    Auto,
    /// Below half the distance, for every code.
    Unique,
    /// Below the Johnson bound, for every code.
    Johnson,
    /// Towards `1 - rate`, for folded and multiplicity codes.
    Capacity,
}

/// A method with its parameters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Algorithm {
    /// One rational reconstruction.
    Unique,
    /// Guruswami and Sudan's interpolation, and root finding.
    Johnson {
        /// The order to which `Q(x, y)` vanishes on the word.
        multiplicity: usize,
        /// The degree of `Q(x, y)` in y.
        y_degree: usize,
    },
    /// Guruswami and Wang's linear equations, and pruning.
    Capacity {
        /// The order of the equations.
        order: usize,
    },
}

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

    /// The method, which is never [`Method::Auto`].
    pub fn method(&self) -> Method {
        match self.algorithm {
            Algorithm::Unique => Method::Unique,
            Algorithm::Johnson { .. } => Method::Johnson,
            Algorithm::Capacity { .. } => Method::Capacity,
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
            Algorithm::Capacity { order } => self.shape.list_bound(self.agreement, order),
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
}

impl fmt::Display for Method {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(match self {
            Self::Auto => "auto",
            Self::Unique => "unique",
            Self::Johnson => "johnson",
            Self::Capacity => "capacity",
        })
    }
}

impl fmt::Display for Algorithm {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Unique => write!(formatter, "unique"),
            Self::Johnson { multiplicity, y_degree } => {
                write!(formatter, "johnson (multiplicity {multiplicity}, y-degree {y_degree})")
            }
            Self::Capacity { order } => write!(formatter, "capacity (order {order})"),
        }
    }
}
