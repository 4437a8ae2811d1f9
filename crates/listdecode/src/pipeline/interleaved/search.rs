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
use alloc::{collections::BTreeMap, sync::Arc, vec, vec::Vec};
use fieldpoly::raw::PolyEngine;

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
}

impl<E: PolyEngine> Search<'_, E> {
    /// The largest sets of blocks on which every row is a codeword, if they reach the agreement.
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
        if table.rows.is_empty() {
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

        let mut planner = Planner::for_code(&plain.code);
        planner.limits = settings.limits;
        if whole_plan.method() == Method::Certified {
            planner.method = Method::Certified;
            planner.limits.work = fallback_work(whole_plan, settings.limits);
        }
        let undecided = || Planner::undecided(whole_plan, self.settings.limits, Doubt::LowRank);
        let plan =
            planner.plan(Radius::Agreement(whole_plan.agreement)).map_err(|_| undecided())?;

        let word = Received::plain(1, row.values.clone());
        let task = Task { engine: self.task.engine, code: plain.code.encoder(), word, plan };
        let hits = match dispatch::decode(&task, &plain, &settings, reporter) {
            Err(Error::Undecided { .. }) => return Err(undecided()),
            outcome => outcome?.hits,
        };
        let mut tables = Vec::with_capacity(hits.len());
        for hit in hits {
            let is_right = |place: &usize| hit.wrong.binary_search(place).is_err();
            tables.push(table.part(1, &Vec::from_iter((0..table.blocks.len()).filter(is_right))));
        }
        Ok(tables)
    }
}

/// The work that a certified plan may spend on one row. Only a guarantee is worth any price.
fn fallback_work(plan: &Plan, limits: Limits) -> u64 {
    if plan::search::Search::after(plan, limits).cheapest(Method::Auto, plan.errors()).is_ok() {
        return limits.work;
    }
    plan.work().saturating_mul(FALLBACK_FACTOR).max(FREE_WORK).min(limits.work)
}

/// A row of dimension one is constant on a right set.
fn split_by_first_row<E: PolyEngine>(table: &Table<E>, agreement: usize) -> Vec<Table<E>> {
    let mut places_of = BTreeMap::<E::Element, Vec<usize>>::new();
    for (place, &value) in table.rows[0].values.iter().enumerate() {
        places_of.entry(value).or_default().push(place);
    }
    let large = places_of.values().filter(|places| places.len() >= agreement);
    large.map(|places| table.part(1, places)).collect()
}
