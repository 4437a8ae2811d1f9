//! The built-in types of engine, and which of them a field gets.

use super::interface::Engine;
use super::packed::PackedEngine;
use super::small_binary::SmallBinaryEngine;
use super::word::WordEngine;
use crate::field::description::Description;
use crate::field::scalars::{OnBytes, Scalars};
use crate::kernel::backend::Backend;
use crate::packed::binary::{self, Binary};
use crate::packed::extension::Extension;
use crate::packed::interface::{Arithmetic, MAX_WORDS};
use crate::packed::large_prime::LargePrime;
use crate::packed::wide::Wide;
use alloc::{boxed::Box, sync::Arc};

/// A built-in type of engine. Each costs a copy of every algorithm, in code size and build time.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Class {
    /// Binary fields of up to 16 bits.
    SmallBinary,
    /// Odd primes below 2^31.
    Word32,
    /// Odd primes below 2^64.
    Word64,
    /// Elements of up to 2 words.
    Packed2,
    /// Elements of up to 4 words.
    Packed4,
    /// Elements of up to 12 words.
    Packed12,
    /// Elements of up to 128 words.
    Packed128,
}

impl Class {
    /// The smallest class for a field of this degree over a prime of so many bits.
    pub const fn holding(is_binary: bool, prime_bits: usize, degree: usize) -> Option<Self> {
        if degree > Self::max_degree(is_binary, prime_bits) {
            return None;
        }
        Some(match (is_binary, degree, prime_bits) {
            (true, ..=16, _) => Self::SmallBinary,
            (true, ..) => Self::packed(degree.div_ceil(8)),
            (_, 1, ..=31) => Self::Word32,
            (_, 1, ..=64) => Self::Word64,
            (_, 1, ..=256) => Self::Packed4,
            _ => Self::packed(degree * coordinate_bytes(prime_bits)),
        })
    }

    /// The largest degree that any class holds.
    pub const fn max_degree(is_binary: bool, prime_bits: usize) -> usize {
        if is_binary { binary::MAX_DEGREE } else { 8 * MAX_WORDS / coordinate_bytes(prime_bits) }
    }

    /// The memory that an element takes.
    pub const fn element_bytes(self) -> usize {
        match self {
            Self::SmallBinary => 2,
            Self::Word32 => 4,
            Self::Word64 => 8,
            Self::Packed2 => 16,
            Self::Packed4 => 32,
            Self::Packed12 => 96,
            Self::Packed128 => 1024,
        }
    }

    const fn packed(bytes: usize) -> Self {
        match bytes {
            ..=16 => Self::Packed2,
            17..=32 => Self::Packed4,
            33..=96 => Self::Packed12,
            _ => Self::Packed128,
        }
    }
}

/// Evaluates `$body` with `$engine` naming the type of engine of a [`Class`].
#[doc(hidden)]
#[macro_export]
macro_rules! with_class {
    ($class:expr, $engine:ident => $body:expr) => {
        $crate::with_class!($class, _class if true, $engine => $body, else unreachable!())
    };
    // The condition is a constant, so that the classes which fail it are not even compiled.
    ($class:expr, $each:ident if $condition:expr, $engine:ident => $body:expr, else $other:expr) => {
        $crate::for_each_engine!($crate::match_class! {
            $class, $each, $condition, $engine, $body, $other;
        })
    };
}

#[doc(hidden)]
#[macro_export]
macro_rules! match_class {
    ($class:expr, $each:ident, $condition:expr, $engine:ident, $body:expr, $other:expr;
     $($variant:ident: $type:ty,)*) => {
        match Option::from($class) {
            $(Some($crate::internal::Class::$variant) if const {
                let $each = $crate::internal::Class::$variant;
                $condition
            } => {
                type $engine = $type;
                $body
            })*
            _ => $other,
        }
    };
}

/// Calls a macro with its own arguments, followed by `Variant: Type,` for each [`Class`].
#[doc(hidden)]
#[macro_export]
macro_rules! for_each_engine {
    ($($callback:ident)::+ ! { $($arguments:tt)* }) => {
        $($callback)::+! {
            $($arguments)*
            SmallBinary: $crate::internal::SmallBinaryEngine,
            Word32: $crate::internal::WordEngine<u32>,
            Word64: $crate::internal::WordEngine<u64>,
            Packed2: $crate::internal::PackedEngine<2>,
            Packed4: $crate::internal::PackedEngine<4>,
            Packed12: $crate::internal::PackedEngine<12>,
            Packed128: $crate::internal::PackedEngine<128>,
        }
    };
}

/// The engine of a [`Class`].
pub trait BuiltIn: Engine {
    /// Which one.
    const CLASS: Class;

    /// The engine for a field that the class holds.
    fn build(description: Description, backend: Backend) -> Self;
    /// The same with its type forgotten.
    fn build_erased(description: Description, backend: Backend) -> Arc<dyn Scalars>;
}

macro_rules! built_in {
    ($($class:ident: $engine:ty = $build:expr,)*) => {$(
        impl BuiltIn for $engine {
            const CLASS: Class = Class::$class;

            fn build(description: Description, backend: Backend) -> Self {
                $build(description, backend)
            }

            fn build_erased(description: Description, backend: Backend) -> Arc<dyn Scalars> {
                Arc::new(OnBytes(Self::build(description, backend)))
            }
        }
    )*};
}

built_in! {
    SmallBinary: SmallBinaryEngine = Self::new,
    Word32: WordEngine<u32> = Self::new,
    Word64: WordEngine<u64> = Self::new,
    Packed2: PackedEngine<2> = packed,
    Packed4: PackedEngine<4> = packed,
    Packed12: PackedEngine<12> = packed,
    Packed128: PackedEngine<128> = packed,
}

/// The memory that a coordinate takes in an extension.
const fn coordinate_bytes(prime_bits: usize) -> usize {
    if prime_bits <= 31 { 4 } else { 8 * prime_bits.div_ceil(64) }
}

fn packed<const WORDS: usize>(description: Description, backend: Backend) -> PackedEngine<WORDS> {
    let arithmetic = arithmetic(&description, backend, WORDS);
    PackedEngine::new(description, arithmetic)
}

fn arithmetic(description: &Description, backend: Backend, stride: usize) -> Box<dyn Arithmetic> {
    fn over<Base: BuiltIn<Element: bytemuck::Pod>>(
        description: &Description,
        backend: Backend,
        stride: usize,
    ) -> Box<dyn Arithmetic> {
        let prime = description.format.prime();
        let base = Base::build(Description::prime_field(prime.clone()), backend);
        let coordinate_bytes = coordinate_bytes(prime.bits() as usize);
        Box::new(Extension::new(base, description, coordinate_bytes, stride))
    }

    let format = &description.format;
    if format.is_binary() {
        return Box::new(Binary::new(description.clone(), backend, stride));
    }
    match (format.degree(), format.prime().bits()) {
        (1, _) if stride == 4 => Box::new(Wide::<4, 5, 4>::new(format, backend)),
        (1, ..=384) if stride == 12 => Box::new(Wide::<6, 8, 12>::new(format, backend)),
        (1, ..=576) if stride == 12 => Box::new(Wide::<9, 12, 12>::new(format, backend)),
        (1, _) if stride == 12 => Box::new(Wide::<12, 15, 12>::new(format, backend)),
        (1, _) => Box::new(LargePrime::new(format, backend, stride)),
        (_, ..=31) => over::<WordEngine<u32>>(description, backend, stride),
        (_, ..=64) => over::<WordEngine<u64>>(description, backend, stride),
        (_, ..=256) => over::<PackedEngine<4>>(description, backend, stride),
        (_, ..=768) => over::<PackedEngine<12>>(description, backend, stride),
        _ => over::<PackedEngine<128>>(description, backend, stride),
    }
}

/// Evaluates `$body` with `$engine` bound to a reference to the engine of a `FiniteField` that the
/// caller gave at run time. The body is compiled for every class.
#[doc(hidden)]
#[macro_export]
macro_rules! with_any_engine {
    ($field:expr, $engine:ident => $body:expr) => {{
        let field: &$crate::FiniteField = $field;
        $crate::with_class!(field.class(), Chosen => {
            let $engine = field.engine::<Chosen>();
            $body
        })
    }};
}
