//! The kinds of field, each of which has arithmetic of its own that a build may leave out.

use crate::elements::format::Format;
use crate::kernel::modulus::Goldilocks;

macro_rules! kinds {
    ($($variant:ident = $name:literal,)*) => {
        /// A value of the switch `fieldengine_only`. Its number is the most bits that it holds.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum FieldKind {
            $(#[doc = $name] $variant,)*
        }

        impl FieldKind {
            /// As the switch spells it.
            pub const fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $name,)*
                }
            }

            /// What to tell a program whose field is a type of this kind, if it was left out.
            pub const fn advice(self) -> &'static str {
                match self {
                    $(Self::$variant => concat!(
                        "this field's engine was left out of the build: ",
                        "add `--cfg fieldengine_only=\"", $name, "\"` to RUSTFLAGS"
                    ),)*
                }
            }

            /// Whether this build has it.
            pub const fn is_compiled(self) -> bool {
                match self {
                    $(Self::$variant => cfg!(kind = $name),)*
                }
            }
        }
    };
}

kinds! {
    Prime31 = "prime31",
    Prime64 = "prime64",
    Prime256 = "prime256",
    Prime768 = "prime768",
    Prime4096 = "prime4096",
    Binary16 = "binary16",
    Binary768 = "binary768",
    Extension = "extension",
}

impl FieldKind {
    /// That of an odd prime of so many bits.
    #[inline(always)]
    pub const fn of_prime(bits: usize) -> Self {
        match bits {
            ..=31 => Self::Prime31,
            32..=64 => Self::Prime64,
            65..=256 => Self::Prime256,
            257..=768 => Self::Prime768,
            _ => Self::Prime4096,
        }
    }

    /// A kind that a field of this size needs and this build lacks.
    pub const fn missing(is_binary: bool, prime_bits: usize, degree: usize) -> Option<Self> {
        let kind = match (is_binary, degree) {
            (true, ..=16) => Self::Binary16,
            (true, _) => Self::Binary768,
            (false, 2..) if !Self::Extension.is_compiled() => Self::Extension,
            (false, _) => Self::of_prime(prime_bits),
        };
        if kind.is_compiled() { None } else { Some(kind) }
    }
}

/// All that the choice of a field's arithmetic depends on.
///
/// That choice is inlined. So where these are constants, as for a type, the program refers to one
/// kind's kernels, and the linker drops the others.
#[derive(Clone, Copy)]
pub struct Outline {
    /// The length of the characteristic.
    pub prime_bits: usize,
    /// Its lowest word.
    pub low_word: u64,
    /// The degree over the prime field.
    pub degree: usize,
}

impl Outline {
    pub(crate) fn of(format: &Format) -> Self {
        let (prime_bits, low_word) = (format.prime().bits() as usize, format.prime_words()[0]);
        Self { prime_bits, low_word, degree: format.degree() }
    }

    #[inline(always)]
    pub(super) fn is_binary(self) -> bool {
        self.low_word.is_multiple_of(2)
    }

    #[inline(always)]
    pub(super) fn is_goldilocks(self) -> bool {
        self.prime_bits == 64 && self.low_word == Goldilocks::PRIME
    }
}
