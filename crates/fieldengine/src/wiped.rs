//! Memory that may hold a secret. With the feature `zeroize`, it is cleared before it is freed.

use alloc::{borrow::Cow, vec::Vec};
use core::mem::take;
use core::ops::{Deref, DerefMut};

/// Whether anything is cleared.
const IS_ON: bool = cfg!(feature = "zeroize");
/// More than building any table takes.
const WIPED_STACK_BYTES: usize = 16 << 10;

/// A `Vec` that leaves nothing behind when it is dropped, and none of its contents when it grows.
/// Without the feature it is a plain one.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Wiped<T: Copy>(Vec<T>);

/// Empties a vector, and with the feature clears all its memory.
#[inline]
pub fn wipe<T: Copy>(items: &mut Vec<T>) {
    items.clear();
    #[cfg(feature = "zeroize")]
    {
        let memory = items.spare_capacity_mut();
        memory.fill(core::mem::MaybeUninit::zeroed());
        zeroize::optimization_barrier(memory);
    }
}

/// Runs a `task` that puts a table on the heap. A structure's padding is copied there from the stack,
/// where an earlier call may have left parts of a secret, so with the feature that is cleared first.
#[inline]
pub fn on_clean_stack<R>(task: impl FnOnce() -> R) -> R {
    #[inline(never)]
    fn in_own_frame<R>(task: impl FnOnce() -> R) -> R {
        task()
    }
    #[inline(never)]
    fn wipe_stack() {
        core::hint::black_box(&mut [0u8; WIPED_STACK_BYTES]);
    }
    if !IS_ON {
        return task();
    }
    wipe_stack();
    in_own_frame(task)
}

#[allow(missing_docs, reason = "each is its namesake in `Vec`")]
impl<T: Copy> Wiped<T> {
    #[inline]
    pub const fn new() -> Self {
        Self(Vec::new())
    }

    #[inline]
    pub fn with_capacity(capacity: usize) -> Self {
        Self(Vec::with_capacity(capacity))
    }

    /// `vec![item; len]`.
    #[inline]
    pub fn filled(item: T, len: usize) -> Self {
        Self(alloc::vec![item; len])
    }

    /// The plain vector, which is the caller's to clear.
    #[inline]
    pub fn into_vec(mut self) -> Vec<T> {
        take(&mut self.0)
    }

    #[inline]
    pub fn reserve(&mut self, more: usize) {
        if IS_ON && more > self.0.capacity() - self.len() {
            self.move_to(self.len().saturating_add(more).max(2 * self.0.capacity()));
        }
        self.0.reserve(more);
    }

    pub fn reserve_exact(&mut self, more: usize) {
        if IS_ON && more > self.0.capacity() - self.len() {
            self.move_to(self.len().saturating_add(more));
        }
        self.0.reserve_exact(more);
    }

    pub fn shrink_to_fit(&mut self) {
        if IS_ON && self.0.capacity() > self.len() {
            self.move_to(self.len());
        }
        self.0.shrink_to_fit();
    }

    #[inline]
    pub fn push(&mut self, item: T) {
        self.make_room(1);
        self.0.push(item);
    }

    #[inline]
    pub fn extend(&mut self, items: impl ExactSizeIterator<Item = T>) {
        self.make_room(items.len());
        self.0.extend(items);
    }

    #[inline]
    pub fn extend_from_slice(&mut self, items: &[T]) {
        self.make_room(items.len());
        self.0.extend_from_slice(items);
    }

    #[inline]
    pub fn resize(&mut self, len: usize, item: T) {
        self.make_room(len.saturating_sub(self.len()));
        self.0.resize(len, item);
    }

    #[inline]
    pub fn truncate(&mut self, len: usize) {
        self.0.truncate(len);
    }

    /// So many `items`, in memory of just their size.
    #[inline]
    pub fn collect(items: impl ExactSizeIterator<Item = T>) -> Self {
        let mut all = Self::with_capacity(items.len());
        all.0.extend(items);
        all
    }

    /// A `Vec` that grows by itself frees its old memory as it is.
    #[inline]
    fn make_room(&mut self, more: usize) {
        if IS_ON {
            self.reserve(more);
        }
    }

    #[cold]
    fn move_to(&mut self, capacity: usize) {
        let mut moved = Vec::with_capacity(capacity);
        moved.extend_from_slice(self);
        *self = Self(moved);
    }
}

#[cfg(feature = "zeroize")]
impl<T: Copy> Drop for Wiped<T> {
    fn drop(&mut self) {
        wipe(&mut self.0);
    }
}

impl<T: Copy> Default for Wiped<T> {
    fn default() -> Self {
        Self::new()
    }
}

impl<T: Copy> From<Vec<T>> for Wiped<T> {
    #[inline]
    fn from(items: Vec<T>) -> Self {
        Self(items)
    }
}

impl<T: Copy> From<&[T]> for Wiped<T> {
    #[inline]
    fn from(items: &[T]) -> Self {
        Self(items.to_vec())
    }
}

impl<T: Copy> Deref for Wiped<T> {
    type Target = [T];

    #[inline]
    fn deref(&self) -> &[T] {
        &self.0
    }
}

impl<T: Copy> DerefMut for Wiped<T> {
    #[inline]
    fn deref_mut(&mut self) -> &mut [T] {
        &mut self.0
    }
}

/// A caller's own items, or a converted copy.
#[allow(missing_docs, reason = "each is its namesake in `Cow`")]
pub enum WipedCow<'a, T: Copy> {
    Borrowed(&'a [T]),
    Owned(Wiped<T>),
}

impl<T: Copy> WipedCow<'_, T> {
    /// The copy, which is made if there is none.
    pub fn into_owned(self) -> Wiped<T> {
        match self {
            Self::Borrowed(items) => items.into(),
            Self::Owned(items) => items,
        }
    }
}

impl<'a, T: Copy> From<Cow<'a, [T]>> for WipedCow<'a, T> {
    fn from(items: Cow<'a, [T]>) -> Self {
        match items {
            Cow::Borrowed(items) => Self::Borrowed(items),
            Cow::Owned(items) => Self::Owned(items.into()),
        }
    }
}

impl<T: Copy> Deref for WipedCow<'_, T> {
    type Target = [T];

    #[inline]
    fn deref(&self) -> &[T] {
        match self {
            Self::Borrowed(items) => items,
            Self::Owned(items) => items,
        }
    }
}
