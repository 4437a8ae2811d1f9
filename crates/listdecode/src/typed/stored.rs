//! Plans and lists in serde's forms, and in arkworks'.

use super::list::List;
use crate::decoder::list as runtime;
use crate::decoder::record::ListRecord;
use crate::plan::choice::Plan;
use arkworks::ff::Field;
use codes::{StorageError, stored_forms};
use fieldpoly::internal::typed_field;

stored_forms!(Plan, over None);
stored_forms!(List<F>, over Some(typed_field::<F>()));

impl<F: Field> List<F> {
    fn to_record(&self) -> ListRecord {
        self.to_runtime().to_record()
    }

    fn from_record(record: ListRecord) -> Result<Self, StorageError> {
        runtime::List::from_record(typed_field::<F>(), record).map(Self::from_runtime)
    }
}
