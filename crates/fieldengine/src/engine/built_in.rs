//! From a field to its engine.
//!
//! Each kind of arithmetic has a function here that is neither generic nor inlined, so it is compiled
//! in this crate, and only if its kind is. The choice among them is inlined: see [`Outline`].

use super::class::{Class, coordinate_bytes};
use super::kind::{FieldKind, Outline};
use super::packed::PackedEngine;
#[cfg(kind = "binary16")]
use super::small_binary::SmallBinaryEngine;
use super::word::WordEngine;
use crate::elements::description::Description;
use crate::interface::packed::{Arithmetic, MAX_WORDS};
use crate::kernel::backend::Backend;
use crate::kernel::modulus::{Goldilocks, Montgomery, Prime31, Prime64};
#[cfg(kind = "binary768")]
use crate::packed::binary::LargeBinary;
use crate::packed::extension::Extension;
#[cfg(kind = "prime4096")]
use crate::packed::large_prime::LargePrime;
use crate::packed::wide::WidePrime;
use crate::ring::Ring;
use alloc::boxed::Box;

/// The ring of a field whose kind is compiled, on an engine of a `class` that holds it.
#[inline(always)]
pub fn ring_of(class: Class, outline: Outline, field: Description, backend: Backend) -> Ring {
    match class {
        #[cfg(class = "small_binary")]
        Class::SmallBinary => small_binary_ring(SmallBinaryEngine::new(field, backend)),
        #[cfg(class = "word32")]
        Class::Word32 => word32_ring(prime31(field, backend)),
        #[cfg(class = "word64")]
        Class::Word64 => word64_ring(word64(outline, field, backend)),
        #[cfg(class = "packed2")]
        Class::Packed2 => packed2_ring(packed(outline, field, backend)),
        #[cfg(class = "packed4")]
        Class::Packed4 => packed4_ring(packed(outline, field, backend)),
        #[cfg(class = "packed12")]
        Class::Packed12 => packed12_ring(packed(outline, field, backend)),
        #[cfg(class = "packed128")]
        Class::Packed128 => packed128_ring(packed(outline, field, backend)),
        #[cfg(not(every_kind))]
        _ => unreachable!("the field's kind is compiled"),
    }
}

macro_rules! rings {
    ($($class:literal $name:ident: $engine:ty,)*) => {$(
        #[cfg(class = $class)]
        #[inline(never)]
        fn $name(engine: $engine) -> Ring {
            Ring::new(engine)
        }
    )*};
}

rings! {
    "small_binary" small_binary_ring: SmallBinaryEngine,
    "word32" word32_ring: WordEngine<u32>,
    "word64" word64_ring: WordEngine<u64>,
    "packed2" packed2_ring: PackedEngine<2>,
    "packed4" packed4_ring: PackedEngine<4>,
    "packed12" packed12_ring: PackedEngine<12>,
    "packed128" packed128_ring: PackedEngine<128>,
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
