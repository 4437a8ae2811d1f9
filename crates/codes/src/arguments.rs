//! The forms in which a caller may hold points and blocks.

use alloc::vec::Vec;
use arkworks::ff::Field;
use fieldengine::Limb;

/// No other crate can name this, so none can implement the traits whose methods take it.
pub struct Seal;

/// A list of elements: any iterator or collection of them, or a borrowed slice, array or vector.
/// `Form` is inferred, and only keeps those two kinds apart.
// A bound on the items alone, such as `Borrow<F>`, would stop callers from inferring their type.
pub trait IntoElements<F, Form> {
    #[doc(hidden)]
    fn into_elements(self, _: Seal) -> Vec<F>;
}

/// The form of elements that are given by value.
pub enum Owned {}
/// The form of elements that are lent.
pub enum Borrowed {}

impl<F: Field, I: IntoIterator<Item = F>> IntoElements<F, Owned> for I {
    fn into_elements(self, _: Seal) -> Vec<F> {
        self.into_iter().collect()
    }
}

macro_rules! impl_for_borrowed {
    ($([$($len:ident)?] $holder:ty),+) => {$(
        impl<F: Field $(, const $len: usize)?> IntoElements<F, Borrowed> for $holder {
            fn into_elements(self, _: Seal) -> Vec<F> {
                AsRef::<[F]>::as_ref(&self).to_vec()
            }
        }
    )+};
}

impl_for_borrowed!([] &[F], [] &Vec<F>, [N] &[F; N], [] core::slice::Iter<'_, F>);

/// The symbols of one block: a slice, array or vector of them, or just one at width 1.
pub trait AsBlock<F> {
    #[doc(hidden)]
    fn as_block(&self, _: Seal) -> &[F];
}

/// The [`Limb`]s of one block: a slice, array or vector of them, or just one if that is all.
pub trait AsLimbs<L> {
    #[doc(hidden)]
    fn as_limbs(&self, _: Seal) -> &[L];
}

/// One trait cannot serve both faces, since a limb might one day be a field.
macro_rules! impl_for_holders {
    ($name:ident::$method:ident, $bound:ident) => {
        impl_for_holders!($name::$method, $bound: core::slice::from_ref, [] T, [] &T);
        impl_for_holders!($name::$method, $bound: AsRef::as_ref,
            [] &[T], [] Vec<T>, [] &Vec<T>, [N] [T; N], [N] &[T; N]);
    };
    ($name:ident::$method:ident, $bound:ident: $view:expr, $([$($len:ident)?] $holder:ty),+) => {$(
        impl<T: $bound $(, const $len: usize)?> $name<T> for $holder {
            fn $method(&self, _: Seal) -> &[T] {
                $view(self)
            }
        }
    )+};
}

impl_for_holders!(AsBlock::as_block, Field);
impl_for_holders!(AsLimbs::as_limbs, Limb);
