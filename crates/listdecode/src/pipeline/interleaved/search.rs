//! The right sets of a table.
//!
//! Each step replaces a table by smaller ones that have the same right sets between them, until no
//! row is left. Every step is exact, so the only way to fail is to have no step to take.

use super::plain::RowCodes;
use super::table::Table;
use super::{echelon, equations};
use crate::error::{Doubt, Error};
use crate::limits::Limits;
use crate::method::{Method, Radius};
use crate::pipeline::dispatch::{self, Tables};
use crate::plan::{self, choice::Plan, planner::Planner};
use crate::progress::{Reporter, Stage};
use crate::prune::settings::Settings;
use crate::received::Received;
use crate::task::Task;
use alloc::{sync::Arc, vec, vec::Vec};
use codes::runtime::Code;
use fieldpoly::raw::PolyEngine;
use fieldpoly::raw::order;

/// Past every guarantee, list-decoding one row may cost so many times the plan, or this much anyway.
const FALLBACK_FACTOR: u64 = 2;
const FREE_WORK: u64 = 1 << 28;

/// What every step reads.
pub struct Search<'a, E: PolyEngine> {
    pub task: &'a Task<'a, E>,
    pub codes: &'a RowCodes<E>,
    pub settings: &'a Settings,
    /// Whether a set may have a few blocks too many, which saves work.
    pub may_overshoot: bool,
    /// Whether these blocks hold a right set of the whole word.
    pub holds_right_set: &'a dyn Fn(Vec<usize>) -> bool,
}

impl<E: PolyEngine> Search<'_, E> {
    /// The largest sets of blocks on which every row is a codeword, if they reach the agreement.
    #[inline(never)]
    pub fn right_sets(
        &self,
        table: Table<E>,
        reporter: &mut Reporter<'_>,
    ) -> Result<Vec<Vec<usize>>, Error> {
        let (mut pending, mut sets) = (vec![table], Vec::new());
        while let Some(table) = pending.pop() {
            reporter.start(Stage::Interpolate)?;
            if table.blocks.len() < self.task.plan.agreement {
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
    #[inline(never)]
    fn step(
        &self,
        mut table: Table<E>,
        reporter: &mut Reporter<'_>,
    ) -> Result<Vec<Table<E>>, Error> {
        let (engine, agreement) = (self.task.engine, self.task.plan.agreement);
        let dimension = table.rows[0].dimension;
        if dimension == 1 {
            return Ok(split_by_first_row(&table, agreement));
        }
        let plain = self.codes.on(&table.blocks, dimension)?;
        let is_unique = 2 * agreement >= table.blocks.len() + dimension;
        if is_unique && table.rows.len() == 1 {
            return self.decode_first_row(&table, plain, reporter);
        }
        let code = plain.code.encoder::<E>();
        let interpolants = table.keep_independent_rows(engine, code);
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
            let places = echelon::plausible_places(engine, &table, points);
            if places.len() < table.blocks.len() {
                return Ok(vec![table.part(0, &places)]);
            }
        }

        let found =
            equations::interpolate(engine, &table, code, interpolants, agreement, reporter)?;
        if found.is_empty() {
            return self.decode_first_row(&table, plain, reporter);
        }
        let Some(solutions) = equations::solve(engine, &table, found, reporter)? else {
            return Ok(Vec::new());
        };
        let prune = |rows| equations::prune(engine, &table, code, &solutions, rows);
        let rough = solutions.telling_rows().filter(|_| self.may_overshoot).and_then(prune);
        let next = rough.or_else(|| prune(table.rows.len()));
        Ok(vec![next.expect("the directions are independent at every point")])
    }

    /// A right set lies within one of the first row's, which a plain decoder lists.
    #[inline(never)]
    fn decode_first_row(
        &self,
        table: &Table<E>,
        mut plain: Arc<Tables<E>>,
        reporter: &mut Reporter<'_>,
    ) -> Result<Vec<Table<E>>, Error> {
        let (row, whole_plan) = (&table.rows[0], &self.task.plan);
        if plain.code.dimension() != row.dimension {
            plain = self.codes.on(&table.blocks, row.dimension)?;
        }
        // One row may have a longer list than the word.
        let list_size = self.settings.limits.list_size.max(Limits::default().list_size);
        let settings =
            Settings { limits: self.settings.limits.max_list_size(list_size), ..*self.settings };

        let undecided = || Planner::undecided(whole_plan, self.settings.limits, Doubt::LowRank);
        let plan = row_plan(whole_plan, &plain.code, settings.limits).ok_or_else(undecided)?;

        let right_places = |wrong: &[usize]| -> Vec<usize> {
            (0..table.blocks.len()).filter(|place| wrong.binary_search(place).is_err()).collect()
        };
        let is_wanted = &|wrong: &[usize]| {
            (self.holds_right_set)(right_places(wrong).iter().map(|&at| table.blocks[at]).collect())
        };
        let (engine, word) = (self.task.engine, Received::plain(1, row.values.clone()));
        let task = Task { engine, code: plain.code.encoder(), word, plan, is_wanted };
        let hits = match dispatch::decode(&task, &plain, &settings, reporter) {
            Err(Error::Undecided { .. }) => return Err(undecided()),
            outcome => outcome?.hits,
        };
        Ok(hits.iter().map(|hit| table.part(1, &right_places(&hit.wrong))).collect())
    }
}

/// The plan for one row on a `code` of some of the word's blocks. There is one if the radius is guaranteed.
fn row_plan(whole: &Plan, code: &Code, limits: Limits) -> Option<Plan> {
    let (mut planner, mut guarantee) = (Planner::for_code(code), Some(*whole));
    planner.limits = limits;
    if whole.method() == Method::Certified {
        planner.method = Method::Certified;
        guarantee =
            plan::search::Search::after(whole, limits).cheapest(Method::Auto, whole.errors()).ok();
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
#[inline(never)]
fn split_by_first_row<E: PolyEngine>(table: &Table<E>, agreement: usize) -> Vec<Table<E>> {
    let (values, mut tables) = (&table.rows[0].values, Vec::new());
    for places in order::ascending(values).chunk_by(|&a, &b| values[a] == values[b]) {
        if places.len() >= agreement {
            tables.push(table.part(1, places));
        }
    }
    tables
}
