//! The integers that hold an element.

/// What holds an element of a [`BinaryField`](crate::BinaryField): `u8`, `u16`, `u32`, `u64`,
/// `u128`, or `[u64; 4]` with its lowest word first.
pub trait Bits: sealed::Sealed {}

pub(super) mod sealed {
    use crate::binary::modulus::Wide;
    use core::{fmt::Debug, hash::Hash};

    pub trait Sealed: Copy + Default + Debug + Eq + Hash + Send + Sync + 'static {
        const ZERO: Self;
        const ONE: Self;

        fn widen(self) -> Wide;
        fn narrow(bits: Wide) -> Self;
    }

    macro_rules! integers {
        ($($integer:ty)*) => {$(
            impl super::Bits for $integer {}

            impl Sealed for $integer {
                const ZERO: Self = 0;
                const ONE: Self = 1;

                #[inline]
                fn widen(self) -> Wide {
                    Wide::new(self.into())
                }

                #[inline]
                fn narrow(bits: Wide) -> Self {
                    bits.low as Self
                }
            }
        )*};
    }

    integers!(u8 u16 u32 u64 u128);

    impl super::Bits for [u64; 4] {}

    impl Sealed for [u64; 4] {
        const ZERO: Self = [0; 4];
        const ONE: Self = [1, 0, 0, 0];

        #[inline]
        fn widen(self) -> Wide {
            let [a, b, c, d] = self.map(u128::from);
            Wide { low: b << 64 | a, high: d << 64 | c }
        }

        #[inline]
        fn narrow(Wide { low, high }: Wide) -> Self {
            [low, low >> 64, high, high >> 64].map(|word| word as u64)
        }
    }
}
