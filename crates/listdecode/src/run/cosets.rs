//! A word of cosets, for the steps that take it as the interleaved word that it is.

use crate::job::patterns::Patterns;
use crate::job::tables::Unfolded;
use crate::job::word_job::Job;
use crate::types::error::Error;
use codes::Family;

/// Runs a `step` on the word's own job, or on that of its rows if it is planned as cosets. The two have
/// the same messages, with the same wrong blocks.
pub fn unfolded<T>(
    job: &Job<'_>,
    step: impl FnOnce(&Job<'_>) -> Result<T, Error>,
) -> Result<T, Error> {
    if !job.plan.shape.is_by_rows() || job.tables.code.family() != Family::Folded {
        return step(job);
    }
    let Unfolded { cosets, tables } = job.tables.unfolded()?;
    let word = job.unfolded_word.get_or_init(|| job.word.unfolded(cosets));
    let mut of_rows = Job::new(tables, job.settings, word, job.plan, job.route);
    (of_rows.sieve, of_rows.patterns) = (job.sieve, job.patterns.map(Patterns::unfolded));
    step(&of_rows)
}
