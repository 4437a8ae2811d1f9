//! Operations that only some fields have. An engine hands each out with all that its use needs.

use crate::wiped::Wiped;

/// A field's own transform, on slices of the size that it was asked for.
pub trait Dft<Element>: Send + Sync {
    /// Replaces coefficients by the values at all roots of unity, in an order of the engine's own
    /// that permutes the bits of the exponent.
    fn forward(&self, coefficients: &mut [Element]);
    /// Undoes [`Self::forward`] but for a factor of the length.
    fn inverse(&self, values: &mut [Element]);
}

/// A matrix in a form that its engine multiplies faster than elements. The slices are elements' memory.
pub trait PreparedRows: Send + Sync {
    /// The fewest weights and columns of a product for which that is so.
    fn least_shape(&self) -> [usize; 2] {
        [0, 0]
    }

    /// `out[i] += sum over t of weights[t] rows[start + t step + i]`.
    fn add_product(&self, out: &mut [u8], weights: &[u8], start: usize, step: usize);
}

/// Takes the number of a target, and the bytes of its vector.
pub type Emit<'a> = &'a mut dyn FnMut(usize, &[u8]);

/// The map from the values of polynomials at some points to their values at some targets.
pub trait Extrapolation: Send + Sync {
    /// Its scratch space is about so many times as long as a vector.
    fn rows(&self) -> usize;
    /// Emits each target, in any order. The sources are bytes, all of one length.
    fn apply(&self, sources: &[&[u8]], scratch: &mut Wiped<u8>, emit: Emit<'_>);
}
