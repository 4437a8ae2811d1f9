//! Roots and recurrences over a field that is given at run time. A polynomial is a slice of [`Limb`]s,
//! constant term first. [`field_of`] gives the field of a type, and an [`AffineSpace`] is what the solvers return.
//!
//! ```
//! use fieldpoly::runtime::{FiniteField, berlekamp_massey, roots};
//!
//! // The terms are 2^i + 5^i.
//! let field = FiniteField::prime(13_u8)?;
//! let recurrence = berlekamp_massey(&field, &[2_u8, 7, 3, 3])?;
//! assert_eq!(recurrence, [10, 6, 1]);
//! assert_eq!(roots(&field, &recurrence)?, [2, 5]);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

use crate::bridge::select::{is_foreign, typed_field};
use crate::error::Error;
use crate::raw::space::Space;
use crate::raw::{AsSlice, Vector, recurrence};
use crate::roots::sorted_roots;
use alloc::vec::Vec;
use arkworks::ff::Field;
use fieldengine::internal::is_zero;

pub use fieldengine::{BigUint, FieldError, FiniteField, Limb};

/// As [`crate::roots()`]: the distinct roots, end to end, in the order of their integers.
///
/// # Errors
/// [`Error::ZeroPolynomial`] or [`Error::Field`].
pub fn roots<L: Limb>(field: &FiniteField, polynomial: &[L]) -> Result<Vec<L>, Error> {
    let (ring, format) = (field.ring(), field.format());
    let polynomial = ring.import(&format.read(polynomial).map_err(Error::Field)?);
    Ok(format.write(&sorted_roots(ring, polynomial.trimmed())?))
}

/// As [`crate::berlekamp_massey`]: all L + 1 coefficients of the sequence's minimal polynomial.
///
/// # Errors
/// [`Error::Field`].
pub fn berlekamp_massey<L: Limb>(field: &FiniteField, sequence: &[L]) -> Result<Vec<L>, Error> {
    let (ring, format) = (field.ring(), field.format());
    let terms = ring.import(&format.read(sequence).map_err(Error::Field)?);
    Ok(format.write(&ring.export(recurrence::shortest(ring, terms.as_slice()))))
}

/// The field of an arkworks type, with its own basis and default points.
///
/// For a prime field or a simple extension, that is also the field which its prime and modulus give.
/// A tower numbers its elements in another way, so only this reads what its typed API stored.
///
/// # Errors
/// [`FieldError::DegreeTooLarge`] past the limits of [`FiniteField::extension`];
/// [`FieldError::NotPrime`] or [`FieldError::ReducibleModulus`] if the type's constants make no field.
pub fn field_of<F: Field>() -> Result<FiniteField, FieldError> {
    let field = typed_field::<F>();
    // Making a field at run time links every engine.
    if const { is_foreign::<F>() } {
        return field.to_built_in();
    }
    field.check()?;
    Ok(field.clone())
}

/// A nonempty affine space of polynomials: an offset plus every combination of some directions.
///
/// The directions are in reduced row echelon form, each with its pivot at its lowest degree, and
/// the offset is zero at the pivots. So equal spaces have equal descriptions. Each polynomial is
/// given with as many coefficients as were sought, constant term first.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct AffineSpace {
    field: FiniteField,
    terms: usize,
    /// These have no trailing zeros.
    pub(crate) offset: Vec<u8>,
    pub(crate) directions: Vec<Vec<u8>>,
}

impl AffineSpace {
    /// The member that is zero at every pivot.
    pub fn offset<L: Limb>(&self) -> Vec<L> {
        self.field.format().write_padded(&self.offset, self.terms)
    }

    /// A basis of the differences of members, by ascending pivot.
    pub fn directions<L: Limb>(&self) -> Vec<Vec<L>> {
        let padded = |direction: &Vec<u8>| self.field.format().write_padded(direction, self.terms);
        self.directions.iter().map(padded).collect()
    }

    /// The number of directions: 0 for a single polynomial.
    pub fn dimension(&self) -> usize {
        self.directions.len()
    }

    /// Whether `polynomial` is a member, in time linear in the size of the description.
    ///
    /// # Errors
    /// [`FieldError::SliceLength`] or [`FieldError::OutsideField`].
    pub fn contains<L: Limb>(&self, polynomial: &[L]) -> Result<bool, FieldError> {
        let (format, scalars) = (self.field.format(), self.field.scalars());
        let mut rest = scalars.sub_scaled(&format.read(polynomial)?, &self.offset, &scalars.unit());
        for direction in &self.directions {
            let pivot = format.elements(direction).position(|coefficient| !is_zero(coefficient));
            if let Some(factor) = pivot.and_then(|pivot| format.elements(&rest).nth(pivot)) {
                rest = scalars.sub_scaled(&rest, direction, factor);
            }
        }
        Ok(is_zero(&rest))
    }

    /// The public form of a space of polynomials with so many `terms`, in the ring of `field`.
    #[doc(hidden)]
    pub fn export(field: &FiniteField, space: Space, terms: usize) -> Self {
        let ring = field.ring();
        let Space { offset, directions } = space.into_echelon_form(ring);
        let export = |polynomial: &Vector| ring.export(polynomial.trimmed());
        let directions = directions.iter().map(export).collect();
        Self { field: field.clone(), terms, offset: export(&offset), directions }
    }
}
