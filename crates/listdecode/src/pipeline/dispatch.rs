//! From a plan to its pipeline, with the shortcuts that come first.

use super::capacity::{self, Until};
use super::check::{check, excludes_others};
use super::key_equation::{KeyEquation, Source};
use super::lattice::{Layer, Moduli, layers};
use super::short::{MIN_DEFERRED_BLOCKS, ShortCode};
use super::syndromes::{self, Syndromes};
use super::{differences, direct_search, hidden, johnson, shortcuts, subsets, unique, wu};
use crate::error::{Error, Resource};
use crate::guarantee::Guarantee;
use crate::limits::Limits;
use crate::method::{Algorithm, Method};
use crate::outcome::{Outcome, check_list_size};
use crate::plan::hidden::Hidden;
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
    #[inline(never)]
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
    let mut outcome = match find(task, tables, settings, reporter) {
        // A batch may guess a message that excludes all others, so no limit may hide one here.
        Err(error @ Error::LimitExceeded { resource: Resource::Work, .. }) => {
            let layers = layers(task).filter(|layers| layers.len() == 1).ok_or(error.clone())?;
            reporter
                .held_at(Stage::Prune, |held| {
                    shortcuts::by_unique(task, layers, &tables.moduli, held)
                })?
                .ok_or(error)?
        }
        found => found?,
    };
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

#[inline(never)]
fn find<E: PolyEngine>(
    task: &Task<'_, E>,
    tables: &Tables<E>,
    settings: &Settings,
    reporter: &mut Reporter<'_>,
) -> Result<Outcome<Poly<E>>, Error> {
    reporter.start(Stage::Interpolate)?;
    let (shape, short) = (&task.plan.shape, tables.short(task));
    if shape.candidates < task.plan.agreement {
        return check(task, Vec::new(), Guarantee::Exact, reporter);
    }
    if let Some(short) = short {
        if let Some(outcome) = shortcuts::by_matrices(task, short) {
            return Ok(outcome);
        }
        if task.plan.method() == Method::Wu && task.plan.attempt.is_none() {
            let source = Source::Matrices(short, short.syndromes(task));
            return by_key_equation(task, source, &settings.limits, reporter);
        }
    }
    let Some(layers) = layers(task) else {
        return check(task, Vec::new(), Guarantee::Exact, reporter);
    };
    if let ([layer], None) = (&layers[..], short) {
        let Tables { modulus, moduli, .. } = tables;
        if let Some(outcome) = shortcuts::by_interpolant(task, layer, modulus, moduli, reporter)? {
            return Ok(outcome);
        }
        if task.plan.is_unique() && syndromes::beats_lattice(task) {
            return syndromes::decode(task, modulus, &layer.interpolant, reporter);
        }
    }

    let Some(attempt) = task.plan.attempt else {
        return run(task, layers, tables, settings, reporter);
    };
    reporter.never_back(|reporter| {
        match hidden::attempt(task, points(task), &layers, attempt, &settings.limits, reporter)? {
            Some(outcome) => Ok(outcome),
            None => run(task, layers, tables, settings, reporter),
        }
    })
}

/// The pipeline of the plan's algorithm.
#[inline(never)]
fn run<E: PolyEngine>(
    task: &Task<'_, E>,
    layers: Vec<Layer<E>>,
    tables: &Tables<E>,
    settings: &Settings,
    reporter: &mut Reporter<'_>,
) -> Result<Outcome<Poly<E>>, Error> {
    let (shape, moduli, limits) = (&task.plan.shape, &tables.moduli, &settings.limits);
    match task.plan.algorithm {
        Algorithm::Unique
        | Algorithm::Capacity { order: 0 }
        | Algorithm::Johnson { y_degree: 1, .. } => unique::decode(task, layers, moduli, reporter),
        Algorithm::Johnson { multiplicity, y_degree } => {
            johnson::decode(task, &layers, multiplicity, y_degree, reporter)
        }
        Algorithm::Capacity { order } => {
            capacity::decode(task, layers, moduli, order, settings, reporter)
        }
        Algorithm::DirectSearch | Algorithm::Wu { .. } => {
            let count = shape.blocks - shape.dimension;
            let syndromes = Syndromes::new(task, &tables.modulus, &layers[0].interpolant, count);
            by_key_equation(task, Source::Interpolant(syndromes), limits, reporter)
        }
        Algorithm::Subsets if shape.width == 1 => {
            differences::decode(task, points(task), limits, reporter)
        }
        Algorithm::Subsets => subsets::decode(task, limits, reporter),
        Algorithm::HiddenDerivative { multiplicity, z_degree, total_degree } => {
            let hidden = Hidden { multiplicity, z_degree, total_degree };
            hidden::decode(task, points(task), &layers, hidden, limits, reporter)
        }
        Algorithm::Interleaved { .. } => unreachable!("such a word is decoded by rows"),
    }
}

fn by_key_equation<'a, E: PolyEngine>(
    task: &'a Task<'a, E>,
    source: Source<'a, E>,
    limits: &Limits,
    reporter: &mut Reporter<'_>,
) -> Result<Outcome<Poly<E>>, Error> {
    let key = KeyEquation::new(task, source);
    match task.plan.algorithm {
        Algorithm::Wu { multiplicity, y_degree } => {
            wu::decode(task, points(task), &key, multiplicity, y_degree, reporter)
        }
        _ => direct_search::decode(task, points(task), &key, limits, reporter),
    }
}

fn points<'a, E: PolyEngine>(task: &Task<'a, E>) -> &'a [E::Element] {
    task.code.roots().expect("a code whose blocks are single values knows its points")
}
