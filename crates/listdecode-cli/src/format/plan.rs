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
    /// Towards capacity, for folded and multiplicity codes
    Capacity,
    /// Past every guarantee: the exact list, or exit status 3 if it cannot be proven
    Certified,
    /// For plain codes of high rate: one error past half the distance, or below the Johnson bound
    Wu,
    /// Any radius, for up to a few dozen blocks
    Subsets,
}

impl From<MethodName> for Method {
    fn from(name: MethodName) -> Self {
        match name {
            MethodName::Auto => Self::Auto,
            MethodName::Unique => Self::Unique,
            MethodName::Johnson => Self::Johnson,
            MethodName::Capacity => Self::Capacity,
            MethodName::Certified => Self::Certified,
            MethodName::Wu => Self::Wu,
            MethodName::Subsets => Self::Subsets,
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
    strays: f64,
    work: u64,
    memory: u64,
    seconds: f64,
    #[serde(skip_serializing_if = "Option::is_none")]
    first_attempt: Option<Box<PlanKeys>>,
}

impl From<&Plan> for PlanKeys {
    fn from(plan: &Plan) -> Self {
        Self {
            errors: plan.errors(),
            agreement: plan.agreement(),
            method: plan.method().to_string(),
            parameters: parameters(plan.algorithm()),
            list_bound: plan.list_bound(),
            // JSON has no infinity.
            strays: plan.strays().min(f64::MAX),
            work: plan.work(),
            memory: plan.memory(),
            seconds: plan.time().as_secs_f64(),
            first_attempt: plan.first_attempt().map(|attempt| Box::new(Self::from(&attempt))),
        }
    }
}

/// The parameters of an algorithm, by name.
pub(crate) fn parameters(algorithm: Algorithm) -> BTreeMap<&'static str, usize> {
    match algorithm {
        Algorithm::Johnson { multiplicity, y_degree }
        | Algorithm::Wu { multiplicity, y_degree }
        | Algorithm::BinaryWu { multiplicity, y_degree } => {
            [("multiplicity", multiplicity), ("y_degree", y_degree)].into()
        }
        Algorithm::BinaryDirectSearch { excess } => [("excess", excess)].into(),
        Algorithm::Capacity { order } => [("order", order)].into(),
        Algorithm::Interleaved { rows } => [("rows", rows)].into(),
        Algorithm::HiddenDerivative { multiplicity, z_degree, total_degree } => {
            [("multiplicity", multiplicity), ("z_degree", z_degree), ("total_degree", total_degree)]
                .into()
        }
        _ => BTreeMap::new(),
    }
}
