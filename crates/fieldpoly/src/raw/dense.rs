//! Operations that take linear time.

use fieldengine::ring::{AsSlice, Ring, Scalar, Slice, Vector};

/// Removes trailing zeros.
#[inline]
pub fn trim(mut polynomial: Vector) -> Vector {
    polynomial.trim();
    polynomial
}

/// Exactly `len` coefficients: cut short, or padded with zeros.
#[inline]
pub fn resized(ring: &Ring, mut polynomial: Vector, len: usize) -> Vector {
    ring.resize(&mut polynomial, len);
    polynomial
}

/// `x^places f`, with exactly `len` coefficients.
pub fn padded(ring: &Ring, polynomial: Slice<'_>, places: usize, len: usize) -> Vector {
    let mut padded = ring.zeros(len);
    padded.part_mut(places.min(len)..).copy_from(polynomial.low(len.saturating_sub(places)));
    padded
}

/// The polynomial times `x^places`.
pub fn shifted_up(ring: &Ring, polynomial: Slice<'_>, places: usize) -> Vector {
    padded(ring, polynomial, places, places + polynomial.len())
}

/// `x^degree`.
pub fn monomial(ring: &Ring, degree: usize) -> Vector {
    shifted_up(ring, ring.one().as_slice(), degree)
}

/// `x + constant`.
pub fn linear(ring: &Ring, constant: &Scalar) -> Vector {
    Vector::concat(&[constant, ring.one()])
}

/// `out += x^at other`, growing `out` as needed.
pub fn add_at(ring: &Ring, out: &mut Vector, at: usize, other: Slice<'_>) {
    ring.resize(out, out.len().max(at + other.len()));
    ring.add_assign(out.part_mut(at..at + other.len()), other);
}

/// `out += factor other`, growing `out` as needed.
pub fn add_scaled(ring: &Ring, out: &mut Vector, other: Slice<'_>, factor: &Scalar) {
    ring.resize(out, out.len().max(other.len()));
    ring.add_scaled(out.part_mut(..other.len()), other, factor);
}

/// `a - b`, trimmed.
pub fn sub(ring: &Ring, mut a: Vector, b: Slice<'_>) -> Vector {
    let len = a.len().max(b.len());
    ring.resize(&mut a, len);
    ring.sub_assign(a.part_mut(..b.len()), b);
    trim(a)
}

/// `factor` times the polynomial.
pub fn scaled(ring: &Ring, mut polynomial: Vector, factor: &Scalar) -> Vector {
    if factor != ring.one() {
        ring.scale(&mut polynomial, factor);
    }
    polynomial
}

/// `f(factor x)`.
pub fn dilate(ring: &Ring, polynomial: Slice<'_>, factor: &Scalar) -> Vector {
    if factor == ring.one() {
        return polynomial.to_vector();
    }
    let mut dilated = ring.powers(ring.one(), factor, polynomial.len());
    ring.mul_assign(&mut dilated, polynomial);
    dilated
}

/// `f(x^step)`, for an f that has a coefficient.
pub fn spread(ring: &Ring, polynomial: Slice<'_>, step: usize) -> Vector {
    let mut spread = ring.zeros((polynomial.len() - 1) * step + 1);
    spread.part_mut(..).spread(polynomial, step);
    spread
}

/// `f'`.
pub fn derivative(ring: &Ring, polynomial: Slice<'_>) -> Vector {
    let shifted = polynomial.high(1);
    let mut derivative = ring.integers(ring.one(), shifted.len());
    ring.mul_assign(&mut derivative, shifted);
    derivative
}

/// The `size` coefficients of the polynomial modulo `x^size - 1`.
pub fn fold(ring: &Ring, polynomial: Slice<'_>, size: usize) -> Vector {
    let mut folded = padded(ring, polynomial, 0, size);
    for chunk in polynomial.high(size).chunks(size) {
        ring.add_assign(folded.part_mut(..chunk.len()), chunk);
    }
    folded
}
