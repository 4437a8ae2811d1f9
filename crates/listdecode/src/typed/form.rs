//! Shares as elements of an arkworks type.

use super::share_value::ShareValue;
use crate::sharing::form::{Form, Pass, run_on_engine};
use crate::sharing::recovered::Holder;
use arkworks::ff::Field;
use core::marker::PhantomData;
use fieldengine::internal::{Wiped, WipedCow};
use fieldengine::{Backend, FiniteField};
use fieldpoly::internal::{from_bytes, to_bytes, typed_field};

/// Up to these thresholds a share takes part in too few products to pay for its conversion: where
/// the engine multiplies on vectors, and where it does not.
const MAX_DIRECT_THRESHOLD: usize = 3;
const MAX_DIRECT_THRESHOLD_ON_SCALARS: usize = 10;

/// The form of the typed face.
pub struct Typed<F>(PhantomData<F>);

impl<F: Field> Typed<F> {
    pub const FORM: Self = Self(PhantomData);

    /// Whether the type's own arithmetic is the faster at this threshold.
    fn is_direct(threshold: usize) -> bool {
        let format = typed_field::<F>().format();
        let is_wide = format.prime().bits() > 64;
        if is_wide && Backend::active() != Backend::Avx512Ifma {
            return threshold <= MAX_DIRECT_THRESHOLD_ON_SCALARS;
        }
        threshold <= MAX_DIRECT_THRESHOLD && !format.is_binary()
    }
}

/// How the answer for shares of this type is held.
pub fn holder<'a, F: Field, V: ShareValue<F> + 'a>() -> Holder<'a, F, V::Owned> {
    Holder { own: &V::own_elements, wipe: V::wipe_owned }
}

impl<F: Field> Form for Typed<F> {
    type Item = F;
    const ZERO: F = F::ZERO;

    fn field(&self) -> &FiniteField {
        typed_field::<F>()
    }

    fn element_len(&self) -> usize {
        1
    }

    fn to_bytes(items: &[F]) -> WipedCow<'_, u8> {
        WipedCow::Owned(to_bytes(items).into())
    }

    fn from_bytes(bytes: &[u8]) -> WipedCow<'_, F> {
        WipedCow::Owned(from_bytes(bytes).into())
    }

    fn sums(&self, vectors: &[&[F]]) -> Wiped<u8> {
        to_bytes(&Wiped::collect(vectors.iter().map(|vector| vector.iter().sum::<F>()))).into()
    }

    fn run(&self, pass: &mut Pass<'_, F>, first: usize) -> Result<(), usize> {
        if Self::is_direct(pass.sources.len())
            && let Some(weights) = pass.transfer.weights()
        {
            return run_directly(&from_bytes(&weights), pass, first);
        }
        run_on_engine(self, pass, first)
    }
}

/// A target's weights add up to one. So its value is the first source's plus a weighted sum of the
/// others' differences from that, which is a product fewer.
fn run_directly<F: Field>(
    weights: &[F],
    pass: &mut Pass<'_, F>,
    first: usize,
) -> Result<(), usize> {
    let (origin, others) = (pass.sources[0], &pass.sources[1..]);
    let (for_checked, for_outputs) = weights.split_at(pass.checked.len() * pass.sources.len());
    let mut differences = [F::ZERO; MAX_DIRECT_THRESHOLD_ON_SCALARS];
    for column in first..origin.len() {
        for (difference, other) in differences.iter_mut().zip(others) {
            *difference = other[column] - origin[column];
        }
        let value = |weights: &[F]| {
            let terms = weights[1..].iter().zip(&differences);
            terms.fold(origin[column], |sum, (&weight, difference)| sum + weight * difference)
        };
        for (vector, weights) in pass.checked.iter().zip(for_checked.chunks(others.len() + 1)) {
            if vector[column] != value(weights) {
                return Err(column);
            }
        }
        for (target, weights) in for_outputs.chunks(others.len() + 1).enumerate() {
            pass.outputs[target * origin.len() + column] = value(weights);
        }
    }
    Ok(())
}
