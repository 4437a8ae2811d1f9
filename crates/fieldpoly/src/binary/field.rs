//! `Field` itself, and the small traits under it.

use arkworks::ff::{AdditiveGroup, Field, LegendreSymbol, One, SqrtPrecomputation, Zero};
use arkworks::serialize::Flags;
use rand::Rng;
use rand::distributions::{Distribution, Standard};
use zeroize::DefaultIsZeroes;

use super::declared::for_each_type;
use super::element::Binary;
use super::modulus::Wide;
use super::serialize;
use super::standard::Gf2;

macro_rules! field {
    ([$($generics:tt)*] $field:ty) => {
        impl<$($generics)*> Field for $field {
            type BasePrimeField = Gf2;

            const SQRT_PRECOMP: Option<SqrtPrecomputation<Self>> = None;
            const ONE: Self = Self::UNIT;
            arkworks::since_06! { const NEG_ONE: Self = Self::UNIT; }

            fn characteristic() -> &'static [u64] {
                &[2]
            }

            #[inline]
            fn extension_degree() -> u64 {
                <Self as Binary>::DEGREE.into()
            }

            #[inline]
            fn to_base_prime_field_elements(&self) -> impl Iterator<Item = Gf2> {
                (0..<Self as Binary>::DEGREE).map(|index| self.widen().bit(index).into())
            }

            #[inline]
            fn from_base_prime_field_elems(bits: impl IntoIterator<Item = Gf2>) -> Option<Self> {
                let mut bits = bits.into_iter();
                let mut element = Wide::ZERO;
                for index in 0..<Self as Binary>::DEGREE {
                    element = element.plus_bit(index, !bits.next()?.is_zero());
                }
                bits.next().is_none().then(|| Self::narrow(element))
            }

            #[inline]
            fn from_base_prime_field(bit: Gf2) -> Self {
                Self::from(!bit.is_zero())
            }

            #[inline]
            fn mul_by_base_prime_field(&self, bit: &Gf2) -> Self {
                if bit.is_zero() { Self::NOUGHT } else { *self }
            }

            fn from_random_bytes_with_flags<F: Flags>(bytes: &[u8]) -> Option<(Self, F)> {
                serialize::from_random_bytes(bytes)
            }

            fn legendre(&self) -> LegendreSymbol {
                if self.is_zero() { LegendreSymbol::Zero } else { LegendreSymbol::QuadraticResidue }
            }

            /// Squaring is an automorphism, so every element has exactly one root.
            fn sqrt(&self) -> Option<Self> {
                Some(self.frobenius_map(<Self as Binary>::DEGREE as usize - 1))
            }

            #[inline]
            fn square(&self) -> Self {
                *self * self
            }

            #[inline]
            fn square_in_place(&mut self) -> &mut Self {
                *self = self.square();
                self
            }

            #[inline]
            fn inverse(&self) -> Option<Self> {
                self.reciprocal()
            }

            fn inverse_in_place(&mut self) -> Option<&mut Self> {
                *self = self.inverse()?;
                Some(self)
            }

            fn frobenius_map_in_place(&mut self, power: usize) {
                for _ in 0..power as u64 % Self::extension_degree() {
                    self.square_in_place();
                }
            }
        }

        impl<$($generics)*> AdditiveGroup for $field {
            type Scalar = Self;

            const ZERO: Self = Self::NOUGHT;
        }

        impl<$($generics)*> Zero for $field {
            #[inline]
            fn zero() -> Self {
                Self::ZERO
            }

            #[inline]
            fn is_zero(&self) -> bool {
                *self == Self::NOUGHT
            }
        }

        impl<$($generics)*> One for $field {
            #[inline]
            fn one() -> Self {
                Self::ONE
            }
        }

        impl<$($generics)*> Distribution<$field> for Standard {
            fn sample<R: Rng + ?Sized>(&self, rng: &mut R) -> $field {
                random(rng)
            }
        }

        impl<$($generics)*> DefaultIsZeroes for $field {}
    };
}

for_each_type!(field);

fn random<T: Binary, R: Rng + ?Sized>(rng: &mut R) -> T {
    if T::DEGREE <= u32::BITS {
        return T::narrow(Wide::new((rng.next_u32() >> (u32::BITS - T::DEGREE)).into()));
    }
    T::narrow(Wide { low: rng.r#gen(), high: rng.r#gen() }.truncated(T::DEGREE))
}
