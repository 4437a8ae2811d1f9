//! Elements of an arkworks type in the form of its ring.

use super::bytes::{append_from_bytes, element_bytes, to_bytes, write_bytes};
use super::select::typed_field;
use alloc::{vec, vec::Vec};
use arkworks::ff::Field;
use arkworks::poly::univariate::DensePolynomial;
use fieldengine::ring::{AsSlice, Ring, Scalar, Vector};

/// Elements whose bytes pass through the first-level cache together.
const CHUNK: usize = 512;

/// The ring of a type.
pub fn typed_ring<F: Field>() -> &'static Ring {
    typed_field::<F>().ring()
}

/// An element in the form of a `ring` of its field.
pub fn import_one<F: Field>(ring: &Ring, element: F) -> Scalar {
    ring.import_one(&to_bytes(&[element]))
}

/// [`import_one`] for a slice.
pub fn import_all<F: Field>(ring: &Ring, elements: &[F]) -> Vector {
    let mut imported = ring.zeros(elements.len());
    let mut buffer = vec![0; CHUNK.min(elements.len()) * element_bytes::<F>()];
    for (chunk, out) in elements.chunks(CHUNK).zip(imported.part_mut(..).chunks(CHUNK)) {
        let bytes = &mut buffer[..chunk.len() * element_bytes::<F>()];
        write_bytes(chunk, bytes);
        ring.read_bytes(bytes, out);
    }
    imported
}

/// Undoes [`import_all`].
pub fn export_all<F: Field>(ring: &Ring, elements: impl AsSlice) -> Vec<F> {
    let elements = elements.as_slice();
    let mut exported = Vec::with_capacity(elements.len());
    let mut buffer = vec![0; CHUNK.min(elements.len()) * element_bytes::<F>()];
    for chunk in elements.chunks(CHUNK) {
        let bytes = &mut buffer[..chunk.len() * element_bytes::<F>()];
        ring.write_bytes(chunk, bytes);
        append_from_bytes(bytes, &mut exported);
    }
    exported
}

/// The coefficients without trailing zeros.
pub fn import_polynomial<F: Field>(ring: &Ring, coefficients: &[F]) -> Vector {
    let len = coefficients.iter().rposition(|c| !c.is_zero()).map_or(0, |degree| degree + 1);
    import_all(ring, &coefficients[..len])
}

/// A polynomial without trailing zeros.
pub fn export_polynomial<F: Field>(ring: &Ring, coefficients: impl AsSlice) -> DensePolynomial<F> {
    DensePolynomial { coeffs: export_all(ring, coefficients.as_slice().trimmed()) }
}
