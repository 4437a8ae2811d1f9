//! Lets a type that is generic over the field hold data that is generic over the engine.

use alloc::sync::Arc;
use core::any::Any;

/// A shared value whose type depends on the engine. A field always has the same engine, so its
/// owner can name that type again inside [`with_engine!`](crate::with_engine).
#[derive(Clone, Debug)]
pub struct Erased(Arc<dyn Any + Send + Sync>);

impl Erased {
    /// Hides the type of `value`.
    pub fn new<T: Any + Send + Sync>(value: T) -> Self {
        Self(Arc::new(value))
    }

    /// The value, under the type that it was made with.
    pub fn get<T: Any>(&self) -> &T {
        self.0.downcast_ref().expect("a field has one engine")
    }
}
