//! What a route depends on besides its plan. None of it changes a list.

use codes::Family;
use codes::internal::Definition;
use fieldpoly::raw::{AsSlice, Ring, Slice};

/// So many points tell the layout. A wrong guess only costs time.
const SAMPLED_POINTS: usize = 8;

/// The code's points, the engine's costs, and the company that a word is in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Facts {
    pub layout: Layout,
    pub orbit: Option<Orbit>,
    pub is_folded: bool,
    /// Whether it is a cyclic code whose engine corrects whole blocks.
    pub has_corrector: bool,
    /// The memory that an element takes.
    pub element_bytes: usize,
    pub costs: UnitCosts,
    pub reuse: Reuse,
}

/// How the points of the blocks lie.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Layout {
    /// The roots of the moduli are not known.
    NoPoints,
    Scattered,
    /// In a geometric progression, so that evaluating is one product.
    Progression,
    /// In one that the field's own transform evaluates on.
    TransformDomain,
    /// At all the points of that transform.
    WholeCoset,
}

/// Points whose symbols are values, and on which a few transforms get past any erasures.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Orbit {
    Progression,
    /// In a coset of a group of order 2^l, in any order.
    Coset,
}

/// Those of the engine's tuning that a route weighs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct UnitCosts {
    pub schoolbook: usize,
    pub butterfly: usize,
    pub pointwise: usize,
}

/// Whether other words share the cost of the tables that this one builds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reuse {
    /// It may be the decoder's only word.
    FirstWord,
    LaterWord,
    /// It is one of several in a call, which may also share their wrong blocks.
    Batch,
}

impl Facts {
    /// For a first word. It takes a few field operations and builds no table, however long the code is.
    pub fn of(code: &Definition) -> Self {
        let ring = code.field.ring();
        let tuning = ring.tuning();
        let sampled = if code.family == Family::Ideal { 0 } else { SAMPLED_POINTS };
        let points = ring.import(&code.first_points(code.blocks.min(sampled)));
        let is_progression = points.len() >= 3 && is_progression(ring, points.as_slice());
        let orbit = match code.family {
            Family::Ideal | Family::Multiplicity => None,
            _ if is_in_coset(ring, code, points.as_slice()) => Some(Orbit::Coset),
            _ => is_progression.then_some(Orbit::Progression),
        };
        Self {
            layout: layout(ring, code, points.as_slice(), is_progression),
            orbit,
            is_folded: code.family == Family::Folded,
            has_corrector: code.has_corrector(),
            element_bytes: ring.stride(),
            costs: UnitCosts {
                schoolbook: tuning.schoolbook,
                butterfly: tuning.butterfly,
                pointwise: tuning.pointwise,
            },
            reuse: Reuse::FirstWord,
        }
    }
}

fn layout(ring: &Ring, code: &Definition, points: Slice<'_>, is_progression: bool) -> Layout {
    let roots = match code.family {
        Family::Ideal | Family::Interleaved if code.width > 1 => return Layout::NoPoints,
        Family::Ideal => return Layout::Scattered,
        Family::Folded => code.blocks * code.width,
        _ => code.blocks,
    };
    if !is_progression {
        return Layout::Scattered;
    }
    let size = roots.next_power_of_two();
    let is_coset = ring.pow(&points.get(0), size) == ring.pow(&points.get(1), size);
    if !is_coset || ring.dft(size).is_none() {
        Layout::Progression
    } else if roots < size {
        Layout::TransformDomain
    } else {
        Layout::WholeCoset
    }
}

/// Whether the points seem to lie in a coset whose size is a power of two, and near the code's.
fn is_in_coset(ring: &Ring, code: &Definition, points: Slice<'_>) -> bool {
    let size = 2 * (code.blocks * code.width).next_power_of_two();
    let power = |index| ring.pow(&points.get(index), size);
    let first = power(0);
    (1..points.len()).all(|index| power(index) == first)
}

/// Whether the square of each point is the product of its neighbours.
fn is_progression(ring: &Ring, points: Slice<'_>) -> bool {
    let inner = points.part(1..points.len() - 1);
    let (mut squares, mut products) = (inner.to_vector(), points.high(2).to_vector());
    ring.mul_assign(&mut squares, inner);
    ring.mul_assign(&mut products, points);
    squares == products
}
