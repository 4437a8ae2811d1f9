//! What makes [`Gf2`] a `PrimeField`.

use core::str::FromStr;

use arkworks::ff::{BigInt, BigInteger, FftField, Field, PrimeField};
use num_bigint::{BigUint, ParseBigIntError};

use super::standard::Gf2;

impl PrimeField for Gf2 {
    type BigInt = BigInt<1>;

    const MODULUS: BigInt<1> = BigInt([2]);
    const MODULUS_MINUS_ONE_DIV_TWO: BigInt<1> = BigInt([0]);
    const MODULUS_BIT_SIZE: u32 = 2;
    const TRACE: BigInt<1> = BigInt([1]);
    const TRACE_MINUS_ONE_DIV_TWO: BigInt<1> = BigInt([0]);

    fn from_bigint(integer: BigInt<1>) -> Option<Self> {
        (integer < Self::MODULUS).then(|| integer.into())
    }

    fn into_bigint(self) -> BigInt<1> {
        self.0.into()
    }
}

impl FftField for Gf2 {
    const GENERATOR: Self = Self::ONE;
    const TWO_ADICITY: u32 = 0;
    const TWO_ADIC_ROOT_OF_UNITY: Self = Self::ONE;
}

impl FromStr for Gf2 {
    type Err = ParseBigIntError;

    /// The parity of a decimal integer.
    fn from_str(text: &str) -> Result<Self, Self::Err> {
        Ok(text.parse::<num_bigint::BigInt>()?.bit(0).into())
    }
}

impl From<BigInt<1>> for Gf2 {
    fn from(integer: BigInt<1>) -> Self {
        integer.is_odd().into()
    }
}

impl From<BigUint> for Gf2 {
    fn from(integer: BigUint) -> Self {
        integer.bit(0).into()
    }
}

impl From<Gf2> for BigInt<1> {
    fn from(element: Gf2) -> Self {
        element.into_bigint()
    }
}

impl From<Gf2> for BigUint {
    fn from(element: Gf2) -> Self {
        element.0.into()
    }
}
