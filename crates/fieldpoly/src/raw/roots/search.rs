//! Roots by evaluation at a few candidates.

use super::{affine, bit_system};
use crate::raw::dense;
use crate::thresholds::{AFFINE_DEGREE, SEARCHED_FIELD};
use alloc::{vec, vec::Vec};
use fieldengine::ring::{AsSlice, Ring, Scalar, Slice, Vector};

/// The largest degree that [`roots`] takes.
pub fn max_degree(ring: &Ring) -> usize {
    let format = ring.format();
    if format.is_one_integer() && format.small_size() <= SEARCHED_FIELD {
        return usize::MAX;
    }
    if format.is_binary() && format.degree() <= bit_system::MAX_BITS { AFFINE_DEGREE } else { 1 }
}

/// The distinct roots of a monic polynomial of positive degree.
pub fn roots(ring: &Ring, monic: Slice<'_>) -> Vec<Scalar> {
    let (format, degree) = (ring.format(), monic.len() - 1);
    if degree == 1 {
        return vec![ring.neg(&monic.get(0))];
    }
    let candidates = if !format.is_binary() {
        ring.integers(ring.zero(), format.small_size())
    } else if degree < format.degree() && degree <= AFFINE_DEGREE {
        affine::candidates(ring, monic)
    } else {
        affine::whole_field(ring)
    };
    let values = if degree < format.small_size() {
        monic_values(ring, monic, candidates.as_slice())
    } else {
        // In a field of q elements, `x^q` has the values of x.
        let folded = dense::fold(ring, monic.high(1), format.small_size() - 1);
        let folded = Vector::concat(&[monic.at(0), folded.as_slice()]);
        ring.values_at(folded.as_slice(), candidates.as_slice())
    };
    values.as_slice().zeros().into_iter().map(|index| candidates.get(index)).collect()
}

/// Horner's rule, from its first true product on.
fn monic_values(ring: &Ring, monic: Slice<'_>, points: Slice<'_>) -> Vector {
    let degree = monic.len() - 1;
    let mut addends = ring.repeated(&monic.get(degree - 1), points.len());
    let mut values = points.to_vector();
    ring.add_assign(&mut values, &addends);
    for index in (0..degree - 1).rev() {
        addends.part_mut(..).fill(&monic.get(index));
        ring.mul_add(&mut values, points, &addends);
    }
    values
}
