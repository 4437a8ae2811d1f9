//! The default radius: as far as is cheap, and no further than chance stays out of the list.

use super::methods::rules::Rules;
use super::methods::scope::Scope;
use super::methods::unique::Unique;
use super::shape::{Shape, first_where};
use crate::types::method::Method;

/// A moderate radius may cost this many times unique decoding, or [`MODERATE_WORK`] in any case.
const MODERATE_FACTOR: u64 = 16;
const MODERATE_WORK: u64 = 1 << 24;
/// It passes half the distance only while a random word has fewer messages than this within it.
const FEW_STRAYS: f64 = 0.001;

/// The most work that is moderate for a word of this shape.
pub fn moderate_work(shape: &Shape) -> u64 {
    Unique.lattice(shape).work().saturating_mul(MODERATE_FACTOR).max(MODERATE_WORK)
}

/// For a word that may be decoded in any of these `scopes`, and has so many `strays` at each radius.
pub fn moderate_radius(
    scopes: impl Iterator<Item = Scope>,
    method: Method,
    strays: impl Fn(usize) -> f64,
) -> usize {
    let (mut cheap, mut half) = (0, 0);
    for scope in scopes {
        cheap = cheap.max(cheap_radius(scope, method));
        half = half.max(half_distance(&scope.shape));
    }
    if cheap <= half {
        return cheap;
    }
    first_where(half + 1, cheap + 1, |errors| strays(errors) >= FEW_STRAYS) - 1
}

/// The searches are cheapest where the lists are longest, so they have no say in this.
fn cheap_radius(scope: Scope, asked: Method) -> usize {
    let scope = Scope { has_plain_methods: false, ..scope };
    let is_search = matches!(asked, Method::Wu | Method::Subsets);
    let method = if is_search { Method::Auto } else { asked };
    let least = scope.cheapest(method, 0).map_or(0, |plan| plan.work());
    let budget = least.max(moderate_work(&scope.shape));
    let within = |method| scope.largest_where(method, &|plan| plan.work() <= budget);
    let radius = if is_search { within(method).min(within(asked)) } else { within(method) };
    // Without a spare block, any blocks that fix a message would put it on the list.
    let spare = scope.shape.present.saturating_sub(scope.shape.overlap() + 2);
    radius.unwrap_or(0).min(spare)
}

/// The largest radius at which no word has two messages.
fn half_distance(shape: &Shape) -> usize {
    if shape.layers > 1 {
        return shape.present.saturating_sub(Unique.agreement(shape));
    }
    shape.present.saturating_sub(shape.overlap() + 1) / 2
}
