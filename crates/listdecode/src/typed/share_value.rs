//! The types in which a caller may hold a share.

use alloc::{boxed::Box, vec::Vec};
use arkworks::ff::Field;
use fieldengine::internal::{Wiped, wipe};

/// A share or a secret: one element, or a slice, array or vector of them, owned or borrowed.
pub trait ShareValue<F: Field>: sealed::Sealed<F> {
    /// What comes back for it: `F` for an element, and `Vec<F>` for the others.
    type Owned;

    #[doc(hidden)]
    const IS_SCALAR: bool;

    #[doc(hidden)]
    fn share_elements(&self) -> &[F];

    #[doc(hidden)]
    fn own_elements(elements: Wiped<F>) -> Self::Owned;

    #[doc(hidden)]
    fn wipe_owned(owned: &mut Self::Owned);
}

mod sealed {
    pub trait Sealed<F> {}
}

macro_rules! scalar_values {
    ($($value:ty),*) => {$(
        impl<F: Field> sealed::Sealed<F> for $value {}

        impl<F: Field> ShareValue<F> for $value {
            type Owned = F;
            const IS_SCALAR: bool = true;

            fn share_elements(&self) -> &[F] {
                core::slice::from_ref(self)
            }

            fn own_elements(elements: Wiped<F>) -> F {
                elements[0]
            }

            fn wipe_owned(owned: &mut F) {
                owned.zeroize();
            }
        }
    )*};
}

macro_rules! vector_values {
    ($($value:ty $(where $len:ident)?),*) => {$(
        impl<F: Field $(, const $len: usize)?> sealed::Sealed<F> for $value {}

        impl<F: Field $(, const $len: usize)?> ShareValue<F> for $value {
            type Owned = Vec<F>;
            const IS_SCALAR: bool = false;

            fn share_elements(&self) -> &[F] {
                &self[..]
            }

            fn own_elements(elements: Wiped<F>) -> Vec<F> {
                elements.into_vec()
            }

            fn wipe_owned(owned: &mut Vec<F>) {
                wipe(owned);
            }
        }
    )*};
}

scalar_values!(F, &F);
vector_values!(&[F], Vec<F>, &Vec<F>, Box<[F]>, [F; N] where N, &[F; N] where N);
