//! From a radius to a plan, or to a refusal that says what would work.

use super::choice::Plan;
use super::methods::of_algorithm::with_rules;
use super::methods::rules::Rules;
use super::methods::scope::{Scope, more_telling};
use super::methods::unique::Unique;
use super::moderate::moderate_radius;
use super::profile::FieldProfile;
use super::sets::Census;
use super::shape::{BinaryShape, Shape};
use super::strays::{Odds, log_size};
use crate::types::error::{Doubt, Error, Obstacle};
use crate::types::limits::Limits;
use crate::types::method::{Algorithm, Method, Radius};
use alloc::{vec, vec::Vec};
use codes::internal::Blocks;
use codes::{Family, runtime};
use core::iter;
use fieldengine::FiniteField;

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
    sets: Census,
    log_field_size: f64,
    /// What rules out capacity decoding of a positive order.
    obstacle: Option<Obstacle>,
    has_plain_methods: bool,
    /// Whether the code is a folded one, which goes by rows because its blocks are cosets.
    has_cosets: bool,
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
        self.sets = Census::default();
        self.sets.add(self.shape.present, self.shape.layers);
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
        let (Shape { present, width, .. }, dimension) = (self.shape, self.shape.message_len());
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
            Radius::Moderate => {
                let strays = |errors| self.odds().strays(&self.shape, errors);
                // At the default radius, no folded word is undecided.
                let is_capped = self.has_cosets && self.method == Method::Certified;
                let method = if is_capped { Method::Auto } else { self.method };
                moderate_radius(self.scopes(), method, strays)
            }
        };
        let plan = self.cheapest(errors).map_err(|obstacle| self.refusal(errors, obstacle))?;
        Ok(self.complete(plan))
    }

    /// The largest radius that the method accepts within the limits. Every method but
    /// [`Method::Certified`] guarantees it.
    ///
    /// # Errors
    /// As for [`Self::plan`] at radius 0.
    pub fn largest_radius(&self) -> Result<usize, Error> {
        self.plan(0).map(|_| self.largest(self.method).unwrap_or(0))
    }

    /// The largest radius of [`Method::Certified`] within the limits, whatever the planner's method;
    /// `None` if [`Method::Auto`] guarantees as much.
    pub fn certified_radius(&self) -> Option<usize> {
        self.largest(Method::Certified).filter(|&reach| Some(reach) > self.largest(Method::Auto))
    }

    /// Radius against cost: each plan that is the cheapest for some radius, at the largest such
    /// radius, ascending. It is empty if there is no plan.
    pub fn table(&self) -> Vec<Plan> {
        let at_full_reach = |plan: Plan| {
            // The cost of subsets grows with each further error.
            if plan.method() == Method::Subsets {
                return plan;
            }
            Plan { agreement: with_rules(plan.algorithm, |own| own.agreement(&plan.shape)), ..plan }
        };
        let from = |errors: usize| self.cheapest(errors).ok().map(at_full_reach);
        let plans = iter::successors(from(0), |plan| from(plan.errors() + 1));
        plans.map(|plan| self.complete(plan)).collect()
    }

    /// The largest radius that these parameters reach, whatever the method and the limits;
    /// `None` if there is none or they do not apply to the code.
    pub fn radius_of(&self, algorithm: Algorithm) -> Option<usize> {
        self.scopes().filter_map(|scope| scope.radius_of(algorithm, MAX_LAYERS)).max()
    }

    pub(crate) fn for_code(code: &runtime::Code) -> Self {
        let (field, dimension) = (code.field(), code.definition().dimension);
        let obstacle = match (code.family(), &code.definition().gamma) {
            (Family::Folded, Some(gamma)) => {
                field.scalars().order_below(gamma, dimension).map(Obstacle::LowOrder)
            }
            (Family::Multiplicity, _) => Self::characteristic_obstacle(field, dimension),
            _ => Some(Obstacle::Family),
        };
        let mut planner = Self::new(field, code.blocks(), code.width(), dimension, obstacle);
        planner.has_cosets = code.definition().has_cosets();
        planner.shape.is_interleaved = code.family() == Family::Interleaved || planner.has_cosets;
        planner.has_plain_methods = true;
        if code.family().is_binary() {
            let has_key_equation = code.definition().has_binary_key_equation();
            planner.shape.binary =
                Some(BinaryShape { dimension: code.dimension(), has_key_equation });
        }
        planner
    }

    /// The orders of capacity decoding that apply are below this.
    pub(crate) fn capacity_orders(&self) -> usize {
        if self.obstacle.is_some() { 1 } else { self.shape.width }
    }

    /// The plan with these parameters, if they apply and reach the radius within the limits.
    pub(crate) fn force(&self, algorithm: Algorithm, errors: usize) -> Result<Plan, Error> {
        self.require(self.shape.overlap() + 1)?;
        let reaches = |scope: &Scope| scope.radius_of(algorithm, MAX_LAYERS) >= Some(errors);
        let Some(scope) = self.scopes().find(reaches) else {
            return Err(self.refusal(errors, Obstacle::Bound));
        };
        let agreement = scope.shape.present - errors;
        match with_rules(algorithm, |rules| scope.admit(rules, agreement)) {
            Ok(_) => Ok(self.annotated(Plan::new(scope.shape, algorithm, agreement))),
            Err(obstacle) => Err(self.refusal(errors, obstacle)),
        }
    }

    /// The error of a certified plan that found no proof.
    pub(crate) fn undecided(plan: &Plan, limits: Limits, doubt: Doubt) -> Error {
        let guaranteed = Scope::after(plan, limits).largest(Method::Auto);
        let advice = ". If only the nearest message is wanted, try `with_nearest`";
        Error::Undecided { errors: plan.errors(), guaranteed, doubt, advice }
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
            binary: None,
        };
        Self {
            shape,
            sets: Census::default(),
            log_field_size: log_size(field),
            obstacle,
            has_plain_methods: false,
            has_cosets: false,
            method: Method::Auto,
            limits: Limits::default(),
        }
    }

    pub(crate) fn for_blocks<T: Copy + PartialEq>(mut self, blocks: &Blocks<T>) -> Self {
        let (mut sets, mut in_sets, mut largest) = (0, 0, 1);
        self.sets = Census::default();
        for size in blocks.set_sizes() {
            (sets, in_sets, largest) = (sets + 1, in_sets + size, largest.max(size));
            self.sets.add(1, size);
        }
        self.shape.present = self.shape.blocks.saturating_sub(blocks.erased());
        self.shape.candidates = self.shape.present.saturating_sub(sets) + in_sets;
        self.shape.layers = largest.min(MAX_LAYERS);
        self
    }

    pub(crate) fn is_for_same_words(&self, other: &Self) -> bool {
        self.shape == other.shape && (self.shape.layers == 1 || self.sets == other.sets)
    }

    fn require(&self, needed: usize) -> Result<(), Error> {
        let present = self.shape.present;
        if present >= needed { Ok(()) } else { Err(Error::TooFewBlocks { present, needed }) }
    }

    fn refusal(&self, errors: usize, obstacle: Obstacle) -> Error {
        let with = |method| self.cheapest_by(method, errors);
        let alternative =
            with(Method::Auto).or_else(|_| with(Method::Certified)).ok().map(|plan| plan.method());
        let mut methods = vec![Method::Unique, Method::Johnson];
        methods.extend(self.obstacle.is_none().then_some(Method::Capacity));
        if self.scope(self.shape).is_plain() {
            methods.extend([Method::Wu, Method::Subsets]);
        }
        let reach = |method| Some((method, self.largest(method)?));
        Error::RadiusTooLarge {
            method: self.method,
            errors,
            largest: self.largest(self.method),
            obstacle,
            alternative,
            certified: self.certified_radius(),
            guarantees: methods.into_iter().filter_map(reach).collect(),
        }
    }

    pub(super) fn cheapest(&self, errors: usize) -> Result<Plan, Obstacle> {
        self.cheapest_by(self.method, errors)
    }

    /// The plan of least work, with or without the word's large sets. It has yet to be completed.
    pub(crate) fn cheapest_by(&self, method: Method, errors: usize) -> Result<Plan, Obstacle> {
        let mut best = self.scope(self.shape).cheapest(method, errors);
        for scope in self.scopes().skip(1) {
            best = match (best, scope.cheapest(method, errors)) {
                (Ok(best), Ok(plan)) => {
                    Ok(if self.rank(&plan) < self.rank(&best) { plan } else { best })
                }
                (Ok(plan), Err(_)) | (Err(_), Ok(plan)) => Ok(plan),
                // That folds are not plain says nothing of the same cosets as rows.
                (Err(earlier), Err(Obstacle::NotPlain)) => Err(earlier),
                (Err(earlier), Err(obstacle)) => Err(more_telling(obstacle, earlier)),
            };
        }
        best
    }

    /// What makes a plan worse than one that erases other sets, the gravest first: that it may be
    /// undecided, that chance may overfill its list before the erased sets thin that, that it takes cosets as
    /// folds to no purpose, and its work.
    fn rank(&self, plan: &Plan) -> (bool, bool, bool, u64) {
        let (shape, errors) = (&plan.shape, plan.errors());
        let has_guarantee = || self.scope(*shape).cheapest(Method::Auto, errors).is_ok();
        let mut strays = 0;
        if shape.present < self.shape.present {
            let odds = Odds::new(self.log_field_size, shape, &self.sets.up_to(shape.layers));
            strays = plan.list_bound().min(odds.strays(shape, errors) as u64);
        }
        let checks = strays.saturating_mul(Unique.lattice(shape).work());
        (
            plan.method() == Method::Certified && !has_guarantee(),
            strays > self.limits.for_stand_in().list_size as u64 / 2,
            self.has_cosets && !shape.is_interleaved && self.obstacle.is_some(),
            plan.work().saturating_add(checks),
        )
    }

    fn largest(&self, method: Method) -> Option<usize> {
        self.scopes().filter_map(|scope| scope.largest(method)).max()
    }

    /// Gives a plan its first attempt, though a method that is named runs alone.
    fn complete(&self, plan: Plan) -> Plan {
        let may_choose = matches!(self.method, Method::Auto | Method::Certified);
        self.annotated(if may_choose { self.scope(plan.shape).with_attempt(plan) } else { plan })
    }

    /// Adds what a plan's own shape does not tell.
    fn annotated(&self, mut plan: Plan) -> Plan {
        plan.erased_sets = self.shape.present - plan.shape.present;
        plan.notes.odds = Some(self.odds());
        plan.notes.has_dear_equations =
            plan.by_equations().is_some_and(|first| first.cost().excess(&self.limits).is_some());
        plan
    }

    fn odds(&self) -> Odds {
        Odds::new(self.log_field_size, &self.shape, &self.sets)
    }

    /// The word as it is, and then with ever more of its sets erased. Cosets are also taken as the folds
    /// that they are: capacity decoding may apply to those, and they may fit a limit that rows do not.
    fn scopes(&self) -> impl Iterator<Item = Scope> {
        let shapes = iter::once(self.shape).chain(self.sets.trimmed_shapes(self.shape));
        let as_folds = move |shape: Shape| {
            let applies = shape.is_by_rows() && self.has_cosets;
            applies.then_some(shape.as_folds())
        };
        shapes
            .flat_map(move |shape| iter::once(shape).chain(as_folds(shape)))
            .map(|shape| self.scope(shape))
    }

    fn scope(&self, shape: Shape) -> Scope {
        let Self { mut obstacle, limits, has_plain_methods, .. } = *self;
        // Cosets have their gamma by design, so its order is no cause to name unless capacity was asked for.
        if self.has_cosets && self.method != Method::Capacity {
            obstacle = obstacle.and(Some(Obstacle::Family));
        }
        Scope { shape, obstacle, limits, has_plain_methods }
    }
}
