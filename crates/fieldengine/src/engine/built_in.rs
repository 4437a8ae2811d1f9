//! From a field to its engine.
//!
//! Each kind of arithmetic has a function here that is neither generic nor inlined, so it is compiled
//! in this crate, and only if its kind is. The choice among them is inlined: see [`Outline`].

use super::class::{Class, coordinate_bytes};
use super::interface::Engine;
use super::kind::{FieldKind, Outline};
use super::packed::PackedEngine;
#[cfg(kind = "binary16")]
use super::small_binary::SmallBinaryEngine;
use super::word::WordEngine;
use crate::field::description::Description;
use crate::field::scalars::{OnBytes, Scalars};
use crate::kernel::backend::Backend;
use crate::kernel::modulus::{Goldilocks, Montgomery, Prime31, Prime64};
#[cfg(kind = "binary768")]
use crate::packed::binary::LargeBinary;
use crate::packed::extension::Extension;
use crate::packed::interface::{Arithmetic, MAX_WORDS};
#[cfg(kind = "prime4096")]
use crate::packed::large_prime::LargePrime;
use crate::packed::wide::WidePrime;
use alloc::{boxed::Box, sync::Arc};

/// The engine of a [`Class`].
pub trait BuiltIn: Engine {
    /// Which one.
    const CLASS: Class;

    /// The engine for a field that the class holds, and whose kind is compiled.
    fn build(description: Description, backend: Backend) -> Self {
        Self::build_as(Outline::of(&description.format), description, backend)
    }
    /// The same for a caller who knows the field's outline.
    fn build_as(outline: Outline, description: Description, backend: Backend) -> Self;
    /// The engine with its type forgotten.
    fn erased(self) -> Arc<dyn Scalars>;
}

macro_rules! built_in {
    ($($cfg:literal $class:ident: $engine:ty = $build:expr,)*) => {$(
        #[cfg(class = $cfg)]
        impl BuiltIn for $engine {
            const CLASS: Class = Class::$class;

            #[inline(always)]
            fn build_as(outline: Outline, description: Description, backend: Backend) -> Self {
                $build(outline, description, backend)
            }

            #[inline(never)]
            fn erased(self) -> Arc<dyn Scalars> {
                Arc::new(OnBytes(self))
            }
        }
    )*};
}

built_in! {
    "small_binary" SmallBinary: SmallBinaryEngine = |_, field, backend| Self::new(field, backend),
    "word32" Word32: WordEngine<u32> = |_, field, backend| prime31(field, backend),
    "word64" Word64: WordEngine<u64> = word64,
    "packed2" Packed2: PackedEngine<2> = packed,
    "packed4" Packed4: PackedEngine<4> = packed,
    "packed12" Packed12: PackedEngine<12> = packed,
    "packed128" Packed128: PackedEngine<128> = packed,
}

#[cfg(kind = "prime64")]
#[inline(always)]
fn word64(outline: Outline, field: Description, backend: Backend) -> WordEngine<u64> {
    if outline.is_goldilocks() { goldilocks(field, backend) } else { prime64(field, backend) }
}

#[inline(always)]
fn packed<const WORDS: usize>(
    outline: Outline,
    field: Description,
    backend: Backend,
) -> PackedEngine<WORDS> {
    let arithmetic = match (outline.prime_bits, outline.degree) {
        #[cfg(kind = "binary768")]
        _ if outline.is_binary() => binary(&field, backend, WORDS),
        #[cfg(kind = "extension")]
        (..=64, _) | (_, 2..) => extension(outline, &field, backend, WORDS),
        _ => long_prime(outline, &field, backend),
    };
    PackedEngine::new(field, arithmetic)
}

/// For a prime of several words, in the class that [`Class::holding`] gives it.
#[inline(always)]
fn long_prime(outline: Outline, field: &Description, backend: Backend) -> Box<dyn Arithmetic> {
    match outline.prime_bits {
        #[cfg(kind = "prime256")]
        65..=256 => prime256(field, backend),
        #[cfg(kind = "prime768")]
        257..=384 => prime384(field, backend),
        #[cfg(kind = "prime768")]
        385..=576 => prime576(field, backend),
        #[cfg(kind = "prime768")]
        577..=768 => prime768(field, backend),
        #[cfg(kind = "prime4096")]
        769.. => prime4096(field, backend),
        _ => unreachable!("the field's kind is compiled"),
    }
}

#[cfg(kind = "extension")]
#[inline(always)]
fn extension(
    outline: Outline,
    field: &Description,
    backend: Backend,
    stride: usize,
) -> Box<dyn Arithmetic> {
    let base = Description::prime_field(field.format.prime().clone());
    let long = |base: &Description| long_prime(outline, base, backend);
    match FieldKind::of_prime(outline.prime_bits) {
        #[cfg(kind = "prime31")]
        FieldKind::Prime31 => over_word32(prime31(base, backend), field, stride),
        #[cfg(kind = "prime64")]
        FieldKind::Prime64 => over_word64(word64(outline, base, backend), field, stride),
        #[cfg(kind = "prime256")]
        FieldKind::Prime256 => {
            over_packed4(PackedEngine::new(base.clone(), long(&base)), field, stride)
        }
        #[cfg(kind = "prime768")]
        FieldKind::Prime768 => {
            over_packed12(PackedEngine::new(base.clone(), long(&base)), field, stride)
        }
        #[cfg(kind = "prime4096")]
        FieldKind::Prime4096 => {
            over_packed128(PackedEngine::new(base.clone(), long(&base)), field, stride)
        }
        _ => unreachable!("the prime's kind is compiled"),
    }
}

macro_rules! word_primes {
    ($($kind:literal $name:ident: $word:ty = $modulus:ident,)*) => {$(
        #[cfg(kind = $kind)]
        #[inline(never)]
        fn $name(field: Description, backend: Backend) -> WordEngine<$word> {
            let scalar = Montgomery::new(field.format.prime_words()[0], <$word>::BITS);
            WordEngine::modulo(field, backend, $modulus(scalar))
        }
    )*};
}

word_primes! {
    "prime31" prime31: u32 = Prime31,
    "prime64" prime64: u64 = Prime64,
    "prime64" goldilocks: u64 = Goldilocks,
}

macro_rules! wide_primes {
    ($($kind:literal $name:ident = $arithmetic:ty,)*) => {$(
        #[cfg(kind = $kind)]
        #[inline(never)]
        fn $name(field: &Description, backend: Backend) -> Box<dyn Arithmetic> {
            Box::new(<$arithmetic>::new(&field.format, backend))
        }
    )*};
}

wide_primes! {
    "prime256" prime256 = WidePrime<4, 5, 4>,
    "prime768" prime384 = WidePrime<6, 8, 12>,
    "prime768" prime576 = WidePrime<9, 12, 12>,
    "prime768" prime768 = WidePrime<12, 15, 12>,
}

#[cfg(kind = "prime4096")]
#[inline(never)]
fn prime4096(field: &Description, backend: Backend) -> Box<dyn Arithmetic> {
    Box::new(LargePrime::new(&field.format, backend, MAX_WORDS))
}

#[cfg(kind = "binary768")]
#[inline(never)]
fn binary(field: &Description, backend: Backend, stride: usize) -> Box<dyn Arithmetic> {
    Box::new(LargeBinary::new(field.clone(), backend, stride))
}

macro_rules! extensions {
    ($($kind:literal $name:ident: $base:ty,)*) => {$(
        #[cfg(all(kind = "extension", kind = $kind))]
        #[inline(never)]
        fn $name(base: $base, field: &Description, stride: usize) -> Box<dyn Arithmetic> {
            let coordinate_bytes = coordinate_bytes(field.format.prime().bits() as usize);
            Box::new(Extension::new(base, field, coordinate_bytes, stride))
        }
    )*};
}

extensions! {
    "prime31" over_word32: WordEngine<u32>,
    "prime64" over_word64: WordEngine<u64>,
    "prime256" over_packed4: PackedEngine<4>,
    "prime768" over_packed12: PackedEngine<12>,
    "prime4096" over_packed128: PackedEngine<128>,
}
