//! The solution sets of linear equations.

use crate::bridge::bytes::polynomial_from_bytes;
use crate::runtime;
use alloc::vec::Vec;
use arkworks::ff::Field;
use arkworks::poly::univariate::DensePolynomial;

/// A nonempty affine space of polynomials: an offset plus every combination of some directions.
///
/// The directions are in reduced row echelon form, each with its pivot at its lowest degree, and
/// the offset is zero at the pivots. So equal spaces have equal descriptions.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct AffineSpace<F: Field> {
    offset: DensePolynomial<F>,
    directions: Vec<DensePolynomial<F>>,
}

impl<F: Field> AffineSpace<F> {
    /// The member that is zero at every pivot.
    pub fn offset(&self) -> &DensePolynomial<F> {
        &self.offset
    }

    /// A basis of the differences of members, by ascending pivot.
    pub fn directions(&self) -> &[DensePolynomial<F>] {
        &self.directions
    }

    /// The same space over its typed field.
    #[doc(hidden)]
    pub fn from_runtime(space: &runtime::AffineSpace) -> Self {
        let directions = space.directions.iter().map(|direction| polynomial_from_bytes(direction));
        Self { offset: polynomial_from_bytes(&space.offset), directions: directions.collect() }
    }

    /// The number of directions: 0 for a single polynomial.
    pub fn dimension(&self) -> usize {
        self.directions.len()
    }

    /// Whether `polynomial` is a member, in time linear in the size of the description.
    pub fn contains(&self, polynomial: &DensePolynomial<F>) -> bool {
        let mut rest = polynomial.coeffs.clone();
        subtract(&mut rest, &self.offset, F::ONE);
        for direction in &self.directions {
            let pivot = direction.iter().position(|c| !c.is_zero());
            let factor = pivot.and_then(|pivot| rest.get(pivot).copied()).unwrap_or(F::ZERO);
            subtract(&mut rest, direction, factor);
        }
        rest.iter().all(F::is_zero)
    }
}

fn subtract<F: Field>(out: &mut Vec<F>, other: &[F], factor: F) {
    out.resize(out.len().max(other.len()), F::ZERO);
    out.iter_mut().zip(other).for_each(|(out, &other)| *out -= factor * other);
}
