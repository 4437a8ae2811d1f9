//! From a radius to a plan, or to a refusal that says what would work.

use super::choice::Plan;
use super::methods::of_algorithm::with_rules;
use super::methods::rules::Rules;
use super::methods::scope::Scope;
use super::methods::unique::Unique;
use super::profile::FieldProfile;
use super::shape::Shape;
use crate::types::error::{Doubt, Error, Obstacle};
use crate::types::limits::Limits;
use crate::types::method::{Algorithm, Method, Radius};
use alloc::{vec, vec::Vec};
use codes::internal::Blocks;
use codes::{Family, runtime};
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
    pub(crate) shape: Shape,
    /// What rules out capacity decoding of a positive order.
    obstacle: Option<Obstacle>,
    has_plain_methods: bool,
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
        let plan = self.cheapest(errors).map_err(|obstacle| self.refusal(errors, obstacle))?;
        Ok(self.with_attempt(plan))
    }

    /// The largest radius that the method accepts within the limits. Every method but
    /// [`Method::Certified`] guarantees it.
    ///
    /// # Errors
    /// As for [`Self::plan`] at radius 0.
    pub fn largest_radius(&self) -> Result<usize, Error> {
        self.plan(0).map(|_| self.scope().largest(self.method).unwrap_or(0))
    }

    /// The largest radius of [`Method::Certified`] within the limits, whatever the planner's method;
    /// `None` if [`Method::Auto`] guarantees as much.
    pub fn certified_radius(&self) -> Option<usize> {
        let largest = |method| self.scope().largest(method);
        largest(Method::Certified).filter(|&reach| Some(reach) > largest(Method::Auto))
    }

    /// Radius against cost: each plan that is the cheapest for some radius, at the largest such
    /// radius, ascending. It is empty if there is no plan.
    pub fn table(&self) -> Vec<Plan> {
        let at_full_reach = |plan: Plan| {
            // The cost of subsets grows with each further error.
            if plan.method() == Method::Subsets {
                return plan;
            }
            Plan { agreement: with_rules(plan.algorithm, |own| own.agreement(&self.shape)), ..plan }
        };
        let from = |errors: usize| self.cheapest(errors).ok().map(at_full_reach);
        let plans = core::iter::successors(from(0), |plan| from(plan.errors() + 1));
        plans.map(|plan| self.with_attempt(plan)).collect()
    }

    /// The largest radius that these parameters reach, whatever the method and the limits;
    /// `None` if there is none or they do not apply to the code.
    pub fn radius_of(&self, algorithm: Algorithm) -> Option<usize> {
        let is_obstructed =
            self.obstacle.is_some() && matches!(algorithm, Algorithm::Capacity { order: 1.. });
        with_rules(algorithm, |rules| {
            let applies = !is_obstructed && rules.applies(&self.shape, MAX_LAYERS);
            applies.then(|| self.shape.present.checked_sub(rules.agreement(&self.shape)))?
        })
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
        planner.has_plain_methods = true;
        planner
    }

    /// The plan with these parameters, if they apply and reach the radius within the limits.
    pub(crate) fn force(&self, algorithm: Algorithm, errors: usize) -> Result<Plan, Error> {
        self.require(self.shape.overlap() + 1)?;
        if self.radius_of(algorithm) < Some(errors) {
            return Err(self.refusal(errors, Obstacle::Bound));
        }
        let agreement = self.shape.present - errors;
        match with_rules(algorithm, |rules| self.scope().admit(rules, agreement)) {
            Ok(_) => Ok(Plan::new(self.shape, algorithm, agreement)),
            Err(obstacle) => Err(self.refusal(errors, obstacle)),
        }
    }

    /// The error of a certified plan that found no proof.
    pub(crate) fn undecided(plan: &Plan, limits: Limits, doubt: Doubt) -> Error {
        let guaranteed = Scope::after(plan, limits).largest(Method::Auto);
        Error::Undecided { errors: plan.errors(), guaranteed, doubt }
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
        Self {
            shape,
            obstacle,
            has_plain_methods: false,
            method: Method::Auto,
            limits: Limits::default(),
        }
    }

    pub(super) fn moderate_work(&self) -> u64 {
        Unique.lattice(&self.shape).work().saturating_mul(MODERATE_FACTOR).max(MODERATE_WORK)
    }

    pub(crate) fn for_blocks<T: Copy + PartialEq>(self, blocks: &Blocks<T>) -> Self {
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

    /// The searches are cheapest where the lists are longest, so they have no say in this.
    fn moderate_radius(&self) -> usize {
        let scope = Scope { has_plain_methods: false, ..self.scope() };
        let is_search = matches!(self.method, Method::Wu | Method::Subsets);
        let method = if is_search { Method::Auto } else { self.method };
        let least = scope.cheapest(method, 0).map_or(0, |plan| plan.work());
        let budget = least.max(self.moderate_work());
        let within = |method| scope.largest_where(method, &|plan| plan.work() <= budget);
        let radius =
            if is_search { within(method).min(within(self.method)) } else { within(method) };
        // Without a spare block, any blocks that fix a message would put it on the list.
        let spare = self.shape.present.saturating_sub(self.shape.overlap() + 2);
        radius.unwrap_or(0).min(spare)
    }

    fn require(&self, needed: usize) -> Result<(), Error> {
        let present = self.shape.present;
        if present >= needed { Ok(()) } else { Err(Error::TooFewBlocks { present, needed }) }
    }

    fn refusal(&self, errors: usize, obstacle: Obstacle) -> Error {
        let scope = self.scope();
        let with = |method| scope.cheapest(method, errors);
        let alternative =
            with(Method::Auto).or_else(|_| with(Method::Certified)).ok().map(|plan| plan.method());
        let mut methods = vec![Method::Unique, Method::Johnson];
        methods.extend(self.obstacle.is_none().then_some(Method::Capacity));
        methods.extend(if scope.is_plain() { &[Method::Wu, Method::Subsets][..] } else { &[] });
        let reach = |method| Some((method, scope.largest(method)?));
        Error::RadiusTooLarge {
            method: self.method,
            errors,
            largest: scope.largest(self.method),
            obstacle,
            alternative,
            certified: self.certified_radius(),
            guarantees: methods.into_iter().filter_map(reach).collect(),
        }
    }

    pub(super) fn cheapest(&self, errors: usize) -> Result<Plan, Obstacle> {
        self.scope().cheapest(self.method, errors)
    }

    /// A method that is named runs alone.
    fn with_attempt(&self, plan: Plan) -> Plan {
        let may_choose = matches!(self.method, Method::Auto | Method::Certified);
        if may_choose { self.scope().with_attempt(plan) } else { plan }
    }

    fn scope(&self) -> Scope {
        let Self { shape, obstacle, limits, has_plain_methods, .. } = *self;
        Scope { shape, obstacle, limits, has_plain_methods }
    }
}
