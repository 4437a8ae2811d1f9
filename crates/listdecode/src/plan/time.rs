//! The estimate of time, from that of work. Its figures are fitted to the `estimates` benchmark.

use super::bounds::Shape;
use super::cost::Lattice;
use super::steps::Steps;
use crate::method::Algorithm;
use core::time::Duration;
use fieldengine::Backend;

/// What a symbol costs at the leaves of the trees, in units of work. It shows in short or simple decodes.
const SYMBOL: u128 = 500;

/// The time of an algorithm's lattice and further `steps`, on this CPU's back end.
pub(super) fn estimate(shape: &Shape, algorithm: Algorithm, steps: &Steps) -> Duration {
    let (lattice, field) = (Lattice::of(shape, algorithm), shape.field);
    let (symbols, work) = (lattice.symbols, u128::from(lattice.work()));
    let lattice_work = match algorithm {
        // The work counts every symbol as a condition, but the message takes up its share of them.
        Algorithm::Capacity { order: 1.. } => {
            work * (7 * symbols - 2 * shape.plain().dimension as u128) / (9 * symbols)
        }
        Algorithm::Interleaved { .. } => work * 3 / 4,
        _ => work,
    };
    let step_picoseconds = match algorithm {
        Algorithm::DirectSearch | Algorithm::Subsets => field.search_picoseconds(symbols),
        _ => field.picoseconds(symbols),
    };
    let slowdown = match Backend::active() {
        Backend::Avx512Ifma => 1,
        Backend::Avx512 => 2,
        Backend::Avx2 => 3,
        _ => 6,
    };
    let picoseconds = (lattice_work + SYMBOL * symbols)
        .saturating_mul(field.picoseconds(symbols))
        .saturating_add(step_picoseconds.saturating_mul(steps.work.into()))
        .saturating_mul(slowdown)
        .saturating_add(field.set_up_picoseconds());
    Duration::from_nanos((picoseconds / 1000).try_into().unwrap_or(u64::MAX))
}
