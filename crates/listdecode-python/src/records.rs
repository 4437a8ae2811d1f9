//! Results, as the data classes of `listdecode._records`.

use listdecode::runtime::{AffineSpace, Decoded, FiniteField, List};
use listdecode::{Corrections, Guarantee, Likeliest, Plan, ScoredList, ScoredPlan};
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::types::{PyList, PyType};

use crate::elements::{Object, integers, polynomials};

/// Calls the class of this name, which is looked up once.
macro_rules! record {
    ($py:expr, $class:ident($($argument:expr),*)) => {{
        static CLASS: PyOnceLock<Py<PyType>> = PyOnceLock::new();
        CLASS.import($py, "listdecode._records", stringify!($class))?.call1(($($argument,)*))
    }};
}

pub fn decoded<'py>(
    py: Python<'py>,
    field: &FiniteField,
    entry: &Decoded,
) -> PyResult<Object<'py>> {
    record!(py, Decoded(integers(py, field, &entry.message())?, entry.wrong()))
}

pub fn list<'py>(py: Python<'py>, list: &List) -> PyResult<Object<'py>> {
    let entries = list.iter().map(|entry| decoded(py, list.field(), entry));
    let entries = entries.collect::<PyResult<Vec<_>>>()?;
    record!(py, DecodedList(entries, plan(py, list.plan())?, failure_bits(list.guarantee())))
}

pub fn scored_list<'py>(
    py: Python<'py>,
    field: &FiniteField,
    list: &ScoredList<Decoded>,
) -> PyResult<Object<'py>> {
    let mut entries = Vec::new();
    for entry in list {
        let message = integers(py, field, &entry.message())?;
        entries.push(record!(py, Scored(message, entry.wrong(), entry.total()))?);
    }
    record!(py, DecodedList(entries, scored_plan(py, list.plan())?, failure_bits(list.guarantee())))
}

pub fn likeliest<'py>(
    py: Python<'py>,
    field: &FiniteField,
    found: &Likeliest<Decoded>,
) -> PyResult<Object<'py>> {
    let (message, wrong) = (integers(py, field, &found.message())?, found.wrong());
    let (is_plausible, is_proven) = (found.is_plausible(), found.is_proven());
    let (cost, margin, patterns) = (found.cost(), found.margin(), found.patterns());
    record!(py, Likeliest(message, wrong, is_plausible, is_proven, cost, margin, patterns))
}

pub fn plan<'py>(py: Python<'py>, plan: &Plan) -> PyResult<Object<'py>> {
    let (errors, agreement) = (plan.errors(), plan.agreement());
    let (method, algorithm) = (plan.method().to_string(), plan.algorithm().to_string());
    let (bound, strays) = (plan.list_bound(), plan.strays());
    let (work, memory, seconds) = (plan.work(), plan.memory(), plan.time().as_secs_f64());
    record!(py, Plan(errors, agreement, method, algorithm, bound, strays, work, memory, seconds))
}

pub fn scored_plan<'py>(py: Python<'py>, plan: &ScoredPlan) -> PyResult<Object<'py>> {
    let algorithm = plan.algorithm().map(|algorithm| algorithm.to_string());
    let (work, memory, seconds) = (plan.work(), plan.memory(), plan.time().as_secs_f64());
    record!(py, ScoredPlan(plan.total(), algorithm, work, memory, seconds))
}

pub fn corrections<'py>(
    py: Python<'py>,
    corrections: &Corrections,
    has_positions: bool,
) -> PyResult<Object<'py>> {
    let counts = PyList::new(py, corrections.counts())?;
    let positions = (0..counts.len()).map(|block| corrections.positions(block));
    let positions = has_positions.then(|| PyList::new(py, positions)).transpose()?;
    record!(py, Corrections(counts, Vec::from_iter(corrections.failed()), positions))
}

pub fn space<'py>(
    py: Python<'py>,
    field: &FiniteField,
    space: &AffineSpace,
) -> PyResult<Object<'py>> {
    let directions = polynomials(py, field, &space.directions())?;
    record!(py, AffineSpace(integers(py, field, &space.offset())?, directions))
}

pub fn recovered<'py>(
    secret: Object<'py>,
    cheaters: Object<'py>,
    liars: usize,
    coefficients: Option<Vec<Object<'py>>>,
) -> PyResult<Object<'py>> {
    record!(cheaters.py(), Recovered(secret, &cheaters, liars, coefficients))
}

fn failure_bits(guarantee: Guarantee) -> Option<u32> {
    match guarantee {
        Guarantee::Sampled { failure_bits, .. } => Some(failure_bits),
        _ => None,
    }
}
