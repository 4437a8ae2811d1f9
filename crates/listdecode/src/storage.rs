//! The records of plans and lists. They hold facts, and no estimate that a release may refine.

use crate::guarantee::Guarantee;
use crate::list::List;
use crate::method::Algorithm;
use crate::outcome::Hit;
use crate::plan::bounds::Shape;
use crate::plan::choice::Plan;
use crate::plan::hidden::Hidden;
use crate::plan::profile::FieldProfile;
use crate::runtime;
use alloc::{string::String, vec, vec::Vec};
use arkworks::ff::Field;
use codes::storage::{Elements, Record, invalid, require};
use codes::{StorageError, record, runtime_stored_forms, stored_forms};
use fieldengine::FiniteField;
use fieldpoly::internal::typed_field;
use hashbrown::HashSet;

stored_forms!(Plan, over None);
stored_forms!(List<F>, over Some(typed_field::<F>()));
runtime_stored_forms!(runtime::List);

/// The bounds of format version 1, within which no computation on a plan overflows.
const MAX_SYMBOLS: usize = 1 << 28;
const MAX_PARAMETER: usize = 1 << 14;
const MAX_FIELD_PARAMETER: usize = u16::MAX as usize;

/// What the method's name starts with in the plan for an interleaved code.
const INTERLEAVED: &str = "interleaved ";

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

record! {
    /// Without `failure_bits` the guarantee is exact.
    ListRecord {
        plan: PlanRecord,
        failure_bits: Option<usize>,
        entries: Vec<EntryRecord>,
    }
}

record! {
    /// One message.
    EntryRecord {
        message: Elements,
        wrong: Vec<usize>,
    }
}

impl Record for PlanRecord {
    const KIND: &'static str = "plan";
}

impl Record for ListRecord {
    const KIND: &'static str = "list";
}

impl Plan {
    fn to_record(self) -> PlanRecord {
        let Shape { field, blocks, width, dimension, present, candidates, layers, .. } = self.shape;
        let (method, mut parameters) = name(self.algorithm);
        parameters.extend(self.attempt.into_iter().flat_map(|hidden| name(hidden.algorithm()).1));
        let family = if self.shape.is_interleaved { INTERLEAVED } else { "" };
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
            method: [family, method].concat(),
            parameters,
            agreement: self.agreement,
        }
    }

    fn from_record(record: PlanRecord) -> Result<Self, StorageError> {
        let (shape, agreement) = (record.shape()?, record.agreement);
        let method = record.method.strip_prefix(INTERLEAVED).unwrap_or(&record.method);
        let rule = "a plan's method is known, with parameters in range";
        let (algorithm, attempt) = from_name(method, &record.parameters).ok_or(invalid(rule))?;
        let allows = |algorithm| shape.allows(algorithm, MAX_PARAMETER);
        require(allows(algorithm) && attempt.is_none_or(|first| allows(first.algorithm())), rule)?;
        // With fewer candidates than right blocks, the formula alone would allow a needless order.
        let order = if let Algorithm::Capacity { order } = algorithm { order } else { 0 };
        let is_guaranteed = (shape.agreement(algorithm)..=shape.present).contains(&agreement)
            && agreement * (shape.width - order) >= shape.dimension
            && attempt.is_none_or(|hidden| shape.agreement(hidden.algorithm()) <= agreement);
        require(is_guaranteed, "a plan's parameters guarantee its agreement")?;
        Ok(Self { shape, algorithm, agreement, attempt })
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
        Ok(Shape { field, blocks, width, dimension, present, candidates, layers, is_interleaved })
    }
}

impl runtime::List {
    fn to_record(&self) -> ListRecord {
        let entry = |entry: &runtime::Decoded| EntryRecord {
            message: Elements::new(self.field(), &entry.message),
            wrong: entry.wrong.clone(),
        };
        ListRecord {
            plan: self.plan().to_record(),
            failure_bits: match self.guarantee() {
                Guarantee::Exact => None,
                Guarantee::Sampled { failure_bits } => Some(failure_bits as usize),
            },
            entries: self.iter().map(entry).collect(),
        }
    }

    fn from_record(field: &FiniteField, record: ListRecord) -> Result<Self, StorageError> {
        let plan = Plan::from_record(record.plan)?;
        require(plan.shape.field == FieldProfile::of(field), "a list's plan is for its field")?;
        let guarantee = match record.failure_bits.map(u32::try_from) {
            None => Guarantee::Exact,
            Some(Ok(failure_bits)) => Guarantee::Sampled { failure_bits },
            Some(Err(_)) => return Err(invalid("failure_bits is below 2^32")),
        };

        // In a list from shares, `wrong` counts shares, so the plan bounds neither it nor the order.
        let (format, mut hits) = (field.format(), Vec::new());
        for EntryRecord { message, wrong } in record.entries {
            let message = message.into_bytes(field)?;
            let fits = format.count(&message) <= plan.shape.dimension
                && format.trimmed(&message) == message;
            require(fits, "a message fits the dimension and does not end in zero")?;
            require(wrong.is_sorted_by(|a, b| a < b), "wrong blocks are ascending, each once")?;
            hits.push(Hit { message, wrong });
        }
        let distinct = hits.iter().map(|hit| &hit.message).collect::<HashSet<_>>().len();
        require(distinct == hits.len(), "a list's messages are distinct")?;
        Ok(Self::in_order(field, hits, plan, guarantee))
    }
}

impl<F: Field> List<F> {
    fn to_record(&self) -> ListRecord {
        self.to_runtime().to_record()
    }

    fn from_record(record: ListRecord) -> Result<Self, StorageError> {
        runtime::List::from_record(typed_field::<F>(), record).map(Self::from_runtime)
    }
}
