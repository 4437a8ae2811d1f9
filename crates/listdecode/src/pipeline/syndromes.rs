//! Decoding any code from the first [syndromes](super::recurrence) of a word, without a lattice.
//!
//! With A the word's interpolant and G the product of the moduli, a locator L and its evaluator W
//! give the message `f = (L A - W G) / L`. Finding them takes time that is quadratic in the errors
//! and does not depend on the length. So it serves twice: as a cheap attempt before any pipeline,
//! and as the whole of unique decoding where the radius is small.

use super::check::{check, settle};
use super::recurrence::{Recurrence, margin};
use crate::error::Error;
use crate::guarantee::Guarantee;
use crate::method::Algorithm;
use crate::outcome::Outcome;
use crate::plan::bounds::first_where;
use crate::plan::choice::Plan;
use crate::progress::{Reporter, Stage};
use crate::task::Task;
use alloc::{borrow::Cow, boxed::Box, vec::Vec};
use fieldengine::heartbeat::paced;
use fieldengine::internal::Elements;
use fieldpoly::raw::dense::{self, high, reversed};
use fieldpoly::raw::division::divide_series;
use fieldpoly::raw::product::middle;
use fieldpoly::raw::{Poly, PolyEngine};
use once_cell::race::OnceBox;

/// An attempt may cost one part in so many of the plan.
const ATTEMPT_SHARE: u128 = 96;
/// A lattice's work runs this much faster than its estimate, beside that of a recurrence.
const LATTICE_ADVANTAGE: u128 = 3;
/// The fixed cost of taking in a syndrome, in the units of an engine's tuning.
const STEP_OVERHEAD: u128 = 1000;
/// Preparing the syndromes costs about as much as taking in so many.
const SET_UP_STEPS: u128 = 16;
/// The syndromes between two looks at the recurrence.
const STRIDE: usize = 16;

/// The product of all the moduli, once it is needed.
pub type Modulus<E> = OnceBox<Monic<E>>;

/// A monic polynomial. On a whole coset that of a code is a binomial, and so takes no memory.
pub struct Monic<E: PolyEngine> {
    degree: usize,
    /// The terms below the leading one.
    lower: Poly<E>,
}

impl<E: PolyEngine> Monic<E> {
    fn new(polynomial: &Poly<E>) -> Self {
        let degree = polynomial.len() - 1;
        Self { degree, lower: polynomial.truncated(degree) }
    }

    /// Up to `len` coefficients from the top down, and at least one, less trailing zeros.
    fn leading_terms(&self, engine: &E, len: usize) -> Elements<E> {
        let lower = self.lower.leading_terms(self.degree as i64 - 1, len.saturating_sub(1));
        [&[engine.one()], &lower[..]].concat()
    }

    /// The polynomial modulo `x^len`, trimmed.
    #[inline(never)]
    fn low(&self, engine: &E, len: usize) -> Cow<'_, [E::Element]> {
        if len <= self.degree {
            return Cow::Borrowed(dense::trimmed::<E>(dense::low(&self.lower, len)));
        }
        let mut whole = dense::resized::<E>(self.lower.to_vec(), self.degree);
        whole.push(engine.one());
        Cow::Owned(whole)
    }
}

/// The degree of errors, up to `most`, that a small part of the plan's cost can find.
pub fn affordable_errors<E: PolyEngine>(task: &Task<'_, E>, most: usize) -> Option<usize> {
    let (engine, plan, erased) = (task.engine, &task.plan, erased_degree(task));
    let unique = Plan { algorithm: Algorithm::Unique, ..*plan };
    let budget = (plan_cost(engine, plan) / ATTEMPT_SHARE).min(plan_cost(engine, &unique));
    first_where(0, most + 1, |errors| cost(engine, erased, errors) > budget).checked_sub(1)
}

/// The list, if errors of at most this degree prove it.
#[inline(never)]
pub fn attempt<E: PolyEngine>(
    task: &Task<'_, E>,
    modulus: &Modulus<E>,
    interpolant: &Poly<E>,
    errors: usize,
) -> Option<Outcome<Poly<E>>> {
    let (engine, margin) = (task.engine, margin(task.engine));
    let (shape, erased) = (&task.plan.shape, erased_degree(task));
    let redundancy = shape.blocks * shape.width - shape.dimension;
    let count = redundancy.min(erased + 2 * errors + margin);
    let syndromes = Syndromes::new(task, modulus, interpolant, count);
    let mut recurrence = Recurrence::new(task.engine, &erasure_locator(task), errors);
    for end in (erased..count).step_by(STRIDE).skip(1).chain([count]) {
        if !recurrence.extend(engine, &syndromes.values[..end]) {
            return None;
        }
        if recurrence.is_confirmed(margin) || end == redundancy {
            // An empty list is left to the pipeline, which may give it another guarantee.
            return settle(task, syndromes.message(task, &recurrence)?)
                .filter(|list| !list.hits.is_empty());
        }
    }
    None
}

/// Whether [`decode`] is faster than the lattice of a unique plan.
pub fn beats_lattice<E: PolyEngine>(task: &Task<'_, E>) -> bool {
    let errors = task.plan.errors() * task.plan.shape.width;
    LATTICE_ADVANTAGE * cost(task.engine, erased_degree(task), errors)
        <= plan_cost(task.engine, &task.plan)
}

/// The list, for a word of one layer and a radius that unique decoding reaches.
#[inline(never)]
pub fn decode<E: PolyEngine>(
    task: &Task<'_, E>,
    modulus: &Modulus<E>,
    interpolant: &Poly<E>,
    reporter: &mut Reporter<'_>,
) -> Result<Outcome<Poly<E>>, Error> {
    let (shape, erased) = (&task.plan.shape, erased_degree(task));
    let errors = (shape.candidates - task.plan.agreement) * shape.width;
    let count = erased + 2 * errors;
    let syndromes = Syndromes::new(task, modulus, interpolant, count);
    let mut recurrence = Recurrence::new(task.engine, &erasure_locator(task), errors);
    for end in (erased..count).step_by(STRIDE).skip(1).chain([count]) {
        if !recurrence.extend(task.engine, &syndromes.values[..end]) {
            return check(task, Vec::new(), Guarantee::Exact, reporter);
        }
        reporter.report(Stage::Interpolate, end as u64, count as u64)?;
    }
    reporter.start(Stage::Solve)?;
    check(task, Vec::from_iter(syndromes.message(task, &recurrence)), Guarantee::Exact, reporter)
}

/// The first syndromes of a word of one layer.
pub struct Syndromes<'a, E: PolyEngine> {
    interpolant: &'a Poly<E>,
    modulus: &'a Monic<E>,
    pub values: Elements<E>,
}

impl<'a, E: PolyEngine> Syndromes<'a, E> {
    #[inline(never)]
    pub fn new(
        task: &Task<'_, E>,
        modulus: &'a Modulus<E>,
        interpolant: &'a Poly<E>,
        count: usize,
    ) -> Self {
        let (engine, shape) = (task.engine, &task.plan.shape);
        let modulus = modulus.get_or_init(|| {
            let blocks = Vec::from_iter(paced(0..shape.blocks));
            Box::new(Monic::new(&task.code.modulus(&blocks, shape.width)))
        });
        let numerator = interpolant.leading_terms(modulus.degree as i64 - 1, count);
        let values = match &modulus.leading_terms(engine, count)[..] {
            [_one] => dense::resized::<E>(numerator.into_coefficients(), count),
            denominator => divide_series(engine, &numerator, denominator, count),
        };
        Self { interpolant, modulus, values }
    }

    /// The message, if the recurrence is the true locator; otherwise nothing, or any polynomial.
    #[inline(never)]
    pub fn message(&self, task: &Task<'_, E>, recurrence: &Recurrence<E>) -> Option<Poly<E>> {
        let (engine, dimension) = (task.engine, task.plan.shape.dimension);
        let locator = recurrence.locator();
        let evaluator = recurrence.evaluator(engine, &self.values);
        let degree = locator.len() - 1;
        let multiple = |start: usize, len: usize| {
            let window = degree + start..degree + start + len;
            let mut terms = middle(engine, locator, self.interpolant, window.clone());
            let modulus = self.modulus.low(engine, window.end);
            engine.sub_assign(&mut terms, &middle(engine, &evaluator, &modulus, window));
            terms
        };
        // This tests the last syndromes, for a word whose first ones mislead.
        if dense::valuation::<E>(&multiple(dimension, margin(engine))).is_some() {
            return None;
        }
        let top = reversed(high(locator, locator.len().saturating_sub(dimension)));
        let mut message =
            divide_series(engine, &reversed(&multiple(0, dimension)), &top, dimension);
        message.reverse();
        Some(Poly::new(message))
    }
}

/// The product of the moduli of the blocks that have no candidate.
#[inline(never)]
pub fn erasure_locator<E: PolyEngine>(task: &Task<'_, E>) -> Poly<E> {
    let erased: Vec<_> = task.word.irregular_blocks().collect();
    if erased.is_empty() {
        return Poly::one(task.engine);
    }
    task.code.modulus(&erased, task.plan.shape.width)
}

/// The symbols in the blocks that have no candidate.
fn erased_degree<E: PolyEngine>(task: &Task<'_, E>) -> usize {
    (task.plan.shape.blocks - task.plan.shape.candidates) * task.plan.shape.width
}

/// What it costs to rule out errors of this degree, in the units of an engine's tuning.
fn cost<E: PolyEngine>(engine: &E, erased: usize, errors: usize) -> u128 {
    let tuning = engine.tuning();
    let levels = u128::from((erased + 1).ilog2());
    let [erased, errors] = [erased, errors].map(|degree| degree as u128);
    let erasures = erased * levels * levels * tuning.butterfly as u128;
    let step = 3 * (erased + errors / 2) * tuning.schoolbook as u128 + STEP_OVERHEAD;
    erasures + (2 * errors + SET_UP_STEPS) * step
}

/// The same for a plan, whose work is in transforms and pointwise products.
fn plan_cost<E: PolyEngine>(engine: &E, plan: &Plan) -> u128 {
    let tuning = engine.tuning();
    u128::from(plan.work()) * (tuning.butterfly + tuning.pointwise) as u128 * 3 / 8
}
