//! Elements of an arkworks type in an engine's own form.

use super::bytes::{append_from_bytes, element_bytes, to_bytes, write_bytes};
use crate::raw::dense::trimmed;
use alloc::{vec, vec::Vec};
use arkworks::ff::Field;
use arkworks::poly::univariate::DensePolynomial;
use fieldengine::internal::{Elements, Engine};

/// Elements whose bytes pass through the first-level cache together.
const CHUNK: usize = 512;

/// Conversions for an engine that was chosen for `F`.
pub trait Represents<F: Field>: Engine {
    /// An element in the engine's form.
    fn import_one(&self, element: F) -> Self::Element {
        self.import(&to_bytes(&[element]))[0]
    }

    /// [`Self::import_one`] for a slice.
    fn import_all(&self, elements: &[F]) -> Elements<Self> {
        let mut imported = Vec::with_capacity(elements.len());
        let mut buffer = vec![0; CHUNK.min(elements.len()) * element_bytes::<F>()];
        for chunk in elements.chunks(CHUNK) {
            let bytes = &mut buffer[..chunk.len() * element_bytes::<F>()];
            write_bytes(chunk, bytes);
            self.append_elements(bytes, &mut imported);
        }
        imported
    }

    /// Undoes [`Self::import_all`].
    fn export_all(&self, elements: &[Self::Element]) -> Vec<F> {
        let mut exported = Vec::with_capacity(elements.len());
        let mut buffer = vec![0; CHUNK.min(elements.len()) * element_bytes::<F>()];
        for chunk in elements.chunks(CHUNK) {
            let bytes = &mut buffer[..chunk.len() * element_bytes::<F>()];
            self.write_bytes(chunk, bytes);
            append_from_bytes(bytes, &mut exported);
        }
        exported
    }

    /// The coefficients without trailing zeros.
    fn import_polynomial(&self, coefficients: &[F]) -> Elements<Self> {
        let len = coefficients.iter().rposition(|c| !c.is_zero()).map_or(0, |degree| degree + 1);
        self.import_all(&coefficients[..len])
    }

    /// A polynomial without trailing zeros.
    fn export_polynomial(&self, coefficients: &[Self::Element]) -> DensePolynomial<F> {
        DensePolynomial { coeffs: self.export_all(trimmed::<Self>(coefficients)) }
    }
}

impl<F: Field, E: Engine> Represents<F> for E {}
