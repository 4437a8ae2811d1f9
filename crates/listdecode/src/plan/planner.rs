//! The search for the cheapest parameters.

use super::bounds::{Shape, first_where};
use super::choice::Plan;
use super::cost::Lattice;
use super::profile::FieldProfile;
use crate::error::{Doubt, Error, Obstacle, Resource};
use crate::limits::Limits;
use crate::method::{Algorithm, Method, Radius};
use alloc::vec::Vec;
use ark_ff::Field;
use codes::internal::Blocks;
use codes::{Family, Word, runtime};
use fieldengine::FiniteField;

/// A moderate radius may cost this many times unique decoding, or [`MODERATE_WORK`] in any case.
const MODERATE_FACTOR: u64 = 16;
const MODERATE_WORK: u64 = 1 << 24;
/// Larger sets of candidates count as this, which is past every limit and overflows nothing.
const MAX_LAYERS: usize = 1 << 20;

/// Plans for one code, method and kind of word, from [`Decoder::planner`](crate::Decoder::planner).
///
/// It starts with words that have no erasures and no sets of candidates. Planning touches no
/// field elements, and takes microseconds unless the radius is next to a bound.
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct Planner {
    shape: Shape,
    /// What rules out capacity decoding of a positive order.
    obstacle: Option<Obstacle>,
    pub(crate) method: Method,
    pub(crate) limits: Limits,
}

impl Planner {
    /// For words with so many erased blocks, and as many candidates in the others as before.
    pub fn erasures(mut self, erased: usize) -> Self {
        self.shape.present = self.shape.blocks.saturating_sub(erased);
        self.candidates_per_block(self.shape.layers)
    }

    /// For words with at most so many candidates in each block that is not erased.
    pub fn candidates_per_block(mut self, candidates: usize) -> Self {
        self.shape.layers = candidates.clamp(1, MAX_LAYERS);
        self.shape.candidates = self.shape.present.saturating_mul(self.shape.layers);
        self
    }

    /// For words with the erasures and sets of this one. This is how a decoder plans.
    pub fn for_word<F: Field>(self, word: &Word<F>) -> Self {
        self.for_blocks(word.as_blocks())
    }

    /// [`Self::for_word`] for a word over a field that is given at run time.
    pub fn for_runtime_word(self, word: &runtime::Word) -> Self {
        self.for_blocks(word.as_blocks())
    }

    /// The cheapest plan that guarantees the radius.
    ///
    /// # Errors
    /// [`Error::RadiusTooLarge`], which says what would work; [`Error::TooFewBlocks`]; or
    /// [`Error::InvalidFraction`] for a gap outside 0 to 1.
    pub fn plan(&self, radius: impl Into<Radius>) -> Result<Plan, Error> {
        let Shape { present, width, dimension, .. } = self.shape;
        self.require(self.shape.overlap() + 1)?;
        let errors = match radius.into() {
            Radius::Errors(errors) => errors,
            Radius::Agreement(agreement) => {
                self.require(agreement).map(|()| present - agreement)?
            }
            Radius::GapToCapacity(gap) if (0.0..=1.0).contains(&gap) => {
                // The margin keeps a whole number from rounding down for want of a last bit.
                (present as f64 * (1.0 - gap) - dimension as f64 / width as f64 + 1e-7) as usize
            }
            Radius::GapToCapacity(_) => {
                return Err(Error::InvalidFraction { name: "gap to capacity" });
            }
            Radius::Moderate => self.moderate_radius(),
        };
        self.cheapest(errors).map_err(|obstacle| self.refusal(errors, obstacle))
    }

    /// The largest radius that the method accepts within the limits. Every method but
    /// [`Method::Certified`] guarantees it.
    ///
    /// # Errors
    /// As for [`Self::plan`] at radius 0.
    pub fn largest_radius(&self) -> Result<usize, Error> {
        self.plan(0).map(|_| self.largest_where(|_| true).unwrap_or(0))
    }

    /// The largest radius of [`Method::Certified`] within the limits, whatever the planner's method;
    /// `None` if [`Method::Auto`] guarantees as much.
    pub fn certified_radius(&self) -> Option<usize> {
        let largest = |method| Self { method, ..*self }.largest_where(|_| true);
        largest(Method::Certified).filter(|&reach| Some(reach) > largest(Method::Auto))
    }

    /// Radius against cost: each plan that is the cheapest for some radius, at the largest such
    /// radius, ascending. It is empty if there is no plan.
    pub fn table(&self) -> Vec<Plan> {
        let at_full_reach =
            |plan: Plan| Plan { agreement: self.shape.agreement(plan.algorithm), ..plan };
        let from = |errors: usize| self.cheapest(errors).ok().map(at_full_reach);
        core::iter::successors(from(0), |plan| from(plan.errors() + 1)).collect()
    }

    /// The largest radius that these parameters reach, whatever the method and the limits;
    /// `None` if there is none or they do not apply to the code.
    pub fn radius_of(&self, algorithm: Algorithm) -> Option<usize> {
        let applies = match algorithm {
            Algorithm::Unique | Algorithm::Capacity { order: 0 } => true,
            Algorithm::Capacity { order } => self.obstacle.is_none() && order < self.shape.width,
            Algorithm::Johnson { multiplicity, y_degree } => {
                (1..=y_degree).contains(&multiplicity) && y_degree <= MAX_LAYERS
            }
            Algorithm::Interleaved { rows } => {
                self.shape.is_by_rows() && (1..=self.shape.width).contains(&rows)
            }
        };
        applies.then(|| self.shape.present.checked_sub(self.shape.agreement(algorithm)))?
    }

    pub(crate) fn for_code(code: &runtime::Code) -> Self {
        let (field, dimension) = (code.field(), code.dimension());
        let obstacle = match (code.family(), &code.definition().gamma) {
            (Family::Folded, Some(gamma)) => {
                field.scalars().order_below(gamma, dimension).map(Obstacle::LowOrder)
            }
            (Family::Multiplicity, _) => Self::characteristic_obstacle(field, dimension),
            _ => Some(Obstacle::Family),
        };
        let mut planner = Self::new(field, code.blocks(), code.width(), dimension, obstacle);
        planner.shape.is_interleaved = code.family() == Family::Interleaved;
        planner
    }

    /// The error of a certified plan that found no proof.
    pub(crate) fn undecided(plan: &Plan, limits: Limits, doubt: Doubt) -> Error {
        // No family that is certified is decoded to capacity.
        let obstacle = Some(Obstacle::Family);
        let auto = Self { shape: plan.shape, obstacle, method: Method::Auto, limits };
        Error::Undecided { errors: plan.errors(), guaranteed: auto.largest_where(|_| true), doubt }
    }

    pub(super) fn characteristic_obstacle(
        field: &FiniteField,
        dimension: usize,
    ) -> Option<Obstacle> {
        let characteristic = field.format().small_characteristic();
        (characteristic < dimension).then_some(Obstacle::SmallCharacteristic(characteristic))
    }

    pub(super) fn new(
        field: &FiniteField,
        blocks: usize,
        width: usize,
        dimension: usize,
        obstacle: Option<Obstacle>,
    ) -> Self {
        let shape = Shape {
            blocks,
            width,
            dimension,
            present: blocks,
            candidates: blocks,
            layers: 1,
            field: FieldProfile::of(field),
            is_interleaved: false,
        };
        Self { shape, obstacle, method: Method::Auto, limits: Limits::default() }
    }

    pub(super) fn moderate_work(&self) -> u64 {
        Lattice::of(&self.shape, Algorithm::Unique)
            .work()
            .saturating_mul(MODERATE_FACTOR)
            .max(MODERATE_WORK)
    }

    fn for_blocks<T: Copy + PartialEq>(self, blocks: &Blocks<T>) -> Self {
        let (mut erased, mut sets, mut in_sets, mut largest) = (0, 0, 0, 1);
        for (_, candidates) in blocks.irregular() {
            let Some(set) = candidates else {
                erased += 1;
                continue;
            };
            (sets, in_sets, largest) = (sets + 1, in_sets + set.len(), largest.max(set.len()));
        }
        let mut shape = self.erasures(erased).shape;
        shape.candidates = shape.present.saturating_sub(sets) + in_sets;
        shape.layers = largest.min(MAX_LAYERS);
        Self { shape, ..self }
    }

    fn moderate_radius(&self) -> usize {
        let budget = self.cheapest(0).map_or(0, |plan| plan.work()).max(self.moderate_work());
        // Without a spare block, any blocks that fix a message would put it on the list.
        let spare = self.shape.present.saturating_sub(self.shape.overlap() + 2);
        self.largest_where(|plan| plan.work() <= budget).unwrap_or(0).min(spare)
    }

    /// The largest radius whose cheapest plan is `acceptable`.
    fn largest_where(&self, acceptable: impl Fn(Plan) -> bool) -> Option<usize> {
        first_where(0, self.shape.present, |errors| !self.cheapest(errors).is_ok_and(&acceptable))
            .checked_sub(1)
    }

    fn require(&self, needed: usize) -> Result<(), Error> {
        let present = self.shape.present;
        if present >= needed { Ok(()) } else { Err(Error::TooFewBlocks { present, needed }) }
    }

    fn refusal(&self, errors: usize, obstacle: Obstacle) -> Error {
        let with = |method| Self { method, ..*self }.cheapest(errors);
        let alternative =
            with(Method::Auto).or_else(|_| with(Method::Certified)).ok().map(|plan| plan.method());
        Error::RadiusTooLarge {
            method: self.method,
            errors,
            largest: self.largest_where(|_| true),
            obstacle,
            alternative,
            certified: self.certified_radius(),
        }
    }

    pub(super) fn cheapest(&self, errors: usize) -> Result<Plan, Obstacle> {
        let agreement = self.shape.present.saturating_sub(errors);
        if agreement <= self.shape.overlap() {
            return Err(Obstacle::Bound);
        }
        match self.method {
            Method::Unique => self.admit(Algorithm::Unique, agreement),
            Method::Johnson => self.cheapest_johnson(agreement),
            Method::Capacity => self.cheapest_capacity(agreement),
            Method::Auto => self.cheapest_guaranteed(agreement),
            Method::Certified => self.cheapest_certified(agreement),
        }
    }

    fn cheapest_guaranteed(&self, agreement: usize) -> Result<Plan, Obstacle> {
        self.admit(Algorithm::Unique, agreement).or_else(|_| {
            cheaper(self.cheapest_capacity(agreement), self.cheapest_johnson(agreement))
        })
    }

    /// Where both reach, the certified pipeline falls back on the guaranteed one by itself.
    fn cheapest_certified(&self, agreement: usize) -> Result<Plan, Obstacle> {
        let guaranteed = self.cheapest_guaranteed(agreement);
        let Some(rows) = self.shape.rows_for(agreement) else { return guaranteed };
        match (guaranteed, self.admit(Algorithm::Interleaved { rows }, agreement)) {
            (Err(_), certified) => certified,
            (guaranteed, certified) => cheaper(guaranteed, certified),
        }
    }

    /// The least order that suffices is the cheapest.
    fn cheapest_capacity(&self, agreement: usize) -> Result<Plan, Obstacle> {
        let orders =
            if self.obstacle.is_some() { 1 } else { self.shape.width.min(Limits::ROWS_CEILING) };
        let mut algorithms = (0..orders).map(|order| Algorithm::Capacity { order });
        let algorithm = algorithms.find(|&algorithm| self.shape.agreement(algorithm) <= agreement);
        self.admit(algorithm.ok_or(self.obstacle.unwrap_or(Obstacle::Bound))?, agreement)
    }

    /// A slightly larger multiplicity than the least can be cheaper, through a smaller y-degree.
    fn cheapest_johnson(&self, agreement: usize) -> Result<Plan, Obstacle> {
        if !self.shape.plain().is_within_johnson_bound(agreement) {
            return Err(Obstacle::Bound);
        }
        let rows = self.limits.lattice_rows;
        let with = |multiplicity: usize| {
            let y_degree = self.shape.plain().least_y_degree(multiplicity, agreement, rows)?;
            Some(self.admit(Algorithm::Johnson { multiplicity, y_degree }, agreement))
        };
        let least = (1..=rows / 2).find(|&multiplicity| with(multiplicity).is_some());
        let nearby =
            least.into_iter().flat_map(|least| least..=least + least / 4 + 1).filter_map(with);
        let best = nearby
            .min_by_key(|outcome| outcome.map_or(u64::MAX, |plan| plan.work().min(u64::MAX - 1)));
        best.unwrap_or(Err(Obstacle::Limit(Resource::LatticeRows)))
    }

    /// The plan with these parameters, if they suffice and are within the limits.
    fn admit(&self, algorithm: Algorithm, agreement: usize) -> Result<Plan, Obstacle> {
        if self.shape.agreement(algorithm) > agreement {
            return Err(Obstacle::Bound);
        }
        let plan = Plan { shape: self.shape, algorithm, agreement };
        match plan.excess(&self.limits) {
            Some(resource) => Err(Obstacle::Limit(resource)),
            None => Ok(plan),
        }
    }
}

/// The plan of less work, and the first on a tie; or else the more telling obstacle.
fn cheaper(
    first: Result<Plan, Obstacle>,
    second: Result<Plan, Obstacle>,
) -> Result<Plan, Obstacle> {
    match (first, second) {
        (Ok(first), Ok(second)) => Ok(if second.work() < first.work() { second } else { first }),
        (Ok(plan), _) | (_, Ok(plan)) => Ok(plan),
        (Err(Obstacle::Bound | Obstacle::Family), Err(obstacle)) | (Err(obstacle), _) => {
            Err(obstacle)
        }
    }
}
