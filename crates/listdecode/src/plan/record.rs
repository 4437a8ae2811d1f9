//! The stored form of a plan. It holds facts, and no estimate that a release may refine.

use super::choice::Plan;
use super::methods::of_algorithm::with_rules;
use super::methods::rules::Rules;
use super::monomials::Hidden;
use super::profile::FieldProfile;
use super::shape::{BinaryShape, Shape};
use crate::types::method::Algorithm;
use alloc::{string::String, vec, vec::Vec};
use codes::storage::{Record, invalid, require};
use codes::{StorageError, record};

/// The bounds of format version 1, within which no computation on a plan overflows.
const MAX_SYMBOLS: usize = 1 << 28;
const MAX_PARAMETER: usize = 1 << 14;
const MAX_FIELD_PARAMETER: usize = u16::MAX as usize;

/// What the method's name starts with in the plan for an interleaved code.
const INTERLEAVED: &str = "interleaved ";
/// Or for a binary code. The last two parameters are then its dimension, and 1 if it has the binary key equation.
const BINARY: &str = "binary ";
/// What follows that in a plan that erases sets. Their number is then the first parameter.
const TRIMMED: &str = "trimmed ";

record! {
    /// The field, the code, the word, and what was chosen for them.
    PlanRecord {
        prime_bits: usize,
        extension_degree: usize,
        two_adicity: usize,
        blocks: usize,
        width: usize,
        dimension: usize,
        erased: usize,
        candidates: usize,
        largest_set: usize,
        method: String,
        parameters: Vec<usize>,
        agreement: usize,
    }
}

impl Record for PlanRecord {
    const KIND: &'static str = "plan";
}

impl Plan {
    pub(crate) fn to_record(self) -> PlanRecord {
        let Shape { field, blocks, width, dimension, present, candidates, layers, .. } = self.shape;
        let (method, mut parameters) = name(self.algorithm);
        parameters.extend(self.attempt.into_iter().flat_map(|hidden| name(hidden.algorithm()).1));
        let mut family = if self.shape.is_interleaved { INTERLEAVED } else { "" };
        if let Some(BinaryShape { dimension, has_key_equation }) = self.shape.binary {
            family = BINARY;
            parameters.extend([dimension, has_key_equation.into()]);
        }
        let trimmed = if self.erased_sets > 0 { TRIMMED } else { "" };
        if self.erased_sets > 0 {
            parameters.insert(0, self.erased_sets);
        }
        PlanRecord {
            prime_bits: field.prime_bits,
            extension_degree: field.extension_degree,
            two_adicity: field.two_adicity,
            blocks,
            width,
            dimension,
            erased: blocks - present,
            candidates,
            largest_set: layers,
            method: [family, trimmed, method].concat(),
            parameters,
            agreement: self.agreement,
        }
    }

    pub(crate) fn from_record(mut record: PlanRecord) -> Result<Self, StorageError> {
        let (mut shape, agreement) = (record.shape()?, record.agreement);
        shape.binary = record.take_binary(&shape)?;
        let family = if shape.binary.is_some() { BINARY } else { INTERLEAVED };
        let method = record.method.strip_prefix(family).unwrap_or(&record.method);
        let rule = "a plan's method is known, with parameters in range";
        let (method, erased_sets, parameters) =
            match (method.strip_prefix(TRIMMED), &record.parameters[..]) {
                (None, parameters) => (method, 0, parameters),
                (Some(method), &[sets, ref rest @ ..]) if (1..=record.erased).contains(&sets) => {
                    (method, sets, rest)
                }
                (Some(_), _) => return Err(invalid(rule)),
            };
        let (algorithm, attempt) = from_name(method, parameters).ok_or(invalid(rule))?;
        let allows = |algorithm| with_rules(algorithm, |own| own.applies(&shape, MAX_PARAMETER));
        require(allows(algorithm) && attempt.is_none_or(|first| allows(first.algorithm())), rule)?;
        // With fewer candidates than right blocks, the formula alone would allow a needless order.
        let order = if let Algorithm::Capacity { order } = algorithm { order } else { 0 };
        let needed = with_rules(algorithm, |rules| rules.agreement(&shape));
        let is_guaranteed = (needed..=shape.present).contains(&agreement)
            && (order == 0 || agreement * (shape.width - order) >= shape.dimension)
            && attempt.is_none_or(|hidden| hidden.agreement(&shape) <= agreement);
        require(is_guaranteed, "a plan's parameters guarantee its agreement")?;
        Ok(Self { erased_sets, attempt, ..Self::new(shape, algorithm, agreement) })
    }
}

/// An algorithm's stored name and parameters.
fn name(algorithm: Algorithm) -> (&'static str, Vec<usize>) {
    match algorithm {
        Algorithm::Unique => ("unique", vec![]),
        Algorithm::Johnson { multiplicity, y_degree } => ("johnson", vec![multiplicity, y_degree]),
        Algorithm::Capacity { order } => ("capacity", vec![order]),
        Algorithm::Interleaved { rows } => ("rows", vec![rows]),
        Algorithm::DirectSearch => ("direct search", vec![]),
        Algorithm::Wu { multiplicity, y_degree } => ("wu", vec![multiplicity, y_degree]),
        Algorithm::BinaryDirectSearch { excess } => ("direct search on bits", vec![excess]),
        Algorithm::BinaryWu { multiplicity, y_degree } => {
            ("wu on bits", vec![multiplicity, y_degree])
        }
        Algorithm::Subsets => ("subsets", vec![]),
        Algorithm::HiddenDerivative { multiplicity, z_degree, total_degree } => {
            ("hidden derivative", vec![multiplicity, z_degree, total_degree])
        }
    }
}

/// Undoes [`name`]. The parameters of a first attempt follow those of its guarantee.
fn from_name(method: &str, parameters: &[usize]) -> Option<(Algorithm, Option<Hidden>)> {
    let (algorithm, rest) = match (method, parameters) {
        ("unique", []) => (Algorithm::Unique, parameters),
        ("capacity", &[order]) => (Algorithm::Capacity { order }, &[][..]),
        ("rows", &[rows]) => (Algorithm::Interleaved { rows }, &[][..]),
        ("hidden derivative", &[multiplicity, z_degree, total_degree]) => {
            (Algorithm::HiddenDerivative { multiplicity, z_degree, total_degree }, &[][..])
        }
        ("direct search on bits", &[excess]) => (Algorithm::BinaryDirectSearch { excess }, &[][..]),
        ("wu on bits", &[multiplicity, y_degree]) => {
            (Algorithm::BinaryWu { multiplicity, y_degree }, &[][..])
        }
        ("johnson", &[multiplicity, y_degree, ref rest @ ..]) => {
            (Algorithm::Johnson { multiplicity, y_degree }, rest)
        }
        ("wu", &[multiplicity, y_degree, ref rest @ ..]) => {
            (Algorithm::Wu { multiplicity, y_degree }, rest)
        }
        ("direct search", _) => (Algorithm::DirectSearch, parameters),
        ("subsets", _) => (Algorithm::Subsets, parameters),
        _ => return None,
    };
    match *rest {
        [] => Some((algorithm, None)),
        [multiplicity, z_degree, total_degree] => {
            Some((algorithm, Some(Hidden { multiplicity, z_degree, total_degree })))
        }
        _ => None,
    }
}

impl PlanRecord {
    fn shape(&self) -> Result<Shape, StorageError> {
        let &Self { prime_bits, extension_degree, two_adicity, .. } = self;
        let is_field = (2..=MAX_FIELD_PARAMETER).contains(&prime_bits)
            && (1..=MAX_FIELD_PARAMETER).contains(&extension_degree)
            && two_adicity < prime_bits;
        require(is_field, "a plan's field has sizes in range")?;

        let &Self { blocks, width, dimension, candidates, largest_set: layers, .. } = self;
        let symbols = blocks.saturating_mul(width);
        let is_code = symbols <= MAX_SYMBOLS && (1..=symbols).contains(&dimension);
        require(is_code, "a plan's dimension is from 1 to its symbols, which are at most 2^28")?;

        let present = blocks.saturating_sub(self.erased);
        let is_word = present > 0
            && (1..=MAX_PARAMETER).contains(&layers)
            && candidates <= present.saturating_mul(layers);
        require(is_word, "a plan's erasures and candidates fit its blocks")?;

        let field = FieldProfile { prime_bits, extension_degree, two_adicity };
        let is_interleaved = self.method.starts_with(INTERLEAVED);
        Ok(Shape {
            field,
            blocks,
            width,
            dimension,
            present,
            candidates,
            layers,
            is_interleaved,
            binary: None,
        })
    }

    /// Takes the parameters of a binary code, if the plan is for one.
    fn take_binary(&mut self, parent: &Shape) -> Result<Option<BinaryShape>, StorageError> {
        if !self.method.starts_with(BINARY) {
            return Ok(None);
        }
        let rule = "a binary code's plan ends with its dimension, and with 0 or 1";
        let (Some(flag @ 0..=1), Some(dimension)) = (self.parameters.pop(), self.parameters.pop())
        else {
            return Err(invalid(rule));
        };
        let fits = parent.width == 1 && (1..=parent.dimension).contains(&dimension);
        require(fits && flag <= parent.half_checks(), rule)?;
        Ok(Some(BinaryShape { dimension, has_key_equation: flag == 1 }))
    }
}
