//! Shares as elements of an arkworks type.

use super::montgomery;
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
/// So many elements repay the test of whether they can stay in Montgomery form.
const MIN_MONTGOMERY_ELEMENTS: usize = 32;

/// The form of the typed face.
pub struct Typed<F> {
    /// Whether a pass takes the elements' own words.
    keeps_montgomery: bool,
    field: PhantomData<F>,
}

impl<F: Field> Typed<F> {
    pub const FORM: Self = Self { keeps_montgomery: false, field: PhantomData };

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
    const IS_CONVERTED: bool = true;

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

    fn multiples<'a>(&self, items: &'a [F], room: &'a mut [u8]) -> &'a [u8] {
        let room = &mut room[..items.len() * self.field().format().element_bytes()];
        if self.keeps_montgomery {
            montgomery::write(items, room);
        } else {
            room.copy_from_slice(&Self::to_bytes(items));
        }
        room
    }

    fn set_multiples(&self, items: &mut [F], bytes: &[u8]) {
        if self.keeps_montgomery {
            montgomery::read(bytes, items);
        } else {
            items.copy_from_slice(&Self::from_bytes(bytes));
        }
    }

    fn sums(&self, vectors: &[&[F]]) -> Wiped<u8> {
        to_bytes(&Wiped::collect(vectors.iter().map(|vector| vector.iter().sum::<F>()))).into()
    }

    fn run(&self, pass: &mut Pass<'_, '_, F>, first: usize) -> Result<(), usize> {
        if Self::is_direct(pass.sources.len())
            && let Some(weights) = pass.transfer.affine_weights()
        {
            return run_directly(&from_bytes(&weights), pass, first);
        }
        let elements = (pass.sources[0].len() - first) * (pass.sources.len() + pass.checked.len());
        let keeps_montgomery = elements >= MIN_MONTGOMERY_ELEMENTS && montgomery::is_exposed::<F>();
        run_on_engine(&Self { keeps_montgomery, ..Self::FORM }, pass, first)
    }
}

/// A target's weights add up to one. So its value is the first source's plus a weighted sum of the
/// others' differences from that, which is a product fewer.
fn run_directly<F: Field>(
    weights: &[F],
    pass: &mut Pass<'_, '_, F>,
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
            pass.outputs[target][column] = value(weights);
        }
    }
    Ok(())
}
