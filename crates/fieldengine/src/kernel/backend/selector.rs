//! The choice of instruction set, at run time.

#[cfg(target_arch = "x86_64")]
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
}

static SLOWEST_FIRST: [Backend; 4] =
    [Backend::Portable, Backend::Avx2, Backend::Avx512, Backend::Avx512Ifma];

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
            #[cfg(target_arch = "x86_64")]
            Self::Avx2 => avx2::Avx2::detect().is_some(),
            #[cfg(target_arch = "x86_64")]
            Self::Avx512 => avx512::Avx512::<false>::detect().is_some(),
            #[cfg(target_arch = "x86_64")]
            Self::Avx512Ifma => avx512::Avx512::<true>::detect().is_some(),
            #[cfg(not(target_arch = "x86_64"))]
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
        }
    }
}

impl fmt::Display for Backend {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(self.name())
    }
}

/// Evaluates `$body` with `$target` bound to the [`Target`] of `$backend`, or to the portable one
/// if the CPU lacks it. Kernels without 52-bit products share one copy for both kinds of AVX-512.
macro_rules! with_target {
    ($backend:expr, $uses_52:expr, $target:ident => $body:expr) => {{
        use $crate::kernel::backend::*;
        let backend: Backend = $backend;
        #[cfg(target_arch = "x86_64")]
        let vectorised = match backend {
            Backend::Portable => None,
            Backend::Avx2 => avx2::Avx2::detect().map(|$target| $body),
            Backend::Avx512 | Backend::Avx512Ifma => {
                if const { $uses_52 } && backend == Backend::Avx512Ifma {
                    avx512::Avx512::<true>::detect().map(|$target| $body)
                } else {
                    avx512::Avx512::<false>::detect().map(|$target| $body)
                }
            }
        };
        #[cfg(not(target_arch = "x86_64"))]
        let (vectorised, _, _) = (None, backend, $uses_52);
        vectorised.unwrap_or_else(|| {
            let $target = portable::Portable;
            $body
        })
    }};
}
pub(crate) use with_target;
