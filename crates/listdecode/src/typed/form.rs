//! Shares as elements of an arkworks type.

use super::montgomery;
use super::share_value::ShareValue;
use crate::sharing::form::{Form, Pass, run_on_engine};
use crate::sharing::recovered::Holder;
use crate::sharing::transfer::Transfer;
use crate::sharing::transfer::basis::Basis;
use alloc::sync::Arc;
use arkworks::ff::Field;
use core::marker::PhantomData;
use fieldengine::internal::{Wiped, WipedCow};
use fieldengine::{Backend, FiniteField};
use fieldpoly::internal::{from_bytes, to_bytes, typed_field};

/// Up to these thresholds the type's own arithmetic beats the engine's, with the conversions that
/// takes: where the engine has no products on vectors, and where it only wraps the type.
const MAX_DIRECT_THRESHOLD: usize = 3;
const MAX_DIRECT_THRESHOLD_WITHOUT_ENGINE: usize = 10;
/// Up to this one, it even beats finite differences in an extension of a word-sized prime field.
const MAX_DIRECT_THRESHOLD_IN_EXTENSIONS: usize = 2;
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

    /// The largest threshold at which weights go to the type's own arithmetic.
    fn max_direct_threshold(keeps_montgomery: bool) -> usize {
        let format = typed_field::<F>().format();
        let has_vectors = !matches!(Backend::active(), Backend::Portable | Backend::Neon);
        match (format.degree(), format.prime().bits()) {
            _ if format.is_binary() => 0,
            (2.., 65..) => MAX_DIRECT_THRESHOLD_WITHOUT_ENGINE,
            _ if !keeps_montgomery => MAX_DIRECT_THRESHOLD,
            (2.., _) => MAX_DIRECT_THRESHOLD_IN_EXTENSIONS,
            _ if has_vectors => 0,
            _ => MAX_DIRECT_THRESHOLD,
        }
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

    fn transfer(
        &self,
        basis: &Arc<Basis>,
        checked: &[u8],
        outputs: &[u8],
        columns: usize,
    ) -> Transfer {
        let format = self.field().format();
        let is_word_extension =
            format.degree() > 1 && !format.is_binary() && format.prime().bits() <= 64;
        if is_word_extension && basis.size() <= MAX_DIRECT_THRESHOLD_IN_EXTENSIONS {
            return Transfer::by_weights(basis, checked, outputs);
        }
        Transfer::to_values(basis, checked, outputs, columns)
    }

    fn run(&self, pass: &mut Pass<'_, '_, F>, first: usize) -> Result<(), usize> {
        let elements = (pass.sources[0].len() - first) * (pass.sources.len() + pass.checked.len());
        let keeps_montgomery = elements >= MIN_MONTGOMERY_ELEMENTS && montgomery::is_exposed::<F>();
        if pass.sources.len() <= Self::max_direct_threshold(keeps_montgomery)
            && let Some(weights) = pass.transfer.affine_weights()
        {
            return run_directly(&from_bytes(&weights), pass, first);
        }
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
    let mut differences = [F::ZERO; MAX_DIRECT_THRESHOLD_WITHOUT_ENGINE];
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
