//! What the clones of a field share.

use crate::elements::error::FieldError;
use crate::engine::class::Class;
use crate::ring::Ring;
use alloc::{string::String, sync::Arc, vec::Vec};
use num_bigint::BigUint;
use once_cell::race::OnceBox;

pub struct FieldState {
    pub ring: Ring,
    /// `None` for an engine of another crate.
    pub class: Option<Class>,
    pub constants: Arc<Constants>,
    /// For such an engine, the same field on a built-in one.
    pub twin: OnceBox<Result<Arc<Self>, FieldError>>,
}

/// What is derived from a field and its generator. It is small, so it may outlive the ring.
#[derive(Default)]
pub struct Constants {
    /// As its owner gave it.
    pub declared_root: Option<BigUint>,
    pub two_adic_root: OnceBox<Vec<u8>>,
    pub fingerprint: OnceBox<String>,
    /// Whether it is a field. A type's constants are checked only when a code or a sharing needs them.
    pub verdict: OnceBox<Result<(), FieldError>>,
}

impl FieldState {
    pub fn new(ring: Ring, class: Option<Class>, constants: Arc<Constants>) -> Arc<Self> {
        Arc::new(Self { ring, class, constants, twin: OnceBox::new() })
    }
}
