//! Many words of one code.

use crate::decoder::export_list;
use crate::pipeline::{Job, Outcome};
use crate::progress::Reporter;
use crate::{Decoder, Error, List, Radius, Word};
use alloc::vec::Vec;
use ark_ff::Field;
use codes::internal::Encoder;
use core::ops::ControlFlow;
use fieldpoly::internal::Engine;
use fieldpoly::{parallel, with_engine};

/// Word multiplications that a symbol costs at the least.
const SYMBOL_WORK: usize = 100;

impl<F: Field> Decoder<F> {
    /// The lists of [`Self::decode`] for each word, on all threads under the `parallel` feature.
    ///
    /// Words that share their wrong blocks, such as many secrets from the same parties, have those
    /// found once. Each further word then costs an interpolation and an encoding, as long as the
    /// code's distance proves that its list has no second message.
    ///
    /// # Errors
    /// Each word has its own result, as from [`Self::decode`].
    pub fn decode_batch(
        &self,
        words: &[Word<F>],
        radius: impl Into<Radius>,
    ) -> Vec<Result<List<F>, Error>> {
        let radius = radius.into();
        let work =
            words.len().saturating_mul(self.code().symbol_count()).saturating_mul(SYMBOL_WORK);
        let runs: Vec<_> =
            words.chunks(words.len().div_ceil(parallel::threads(work)).max(1)).collect();
        let lists = parallel::map(work, runs.len(), |run| self.decode_run(runs[run], radius));
        lists.into_iter().flatten().collect()
    }

    fn decode_run(&self, words: &[Word<F>], radius: Radius) -> Vec<Result<List<F>, Error>> {
        with_engine!(F, engine => {
            let mut experience = Experience { trusted: None, misses: 0 };
            let decode = |word| {
                let plan = self.plan(self.planner(), word, radius)?;
                Ok(export_list(engine, experience.decode(&self.job(engine, word, plan))?, plan))
            };
            words.iter().map(decode).collect()
        })
    }
}

/// What earlier words showed.
struct Experience<E: Engine> {
    /// Just enough blocks to fix a message, all right in an earlier word, and their code.
    trusted: Option<(Vec<usize>, Encoder<E>)>,
    /// The words in a row that needed a whole decode.
    misses: usize,
}

impl<E: Engine> Experience<E> {
    fn decode(&mut self, job: &Job<'_, E>) -> Result<Outcome<E>, Error> {
        let guess = self
            .trusted
            .as_ref()
            .map(|(blocks, code)| code.interpolate(job.engine, job.received.select(blocks)));
        // An empty list is left to a whole decode, which may give it another guarantee.
        let settled = guess.and_then(|guess| job.settle(guess));
        if let Some(outcome) = settled.filter(|outcome| !outcome.hits.is_empty()) {
            self.misses = 0;
            return job
                .pruning
                .check_list_size::<E>(outcome.hits.len(), &job.plan)
                .map(|()| outcome);
        }
        let outcome = job.decode(&mut Reporter(&mut |_| ControlFlow::Continue(())))?;
        self.misses += 1;
        // Ever rarer attempts keep a batch of unrelated words as fast as single decodes.
        self.trusted = self.misses.is_power_of_two().then(|| Self::learn(job, &outcome)).flatten();
        Ok(outcome)
    }

    fn learn(job: &Job<'_, E>, outcome: &Outcome<E>) -> Option<(Vec<usize>, Encoder<E>)> {
        let shape = &job.plan.shape;
        let hit = outcome
            .hits
            .first()
            .filter(|hit| shape.excludes_others(hit.wrong.len(), job.plan.errors()))?;
        let right = job
            .received
            .present()
            .map(|(block, _)| block)
            .filter(|block| hit.wrong.binary_search(block).is_err());
        let blocks: Vec<usize> = right.take(shape.overlap() + 1).collect();
        let code = job.encoder.restrict(job.engine, &blocks);
        Some((blocks, code))
    }
}
