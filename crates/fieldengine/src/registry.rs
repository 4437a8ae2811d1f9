//! Tables that are built once and kept for the life of the process.

use alloc::boxed::Box;
use once_cell::race::OnceBox;

/// A map that only grows, without locks. It is a list, for keys of which there are few.
pub struct Registry<K, T>(OnceBox<RegistryEntry<K, T>>);

struct RegistryEntry<K, T> {
    key: K,
    value: T,
    rest: Registry<K, T>,
}

impl<K: Clone + PartialEq, T> Registry<K, T> {
    /// An empty map.
    #[expect(clippy::new_without_default, reason = "it is made for statics alone")]
    pub const fn new() -> Self {
        Self(OnceBox::new())
    }

    /// The value for `key`, which `build` makes on first use.
    pub fn get_or_build(&self, key: K, build: impl Fn() -> T) -> &T {
        let mut list = self;
        loop {
            let entry = list.0.get_or_init(|| {
                Box::new(RegistryEntry { key: key.clone(), value: build(), rest: Self::new() })
            });
            if entry.key == key {
                return &entry.value;
            }
            list = &entry.rest;
        }
    }
}
