//! The stored form of a list.

use super::list::{Decoded, List};
use crate::job::outcome::Hit;
use crate::plan::choice::Plan;
use crate::plan::profile::FieldProfile;
use crate::plan::record::PlanRecord;
use crate::types::guarantee::Guarantee;
use alloc::vec::Vec;
use codes::storage::{Elements, Record, invalid, require};
use codes::{StorageError, record, runtime_stored_forms};
use fieldengine::FiniteField;
use hashbrown::HashSet;

runtime_stored_forms!(List);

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

impl Record for ListRecord {
    const KIND: &'static str = "list";
}

impl List {
    pub(crate) fn to_record(&self) -> ListRecord {
        let entry = |entry: &Decoded| EntryRecord {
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

    pub(crate) fn from_record(
        field: &FiniteField,
        record: ListRecord,
    ) -> Result<Self, StorageError> {
        let plan = Plan::from_record(record.plan)?;
        require(plan.shape.field == FieldProfile::of(field), "a list's plan is for its field")?;
        let guarantee = match record.failure_bits.map(u32::try_from) {
            None => Guarantee::Exact,
            Some(Ok(failure_bits)) => Guarantee::Sampled { failure_bits },
            Some(Err(_)) => return Err(invalid("failure_bits is below 2^32")),
        };

        let (format, mut hits) = (field.format(), Vec::new());
        for EntryRecord { message, wrong } in record.entries {
            let message = message.into_bytes(field)?;
            let fits = format.count(&message) <= plan.shape.message_len()
                && format.trimmed(&message) == message;
            require(fits, "a message fits the dimension and does not end in zero")?;
            require(wrong.is_sorted_by(|a, b| a < b), "wrong blocks are ascending, each once")?;
            require(
                is_within_radius(&wrong, &plan),
                "wrong blocks are within the code and radius",
            )?;
            hits.push(Hit { message, wrong });
        }
        let distinct = hits.iter().map(|hit| &hit.message).collect::<HashSet<_>>().len();
        require(distinct == hits.len(), "a list's messages are distinct")?;
        Ok(Self::in_order(field, hits, plan, guarantee))
    }
}

/// In a list from shares `wrong` counts those, and any number of them may be at one wrong point.
fn is_within_radius(wrong: &[usize], plan: &Plan) -> bool {
    let shape = &plan.shape;
    let may_count_shares = shape.width == 1 && shape.layers == 1 && plan.erased_sets == 0;
    if may_count_shares && plan.errors() > 0 {
        return true;
    }
    wrong.len() <= plan.errors() && wrong.last().is_none_or(|&last| last < shape.blocks)
}
