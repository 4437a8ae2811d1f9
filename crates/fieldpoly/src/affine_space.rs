//! The solution sets of linear equations.

use crate::engine::Represents;
use crate::raw::space::Space;
use alloc::vec::Vec;
use ark_ff::Field;
use ark_poly::univariate::DensePolynomial;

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

/// The public form of a space.
pub fn export_space<F: Field, E: Represents<F>>(engine: &E, space: Space<E>) -> AffineSpace<F> {
    let Space { offset, directions } = space.into_echelon_form(engine);
    let directions =
        directions.iter().map(|direction| engine.export_polynomial(direction)).collect();
    AffineSpace { offset: engine.export_polynomial(&offset), directions }
}

fn subtract<F: Field>(out: &mut Vec<F>, other: &[F], factor: F) {
    out.resize(out.len().max(other.len()), F::ZERO);
    out.iter_mut().zip(other).for_each(|(out, &other)| *out -= factor * other);
}
