//! Makes a field of the input, compares the outcome with trial division, and decodes over it.
//!
//! The input is a run of integers, each a byte for its length and then its own bytes, lowest first:
//! the prime, an element that serves as generator and as alpha, and the coefficients of the modulus.
//! With no coefficient the field is prime, and with one, that is a binary field's modulus.
#![no_main]

use libfuzzer_sys::fuzz_target;
use listdecode::runtime::{BigUint, Channel, Code, CodeBuilder, Decoder, FieldError, FiniteField};

/// Trial division stops here, so it settles integers below the square of this.
const MAX_DIVISOR: u64 = 1 << 10;
/// A larger field is only checked, since a decode over it would slow the search.
const MAX_DECODED_BITS: u64 = 300;

fuzz_target!(|input: &[u8]| {
    let [prime, element, modulus @ ..] = &integers(input)[..] else { return };
    let field = match modulus {
        [] => prime_field(prime),
        [bits] => FiniteField::binary(bits.clone()),
        _ => extension(prime, modulus),
    };
    if let Ok(field) = field
        && field.size().bits() <= MAX_DECODED_BITS
    {
        use_field(&field.with_generator(element.clone()).unwrap_or(field), element);
    }
});

fn integers(mut input: &[u8]) -> Vec<BigUint> {
    let mut integers = Vec::new();
    while let Some((&len, rest)) = input.split_first() {
        let (bytes, rest) = rest.split_at(rest.len().min(len.into()));
        integers.push(BigUint::from_bytes_le(bytes));
        input = rest;
    }
    integers
}

fn prime_field(prime: &BigUint) -> Result<FiniteField, FieldError> {
    let field = FiniteField::prime(prime.clone());
    if let Ok(small @ ..=0xF_FFFF) = u64::try_from(prime) {
        let has_factor = (2..small.min(MAX_DIVISOR)).any(|divisor| small % divisor == 0);
        assert_eq!(field.is_ok(), small > 1 && !has_factor, "{small}");
    }
    field
}

/// Up to degree 3, a modulus is reducible just if it has a root.
fn extension(prime: &BigUint, modulus: &[BigUint]) -> Result<FiniteField, FieldError> {
    let field = FiniteField::extension(prime.clone(), modulus.iter().cloned());
    let degree = modulus.iter().rposition(|coefficient| coefficient.bits() > 0).unwrap_or(0);
    if let Ok(small @ ..MAX_DIVISOR) = u64::try_from(prime)
        && matches!(field, Ok(_) | Err(FieldError::ReducibleModulus))
        && degree > 1
    {
        let words: Vec<u64> = modulus.iter().map(|word| word.try_into().unwrap()).collect();
        let value = |x| words.iter().rfold(0, |sum, word| (sum * x + word) % small);
        let has_root = (0..small).any(|x| value(x) == 0);
        assert!(if has_root { field.is_err() } else { field.is_ok() || degree > 3 }, "{field:?}");
    }
    field
}

fn use_field(field: &FiniteField, integer: &BigUint) {
    let element = field.elements_from_integers::<u8>([integer.clone()]);
    assert_eq!(element.is_ok(), *integer < field.size());
    let Ok(element) = element else { return };
    assert_eq!(field.elements_to_integers(&element).unwrap(), std::slice::from_ref(integer));

    let is_large_enough = field.size() >= 6u8.into();
    assert_eq!(corrects_an_error(Code::reed_solomon(field), &element), is_large_enough);
    corrects_an_error(Code::cyclic(field).alpha(&element).first_root(1), &element);
}

/// `false` if the code is refused.
fn corrects_an_error(builder: CodeBuilder, element: &[u8]) -> bool {
    let Ok(code) = builder.blocks(6).dimension(2).build() else { return false };
    let message = element.repeat(2);
    let mut word = code.encode(&message).unwrap();
    Channel::new(0).errors(1).corrupt(&mut word).unwrap();
    let list = Decoder::new(&code).decode(&word, 2).unwrap();
    assert_eq!(list.only().unwrap().message::<u8>(), message);
    true
}
