//! Problems of pruning for the tests.

use super::problem::{Points, Problem};
use super::search::search;
use crate::algebra::flat::Flat;
use crate::plan::profile::FieldProfile;
use crate::plan::shape::Shape;
use crate::types::progress::Reporter;
use crate::types::settings::{Pruning, Settings};
use crate::{Algorithm, Error, Guarantee, Limits, Plan};
use fieldpoly::internal::{typed_field, typed_ring};
use fieldpoly::raw::{AsSlice, Ring, Vector};
use std::{vec, vec::Vec};
use testkit::{BabyBear, rng};

/// The flats of a word, made without a code. Those through a point number as many as its blocks.
pub struct Case {
    pub ring: &'static Ring,
    pub plan: Plan,
    pub dimension: usize,
    pub flats: Vec<Flat>,
}

impl Case {
    /// For a code in which a direction vanishes on at most `overlap` blocks.
    pub fn new(
        ring: &'static Ring,
        dimension: usize,
        flats: Vec<Flat>,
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
            binary: None,
        };
        let plan = Plan::new(shape, Algorithm::Capacity { order: dimension }, agreement);
        Self { ring, plan, dimension, flats }
    }

    pub fn problem<'a>(&'a self, settings: &'a Settings) -> Problem<'a> {
        let Self { ring, plan, dimension, flats } = self;
        Problem { ring, plan, settings, dimension: *dimension, flats: flats.clone() }
    }

    pub fn solve(&self, pruning: Pruning, limits: Limits) -> Result<(Points, Guarantee), Error> {
        let settings = Settings { pruning, limits, ..settings() };
        let survivors = Reporter::silent(|reporter| search(&self.problem(&settings), reporter))?;
        assert!(survivors.points.is_sorted_by_key(Vector::as_slice));
        Ok((survivors.points.into_iter().collect(), survivors.guarantee))
    }
}

pub fn settings() -> Settings {
    Settings { pruning: Pruning::Auto, seed: [0; 32], limits: Limits::default() }
}

pub fn flat(
    ring: &Ring,
    dimension: usize,
    equations: impl IntoIterator<Item = Vector>,
) -> Option<Flat> {
    let mut equations = equations.into_iter();
    equations.try_fold(Flat::whole(ring, dimension), |flat, row| {
        flat.cut(ring, row.low(dimension), row.high(dimension))
    })
}

/// The flat through a point along which the `free` coordinates vary.
pub fn axis_flat(ring: &Ring, point: &Vector, free: impl Fn(usize) -> bool) -> Flat {
    let equation = |axis: usize| {
        let mut equation = ring.zeros(point.len() + 1);
        equation.set(axis, ring.one());
        equation.set(point.len(), point.at(axis));
        equation
    };
    flat(ring, point.len(), (0..point.len()).filter(|&axis| !free(axis)).map(equation)).unwrap()
}

/// Zero is the one close point. Each of the `runs` frees so many new coordinates in `overlap` flats,
/// which hold zero only if the wrong blocks have run out.
pub fn crowded(runs: &[usize], blocks: usize, overlap: usize, agreement: usize) -> Case {
    let (ring, rng) = (typed_ring::<BabyBear>(), &mut rng(1));
    let run_of_axis: Vec<usize> =
        runs.iter().zip(0..).flat_map(|(&count, run)| vec![run; count]).collect();
    let flat = |block: usize| {
        let coordinate =
            |_| if block < blocks - agreement { ring.random(rng) } else { ring.zero().clone() };
        let point: Vector = run_of_axis.iter().map(coordinate).collect();
        axis_flat(ring, &point, |axis| run_of_axis[axis] == block / overlap)
    };
    let flats = (0..blocks).map(flat).collect();
    Case::new(ring, run_of_axis.len(), flats, overlap, agreement)
}

/// Lines of which no two are parallel. Only the last `agreement` hold zero.
pub fn scattered(blocks: usize, overlap: usize, agreement: usize) -> Case {
    let (ring, rng) = (typed_ring::<BabyBear>(), &mut rng(1));
    let line = |block: usize| {
        let equation = |_| {
            let mut equation = Vector::from_iter((0..5).map(|_| ring.random(rng)));
            if block >= blocks - agreement {
                equation.set(4, ring.zero());
            }
            equation
        };
        flat(ring, 4, (0..3).map(equation)).unwrap()
    };
    let flats = (0..blocks).map(line).collect();
    Case::new(ring, 4, flats, overlap, agreement)
}
