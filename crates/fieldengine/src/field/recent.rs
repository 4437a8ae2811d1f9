//! The fields that were last made at run time, so that making one again is nearly free.
//!
//! The memory is bounded. There are few entries, and none keeps a ring whose tables can grow large.
//! No lock is held while a field is made, since that may unwind, or call a listener who makes another.

use super::recipe::Recipe;
use super::state::{Constants, FieldState};
use crate::elements::description::Description;
use crate::engine::built_in::ring_of;
use crate::engine::class::Class;
use crate::engine::kind::Outline;
use crate::kernel::backend::Backend;
use alloc::sync::{Arc, Weak};
use alloc::vec::Vec;
use std::sync::{Mutex, MutexGuard, PoisonError};

/// More than there are named fields.
const CAPACITY: usize = 32;
/// The twiddles of a field's own transforms up to this size take at most 512 KiB.
const LONGEST_KEPT_TRANSFORM: usize = 1 << 14;

/// The last one used is first.
static RECENT: Mutex<Vec<(Recipe, Kept)>> = Mutex::new(Vec::new());

#[derive(Clone)]
enum Kept {
    Whole(Arc<FieldState>),
    WhileUsed(Arc<Renewable>),
}

/// A field whose ring is freed with its last clone. All that is dear to find again stays.
struct Renewable {
    state: Mutex<Weak<FieldState>>,
    description: Description,
    class: Class,
    constants: Arc<Constants>,
}

/// The field of this recipe, if it is recent.
pub fn find(recipe: &Recipe) -> Option<Arc<FieldState>> {
    let kept = {
        let mut recent = lock(&RECENT);
        let index = recent.iter().position(|(own, _)| own == recipe)?;
        recent[..=index].rotate_right(1);
        recent[0].1.clone()
    };
    Some(match kept {
        Kept::Whole(state) => state,
        Kept::WhileUsed(field) => field.state(),
    })
}

/// Remembers a new field in place of the one that has been unused for longest.
pub fn keep(recipe: &Recipe, state: &Arc<FieldState>) {
    let can_grow = state.ring.dft(2 * LONGEST_KEPT_TRANSFORM).is_some();
    let kept = match state.class {
        Some(class) if can_grow => Kept::WhileUsed(Arc::new(Renewable {
            state: Mutex::new(Arc::downgrade(state)),
            description: state.ring.description().clone(),
            class,
            constants: state.constants.clone(),
        })),
        _ => Kept::Whole(state.clone()),
    };
    let mut recent = lock(&RECENT);
    // Another thread may have made it meanwhile.
    if recent.iter().all(|(own, _)| own != recipe) {
        recent.truncate(CAPACITY - 1);
        // A copy has none of the caller's spare capacity.
        recent.insert(0, (recipe.clone(), kept));
    }
}

impl Renewable {
    fn state(&self) -> Arc<FieldState> {
        if let Some(state) = lock(&self.state).upgrade() {
            return state;
        }
        let outline = Outline::of(&self.description.format);
        let ring = ring_of(self.class, outline, self.description.clone(), Backend::active());
        let state = FieldState::new(ring, Some(self.class), self.constants.clone());
        *lock(&self.state) = Arc::downgrade(&state);
        state
    }
}

/// Each change under a lock leaves the value whole, so poison means nothing.
fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
