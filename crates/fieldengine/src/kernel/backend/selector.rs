//! The choice of instruction set, at run time.

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
use super::{avx2, avx512};
use core::fmt;
use once_cell::race::OnceRef;

/// The instruction set that the vector kernels run on. Results never depend on it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Backend {
    /// Plain Rust, for every CPU.
    Portable,
    /// 256-bit vectors.
    Avx2,
    /// 512-bit vectors.
    Avx512,
    /// 512-bit vectors with the 52-bit multiplier.
    Avx512Ifma,
    /// The 128-bit vectors of 64-bit ARM.
    Neon,
}

static SLOWEST_FIRST: [Backend; 5] =
    [Backend::Portable, Backend::Neon, Backend::Avx2, Backend::Avx512, Backend::Avx512Ifma];

impl Backend {
    /// The back end in use: the fastest that the CPU has.
    ///
    /// With the `std` feature, the environment variable `FIELDPOLY_BACKEND` can name a slower one
    /// (`portable`, `avx2`, `avx512`). It is read once; any other value is ignored.
    pub fn active() -> Self {
        static ACTIVE: OnceRef<'static, Backend> = OnceRef::new();
        *ACTIVE.get_or_init(|| {
            let available = || SLOWEST_FIRST.iter().filter(|backend| backend.is_available());
            let requested = available().find(|backend| backend.is_requested());
            requested.or_else(|| available().next_back()).unwrap_or(&Self::Portable)
        })
    }

    /// Every back end that this CPU can run, slowest first.
    pub fn available() -> impl Iterator<Item = Self> {
        SLOWEST_FIRST.into_iter().filter(|backend| backend.is_available())
    }

    fn is_available(self) -> bool {
        match self {
            Self::Portable => true,
            Self::Neon => cfg!(all(
                target_arch = "aarch64",
                target_feature = "neon",
                target_endian = "little"
            )),
            #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
            Self::Avx2 => avx2::Avx2::detect().is_some(),
            #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
            Self::Avx512 => avx512::Avx512::<false>::detect().is_some(),
            #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
            Self::Avx512Ifma => avx512::Avx512::<true>::detect().is_some(),
            #[cfg(not(all(target_arch = "x86_64", target_feature = "sse2")))]
            _ => false,
        }
    }

    fn is_requested(self) -> bool {
        #[cfg(feature = "std")]
        return std::env::var_os("FIELDPOLY_BACKEND").is_some_and(|name| name == self.name());
        #[cfg(not(feature = "std"))]
        false
    }

    fn name(self) -> &'static str {
        match self {
            Self::Portable => "portable",
            Self::Avx2 => "avx2",
            Self::Avx512 => "avx512",
            Self::Avx512Ifma => "avx512ifma",
            Self::Neon => "neon",
        }
    }
}

impl fmt::Display for Backend {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(self.name())
    }
}

/// Evaluates `$body` with `$target` bound to the [`Target`] of `$backend` for words of `$bits`, or to
/// the portable one if the CPU lacks it. Kernels without 52-bit products share one copy for both
/// kinds of AVX-512. NEON has no 64-bit product, so it leaves those words to the scalar unit, or to doubles.
macro_rules! with_target {
    ($backend:expr, $bits:expr, $uses_52:expr, $target:ident => $body:expr) => {{
        #[cfg(all(
            target_arch = "aarch64",
            target_feature = "neon",
            target_endian = "little"
        ))]
        use $crate::kernel::backend::neon;
        use $crate::kernel::backend::portable;
        #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
        use $crate::kernel::backend::{avx2, avx512};
        #[cfg(not(all(target_arch = "x86_64", target_feature = "sse2")))]
        let _ = $uses_52;
        let vectorised = match $backend {
            #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
            Backend::Avx512Ifma if const { $uses_52 } => {
                avx512::Avx512::<true>::detect().map(|$target| $body)
            }
            #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
            Backend::Avx512 | Backend::Avx512Ifma => {
                avx512::Avx512::<false>::detect().map(|$target| $body)
            }
            #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
            Backend::Avx2 => avx2::Avx2::detect().map(|$target| $body),
            #[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
            Backend::Neon if const { $bits == 32 } => Some(neon::Neon).map(|$target| $body),
            _ => None,
        };
        match vectorised {
            Some(kernels) => kernels,
            None if const { $bits == 32 } => {
                let $target = portable::Portable::<2>;
                $body
            }
            None => {
                let $target = portable::Portable::<1>;
                $body
            }
        }
    }};
}
pub(crate) use with_target;

/// `Some($body)`, with `$target` bound to the [`Target`] whose doubles stand in for a 52-bit multiplier
/// on `$backend`, if it has one. AVX-512 shares those of AVX2: a second copy would serve few CPUs.
macro_rules! with_float_target {
    ($backend:expr, $target:ident => $body:expr) => {
        match $backend {
            #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
            Backend::Avx2 | Backend::Avx512 => {
                $crate::kernel::backend::avx2::Avx2::detect().map(|$target| $body)
            }
            #[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
            Backend::Neon => Some($crate::kernel::backend::neon::Neon).map(|$target| $body),
            _ => None,
        }
    };
}
pub(crate) use with_float_target;
