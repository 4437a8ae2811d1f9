//! The engine for an arkworks type, chosen as far as possible at compile time.

use super::describe::{describe, describe_prime_field};
use super::prime::{has_spare_limbs, is_binary, most_prime_bits, prime_bits};
use super::typed_engine::TypedEngine;
use arkworks::ff::{FftField, Field, PrimeField};
use core::any::TypeId;
use fieldengine::internal::{Class, FieldKind, MAX_PRIME_BITS, Outline, Registry};
use fieldengine::{Backend, FiniteField};

/// The field of a type. It is made on first use, and kept for the life of the process.
pub fn typed_field<F: Field>() -> &'static FiniteField {
    field_on::<F>(Backend::active())
}

/// [`typed_field`] on a given back end.
pub fn field_on<F: Field>(backend: Backend) -> &'static FiniteField {
    fn cached(key: (TypeId, Backend), build: fn(Backend) -> FiniteField) -> &'static FiniteField {
        static FIELDS: Registry<(TypeId, Backend), FiniteField> = Registry::new();
        FIELDS.get_or_build(key, || build(key.1))
    }
    cached((TypeId::of::<F>(), backend), build::<F>)
}

/// Whether a type gets a [`TypedEngine`].
pub const fn is_foreign<F: Field>() -> bool {
    classes::<F>().is_none()
}

/// `extension_degree` is not const, so at compile time the degree is known only from sizes.
struct Classes {
    /// For a type that holds its coordinates as the prime field's own type, as arkworks' do.
    likely: Class,
    /// For the largest degree that the type's bytes could hold.
    safe: Class,
}

const fn classes<F: Field>() -> Option<Classes> {
    let bits = most_prime_bits::<F>();
    let (size, coordinate_size) = (size_of::<F>(), size_of::<F::BasePrimeField>());
    let (likely, largest) = if is_binary::<F>() {
        (8 * size, 8 * size)
    } else if looks_prime::<F>() {
        (1, 1)
    } else if bits <= 64 && !has_spare_limbs::<F>() && size >= 2 * coordinate_size {
        (size / coordinate_size, 8 * size / (bits - 1))
    } else {
        // Over a larger prime, the type's own tower of products beats the engines' plain one.
        return None;
    };
    let likely = Class::holding(is_binary::<F>(), bits, likely);
    match (likely, Class::holding(is_binary::<F>(), bits, largest)) {
        (Some(likely), Some(safe)) => Some(Classes { likely, safe }),
        _ => None,
    }
}

/// Whether a type has the marks of arkworks' odd prime fields.
const fn looks_prime<F: Field>() -> bool {
    !is_binary::<F>()
        && size_of::<F>() == size_of::<F::BasePrimeField>()
        && F::SQRT_PRECOMP.is_some()
}

/// A kind of field that the type may be, and that was left out of the build.
const fn missing_kind<F: Field>() -> Option<FieldKind> {
    if is_foreign::<F>() {
        return None;
    }
    // Binary fields get their engine by their size in memory, and all extensions are of one kind.
    let degree = if looks_prime::<F>() { 1 } else { 8 * size_of::<F>() };
    let mut bits = if has_spare_limbs::<F>() { 2 } else { most_prime_bits::<F>() };
    while bits <= most_prime_bits::<F>() {
        if let Some(kind) = FieldKind::missing(is_binary::<F>(), bits, degree) {
            return Some(kind);
        }
        bits += 1;
    }
    None
}

fn build<F: Field>(backend: Backend) -> FiniteField {
    const {
        assert!(
            most_prime_bits::<F>() <= MAX_PRIME_BITS as usize,
            "the characteristic has over 4096 bits"
        );
        if let Some(kind) = missing_kind::<F>() {
            panic!("{}", kind.advice());
        }
    };
    let root = Some(<F::BasePrimeField as FftField>::TWO_ADIC_ROOT_OF_UNITY.into());
    if const { is_foreign::<F>() } {
        return FiniteField::foreign(TypedEngine::<F>::new(backend), root);
    }
    let outline = Outline {
        prime_bits: prime_bits::<F>(),
        low_word: F::BasePrimeField::MODULUS.as_ref()[0],
        degree: F::extension_degree() as usize,
    };
    let description = if const { looks_prime::<F>() } {
        assert!(
            outline.degree == 1,
            "an extension must be larger in memory than its odd prime field"
        );
        describe_prime_field::<F>()
    } else {
        describe::<F>()
    };
    let class = class_of::<F>(outline).expect("the type's bytes hold its elements");
    FiniteField::built_in_as(class, outline, description, backend, root)
}

#[inline(always)]
fn class_of<F: Field>(outline: Outline) -> Option<Class> {
    let Classes { likely, safe } = const { classes::<F>() }?;
    let needed = Class::holding(is_binary::<F>(), outline.prime_bits, outline.degree)?;
    if has_spare_limbs::<F>() {
        return Some(needed);
    }
    Some(if needed.element_bytes() <= likely.element_bytes() { likely } else { safe })
}
