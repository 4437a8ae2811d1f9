//! Operations that take linear time.

use alloc::vec::Vec;
use fieldengine::heartbeat::paced;
use fieldengine::internal::{Elements, Engine, append, zeroed};

/// So many zeros.
#[inline(never)]
pub fn zeros<E: Engine>(len: usize) -> Elements<E> {
    zeroed(E::ZERO, len)
}

/// Cuts the polynomial short, or pads it with zeros.
#[inline(never)]
pub fn resize<E: Engine>(polynomial: &mut Elements<E>, len: usize) {
    polynomial.resize(len, E::ZERO);
}

/// The polynomial without its trailing zeros.
#[inline(never)]
pub fn trimmed<E: Engine>(polynomial: &[E::Element]) -> &[E::Element] {
    &polynomial[..polynomial.iter().rposition(|&c| c != E::ZERO).map_or(0, |degree| degree + 1)]
}

/// Removes trailing zeros.
#[inline(never)]
pub fn trim<E: Engine>(mut polynomial: Elements<E>) -> Elements<E> {
    polynomial.truncate(trimmed::<E>(&polynomial).len());
    polynomial
}

/// The polynomial modulo `x^len`.
#[inline]
pub fn low<T>(polynomial: &[T], len: usize) -> &[T] {
    &polynomial[..len.min(polynomial.len())]
}

/// The quotient by `x^start`.
#[inline]
pub fn high<T>(polynomial: &[T], start: usize) -> &[T] {
    &polynomial[start.min(polynomial.len())..]
}

/// Exactly `len` coefficients: cut short, or padded with zeros.
#[inline(never)]
pub fn resized<E: Engine>(mut polynomial: Elements<E>, len: usize) -> Elements<E> {
    resize::<E>(&mut polynomial, len);
    polynomial
}

/// The polynomial times `x^places`.
#[inline(never)]
pub fn shifted_up<E: Engine>(polynomial: &[E::Element], places: usize) -> Elements<E> {
    let mut shifted = Vec::with_capacity(places + polynomial.len());
    resize::<E>(&mut shifted, places);
    shifted.extend_from_slice(polynomial);
    shifted
}

/// The coefficients in the opposite order.
#[inline(never)]
pub fn reversed<T: Copy>(coefficients: &[T]) -> Vec<T> {
    coefficients.iter().rev().copied().collect()
}

/// The items of all the lists, moved into one.
#[inline(never)]
pub fn joined<T>(lists: Vec<Vec<T>>) -> Vec<T> {
    let mut all = Vec::with_capacity(lists.iter().map(Vec::len).sum());
    for mut list in lists {
        all.append(&mut list);
    }
    all
}

/// The lowest degree with a nonzero coefficient.
#[inline(never)]
pub fn valuation<E: Engine>(polynomial: &[E::Element]) -> Option<usize> {
    polynomial.iter().position(|&c| c != E::ZERO)
}

/// `out += x^at other`, growing `out` as needed.
#[inline(never)]
pub fn add_at<E: Engine>(engine: &E, out: &mut Elements<E>, at: usize, other: &[E::Element]) {
    out.resize(out.len().max(at + other.len()), E::ZERO);
    engine.add_assign(&mut out[at..at + other.len()], other);
}

/// `out += factor other`, growing `out` as needed.
#[inline(never)]
pub fn add_scaled<E: Engine>(
    engine: &E,
    out: &mut Elements<E>,
    other: &[E::Element],
    factor: E::Element,
) {
    out.resize(out.len().max(other.len()), E::ZERO);
    engine.add_scaled(&mut out[..other.len()], other, factor);
}

/// `a - b`, trimmed.
#[inline(never)]
pub fn sub<E: Engine>(engine: &E, mut a: Elements<E>, b: &[E::Element]) -> Elements<E> {
    a.resize(a.len().max(b.len()), E::ZERO);
    engine.sub_assign(&mut a[..b.len()], b);
    trim::<E>(a)
}

/// `factor` times the polynomial.
#[inline(never)]
pub fn scaled<E: Engine>(
    engine: &E,
    mut polynomial: Elements<E>,
    factor: E::Element,
) -> Elements<E> {
    if factor != engine.one() {
        engine.scale(&mut polynomial, factor);
    }
    polynomial
}

/// `1 / a`, which is free when `a` is one.
#[inline(never)]
pub fn inverse<E: Engine>(engine: &E, a: E::Element) -> E::Element {
    if a == engine.one() { a } else { engine.inverse(a) }
}

/// `first + i` for `i` below `count`.
#[inline(never)]
pub fn integers<E: Engine>(engine: &E, first: E::Element, count: usize) -> Elements<E> {
    let (one, mut next) = (engine.one(), first);
    let step = |_| {
        let current = next;
        next = engine.add(current, one);
        current
    };
    paced(0..count).map(step).collect()
}

/// `f(factor x)`.
#[inline(never)]
pub fn dilate<E: Engine>(engine: &E, polynomial: &[E::Element], factor: E::Element) -> Elements<E> {
    if factor == engine.one() {
        let mut copy = Vec::new();
        append(&mut copy, polynomial);
        return copy;
    }
    let mut dilated = engine.powers(engine.one(), factor, polynomial.len());
    engine.mul_assign(&mut dilated, polynomial);
    dilated
}

/// `f'`.
pub fn derivative<E: Engine>(engine: &E, polynomial: &[E::Element]) -> Elements<E> {
    let shifted = high(polynomial, 1);
    let mut derivative = integers(engine, engine.one(), shifted.len());
    engine.mul_assign(&mut derivative, shifted);
    derivative
}

/// The `size` coefficients of the polynomial modulo `x^size - 1`.
#[inline(never)]
pub fn fold<E: Engine>(engine: &E, polynomial: &[E::Element], size: usize) -> Elements<E> {
    let mut folded = Vec::with_capacity(size);
    append(&mut folded, low(polynomial, size));
    resize::<E>(&mut folded, size);
    for chunk in high(polynomial, size).chunks(size) {
        engine.add_assign(&mut folded[..chunk.len()], chunk);
    }
    folded
}

/// Inverts every nonzero element, with one inversion in all.
#[inline(never)]
pub fn invert_all<E: Engine>(engine: &E, elements: &mut [E::Element]) {
    let zeros: Vec<usize> =
        paced(0..elements.len()).filter(|&index| elements[index] == E::ZERO).collect();
    paced(&zeros).for_each(|&index| elements[index] = engine.one());
    invert_nonzero(engine, elements);
    paced(&zeros).for_each(|&index| elements[index] = E::ZERO);
}

/// Pairs the two halves, so that Montgomery's trick runs on whole vectors.
#[inline(never)]
fn invert_nonzero<E: Engine>(engine: &E, elements: &mut [E::Element]) {
    if elements.len() <= 1 {
        return elements.iter_mut().for_each(|element| *element = inverse(engine, *element));
    }
    let pairs = elements.len() / 2;
    let mut products = elements[pairs..].to_vec();
    engine.mul_assign(&mut products[..pairs], elements);
    invert_nonzero(engine, &mut products);
    let (first, second) = elements.split_at_mut(pairs);
    first.swap_with_slice(&mut second[..pairs]);
    engine.mul_assign(first, &products);
    engine.mul_assign(&mut second[..pairs], &products);
    second[pairs..].copy_from_slice(&products[pairs..]);
}

/// The columns of a table whose rows have `width` entries, one after the other.
#[inline(never)]
pub fn transposed<E: Engine>(table: &[E::Element], width: usize) -> Elements<E> {
    fieldengine::internal::transposed(table, width)
}
