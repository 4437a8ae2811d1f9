//! The steps of Berlekamp and Massey's algorithm.

use crate::interface::engine::Engine;

/// The integers of a search for a recurrence. Its elements are three runs of equal length, and then
/// what the previous recurrence left of the term that it failed on.
///
/// Each run has a leading coefficient at index `limit`, with zeros on both sides, so that a shifted
/// copy is a slice. The first is the current recurrence. One of the others is that before the degree
/// last rose, and one is spare.
pub struct Progress {
    pub run_len: usize,
    pub is_previous_last: bool,
    /// The terms since the previous recurrence failed.
    pub gap: usize,
    pub degree: usize,
    /// The degree of the factor that the search started from.
    pub given: usize,
    pub limit: usize,
    pub seen: usize,
}

impl Progress {
    /// At the start, with a factor of degree `given` in the first two runs, `room` for a cofactor of
    /// that degree, and a one after the runs.
    pub fn new(given: usize, room: usize) -> Self {
        let (limit, run_len) = (given + room, given + 2 * room + 1);
        Self { run_len, is_previous_last: false, gap: 1, degree: given, given, limit, seen: given }
    }
}

/// Takes in those of the `terms` that are new. False if the degree outgrows the limit.
pub fn advance<E: Engine>(
    engine: &E,
    progress: &mut Progress,
    runs: &mut [E::Element],
    terms: &[E::Element],
) -> bool {
    let Progress { run_len, given, limit, .. } = *progress;
    let (current, others) = runs.split_at_mut(run_len);
    let (mut previous, others) = others.split_at_mut(run_len);
    let (mut spare, previous_miss) = others.split_at_mut(run_len);
    if progress.is_previous_last {
        core::mem::swap(&mut previous, &mut spare);
    }

    let (previous_miss, inversion) = (&mut previous_miss[0], engine.tuning().inversion);
    for index in progress.seen..terms.len() {
        let Progress { degree: before, gap, .. } = *progress;
        progress.gap += 1;
        let old = limit - before..limit + 1;
        let miss = engine.dot(&current[old.clone()], &terms[index - before..=index]);
        if miss == E::ZERO {
            continue;
        }
        let degree = before.max(index + 1 + given - before);
        if degree > limit {
            return false;
        }
        if degree > before {
            spare[old.clone()].copy_from_slice(&current[old]);
        }
        let (out, shifted) =
            (&mut current[limit - degree..=limit], &previous[limit - degree + gap..]);
        if degree >= inversion {
            let ratio = engine.mul(miss, engine.inverse(*previous_miss));
            engine.add_scaled(out, shifted, engine.neg(ratio));
        } else {
            engine.combine(out, shifted, [*previous_miss, engine.neg(miss)]);
        }
        if degree > before {
            core::mem::swap(&mut previous, &mut spare);
            progress.is_previous_last ^= true;
            (*previous_miss, progress.gap, progress.degree) = (miss, 1, degree);
        }
    }
    progress.seen = progress.seen.max(terms.len());
    true
}
