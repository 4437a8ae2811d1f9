//! The shortest linear recurrence of a sequence.

use crate::bridge::convert::{export_polynomial, import_all, typed_ring};
use crate::raw::{AsSlice, recurrence};
use arkworks::ff::Field;
use arkworks::poly::univariate::DensePolynomial;

/// The minimal polynomial of a sequence `s_0, .., s_(n - 1)`: the monic P of least degree L with
///
/// ```text
/// P_0 s_i + P_1 s_(i + 1) + .. + P_L s_(i + L) = 0    for 0 <= i < n - L.
/// ```
///
/// - L is the length of the shortest linear feedback shift register, or the linear complexity. It is
///   0 for a sequence of zeros or an empty one, where P is 1, and at most n.
/// - The register's *connection polynomial* `1 + C_1 x + .. + C_L x^L` has the same L + 1 coefficients in
///   the opposite order. `C_L`, which is `P_0`, may be zero: the degree of C is then below L, but that of P is not.
/// - P is unique exactly when `2 L <= n`. Otherwise this is the one P that also fits the sequence
///   with zeros appended, up to 2 L terms.
/// - If `s_i = sum c_k r_k^i` for L distinct `r_k` and nonzero `c_k`, and `2 L <= n`, then P is the product of
///   the `x - r_k`. So for syndromes, its [`roots`](crate::roots()) are the error locations, not their inverses.
///
/// Takes time M(n) log n, and about n L for a short sequence or a short recurrence.
///
/// ```
/// use ark_bls12_381::Fr;
/// use fieldpoly::berlekamp_massey;
///
/// let fibonacci = [0, 1, 1, 2, 3, 5].map(Fr::from);
/// assert_eq!(berlekamp_massey(&fibonacci).coeffs, [-1, -1, 1].map(Fr::from));
///
/// // The terms double, but only from the second on: P is x (x - 2).
/// let late = [7, 1, 2, 4, 8].map(Fr::from);
/// assert_eq!(berlekamp_massey(&late).coeffs, [0, -2, 1].map(Fr::from));
/// ```
pub fn berlekamp_massey<F: Field>(sequence: &[F]) -> DensePolynomial<F> {
    let ring = typed_ring::<F>();
    export_polynomial(ring, recurrence::shortest(ring, import_all(ring, sequence).as_slice()))
}
