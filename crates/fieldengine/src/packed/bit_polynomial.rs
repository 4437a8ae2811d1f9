//! Polynomials over GF(2) as slices of words: bit i is the coefficient of x^i.

/// The number of coefficients up to the leading one.
pub fn len(polynomial: &[u64]) -> usize {
    match polynomial.iter().rposition(|&word| word != 0) {
        Some(top) => 64 * top + polynomial[top].ilog2() as usize + 1,
        None => 0,
    }
}

/// `out += other`.
#[inline]
pub fn add(out: &mut [u64], other: &[u64]) {
    out.iter_mut().zip(other).for_each(|(out, other)| *out ^= other);
}

/// `out += other x^places`, dropping what does not fit.
pub fn add_shifted(out: &mut [u64], other: &[u64], places: usize) {
    let (bits, mut below) = (places % 64, 0);
    for (out, &word) in out[places / 64..].iter_mut().zip(other.iter().chain(&[0])) {
        *out ^= ((u128::from(word) << 64 | u128::from(below)) >> (64 - bits)) as u64;
        below = word;
    }
}
