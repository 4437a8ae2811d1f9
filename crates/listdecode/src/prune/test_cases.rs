//! Problems of pruning for the tests.

use super::flat::Flat;
use super::problem::{Points, Problem};
use super::search::search;
use super::settings::{Pruning, Settings};
use crate::plan::bounds::Shape;
use crate::plan::profile::FieldProfile;
use crate::progress::Reporter;
use crate::{Algorithm, Error, Guarantee, Limits, Plan};
use fieldengine::internal::{Engine, WordEngine};
use fieldpoly::internal::typed_field;
use std::{vec, vec::Vec};
use testkit::{BabyBear, rng};

pub type E = WordEngine<u32>;

/// The flats of a word, made without a code. Those through a point number as many as its blocks.
pub struct Case {
    pub engine: E,
    pub plan: Plan,
    pub dimension: usize,
    pub flats: Vec<Flat<E>>,
}

impl Case {
    /// For a code in which a direction vanishes on at most `overlap` blocks.
    pub fn new(
        engine: E,
        dimension: usize,
        flats: Vec<Flat<E>>,
        overlap: usize,
        agreement: usize,
    ) -> Self {
        let (blocks, width) = (flats.len().max(agreement), 1000);
        let shape = Shape {
            blocks,
            width,
            dimension: overlap * width + 1,
            present: blocks,
            candidates: blocks,
            layers: 1,
            field: FieldProfile::of(typed_field::<BabyBear>()),
            is_interleaved: false,
        };
        let plan = Plan {
            shape,
            algorithm: Algorithm::Capacity { order: dimension },
            agreement,
            attempt: None,
        };
        Self { engine, plan, dimension, flats }
    }

    pub fn problem<'a>(&'a self, settings: &'a Settings) -> Problem<'a, E> {
        let Self { engine, plan, dimension, flats } = self;
        Problem { engine, plan, settings, dimension: *dimension, flats: flats.clone() }
    }

    pub fn solve(&self, pruning: Pruning, limits: Limits) -> Result<(Points<E>, Guarantee), Error> {
        let settings = Settings { pruning, limits, ..settings() };
        let survivors = Reporter::silent(|reporter| search(&self.problem(&settings), reporter))?;
        assert!(survivors.points.is_sorted());
        Ok((survivors.points.into_iter().collect(), survivors.guarantee))
    }
}

pub fn settings() -> Settings {
    Settings { pruning: Pruning::Auto, seed: [0; 32], limits: Limits::default() }
}

pub fn flat(
    engine: &E,
    dimension: usize,
    equations: impl IntoIterator<Item = Vec<u32>>,
) -> Option<Flat<E>> {
    let mut flat = Flat::whole(engine, dimension);
    equations
        .into_iter()
        .try_for_each(|row| flat.impose(engine, &row[..dimension], row[dimension]))?;
    Some(flat)
}

/// The flat through a point along which the `free` coordinates vary.
pub fn axis_flat(engine: &E, point: &[u32], free: impl Fn(usize) -> bool) -> Flat<E> {
    let equation = |axis: usize| {
        let mut equation = vec![E::ZERO; point.len() + 1];
        (equation[axis], equation[point.len()]) = (engine.one(), point[axis]);
        equation
    };
    flat(engine, point.len(), (0..point.len()).filter(|&axis| !free(axis)).map(equation)).unwrap()
}

/// Zero is the one close point. Each of the `runs` frees so many new coordinates in `overlap` flats,
/// which hold zero only if the wrong blocks have run out.
pub fn crowded(runs: &[usize], blocks: usize, overlap: usize, agreement: usize) -> Case {
    let (engine, rng) = (typed_field::<BabyBear>().engine::<E>().clone(), &mut rng(1));
    let run_of_axis: Vec<usize> =
        runs.iter().zip(0..).flat_map(|(&count, run)| vec![run; count]).collect();
    let flat = |block: usize| {
        let coordinate = |_| if block < blocks - agreement { engine.random(rng) } else { E::ZERO };
        let point: Vec<u32> = run_of_axis.iter().map(coordinate).collect();
        axis_flat(&engine, &point, |axis| run_of_axis[axis] == block / overlap)
    };
    let flats = (0..blocks).map(flat).collect();
    Case::new(engine, run_of_axis.len(), flats, overlap, agreement)
}

/// Lines of which no two are parallel. Only the last `agreement` hold zero.
pub fn scattered(blocks: usize, overlap: usize, agreement: usize) -> Case {
    let (engine, rng) = (typed_field::<BabyBear>().engine::<E>().clone(), &mut rng(1));
    let line = |block: usize| {
        let equation = |_| {
            let mut equation = Vec::from_iter((0..5).map(|_| engine.random(rng)));
            if block >= blocks - agreement {
                equation[4] = E::ZERO;
            }
            equation
        };
        flat(&engine, 4, (0..3).map(equation)).unwrap()
    };
    let flats = (0..blocks).map(line).collect();
    Case::new(engine, 4, flats, overlap, agreement)
}
