//! The operators and conversions that `Field` asks for.

use core::fmt;
use core::iter::{Product, Sum};
use core::ops::{Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, Sub, SubAssign};

use ark_ff::Field;

use super::{Gf2, Gf256, Gf65536, tables};

/// One operator and its assigning form, for a right operand by value and by either reference.
macro_rules! operator {
    ($field:ty, $op:ident::$method:ident, $assign:ident::$assign_method:ident, $function:expr) => {
        operator!($field, $op::$method, $assign::$assign_method, $function, $field);
        operator!($field, $op::$method, $assign::$assign_method, $function, &$field);
        operator!($field, $op::$method, $assign::$assign_method, $function, &mut $field);
    };
    ($field:ty, $op:ident::$method:ident, $assign:ident::$assign_method:ident, $function:expr,
     $operand:ty) => {
        impl $op<$operand> for $field {
            type Output = Self;

            #[inline]
            fn $method(self, other: $operand) -> Self {
                $function(self, Self(other.0))
            }
        }

        impl $assign<$operand> for $field {
            #[inline]
            fn $assign_method(&mut self, other: $operand) {
                *self = $function(*self, Self(other.0));
            }
        }
    };
}

macro_rules! fold {
    ($field:ty, $fold:ident::$method:ident, $identity:literal, $step:path) => {
        impl $fold for $field {
            fn $method<I: Iterator<Item = Self>>(elements: I) -> Self {
                elements.fold(Self($identity), $step)
            }
        }

        impl<'a> $fold<&'a Self> for $field {
            fn $method<I: Iterator<Item = &'a Self>>(elements: I) -> Self {
                elements.fold(Self($identity), $step)
            }
        }
    };
}

macro_rules! from_integers {
    ($field:ty: $($integer:ty)*) => {$(
        impl From<$integer> for $field {
            /// The integer times one: its parity.
            #[inline]
            fn from(integer: $integer) -> Self {
                Self::from(integer & 1 == 1)
            }
        }
    )*};
}

macro_rules! operators {
    ($field:ty, $tables:path) => {
        impl $field {
            #[inline]
            fn plus(self, other: Self) -> Self {
                Self(self.0 ^ other.0)
            }

            #[inline]
            fn times(self, other: Self) -> Self {
                Self($tables.mul(self.0.into(), other.0.into()) as _)
            }

            /// Panics on a zero divisor, as `/` does in every arkworks field.
            #[inline]
            fn over(self, other: Self) -> Self {
                self.times(other.inverse().expect("division by zero"))
            }
        }

        operator!($field, Add::add, AddAssign::add_assign, Self::plus);
        operator!($field, Sub::sub, SubAssign::sub_assign, Self::plus);
        operator!($field, Mul::mul, MulAssign::mul_assign, Self::times);
        operator!($field, Div::div, DivAssign::div_assign, Self::over);
        fold!($field, Sum::sum, 0, Add::add);
        fold!($field, Product::product, 1, Mul::mul);
        from_integers!($field: u8 u16 u32 u64 u128 i8 i16 i32 i64 i128);

        impl From<bool> for $field {
            #[inline]
            fn from(bit: bool) -> Self {
                Self(bit.into())
            }
        }

        impl Neg for $field {
            type Output = Self;

            #[inline]
            fn neg(self) -> Self {
                self
            }
        }

        impl fmt::Display for $field {
            fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
                self.0.fmt(formatter)
            }
        }
    };
}

operators!(Gf2, tables::GF2);
operators!(Gf256, tables::GF256);
operators!(Gf65536, tables::GF65536);
