//! What the run-time faces of the other crates share, and re-export.

use crate::bridge::select::{is_foreign, typed_field};
use crate::raw::Vector;
use crate::raw::space::Space;
use alloc::vec::Vec;
use arkworks::ff::Field;
use fieldengine::internal::is_zero;
use fieldengine::{FieldError, FiniteField, Limb};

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
