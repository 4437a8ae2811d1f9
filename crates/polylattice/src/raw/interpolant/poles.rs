//! Denominators with known roots, and the tree that halves them.
//!
//! Poles are halved at powers of two. So if they are roots of unity in bit-reversed order, each part
//! is a coset, whose denominator is a power of a binomial.

use super::fractions::multiples;
use alloc::{boxed::Box, vec, vec::Vec};
use fieldpoly::raw::vanishing::with_roots;
use fieldpoly::raw::{AsSlice, Poly, Ring, Slice, Vector, dense, product};

/// Up to this degree, a denominator is built without a tree.
const PLAIN_DEGREE: usize = 32;

/// The factors `(x - point)^order` of a denominator.
#[derive(Clone, Default)]
pub struct Poles {
    pub points: Vector,
    /// One for each point, and positive.
    pub orders: Vec<usize>,
}

impl Poles {
    /// Poles of one order.
    pub fn of_order(points: Vector, order: usize) -> Self {
        Self { orders: vec![order; points.len()], points }
    }

    /// Whether there are none.
    pub fn is_empty(&self) -> bool {
        self.orders.is_empty()
    }

    /// The degree of the denominator.
    pub fn degree(&self) -> usize {
        self.all().degree()
    }

    /// The product of the factors.
    pub fn denominator(&self, ring: &Ring) -> Poly {
        self.all().denominator(ring)
    }

    /// The same poles with their orders multiplied.
    pub fn raised(&self, exponent: usize) -> Self {
        let orders = self.orders.iter().map(|order| order * exponent).collect();
        Self { points: self.points.clone(), orders }
    }

    /// Takes away so many of the last poles.
    pub fn split_last(&mut self, count: usize) -> Self {
        let kept = self.orders.len().saturating_sub(count);
        let points = self.points.part(kept..).to_vector();
        self.points.truncate(kept);
        Self { points, orders: self.orders.split_off(kept) }
    }

    pub(super) fn all(&self) -> PoleRun<'_> {
        PoleRun { points: self.points.as_slice(), orders: &self.orders }
    }
}

/// Some of a denominator's poles.
#[derive(Clone, Copy)]
pub(super) struct PoleRun<'a> {
    points: Slice<'a>,
    orders: &'a [usize],
}

impl PoleRun<'_> {
    pub fn degree(self) -> usize {
        self.orders.iter().sum()
    }

    pub fn denominator(self, ring: &Ring) -> Poly {
        if let Some(squares) = self.squares(ring) {
            return Poly::new(dense::spread(ring, squares.denominator(ring).as_slice(), 2));
        }
        if self.degree() <= PLAIN_DEGREE {
            return Poly::new(with_roots(ring, self.roots().as_slice()));
        }
        let order = self.orders[0];
        if order > 1 && self.orders.iter().all(|&other| other == order) {
            let simple = PoleRun { points: self.points, orders: &vec![1; self.orders.len()] };
            return Poly::new(product::pow(ring, simple.denominator(ring).as_slice(), order));
        }
        let [first, second] = self.halves().map(|half| half.denominator(ring));
        mul(ring, &first, &second)
    }

    /// Each point, as often as its order.
    pub fn roots(self) -> Vector {
        let mut indices = Vec::with_capacity(self.degree());
        for (index, &order) in self.orders.iter().enumerate() {
            indices.resize(indices.len() + order, index);
        }
        self.points.select(&indices, 1)
    }

    /// Two runs, neither empty, of at least two poles.
    pub fn halves(self) -> [Self; 2] {
        let [first, second] = halve(self.orders);
        [
            Self { points: self.points.part(..first.len()), orders: first },
            Self { points: self.points.part(first.len()..), orders: second },
        ]
    }

    /// The poles in `x^2`, if these come in opposite pairs.
    fn squares(self, ring: &Ring) -> Option<Poles> {
        let (pairs @ [_, ..], []) = self.orders.as_chunks::<2>() else { return None };
        let starts_so = ring.add(&self.points.get(0), &self.points.get(1)).is_zero();
        if !starts_so || pairs.iter().any(|[first, second]| first != second) {
            return None;
        }
        let (mut points, mut sums) = (self.points.every(2), self.points.part(1..).every(2));
        ring.add_assign(&mut sums, &points);
        if !sums.as_slice().is_zero() {
            return None;
        }
        let factors = points.clone();
        ring.mul_assign(&mut points, factors);
        Some(Poles { points, orders: pairs.iter().map(|[order, _]| *order).collect() })
    }
}

/// A denominator, and its factors.
pub(super) struct PoleTree {
    pub denominator: Poly,
    pub parts: Parts,
}

pub(super) enum Parts {
    Roots(Vector),
    Halves(Box<[PoleTree; 2]>),
}

impl PoleTree {
    /// The tree whose leaves have at most `leaf` roots.
    pub fn new(ring: &Ring, poles: PoleRun<'_>, leaf: usize) -> Self {
        if poles.degree() <= leaf {
            return Self {
                denominator: poles.denominator(ring),
                parts: Parts::Roots(poles.roots()),
            };
        }
        let halves = match *poles.orders {
            [order] => [order.div_ceil(2), order / 2].map(|order| {
                Self::new(ring, PoleRun { points: poles.points, orders: &[order] }, leaf)
            }),
            _ => poles.halves().map(|half| Self::new(ring, half, leaf)),
        };
        let denominator = mul(ring, &halves[0].denominator, &halves[1].denominator);
        Self { denominator, parts: Parts::Halves(Box::new(halves)) }
    }

    pub fn degree(&self) -> usize {
        self.denominator.len() - 1
    }
}

/// Two runs, neither empty, of at least two items.
pub(super) fn halve<T>(items: &[T]) -> [&[T]; 2] {
    items.split_at(items.len().next_power_of_two() / 2).into()
}

fn mul(ring: &Ring, first: &Poly, second: &Poly) -> Poly {
    let whole = 0..first.len() + second.len() - 1;
    multiples(ring, first.as_slice(), &[second.as_slice()], whole).swap_remove(0)
}
