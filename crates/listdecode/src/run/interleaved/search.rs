//! The right sets of a table.
//!
//! Each step replaces a table by smaller ones that have the same right sets between them, until no
//! row is left. Every step is exact, so the only way to fail is to have no step to take.

use super::sieve::{RowSieve, WholeWidth, right_places};
use super::table::Table;
use super::{echelon, equations};
use crate::job::outcome::Outcome;
use crate::job::received::Received;
use crate::job::tables::CodeTables;
use crate::job::word_job::Job;
use crate::plan::choice::Plan;
use crate::plan::methods::scope::Scope;
use crate::plan::planner::Planner;
use crate::plan::route::route;
use crate::types::error::{Doubt, Error};
use crate::types::limits::Limits;
use crate::types::method::{Method, Radius};
use crate::types::progress::{Reporter, Stage};
use alloc::{sync::Arc, vec, vec::Vec};
use codes::runtime::Code;
use fieldpoly::raw::order;

/// Past every guarantee, list-decoding one row may cost so many times the plan, or this much anyway.
const FALLBACK_FACTOR: u64 = 2;
const FREE_WORK: u64 = 1 << 28;

/// Takes one row along its route.
pub type DecodeRow = fn(&mut Job<'_>, &mut Reporter<'_>) -> Result<Outcome, Error>;

/// What every step reads.
pub struct SetSearch<'a> {
    pub job: &'a Job<'a>,
    pub decode_row: DecodeRow,
    /// Whether a set may have a few blocks too many, which saves work.
    pub may_overshoot: bool,
    pub word: &'a dyn WholeWidth,
}

impl SetSearch<'_> {
    /// The largest sets of blocks on which every row is a codeword, if they reach the agreement.
    pub fn right_sets(
        &self,
        table: Table,
        reporter: &mut Reporter<'_>,
    ) -> Result<Vec<Vec<usize>>, Error> {
        let (mut pending, mut sets) = (vec![table], Vec::new());
        while let Some(table) = pending.pop() {
            reporter.start(Stage::Interpolate)?;
            if table.blocks.len() < self.job.plan.agreement {
                continue;
            }
            if table.rows.is_empty() {
                sets.push(table.blocks);
            } else {
                pending.extend(self.step(table, reporter)?);
            }
        }
        Ok(sets)
    }

    /// The cheapest step that applies.
    fn step(&self, mut table: Table, reporter: &mut Reporter<'_>) -> Result<Vec<Table>, Error> {
        let (ring, agreement) = (self.job.ring, self.job.plan.agreement);
        let dimension = table.rows[0].dimension;
        if dimension == 1 {
            return Ok(split_by_first_row(&table, agreement));
        }
        let plain = self.job.tables_of_rows(&table.blocks, dimension)?;
        let is_unique = 2 * agreement >= table.blocks.len() + dimension;
        if is_unique && table.rows.len() == 1 {
            return self.decode_first_row(&table, plain, reporter);
        }
        let code = plain.code.encoder();
        let interpolants = table.keep_independent_rows(ring, code);
        // Without its first rows, a table may have another dimension, and so call for another step.
        if table.rows.first().is_none_or(|row| row.dimension > dimension) {
            return Ok(vec![table]);
        }
        if is_unique {
            return self.decode_first_row(&table, plain, reporter);
        }

        // Solving the equations costs about the cube of the rows for each right block.
        let equations_work = (table.rows.len() as u128).pow(3) * agreement as u128;
        if agreement > table.dimension() && echelon::work(&table) <= equations_work {
            let points = code.roots().expect("a Reed-Solomon code knows its points");
            let places = echelon::plausible_places(ring, &table, points);
            if places.len() < table.blocks.len() {
                return Ok(vec![table.part(0, &places)]);
            }
        }

        let found = equations::interpolate(ring, &table, code, interpolants, agreement, reporter)?;
        if found.is_empty() {
            return self.decode_first_row(&table, plain, reporter);
        }
        let Some(solutions) = equations::solve(ring, &table, found, reporter)? else {
            return Ok(Vec::new());
        };
        let prune = |rows| equations::prune(ring, &table, code, &solutions, rows);
        let rough = solutions.telling_rows().filter(|_| self.may_overshoot).and_then(prune);
        let next = rough.or_else(|| prune(table.rows.len()));
        Ok(vec![next.expect("the directions are independent at every point")])
    }

    /// A right set lies within one of the first row's, which a plain decoder lists.
    fn decode_first_row(
        &self,
        table: &Table,
        mut plain: Arc<CodeTables>,
        reporter: &mut Reporter<'_>,
    ) -> Result<Vec<Table>, Error> {
        let (row, whole_plan) = (&table.rows[0], self.job.plan);
        if plain.code.dimension() != row.dimension {
            plain = self.job.tables_of_rows(&table.blocks, row.dimension)?;
        }
        let settings = self.job.settings.for_stand_in();
        let undecided = || Planner::undecided(whole_plan, self.job.settings.limits, Doubt::LowRank);
        let plan = row_plan(whole_plan, &plain.code, settings.limits).ok_or_else(undecided)?;

        let (word, route) =
            (Received::plain(1, row.values.clone()), route(&plan, &plain.facts(plain.admit(1))));
        let new_job = || Job::new(&plain, &settings, &word, &plan, &route);
        let (unsieved, dimension) = (new_job(), whole_plan.shape.overlap() + 1);
        let sieve = RowSieve::new(self.word, &unsieved, &table.blocks, dimension);
        let mut job = new_job();
        job.sieve = Some(&sieve);
        let hits = match (self.decode_row)(&mut job, reporter) {
            Err(Error::Undecided { .. }) => return Err(undecided()),
            outcome => outcome?.hits,
        };
        Ok(hits.iter().map(|hit| table.part(1, &right_places(hit, table.blocks.len()))).collect())
    }
}

/// The plan for one row on a `code` of some of the word's blocks. There is one if the radius is guaranteed.
fn row_plan(whole: &Plan, code: &Code, limits: Limits) -> Option<Plan> {
    let (mut planner, mut guarantee) = (Planner::for_code(code), Some(*whole));
    planner.limits = limits;
    if whole.method() == Method::Certified {
        planner.method = Method::Certified;
        guarantee = Scope::after(whole, limits).cheapest(Method::Auto, whole.errors()).ok();
    }
    // Only a guarantee is worth any price.
    if guarantee.is_none() {
        let affordable = whole.work().saturating_mul(FALLBACK_FACTOR).max(FREE_WORK);
        planner.limits.work = affordable.min(limits.work);
    }
    if let Ok(plan) = planner.plan(Radius::Agreement(whole.agreement)) {
        return Some(plan);
    }
    // The limits have admitted this algorithm for a row that is no shorter.
    planner.limits = limits.max_work(u64::MAX).max_memory(u64::MAX);
    planner.force(guarantee?.algorithm, code.blocks() - whole.agreement).ok()
}

/// A row of dimension one is constant on a right set.
fn split_by_first_row(table: &Table, agreement: usize) -> Vec<Table> {
    let (values, mut tables) = (Vec::from_iter(table.rows[0].values.chunks(1)), Vec::new());
    for places in order::ascending(&values).chunk_by(|&a, &b| values[a] == values[b]) {
        if places.len() >= agreement {
            tables.push(table.part(1, places));
        }
    }
    tables
}
