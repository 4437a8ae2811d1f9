//! The fields that have names. Documents use them, so a name must keep its meaning.

use super::recipe::Recipe;
use crate::elements::error::FieldError;
use num_bigint::BigUint;

const BABYBEAR: u64 = 15 << 27 | 1;
const GOLDILOCKS: u64 = 0xFFFF_FFFF_0000_0001;

enum Definition {
    Prime(u64),
    /// A prime in hexadecimal.
    LongPrime(&'static str),
    /// Modulo `u^degree - constant`.
    Binomial {
        prime: u64,
        degree: usize,
        constant: u64,
    },
    /// Modulo `x^degree + tail`.
    Binary {
        degree: u32,
        tail: u16,
    },
}

use Definition::{Binary, Binomial, LongPrime, Prime};

const FIELDS: &[(&str, Definition)] = &[
    ("f13", Prime(13)),
    ("f257", Prime(257)),
    ("babybear", Prime(BABYBEAR)),
    ("koalabear", Prime((1 << 31) - (1 << 24) + 1)),
    ("mersenne31", Prime((1 << 31) - 1)),
    ("goldilocks", Prime(GOLDILOCKS)),
    ("babybear4", Binomial { prime: BABYBEAR, degree: 4, constant: 11 }),
    ("goldilocks2", Binomial { prime: GOLDILOCKS, degree: 2, constant: 7 }),
    ("bn254", LongPrime("30644e72e131a029b85045b68181585d2833e84879b9709143e1f593f0000001")),
    ("bls12-381", LongPrime("73eda753299d7d483339d80809a1d80553bda402fffe5bfeffffffff00000001")),
    ("secp256k1", LongPrime("fffffffffffffffffffffffffffffffebaaedce6af48a03bbfd25e8cd0364141")),
    ("p256", LongPrime("ffffffff00000000ffffffffffffffffbce6faada7179e84f3b9cac2fc632551")),
    ("ed25519", LongPrime("1000000000000000000000000000000014def9dea2f79cd65812631a5cf5d3ed")),
    ("aes", Binary { degree: 8, tail: 0x1B }),
    ("gf256", Binary { degree: 8, tail: 0x1D }),
    ("gf65536", Binary { degree: 16, tail: 0x100B }),
    ("gf2^32", Binary { degree: 32, tail: 0x8D }),
    ("gf2^64", Binary { degree: 64, tail: 0x1B }),
    ("gf2^128", Binary { degree: 128, tail: 0x87 }),
];

pub const NAMES: &[&str] = &{
    let mut names = [""; FIELDS.len()];
    let mut index = 0;
    while index < FIELDS.len() {
        names[index] = FIELDS[index].0;
        index += 1;
    }
    names
};

/// For a name in any letter case.
pub fn recipe_of(name: &str) -> Result<Recipe, FieldError> {
    let Some((_, definition)) = FIELDS.iter().find(|(own, _)| own.eq_ignore_ascii_case(name))
    else {
        return Err(FieldError::UnknownName { known: NAMES });
    };
    Ok(match *definition {
        Prime(prime) => Recipe::Prime(prime.into()),
        LongPrime(digits) => {
            Recipe::Prime(BigUint::parse_bytes(digits.as_bytes(), 16).expect("they are digits"))
        }
        Binomial { prime, degree, constant } => {
            let mut modulus = alloc::vec![BigUint::ZERO; degree + 1];
            (modulus[0], modulus[degree]) = ((prime - constant).into(), 1u8.into());
            Recipe::extension(prime.into(), modulus)
        }
        Binary { degree, tail } => Recipe::Binary((BigUint::from(1u8) << degree) + tail),
    })
}
