//! From an algorithm's public name to its rules.

use super::binary::{BinaryDirectSearch, BinaryWu};
use super::capacity::Capacity;
use super::direct_search::DirectSearch;
use super::interleaved::Interleaved;
use super::johnson::Johnson;
use super::rules::Rules;
use super::subsets::Subsets;
use super::unique::Unique;
use super::wu::Wu;
use crate::plan::monomials::Hidden;
use crate::types::method::Algorithm;

/// Asks the rules of an algorithm a `question`.
pub fn with_rules<R>(algorithm: Algorithm, question: impl FnOnce(&dyn Rules) -> R) -> R {
    let rules: &dyn Rules = match algorithm {
        Algorithm::Unique => &Unique,
        Algorithm::Johnson { multiplicity, y_degree } => &Johnson { multiplicity, y_degree },
        Algorithm::Capacity { order } => &Capacity { order },
        Algorithm::Interleaved { rows } => &Interleaved { rows },
        Algorithm::DirectSearch => &DirectSearch,
        Algorithm::Wu { multiplicity, y_degree } => &Wu { multiplicity, y_degree },
        Algorithm::BinaryDirectSearch { excess } => &BinaryDirectSearch { excess },
        Algorithm::BinaryWu { multiplicity, y_degree } => &BinaryWu { multiplicity, y_degree },
        Algorithm::Subsets => &Subsets,
        Algorithm::HiddenDerivative { multiplicity, z_degree, total_degree } => {
            &Hidden { multiplicity, z_degree, total_degree }
        }
    };
    question(rules)
}
