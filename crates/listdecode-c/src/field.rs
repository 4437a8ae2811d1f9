//! Fields.

use std::ffi::c_char;

use listdecode::runtime::{BigUint, FiniteField};

use crate::arguments::{create, free, handle, input, text};
use crate::status::{Status, guarded};

/// A finite field.
pub struct Field(pub FiniteField);

/// The field with a name, such as "goldilocks" or "bls12-381".
#[unsafe(no_mangle)]
pub unsafe extern "C" fn listdecode_field_named(
    name: *const c_char,
    field: *mut *mut Field,
) -> Status {
    // SAFETY: the contract.
    guarded(|| unsafe { create(field, || Ok(Field(FiniteField::named(&text(name)?)?))) })
}

/// The integers modulo a prime, which has its low byte first.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn listdecode_field_prime(
    prime: *const u8,
    prime_size: usize,
    field: *mut *mut Field,
) -> Status {
    let build = |prime| Ok(Field(FiniteField::prime(BigUint::from_bytes_le(prime))?));
    // SAFETY: the contract.
    guarded(|| unsafe { create(field, || build(input(prime, prime_size)?)) })
}

/// GF(2^m), from the bits of its modulus, such as 0x11D.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn listdecode_field_binary(modulus: u64, field: *mut *mut Field) -> Status {
    // SAFETY: the contract.
    guarded(|| unsafe { create(field, || Ok(Field(FiniteField::binary(modulus)?))) })
}

/// The bytes in an element; 0 for NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn listdecode_field_element_size(field: *const Field) -> usize {
    // SAFETY: the contract.
    unsafe { handle(field) }.map_or(0, |field| field.0.element_len::<u8>())
}

/// Frees a field, or ignores NULL. Its codes stay valid.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn listdecode_field_free(field: *mut Field) {
    // SAFETY: the contract.
    unsafe { free(field) }
}
