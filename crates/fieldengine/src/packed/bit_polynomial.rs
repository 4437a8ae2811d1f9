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

/// `out += other / x^places`, dropping the remainder and what does not fit.
#[inline]
pub fn add_quotient(out: &mut [u64], other: &[u64], places: usize) {
    let word = |index: usize| u128::from(other.get(places / 64 + index).copied().unwrap_or(0));
    for (index, out) in out.iter_mut().enumerate() {
        *out ^= ((word(index + 1) << 64 | word(index)) >> (places % 64)) as u64;
    }
}

/// `out += a b`, where `out` has room for both.
#[inline]
pub fn add_product(out: &mut [u64], a: &[u64], b: &[u64]) {
    for (i, &left) in a.iter().enumerate().filter(|(_, word)| **word != 0) {
        // The multiples of one word by every polynomial of four bits.
        let mut multiples = [0u128; 16];
        for index in 1..16 {
            multiples[index] = multiples[index / 2] << 1 ^ u128::from(left * (index as u64 % 2));
        }
        for (j, &right) in b.iter().enumerate() {
            let mut product = 0;
            for digit in (0..16).rev() {
                product = product << 4 ^ multiples[(right >> (4 * digit)) as usize % 16];
            }
            out[i + j] ^= product as u64;
            out[i + j + 1] ^= (product >> 64) as u64;
        }
    }
}
