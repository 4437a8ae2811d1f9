//! What the benchmark suites share: checked timing, workloads, reports and classical baselines.
//!
//! A suite is one file in `src/bin`, which `cargo xtask bench NAME` finds by itself. It calls [`Suite::start`], fills
//! one or more [`Table`]s, and calls [`Suite::finish`]. `src/bin/radius.rs` is a short one to copy.

pub mod baselines;
pub mod cargo;
pub mod child;
pub mod equations;
mod hardware;
mod judge;
pub mod libfec;
pub mod memory;
pub mod shards;
mod suite;
mod table;
mod timer;
pub mod workload;
mod yardstick;

pub use judge::{Bounds, Judge};
pub use suite::{Suite, use_one_thread};
pub use table::{Cell, Table};
pub use timer::{Timer, median};
pub use yardstick::yardstick;

/// A polynomial in one variable.
pub type Poly<F> = ark_poly::univariate::DensePolynomial<F>;
