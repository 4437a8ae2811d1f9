//! Denominators with known roots, and the tree that halves them.
//!
//! Poles are halved at powers of two. So if they are roots of unity in bit-reversed order, each part
//! is a coset, whose denominator is a power of a binomial.

use super::fractions::multiples;
use alloc::{boxed::Box, vec::Vec};
use fieldengine::internal::Elements;
use fieldpoly::raw::dense;
use fieldpoly::raw::vanishing::with_roots;
use fieldpoly::raw::{Poly, PolyEngine, product};

/// Up to this degree, a denominator is built without a tree.
const PLAIN_DEGREE: usize = 32;

/// The factor `(x - point)^order` of a denominator. The order is positive.
#[derive(Clone, Copy)]
pub struct Pole<T> {
    pub point: T,
    pub order: usize,
}

/// A denominator, and its factors.
pub(super) struct Tree<E: PolyEngine> {
    pub denominator: Poly<E>,
    pub parts: Parts<E>,
}

pub(super) enum Parts<E: PolyEngine> {
    Roots(Elements<E>),
    Halves(Box<[Tree<E>; 2]>),
}

impl<E: PolyEngine> Tree<E> {
    /// The tree whose leaves have at most `leaf` roots.
    #[inline(never)]
    pub fn new(engine: &E, poles: &[Pole<E::Element>], leaf: usize) -> Self {
        if degree(poles) <= leaf {
            return Self {
                denominator: denominator(engine, poles),
                parts: Parts::Roots(roots(poles)),
            };
        }
        let halves = match *poles {
            [Pole { point, order }] => [order.div_ceil(2), order / 2]
                .map(|order| Self::new(engine, &[Pole { point, order }], leaf)),
            _ => halve(poles).map(|half| Self::new(engine, half, leaf)),
        };
        let denominator = mul(engine, &halves[0].denominator, &halves[1].denominator);
        Self { denominator, parts: Parts::Halves(Box::new(halves)) }
    }

    #[inline(never)]
    pub fn degree(&self) -> usize {
        self.denominator.len() - 1
    }
}

/// The product of the poles' factors.
#[inline(never)]
pub fn denominator<E: PolyEngine>(engine: &E, poles: &[Pole<E::Element>]) -> Poly<E> {
    if let Some(squares) = squares(engine, poles) {
        let in_square = denominator(engine, &squares);
        let mut spread = dense::zeros::<E>(2 * in_square.len() - 1);
        for (out, &coefficient) in spread.iter_mut().step_by(2).zip(in_square.iter()) {
            *out = coefficient;
        }
        return Poly::new(spread);
    }
    if degree(poles) <= PLAIN_DEGREE {
        return Poly::new(with_roots(engine, &roots(poles)));
    }
    let order = poles[0].order;
    if order > 1 && poles.iter().all(|pole| pole.order == order) {
        let simple: Vec<_> = poles.iter().map(|&pole| Pole { order: 1, ..pole }).collect();
        return Poly::new(product::pow(engine, &denominator(engine, &simple), order));
    }
    let [first, second] = halve(poles).map(|half| denominator(engine, half));
    mul(engine, &first, &second)
}

/// The degree of the denominator.
pub(super) fn degree<T>(poles: &[Pole<T>]) -> usize {
    poles.iter().map(|pole| pole.order).sum()
}

/// Each point, as often as its order.
#[inline(never)]
pub(super) fn roots<T: Copy>(poles: &[Pole<T>]) -> Vec<T> {
    let mut roots = Vec::with_capacity(degree(poles));
    for pole in poles {
        roots.resize(roots.len() + pole.order, pole.point);
    }
    roots
}

/// Two runs, neither empty, of at least two items.
pub(super) fn halve<T>(items: &[T]) -> [&[T]; 2] {
    items.split_at(items.len().next_power_of_two() / 2).into()
}

/// The poles in `x^2`, if these come in opposite pairs.
#[inline(never)]
fn squares<E: PolyEngine>(engine: &E, poles: &[Pole<E::Element>]) -> Option<Vec<Pole<E::Element>>> {
    let mut squares = Vec::new();
    for pair in poles.chunks(2) {
        let &[first, second] = pair else { return None };
        if first.order != second.order || engine.add(first.point, second.point) != E::ZERO {
            return None;
        }
        squares.push(Pole { point: engine.mul(first.point, first.point), ..first });
    }
    (!squares.is_empty()).then_some(squares)
}

#[inline(never)]
fn mul<E: PolyEngine>(engine: &E, first: &Poly<E>, second: &Poly<E>) -> Poly<E> {
    multiples(engine, first, &[second], 0..first.len() + second.len() - 1).swap_remove(0)
}
