//! What an algorithm costs in work, memory and time. The figures are fitted to the `estimates` benchmark.

use super::lattice::Lattice;
use super::profile::FieldProfile;
use crate::types::error::Resource;
use crate::types::limits::Limits;
use core::time::Duration;
use fieldengine::Backend;

/// Finding one slope or divided difference, and looking it up among the others.
pub const LOOKUP: u128 = 16;
/// What a lattice and the roots of its equation cost, however small they are.
pub const SET_UP: u64 = 1 << 18;
/// What finding roots costs, for each bit of the field and each term of a square.
const ROOT: u128 = 16;
/// What a symbol costs at the leaves of the trees. It shows in the time of short or simple decodes.
const SYMBOL: u128 = 500;

/// A lattice, and what follows it.
pub struct Cost {
    lattice: Lattice,
    extra: ExtraCost,
    field: FieldProfile,
    /// That of the lattice.
    lattice_work: u64,
}

/// The part that is no lattice. Its work counts its time, as so many of a lattice's multiplications.
pub struct ExtraCost {
    pub work: u64,
    pub memory: u64,
    /// A search takes no transforms, and so has a pace of its own.
    is_search: bool,
}

impl Cost {
    pub fn new(lattice: Lattice, extra: ExtraCost, field: FieldProfile) -> Self {
        Self { lattice_work: lattice.work(), lattice, extra, field }
    }

    pub fn rows(&self) -> u128 {
        self.lattice.rows
    }

    pub fn work(&self) -> u64 {
        self.lattice_work.saturating_add(self.extra.work)
    }

    pub fn memory(&self) -> u64 {
        self.lattice.memory(self.field).saturating_add(self.extra.memory)
    }

    /// The time on this CPU's back end.
    pub fn time(&self) -> Duration {
        let (field, symbols, [share, whole]) =
            (self.field, self.lattice.symbols, self.lattice.time_share);
        let lattice_work = u128::from(self.lattice_work) * share / whole;
        let extra_picoseconds = if self.extra.is_search {
            field.search_picoseconds(symbols)
        } else {
            field.picoseconds(symbols)
        };
        let picoseconds = (lattice_work + SYMBOL * symbols)
            .saturating_mul(field.picoseconds(symbols))
            .saturating_add(extra_picoseconds.saturating_mul(self.extra.work.into()))
            .saturating_mul(field.slowdown_tenths(Backend::active(), symbols))
            / 10
            + field.set_up_picoseconds();
        Duration::from_nanos((picoseconds / 1000).try_into().unwrap_or(u64::MAX))
    }

    /// The first of the limits that it exceeds.
    pub fn excess(&self, limits: &Limits) -> Option<Resource> {
        if self.rows() > limits.lattice_rows as u128 {
            Some(Resource::LatticeRows)
        } else if self.work() > limits.work {
            Some(Resource::Work)
        } else if self.memory() > limits.memory {
            Some(Resource::Memory)
        } else {
            None
        }
    }
}

impl ExtraCost {
    pub const NONE: Self = Self { work: 0, memory: 0, is_search: false };

    /// Work that is in products of polynomials.
    pub fn products(work: u128, memory: u128) -> Self {
        let [work, memory] = [work, memory].map(|size| size.try_into().unwrap_or(u64::MAX));
        Self { work, memory, is_search: false }
    }

    /// Work that is in comparing values.
    pub fn search(work: u128, memory: u128) -> Self {
        Self { is_search: true, ..Self::products(work, memory) }
    }

    /// Finding the roots in the field of one polynomial, by powers as high as the field is large.
    pub fn roots(field: FieldProfile, degree: usize) -> Self {
        Self::products(ROOT * field.bits() * (degree as u128 + 2).pow(2), 0)
    }
}
