//! From a plan to its pipeline, with the shortcuts that come first.

use super::capacity::{self, Until};
use super::check::{check, excludes_others, settle};
use super::lattice::{Layer, Moduli, layers};
use super::short::{MIN_DEFERRED_BLOCKS, ShortCode};
use super::{johnson, syndromes, unique};
use crate::error::Error;
use crate::guarantee::Guarantee;
use crate::method::Algorithm;
use crate::outcome::{Outcome, check_list_size};
use crate::progress::{Reporter, Stage};
use crate::prune::settings::Settings;
use crate::task::Task;
use alloc::{boxed::Box, vec::Vec};
use codes::runtime::Code;
use fieldpoly::raw::space::Space;
use fieldpoly::raw::{Poly, PolyEngine};
use once_cell::race::{OnceBool, OnceBox};

/// What the words of a code share. Each part is built when it is first needed.
pub struct Tables<E: PolyEngine> {
    pub code: Code,
    pub moduli: Moduli<E>,
    modulus: syndromes::Modulus<E>,
    short: OnceBox<Option<ShortCode<E>>>,
    is_reused: OnceBool,
}

impl<E: PolyEngine> Tables<E> {
    pub fn new(code: &Code) -> Self {
        let moduli = Moduli::new(code.width());
        Self {
            code: code.clone(),
            moduli,
            modulus: OnceBox::new(),
            short: OnceBox::new(),
            is_reused: OnceBool::new(),
        }
    }

    /// The matrices of a short code, if they apply to this word.
    pub fn short(&self, task: &Task<'_, E>) -> Option<&ShortCode<E>> {
        if task.plan.shape.layers > 1 {
            return None;
        }
        let is_first_word = self.is_reused.set(true).is_ok();
        if is_first_word && self.code.blocks() >= MIN_DEFERRED_BLOCKS {
            return None;
        }
        self.short.get_or_init(|| Box::new(ShortCode::new(task.engine, &self.code))).as_ref()
    }
}

/// Exactly the messages within the plan's radius.
pub fn decode<E: PolyEngine>(
    task: &Task<'_, E>,
    tables: &Tables<E>,
    settings: &Settings,
    reporter: &mut Reporter<'_>,
) -> Result<Outcome<Poly<E>>, Error> {
    let mut outcome = find(task, tables, settings, reporter)?;
    check_list_size(outcome.hits.len(), &task.plan, &settings.limits)?;
    if outcome.hits.iter().any(|hit| excludes_others(task, hit)) {
        outcome.guarantee = Guarantee::Exact;
    }
    Ok(outcome)
}

/// The solutions of every short equation, for a capacity plan.
pub fn candidate_space<E: PolyEngine>(
    task: &Task<'_, E>,
    moduli: &Moduli<E>,
) -> Result<Option<Space<E>>, Error> {
    let order = if let Algorithm::Capacity { order } = task.plan.algorithm { order } else { 0 };
    let Some(layers) = layers(task) else { return Ok(None) };
    Reporter::silent(|reporter| {
        let equations =
            capacity::interpolate(task, layers, moduli, order, task.plan.agreement, reporter)?;
        capacity::solve(task, equations, Until::AllAreUsed, reporter)
    })
}

fn find<E: PolyEngine>(
    task: &Task<'_, E>,
    tables: &Tables<E>,
    settings: &Settings,
    reporter: &mut Reporter<'_>,
) -> Result<Outcome<Poly<E>>, Error> {
    reporter.start(Stage::Interpolate)?;
    let (moduli, short) = (&tables.moduli, tables.short(task));
    if let Some(outcome) = short.and_then(|short| settle_short(task, short)) {
        return Ok(outcome);
    }
    let Some(layers) = layers(task) else { return check(task, [], Guarantee::Exact, reporter) };
    if let Some(outcome) = settle_without_errors(task, &layers[0]) {
        return Ok(outcome);
    }
    if let ([Layer { interpolant, .. }], None) = (&layers[..], short) {
        if let Some(outcome) = syndromes::attempt(task, &tables.modulus, interpolant) {
            return Ok(outcome);
        }
        if is_unique(task) && syndromes::beats_lattice(task) {
            return syndromes::decode(task, &tables.modulus, interpolant, reporter);
        }
    }
    match task.plan.algorithm {
        Algorithm::Unique
        | Algorithm::Capacity { order: 0 }
        | Algorithm::Johnson { y_degree: 1, .. } => unique::decode(task, layers, moduli, reporter),
        Algorithm::Johnson { multiplicity, y_degree } => {
            if short.is_none()
                && let Some(outcome) = settle_with_few_errors(task, &layers, moduli, reporter)?
            {
                return Ok(outcome);
            }
            johnson::decode(task, &layers, multiplicity, y_degree, reporter)
        }
        Algorithm::Capacity { order } => {
            capacity::decode(task, layers, moduli, order, settings, reporter)
        }
        Algorithm::Interleaved { .. } => unreachable!("such a word is decoded by rows"),
    }
}

/// Whether unique decoding reaches the radius.
fn is_unique<E: PolyEngine>(task: &Task<'_, E>) -> bool {
    task.plan.shape.agreement(Algorithm::Unique) <= task.plan.agreement
}

/// A short code needs a lattice only past the unique radius, and then only for many errors.
fn settle_short<E: PolyEngine>(
    task: &Task<'_, E>,
    short: &ShortCode<E>,
) -> Option<Outcome<Poly<E>>> {
    let hit = short.nearest(task);
    let is_complete = hit.as_ref().is_some_and(|hit| excludes_others(task, hit)) || is_unique(task);
    is_complete.then(|| Outcome { hits: Vec::from_iter(hit), guarantee: Guarantee::Exact })
}

/// A word without errors is its own interpolant's codeword.
fn settle_without_errors<E: PolyEngine>(
    task: &Task<'_, E>,
    first: &Layer<E>,
) -> Option<Outcome<Poly<E>>> {
    if first.interpolant.len() > task.plan.shape.dimension {
        return None;
    }
    settle(task, first.interpolant.clone())
}

/// A word with few errors needs no more than unique decoding, which costs far less than Johnson's.
fn settle_with_few_errors<E: PolyEngine>(
    task: &Task<'_, E>,
    layers: &[Layer<E>],
    moduli: &Moduli<E>,
    reporter: &mut Reporter<'_>,
) -> Result<Option<Outcome<Poly<E>>>, Error> {
    let shape = &task.plan.shape;
    let is_decodable = shape.agreement(Algorithm::Unique) <= layers[0].blocks.len();
    if !is_decodable || !shape.excludes_others(0, task.plan.errors()) {
        return Ok(None);
    }
    let candidate = reporter
        .preliminary(|reporter| unique::candidate(task, layers.to_vec(), moduli, reporter))?;
    Ok(candidate.and_then(|candidate| settle(task, candidate)))
}
