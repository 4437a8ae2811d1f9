//! `Field` itself, and the small traits under it.

use ark_ff::{AdditiveGroup, Field, LegendreSymbol, One, SqrtPrecomputation, Zero};
use ark_serialize::Flags;
use rand::Rng;
use rand::distributions::{Distribution, Standard};
use zeroize::DefaultIsZeroes;

use super::{Gf2, Gf256, Gf65536, serialize, tables};

macro_rules! field {
    ($field:ident, $degree:literal, $tables:path) => {
        impl Field for $field {
            type BasePrimeField = Gf2;

            const SQRT_PRECOMP: Option<SqrtPrecomputation<Self>> = None;
            const ONE: Self = Self(1);
            #[cfg(field_has_neg_one)]
            const NEG_ONE: Self = Self(1);

            fn characteristic() -> &'static [u64] {
                &[2]
            }

            fn extension_degree() -> u64 {
                $degree
            }

            fn to_base_prime_field_elements(&self) -> impl Iterator<Item = Gf2> {
                (0..$degree).map(|bit| Gf2::from(self.0 >> bit))
            }

            fn from_base_prime_field_elems(bits: impl IntoIterator<Item = Gf2>) -> Option<Self> {
                let mut bits = bits.into_iter();
                let mut element = Self::ZERO;
                for position in 0..$degree {
                    element.0 |= Self::from_base_prime_field(bits.next()?).0 << position;
                }
                bits.next().is_none().then_some(element)
            }

            #[inline]
            fn from_base_prime_field(bit: Gf2) -> Self {
                Self(bit.0.into())
            }

            #[inline]
            fn mul_by_base_prime_field(&self, bit: &Gf2) -> Self {
                Self(self.0 * Self::from_base_prime_field(*bit).0)
            }

            fn from_random_bytes_with_flags<F: Flags>(bytes: &[u8]) -> Option<(Self, F)> {
                serialize::from_random_bytes(bytes, $degree)
                    .map(|(bits, flags)| (Self(bits as _), flags))
            }

            fn legendre(&self) -> LegendreSymbol {
                if self.is_zero() { LegendreSymbol::Zero } else { LegendreSymbol::QuadraticResidue }
            }

            /// Squaring is an automorphism, so every element has exactly one root.
            fn sqrt(&self) -> Option<Self> {
                Some(self.frobenius_map($degree - 1))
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
                $tables.inverse(self.0.into()).map(|bits| Self(bits as _))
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

        impl AdditiveGroup for $field {
            type Scalar = Self;

            const ZERO: Self = Self(0);
        }

        impl Zero for $field {
            #[inline]
            fn zero() -> Self {
                Self::ZERO
            }

            #[inline]
            fn is_zero(&self) -> bool {
                self.0 == 0
            }
        }

        impl One for $field {
            #[inline]
            fn one() -> Self {
                Self::ONE
            }
        }

        impl Distribution<$field> for Standard {
            fn sample<R: Rng + ?Sized>(&self, rng: &mut R) -> $field {
                $field((rng.next_u32() >> (u32::BITS - $degree)) as _)
            }
        }

        impl DefaultIsZeroes for $field {}
    };
}

field!(Gf2, 1, tables::GF2);
field!(Gf256, 8, tables::GF256);
field!(Gf65536, 16, tables::GF65536);
