//! Checks at small integers, and the value at zero, by finite differences.

use super::basis::Basis;
use super::choice;
use alloc::vec::Vec;
use fieldengine::Backend;
use fieldengine::internal::{Differences, Emit, Format, IntegerPoints, Wiped, is_zero};
use fieldpoly::raw::{AsSlice, Ring, Scalar};

pub struct DifferenceCheck {
    differences: Differences,
    /// If it gives the value at zero: the inverse of the gaps' product.
    output_factor: Option<Scalar>,
}

impl DifferenceCheck {
    /// For the arguments of [`Transfer::to_values`](super::Transfer::to_values).
    pub fn if_cheapest(
        basis: &Basis,
        checked: &[u8],
        outputs: &[u8],
        columns: usize,
    ) -> Option<Self> {
        let (ring, format) = (&basis.ring, basis.ring.format());
        if format.is_binary() {
            return None;
        }
        let mut points = Vec::with_capacity(basis.size() + format.count(checked));
        for point in format.elements(&basis.bytes).chain(format.elements(checked)) {
            points.push(small_integer(format, point)?);
        }
        let gives_origin = format.count(outputs) == 1 && is_zero(outputs) && !points.contains(&0);
        let at = IntegerPoints { points: &points, threshold: basis.size(), gives_origin };
        let targets = format.count(checked) + usize::from(gives_origin);
        if !choice::suits_differences(format, at, targets, columns) {
            return None;
        }
        let differences = Differences::new(format, Backend::active(), at);
        let output_factor = gives_origin.then(|| inverse_product(ring, differences.gaps()));
        Some(Self { differences, output_factor })
    }

    pub fn gives_output(&self) -> bool {
        self.output_factor.is_some()
    }

    /// # Errors
    /// The offset of the first bytes that do not fit.
    pub fn check(
        &self,
        ring: &Ring,
        vectors: &[&[u8]],
        scratch: &mut Wiped<u8>,
        emit: Emit<'_>,
    ) -> Result<(), usize> {
        let Some(factor) = &self.output_factor else {
            return self.differences.check(vectors, &mut []);
        };
        scratch.resize(vectors[0].len(), 0);
        let outcome = self.differences.check(vectors, scratch);
        if factor == ring.one() {
            emit(0, scratch);
        } else {
            let mut output = ring.zeros(ring.format().count(scratch));
            ring.read_multiples(scratch, &mut output);
            ring.scale(&mut output, factor);
            emit(0, ring.multiples_bytes(output.as_slice(), scratch));
        }
        outcome
    }
}

/// The first coordinate of an element, if it is below 2^16 and the others are zero.
fn small_integer(format: &Format, element: &[u8]) -> Option<usize> {
    let (low, rest) = element.split_at((element.len() / format.degree()).min(2));
    is_zero(rest).then(|| low.iter().rfold(0, |integer, &byte| integer << 8 | usize::from(byte)))
}

fn inverse_product(ring: &Ring, integers: &[usize]) -> Scalar {
    let times = |product: Scalar, &integer: &usize| ring.mul(&product, &ring.integer(integer));
    ring.inverse(&integers.iter().fold(ring.one().clone(), times))
}
