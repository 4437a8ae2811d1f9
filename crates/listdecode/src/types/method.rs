//! What a caller asks for: a radius, and a way to reach it.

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
    /// The largest radius that is cheap, and whose list is no accident.
    ///
    /// Its [`Plan::work`](crate::Plan::work) is at most 16 times that of unique decoding, or 2^24 if that
    /// is more; if there is no such radius, it is the cheapest. Only the unique, Johnson and capacity
    /// methods count here. It passes half the distance only while [`Plan::strays`](crate::Plan::strays)
    /// is below 0.001, and leaves one right block more than fix a message, if the word has one to spare.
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
    /// The cheapest that applies and guarantees the radius.
    #[default]
    Auto,
    /// Below half the distance, for every code.
    Unique,
    /// Below the Johnson bound, for every code.
    Johnson,
    /// Towards `1 - rate`, for folded and multiplicity codes.
    Capacity,
    /// Past what any method guarantees, for Reed-Solomon and interleaved codes, and for folded codes whose blocks
    /// are cosets. The list is proven complete for the
    /// word at hand, or the decode ends in [`Error::Undecided`](crate::Error::Undecided). That never
    /// happens at a radius that [`Self::Auto`] accepts.
    Certified,
    /// From the key equation, for the same codes as [`Self::Certified`]: one
    /// error past half the distance at any rate, and below the Johnson bound. It suits high rates. For BCH and
    /// Goppa codes that is two errors, and the binary Johnson bound.
    Wu,
    /// Any radius of any code, by search over subsets. It suits up to a few dozen blocks.
    Subsets,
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
    /// Linear equations in several rows of an interleaved word at once. It may be undecided.
    Interleaved {
        /// The rows that the radius needs.
        rows: usize,
    },
    /// A search for the errors' line, one error past half the distance.
    DirectSearch,
    /// Wu's fitting of a rational function to the errors.
    Wu {
        /// The order to which `Q(x, y)` vanishes at each block.
        multiplicity: usize,
        /// The degree of `Q(x, y)` in y, which is more.
        y_degree: usize,
    },
    /// Interpolation through each subset of blocks that fixes a message.
    Subsets,
    /// Equations `Q(x, f, f') = 0` from a plain word, and their resultant. It may be undecided.
    HiddenDerivative {
        /// The order to which `Q(x, y, z)` vanishes on the word.
        multiplicity: usize,
        /// The degree of Q in z.
        z_degree: usize,
        /// The degree of Q in y and z together.
        total_degree: usize,
    },
    /// The direct search for a BCH or Goppa code, up to two errors past half the distance.
    BinaryDirectSearch {
        /// The errors past half the distance: 1 or 2.
        excess: usize,
    },
    /// Wu's fit for a BCH or Goppa code, below the binary Johnson bound.
    BinaryWu {
        /// The order to which `Q(x, y)` vanishes at each bit.
        multiplicity: usize,
        /// The degree of `Q(x, y)` in y, which is more than twice that.
        y_degree: usize,
    },
}

impl fmt::Display for Method {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(match self {
            Self::Auto => "auto",
            Self::Unique => "unique",
            Self::Johnson => "johnson",
            Self::Capacity => "capacity",
            Self::Certified => "certified",
            Self::Wu => "wu",
            Self::Subsets => "subsets",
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
            Self::Interleaved { rows } => write!(formatter, "certified ({rows} rows)"),
            Self::DirectSearch => write!(formatter, "wu (direct search)"),
            Self::Wu { multiplicity, y_degree } => {
                write!(formatter, "wu (multiplicity {multiplicity}, y-degree {y_degree})")
            }
            Self::Subsets => write!(formatter, "subsets"),
            Self::BinaryDirectSearch { excess } => {
                write!(formatter, "wu (binary, direct search at t + {excess})")
            }
            Self::BinaryWu { multiplicity, y_degree } => {
                write!(formatter, "wu (binary, multiplicity {multiplicity}, y-degree {y_degree})")
            }
            Self::HiddenDerivative { multiplicity, z_degree, total_degree } => write!(
                formatter,
                "certified (multiplicity {multiplicity}, z-degree {z_degree}, total degree {total_degree})"
            ),
        }
    }
}
