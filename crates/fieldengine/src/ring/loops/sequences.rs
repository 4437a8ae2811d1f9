//! Loops in which each element waits for the one before.

use crate::heartbeat::paced;
use crate::interface::engine::Engine;
use crate::wiped::Wiped;

/// The `exponent` is given from its lowest word up.
pub fn pow<E: Engine>(engine: &E, base: E::Element, exponent: &[u64]) -> E::Element {
    let bits = 64 * exponent.len() - exponent.last().map_or(0, |top| top.leading_zeros() as usize);
    let mut power = engine.one();
    for bit in (0..bits).rev() {
        power = engine.mul(power, power);
        if exponent[bit / 64] >> (bit % 64) & 1 == 1 {
            power = engine.mul(power, base);
        }
    }
    power
}

/// Replaces each item by its `join` with all those before it.
pub fn accumulate<T: Copy>(items: &mut [T], join: impl Fn(T, T) -> T) {
    let Some((&mut mut total, later)) = items.split_first_mut() else { return };
    for item in paced(later) {
        total = join(total, *item);
        *item = total;
    }
}

/// Inverts elements, none of them zero, with one inversion. It pairs the two halves, so that
/// Montgomery's trick runs on whole vectors.
pub fn invert_nonzero<E: Engine>(engine: &E, elements: &mut [E::Element]) {
    if elements.len() <= 1 {
        for element in elements.iter_mut().filter(|element| **element != engine.one()) {
            *element = engine.inverse(*element);
        }
        return;
    }
    let pairs = elements.len() / 2;
    let mut products = Wiped::from(&elements[pairs..]);
    engine.mul_assign(&mut products[..pairs], elements);
    invert_nonzero(engine, &mut products);
    let (first, second) = elements.split_at_mut(pairs);
    first.swap_with_slice(&mut second[..pairs]);
    engine.mul_assign(first, &products);
    engine.mul_assign(&mut second[..pairs], &products);
    second[pairs..].copy_from_slice(&products[pairs..]);
}
