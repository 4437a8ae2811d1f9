//! Methods and plans.

use std::collections::BTreeMap;

use clap::ValueEnum;
use listdecode::{Algorithm, Method, Plan};
use serde::Serialize;

/// The values of the key `method`.
#[derive(Clone, Copy, Serialize, ValueEnum)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum MethodName {
    /// The cheapest method that guarantees the radius
    Auto,
    /// Below half the distance
    Unique,
    /// Below the Johnson bound, for every code
    Johnson,
    /// Toward capacity, for folded and multiplicity codes
    Capacity,
    /// Past every guarantee: the exact list, or exit status 3 if it cannot be proven
    Certified,
}

impl From<MethodName> for Method {
    fn from(name: MethodName) -> Self {
        match name {
            MethodName::Auto => Self::Auto,
            MethodName::Unique => Self::Unique,
            MethodName::Johnson => Self::Johnson,
            MethodName::Capacity => Self::Capacity,
            MethodName::Certified => Self::Certified,
        }
    }
}

/// A plan, ready to be written.
#[derive(Serialize)]
pub(crate) struct PlanKeys {
    errors: usize,
    agreement: usize,
    method: String,
    #[serde(flatten)]
    parameters: BTreeMap<&'static str, usize>,
    list_bound: u64,
    work: u64,
    memory: u64,
}

impl From<&Plan> for PlanKeys {
    fn from(plan: &Plan) -> Self {
        Self {
            errors: plan.errors(),
            agreement: plan.agreement(),
            method: plan.method().to_string(),
            parameters: parameters(plan),
            list_bound: plan.list_bound(),
            work: plan.work(),
            memory: plan.memory(),
        }
    }
}

/// The parameters of the plan's algorithm, by name.
fn parameters(plan: &Plan) -> BTreeMap<&'static str, usize> {
    match plan.algorithm() {
        Algorithm::Johnson { multiplicity, y_degree } => {
            [("multiplicity", multiplicity), ("y_degree", y_degree)].into()
        }
        Algorithm::Capacity { order } => [("order", order)].into(),
        Algorithm::Interleaved { rows } => [("rows", rows)].into(),
        _ => BTreeMap::new(),
    }
}
