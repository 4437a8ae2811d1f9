//! The operators and conversions that `Field` asks for.

use core::borrow::Borrow;
use core::fmt;
use core::iter::{Product, Sum};
use core::ops::{Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, Sub, SubAssign};

use num_bigint::BigUint;

use super::declared::for_each_type;
use super::element::Binary;

/// One operator and its assigning form, for a right operand by value and by either reference.
macro_rules! operator {
    ($generics:tt $field:ty, $op:ident::$method:ident, $assign:ident::$assign_method:ident, $function:ident) => {
        operator!($generics $field, $op::$method, $assign::$assign_method, $function, $field);
        operator!($generics $field, $op::$method, $assign::$assign_method, $function, &$field);
        operator!($generics $field, $op::$method, $assign::$assign_method, $function, &mut $field);
    };
    ([$($generics:tt)*] $field:ty, $op:ident::$method:ident, $assign:ident::$assign_method:ident,
     $function:ident, $operand:ty) => {
        impl<$($generics)*> $op<$operand> for $field {
            type Output = Self;

            #[inline]
            fn $method(self, other: $operand) -> Self {
                self.$function(*other.borrow())
            }
        }

        impl<$($generics)*> $assign<$operand> for $field {
            #[inline]
            fn $assign_method(&mut self, other: $operand) {
                *self = $op::$method(*self, other);
            }
        }
    };
}

macro_rules! fold {
    ([$($generics:tt)*] $field:ty, $fold:ident::$method:ident, $identity:ident, $step:path) => {
        impl<$($generics)*> $fold for $field {
            fn $method<I: Iterator<Item = Self>>(elements: I) -> Self {
                elements.fold(Self::$identity, $step)
            }
        }

        impl<'a, $($generics)*> $fold<&'a Self> for $field {
            fn $method<I: Iterator<Item = &'a Self>>(elements: I) -> Self {
                elements.fold(Self::$identity, $step)
            }
        }
    };
}

macro_rules! from_integers {
    ($generics:tt $field:ty: $($integer:ty)*) => {
        $(from_integers!($generics $field, $integer);)*
    };
    ([$($generics:tt)*] $field:ty, $integer:ty) => {
        impl<$($generics)*> From<$integer> for $field {
            /// The integer times one: its parity.
            #[inline]
            fn from(integer: $integer) -> Self {
                Self::from(integer & 1 == 1)
            }
        }
    };
}

macro_rules! operators {
    ([$($generics:tt)*] $field:ty) => {
        operator!([$($generics)*] $field, Add::add, AddAssign::add_assign, plus);
        operator!([$($generics)*] $field, Sub::sub, SubAssign::sub_assign, plus);
        operator!([$($generics)*] $field, Mul::mul, MulAssign::mul_assign, times);
        operator!([$($generics)*] $field, Div::div, DivAssign::div_assign, over);
        fold!([$($generics)*] $field, Sum::sum, NOUGHT, Add::add);
        fold!([$($generics)*] $field, Product::product, UNIT, Mul::mul);
        from_integers!([$($generics)*] $field: u8 u16 u32 u64 u128 i8 i16 i32 i64 i128);

        impl<$($generics)*> From<bool> for $field {
            #[inline]
            fn from(bit: bool) -> Self {
                if bit { Self::UNIT } else { Self::NOUGHT }
            }
        }

        impl<$($generics)*> Neg for $field {
            type Output = Self;

            #[inline]
            fn neg(self) -> Self {
                self
            }
        }

        impl<$($generics)*> fmt::Display for $field {
            fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
                BigUint::from_bytes_le(&self.widen().to_bytes()).fmt(formatter)
            }
        }
    };
}

for_each_type!(operators);
