#![doc = include_str!("../README.md")]
#![no_std]
#![cfg_attr(not(every_kind), allow(unused, reason = "what only other kinds of field use"))]

extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

#[cfg(any(kind = "binary16", kind = "binary768"))]
mod binary;
mod elements;
mod engine;
mod field;
mod interface;
mod kernel;
mod matrices;
mod packed;
mod registry;
mod table;
mod thresholds;
mod transform;
mod wiped;

// The seams to the other crates of this workspace, with `internal` below.
#[doc(hidden)]
pub mod heartbeat;
#[doc(hidden)]
pub mod parallel;
#[doc(hidden)]
pub mod ring;

pub use elements::error::FieldError;
pub use elements::limb::Limb;
pub use field::finite_field::FiniteField;
pub use kernel::backend::Backend;
pub use num_bigint::BigUint;

/// What the other crates of this workspace build on. Hidden items may change in any release.
#[doc(hidden)]
pub mod internal {
    pub use crate::elements::description::{BasisChange, Description};
    pub use crate::elements::format::{Format, is_zero, read_word, read_words, write_words};
    pub use crate::engine::class::Class;
    pub use crate::engine::kind::{FieldKind, Outline};
    pub use crate::field::primality::is_prime;
    pub use crate::field::scalars::Scalars;
    pub use crate::interface::capabilities::{Emit, Extrapolation};
    pub use crate::interface::corrector::{
        BitCorrector, BitOrder, Corrector, CyclicCode, Erasures, Reach,
    };
    pub use crate::interface::engine::{Elements, Engine};
    pub use crate::interface::layout::Cell;
    pub use crate::interface::matrices::{MatrixRing, NodeFactor, Series};
    pub use crate::kernel::differences::{Differences, IntegerPoints};
    pub use crate::registry::Registry;
    pub use crate::thresholds::{Tuning, scalar as scalar_tuning};
    pub use crate::transform::multi_prime::{MAX_PRIME_BITS, MultiPrime};
    pub use crate::transform::pool::Arena;
    pub use crate::transform::prime_set::PrimeSet;
    pub use crate::transform::spectra::{Spectra, Sums};
    pub use crate::wiped::{Wiped, WipedCow, on_clean_stack, wipe};
}
