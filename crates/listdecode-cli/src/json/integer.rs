//! Integers as a document spells them.

use std::fmt;

use listdecode::runtime::BigUint;
use serde::{Serialize, Serializer};

/// More than any field needs. Converting digits takes quadratic time, so longer runs are refused.
const MAX_DIGITS: usize = 4000;

/// A sign and a magnitude. Zero is never negative.
pub(crate) struct Integer {
    pub(crate) is_negative: bool,
    pub(crate) magnitude: Magnitude,
}

/// A natural number that stays off the heap when it can. It is written as a decimal string.
pub(crate) enum Magnitude {
    Small(u64),
    Large(BigUint),
}

impl Integer {
    /// Reads a sign, then decimal digits or `0x` and hexadecimal ones. An error says what was due.
    pub(super) fn parse(text: &str) -> Result<Self, &'static str> {
        let (is_negative, unsigned) = match text.strip_prefix('-') {
            Some(rest) => (true, rest),
            None => (false, text.strip_prefix('+').unwrap_or(text)),
        };
        let (radix, digits) = match unsigned.as_bytes() {
            [b'0', b'x' | b'X', ..] => (16, &unsigned[2..]),
            _ => (10, unsigned),
        };
        Self::from_digits(is_negative, digits, radix)
    }

    /// [`Self::parse`], once the sign and the radix are known.
    pub(crate) fn from_digits(
        is_negative: bool,
        digits: &str,
        radix: u32,
    ) -> Result<Self, &'static str> {
        const DIGITS: &str = "an integer in decimal or 0x digits";
        if digits.is_empty() || !digits.bytes().all(|byte| char::from(byte).is_digit(radix)) {
            return Err(DIGITS);
        }
        if let Ok(small) = u64::from_str_radix(digits, radix) {
            let is_negative = is_negative && small != 0;
            return Ok(Self { is_negative, magnitude: Magnitude::Small(small) });
        }
        let digits = digits.trim_start_matches('0');
        if digits.len() > MAX_DIGITS {
            return Err("a far smaller integer");
        }
        let large = BigUint::parse_bytes(digits.as_bytes(), radix).ok_or(DIGITS)?;
        Ok(Self { is_negative, magnitude: Magnitude::Large(large) })
    }

    /// The residue of an integer from `-prime` to `prime - 1`.
    pub(crate) fn modulo(self, prime: &BigUint) -> Option<BigUint> {
        let magnitude = BigUint::from(self.magnitude);
        if self.is_negative {
            (magnitude <= *prime).then(|| prime - magnitude)
        } else {
            (magnitude < *prime).then_some(magnitude)
        }
    }

    /// The value, if it fits in `T`.
    pub(super) fn narrow<T: TryFrom<i128>>(&self) -> Option<T> {
        let Magnitude::Small(magnitude) = self.magnitude else { return None };
        let magnitude = i128::from(magnitude);
        T::try_from(if self.is_negative { -magnitude } else { magnitude }).ok()
    }
}

impl From<Magnitude> for BigUint {
    fn from(magnitude: Magnitude) -> Self {
        match magnitude {
            Magnitude::Small(small) => small.into(),
            Magnitude::Large(large) => large,
        }
    }
}

impl fmt::Display for Magnitude {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Small(small) => small.fmt(formatter),
            Self::Large(large) => large.fmt(formatter),
        }
    }
}

impl Serialize for Magnitude {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}
