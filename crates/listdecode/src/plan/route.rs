//! From a plan to the steps that run. Every choice between two ways to one list is made here, or in
//! the `finish` of the plan's own method.
//!
//! The cheapest step that can prove the list goes first. Most proofs are the code's distance: a
//! message can be so close to the word that no other is within the radius.

use super::choice::Plan;
use super::facts::{Facts, Layout, Orbit, Reuse, UnitCosts};
use super::methods::of_algorithm::with_rules;
use super::methods::rules::Rules;
use super::methods::unique::Unique;
use super::shape::{Shape, first_where};
use super::steps::{Finish, Route, Shortcut, Source};

/// The longest code with matrices, and the most memory for a square matrix of its length.
const MAX_MATRIX_BLOCKS: usize = 256;
const MAX_MATRIX_BYTES: usize = 2 << 20;
/// Points in a geometric progression have a faster way: one product, or the field's own transform.
const MAX_MATRIX_BYTES_IN_PROGRESSION: usize = 512 << 10;
const MAX_MATRIX_BLOCKS_WITH_TRANSFORM: usize = 64;
/// From this length the matrices cost more than they save on one word.
const MIN_DEFERRED_BLOCKS: usize = 128;
/// On elements this small, a whole decode by matrices is as fast as a guess from earlier words.
const SMALL_ELEMENT_BYTES: usize = 2;

/// A corrector's tables cost more than they save on one word if the code has more parity than this, and is short.
const MAX_PARITY_OF_ONE_WORD: usize = 80;
const LONG_CYCLIC_BLOCKS: usize = 4096;

/// So many blocks are interpolated by one matrix.
const MAX_RECOVERY_MATRIX: usize = 128;
/// Dividing by the locator of so many symbols takes less than a transform.
const FEW_ERASURES: usize = 32;
/// Finding the errors of one row costs as much as interpolating and encoding so many.
const FEW_ROWS: usize = 8;

/// Berlekamp-Massey, as a shortcut, may cost one part in so many of the plan.
const SHORTCUT_SHARE: u128 = 96;
/// A lattice's work runs this much faster than its estimate, beside that of Berlekamp-Massey.
const LATTICE_ADVANTAGE: u128 = 3;
/// The fixed cost of taking in a syndrome, in the units of an engine's tuning.
const SYNDROME_OVERHEAD: u128 = 1000;
/// Preparing the syndromes costs about as much as taking in so many.
const SET_UP_SYNDROMES: u128 = 16;

/// The steps for a word of this plan.
pub fn route(plan: &Plan, facts: &Facts) -> Route {
    let shape = &plan.shape;
    // A few rows are no cheaper than the folds that they come from, until there are many errors.
    if shape.is_by_rows() && !(facts.is_folded && shape.width <= FEW_ROWS) {
        return route_by_rows(plan, facts);
    }
    let source = if suits_matrices(shape, facts) { Source::Matrices } else { Source::Series };
    let own = || with_rules(plan.algorithm, |own| own.finish(shape, facts));
    let mut route = Route::new(source, if shape.is_by_rows() { Finish::Rows } else { own() });
    // With sets of candidates, the distance excludes nothing.
    if shape.layers == 1 {
        if suits_corrector(shape, facts) {
            route.push(Shortcut::Corrector);
        }
        // Its first step is as cheap as any shortcut, and ends most decodes.
        if matches!(route.last, Finish::Binary(_)) {
            return route;
        }
        let is_guess_faster = source == Source::Series || facts.element_bytes > SMALL_ELEMENT_BYTES;
        let is_recovery_faster = is_guess_faster || shape.dimension <= MAX_RECOVERY_MATRIX;
        if facts.reuse == Reuse::Batch && shape.unknown_symbols() > 0 && is_recovery_faster {
            route.push(Shortcut::SameErasures);
        }
        if facts.reuse == Reuse::Batch && is_guess_faster {
            route.push(Shortcut::EarlierWords);
        }
        match source {
            Source::Matrices => add_steps_by_matrices(&mut route, plan),
            Source::Series if suits_erasures(plan, facts) && wrong_symbols(plan) == 0 => {
                route.last = Finish::Erasures;
                return route;
            }
            Source::Series => add_steps_by_series(&mut route, plan, facts),
        }
    }
    if plan.attempt.is_some() && !matches!(route.last, Finish::BerlekampMassey(_) | Finish::Rows) {
        route.push(Shortcut::HiddenDerivative);
    }
    route
}

/// One row tells whether a word has errors, and where. So a step at the whole width goes first only if
/// there are few rows, or if it starts with one, as it does on a coset.
fn route_by_rows(plan: &Plan, facts: &Facts) -> Route {
    let shape = &plan.shape;
    if wrong_symbols(plan) == 0 {
        return Route::new(Source::Series, Finish::Erasures);
    }
    let (mut route, has_erasures) =
        (Route::new(Source::Series, Finish::Rows), shape.unknown_symbols() > 0);
    if facts.reuse == Reuse::Batch && has_erasures {
        route.push(Shortcut::SameErasures);
    }
    if facts.reuse == Reuse::Batch && shape.width <= FEW_ROWS {
        route.push(Shortcut::EarlierWords);
    }
    if has_erasures
        && facts.orbit.is_some_and(|orbit| orbit == Orbit::Coset || shape.width <= FEW_ROWS)
    {
        route.push(Shortcut::Erasures);
    }
    route
}

/// Whether the erasures are too many for Berlekamp-Massey to be the cheapest way past them. A word with
/// errors pays for the other way in vain, so there it must save much, and take no tree.
fn suits_erasures(plan: &Plan, facts: &Facts) -> bool {
    let (erased, symbols) = (plan.shape.unknown_symbols(), plan.shape.blocks * plan.shape.width);
    let may_have_errors = wrong_symbols(plan) > 0;
    erased > FEW_ERASURES
        && match facts.orbit {
            Some(_) => !may_have_errors || erased >= symbols / 16,
            None => !may_have_errors && erased >= symbols / 4,
        }
}

fn suits_corrector(shape: &Shape, facts: &Facts) -> bool {
    facts.has_corrector
        && (facts.reuse != Reuse::FirstWord
            || shape.blocks - shape.dimension <= MAX_PARITY_OF_ONE_WORD
            || shape.blocks >= LONG_CYCLIC_BLOCKS)
}

/// Whether stored matrices beat products of polynomials.
fn suits_matrices(shape: &Shape, facts: &Facts) -> bool {
    let blocks = shape.blocks;
    let is_worth_building = facts.reuse != Reuse::FirstWord || blocks < MIN_DEFERRED_BLOCKS;
    if shape.width > 1 || shape.layers > 1 || blocks > MAX_MATRIX_BLOCKS || !is_worth_building {
        return false;
    }
    let bytes = blocks * blocks * facts.element_bytes;
    match facts.layout {
        Layout::NoPoints => false,
        Layout::Scattered => bytes <= MAX_MATRIX_BYTES,
        Layout::Progression => bytes <= MAX_MATRIX_BYTES_IN_PROGRESSION,
        Layout::TransformDomain | Layout::WholeCoset => {
            bytes <= MAX_MATRIX_BYTES_IN_PROGRESSION && blocks <= MAX_MATRIX_BLOCKS_WITH_TRANSFORM
        }
    }
}

/// On a short code, Berlekamp-Massey is the cheapest way to any errors that it can find.
fn add_steps_by_matrices(route: &mut Route, plan: &Plan) {
    if plan.is_unique() {
        route.last = Finish::BerlekampMassey(wrong_symbols(plan));
    } else {
        route.push(Shortcut::BerlekampMassey(conclusive_symbols(plan)));
    }
}

/// No errors, a few, or as many as can end a decode. Each step is taken only if the one before
/// leaves it something to find.
fn add_steps_by_series(route: &mut Route, plan: &Plan, facts: &Facts) {
    let (shape, costs) = (&plan.shape, facts.costs);
    route.push(if suits_erasures(plan, facts) { Shortcut::Erasures } else { Shortcut::Codeword });

    let own_cost = lattice_cost(plan.work(), costs);
    let unique_cost = lattice_cost(Unique.cost(shape, plan.agreement).work(), costs);
    let (budget, conclusive) =
        (unique_cost.min(own_cost / SHORTCUT_SHARE), conclusive_symbols(plan));
    let is_too_dear = |errors| recurrence_cost(shape, errors, costs) > budget;
    let affordable = first_where(0, conclusive + 1, is_too_dear).checked_sub(1);
    let errors = wrong_symbols(plan);
    if plan.is_unique() && LATTICE_ADVANTAGE * recurrence_cost(shape, errors, costs) <= own_cost {
        route.last = Finish::BerlekampMassey(errors);
    }
    if let Some(few) = affordable
        && route.last != Finish::BerlekampMassey(few)
    {
        route.push(Shortcut::BerlekampMassey(few));
    }

    let is_decodable = Unique.agreement(shape) <= shape.candidates;
    if affordable != Some(conclusive) && is_decodable && is_dear_on_few_errors(route.last) {
        route.push(Shortcut::UniqueLattice);
    }
}

/// Whether a step costs far more than unique decoding on a word that has few errors. The others pay
/// only for the errors that are there.
fn is_dear_on_few_errors(step: Finish) -> bool {
    match step {
        Finish::Johnson { .. }
        | Finish::HiddenDerivative(_)
        | Finish::Differences
        | Finish::Subsets => true,
        Finish::Erasures
        | Finish::BerlekampMassey(_)
        | Finish::UniqueLattice
        | Finish::Capacity { .. }
        | Finish::DirectSearch
        | Finish::Wu { .. }
        | Finish::Binary(_)
        | Finish::Rows => false,
    }
}

/// The most symbols that may be wrong in the blocks that have a candidate.
fn wrong_symbols(plan: &Plan) -> usize {
    plan.shape.candidates.saturating_sub(plan.agreement) * plan.shape.width
}

/// The most with which a message still excludes all others.
fn conclusive_symbols(plan: &Plan) -> usize {
    let blocks = plan.agreement - plan.shape.overlap() - 1;
    wrong_symbols(plan).min(blocks * plan.shape.width)
}

/// What Berlekamp-Massey costs to rule out so many wrong symbols, in the units of an engine's tuning.
fn recurrence_cost(shape: &Shape, errors: usize, costs: UnitCosts) -> u128 {
    let levels = u128::from((shape.unknown_symbols() + 1).ilog2());
    let [erased, errors] = [shape.unknown_symbols(), errors].map(|symbols| symbols as u128);
    let erasures = erased * levels * levels * costs.butterfly as u128;
    let syndrome = 3 * (erased + errors / 2) * costs.schoolbook as u128 + SYNDROME_OVERHEAD;
    erasures + (2 * errors + SET_UP_SYNDROMES) * syndrome
}

/// The same for the `work` of a plan, which is in transforms and pointwise products.
fn lattice_cost(work: u64, costs: UnitCosts) -> u128 {
    u128::from(work) * (costs.butterfly + costs.pointwise) as u128 * 3 / 8
}
