//! Points that lie in a geometric progression, so that one transform evaluates at all of them.

use super::dense::{self, low, reversed};
use super::poly_engine::PolyEngine;
use super::product::middle;
use super::vanishing::common_ratio;
use crate::thresholds::{CHIRP_SLACK, DOMAIN_SLACK, matrix_points};
use alloc::{sync::Arc, vec, vec::Vec};
use fieldengine::heartbeat::{paced, spend};
use fieldengine::internal::{Dft, Elements};
use hashbrown::HashMap;

/// Distinct points among `offset ratio^i`, for `i` below `size`.
pub struct Orbit<E: PolyEngine> {
    offset: E::Element,
    size: usize,
    /// Whether the progression is a whole coset: `ratio^size = 1`.
    is_closed: bool,
    transform: OrbitTransform<E>,
    /// Each point's place among the transform's values; `None` if they are the same list.
    slots: Option<Vec<u32>>,
}

enum OrbitTransform<E: PolyEngine> {
    Own(Arc<dyn Dft<E::Element>>),
    Chirp(Chirp<E>),
}

impl<E: PolyEngine> Orbit<E> {
    /// Finds a geometric progression, or a coset of a group of order `2^l` that the points fill
    /// well enough in any order. Repeated points fit neither.
    #[inline(never)]
    pub fn recognise(engine: &E, points: &[E::Element]) -> Option<Self> {
        let smallest = points.len().next_power_of_two();
        let worth_a_chirp = points.len() > matrix_points::<E::Element>();
        if points.len() < 3
            || points.contains(&E::ZERO)
            || !(worth_a_chirp || engine.dft(smallest).is_some())
        {
            return None;
        }
        let offset = points[0];
        let ratio = common_ratio(engine, points).filter(|_| !points[1..].contains(&offset));
        let normalised = || dense::scaled(engine, points.to_vec(), dense::inverse(engine, offset));
        let group = match ratio {
            Some(ratio) => two_group(engine, vec![ratio], DOMAIN_SLACK * smallest),
            None => two_group(engine, normalised(), DOMAIN_SLACK * smallest),
        };
        if let Some((size, _)) = group
            && let Some(dft) = engine.dft(size)
        {
            let mut roots = dense::resized::<E>(vec![E::ZERO, engine.one()], size);
            dft.forward(&mut roots);
            let slots = match ratio {
                Some(ratio) => places_of_powers(engine, ratio, points.len(), &roots),
                None => places::<E>(&normalised(), &roots)?,
            };
            let transform = OrbitTransform::Own(dft);
            return Some(Self { offset, size, is_closed: true, transform, slots: Some(slots) });
        }
        match (group, ratio) {
            (_, Some(ratio)) if worth_a_chirp => {
                let size = points.len();
                let is_closed = engine.pow(ratio, size) == engine.one();
                Some(Self {
                    offset,
                    size,
                    is_closed,
                    transform: OrbitTransform::Chirp(Chirp::new(engine, ratio, size)),
                    slots: None,
                })
            }
            (Some((size, generator)), None)
                if worth_a_chirp && size <= CHIRP_SLACK * points.len() =>
            {
                let slots = Some(places::<E>(points, &engine.powers(offset, generator, size))?);
                Some(Self {
                    offset,
                    size,
                    is_closed: true,
                    transform: OrbitTransform::Chirp(Chirp::new(engine, generator, size)),
                    slots,
                })
            }
            _ => None,
        }
    }

    /// The size of the coset, if the progression is one.
    pub fn period(&self) -> Option<usize> {
        self.is_closed.then_some(self.size)
    }

    /// The orbit with the field's own transform, if that serves.
    pub fn transform_domain(&self) -> Option<TransformDomain<'_, E>> {
        match &self.transform {
            OrbitTransform::Own(dft) => Some(TransformDomain { orbit: self, dft: &**dft }),
            OrbitTransform::Chirp(_) => None,
        }
    }

    /// The values of a polynomial, which has at most `size` coefficients unless the orbit is closed.
    #[inline(never)]
    pub fn evaluate(&self, engine: &E, polynomial: &[E::Element]) -> Elements<E> {
        let dilated =
            (self.offset != engine.one()).then(|| dense::dilate(engine, polynomial, self.offset));
        let polynomial = dilated.as_deref().unwrap_or(polynomial);
        let mut values = dense::fold(engine, polynomial, self.size);
        match &self.transform {
            OrbitTransform::Chirp(chirp) => {
                values = chirp.transform(engine, low(&values, polynomial.len()))
            }
            OrbitTransform::Own(dft) => dft.forward(&mut values),
        }
        match &self.slots {
            Some(slots) => paced(slots).map(|&slot| values[slot as usize]).collect(),
            None => values,
        }
    }

    /// The sums of `weights[i] points[i]^u` for `u` below `count`: the transpose of evaluation.
    /// The count is at most `size` unless the orbit is closed.
    #[inline(never)]
    pub fn power_sums(&self, engine: &E, weights: &[E::Element], count: usize) -> Elements<E> {
        let mut sums = dense::zeros::<E>(self.size);
        match &self.slots {
            Some(slots) => scatter(weights, slots, &mut sums),
            None => sums.copy_from_slice(weights),
        }
        match &self.transform {
            OrbitTransform::Chirp(chirp) => sums = chirp.transform(engine, &sums),
            OrbitTransform::Own(dft) => {
                dft.inverse(&mut sums);
                sums[1..].reverse();
            }
        }
        self.continued(engine, sums, count)
    }

    /// So many power sums, from one period of those for the offset 1.
    #[inline(never)]
    fn continued(&self, engine: &E, mut sums: Elements<E>, count: usize) -> Elements<E> {
        sums.truncate(count);
        sums.reserve_exact(count - sums.len());
        while sums.len() < count {
            sums.extend_from_within(..sums.len().min(count - sums.len()));
        }
        if self.offset == engine.one() { sums } else { dense::dilate(engine, &sums, self.offset) }
    }
}

/// An orbit on which the field's own transform serves, which costs a fraction of a product.
pub struct TransformDomain<'a, E: PolyEngine> {
    orbit: &'a Orbit<E>,
    dft: &'a dyn Dft<E::Element>,
}

impl<E: PolyEngine> TransformDomain<'_, E> {
    /// `1 / G'` at the roots of G, which are simple and all in the
    /// coset, and zero elsewhere. They are in the transform's order.
    pub fn residue_weights(&self, engine: &E, modulus: &[E::Element]) -> Elements<E> {
        let values = self.transformed(engine, modulus, self.orbit.offset);
        let mut slopes =
            self.transformed(engine, &dense::derivative(engine, modulus), self.orbit.offset);
        for (slope, value) in paced(slopes.iter_mut().zip(values)) {
            if value != E::ZERO {
                *slope = E::ZERO;
            }
        }
        dense::invert_all(engine, &mut slopes);
        slopes
    }

    /// The coefficients of `1/x, .., 1/x^count` in `A(factor x) / G`, from G's [`Self::residue_weights`].
    /// That is a sum of `residue / (x - point)`, so they are the residues' power sums.
    pub fn fraction(
        &self,
        engine: &E,
        numerator: &[E::Element],
        factor: E::Element,
        weights: &[E::Element],
        count: usize,
    ) -> Elements<E> {
        let mut sums = self.transformed(engine, numerator, engine.mul(self.orbit.offset, factor));
        engine.mul_assign(&mut sums, weights);
        self.dft.inverse(&mut sums);
        sums[1..].reverse();
        self.orbit.continued(engine, sums, count)
    }

    fn transformed(
        &self,
        engine: &E,
        polynomial: &[E::Element],
        factor: E::Element,
    ) -> Elements<E> {
        let mut values = dense::dilate(engine, polynomial, factor);
        if values.len() != self.orbit.size {
            values = dense::fold(engine, &values, self.orbit.size);
        }
        self.dft.forward(&mut values);
        values
    }
}

/// Writes each item to its slot.
///
/// Along a progression, points that are a sixteenth of the coset apart have neighbouring slots. So
/// this takes a short run from each sixteenth in turn, which fills whole cache lines.
fn scatter<T: Copy>(items: &[T], slots: &[u32], out: &mut [T]) {
    const RUN: usize = 16;
    let part = (out.len() / 16).next_multiple_of(RUN).max(RUN);
    for offset in (0..part).step_by(RUN) {
        spend(16 * RUN * size_of::<T>());
        for start in (offset..items.len()).step_by(part) {
            for (&slot, &item) in low(&slots[start..], RUN).iter().zip(&items[start..]) {
                out[slot as usize] = item;
            }
        }
    }
}

/// The order and a generator of the group that `elements` generate, if the order is a power of
/// two up to `limit`.
#[inline(never)]
fn two_group<E: PolyEngine>(
    engine: &E,
    elements: Elements<E>,
    limit: usize,
) -> Option<(usize, E::Element)> {
    let one = engine.one();
    if limit > u32::MAX as usize
        || low(&elements, 3).iter().any(|&element| engine.pow(element, limit) != one)
    {
        return None;
    }
    let (mut powers, mut order, mut generator) = (elements.clone(), 1, one);
    while let Some(survivor) = powers.iter().position(|&power| power != one) {
        if order == limit {
            return None;
        }
        let copy = powers.clone();
        engine.mul_assign(&mut powers, &copy);
        (order, generator) = (2 * order, elements[survivor]);
    }
    Some((order, generator))
}

/// The place of each point in `list`, unless one is repeated.
fn places<E: PolyEngine>(points: &[E::Element], list: &[E::Element]) -> Option<Vec<u32>> {
    let mut unused: HashMap<E::Element, u32> = paced(list).copied().zip(0..).collect();
    paced(points).map(|point| unused.remove(point)).collect()
}

/// [`places`] for the first powers of a generator of the `roots`, without a hash table.
///
/// In a transform's order, the root at a place is the product of the roots at the place's bits.
#[inline(never)]
fn places_of_powers<E: PolyEngine>(
    engine: &E,
    generator: E::Element,
    count: usize,
    roots: &[E::Element],
) -> Vec<u32> {
    let size = roots.len();
    let logarithm = |root| {
        (0..size.ilog2()).fold(0, |known: usize, bit| {
            let rest = engine.mul(root, engine.pow(generator, size - known));
            known | usize::from(engine.pow(rest, size >> (bit + 1)) != engine.one()) << bit
        })
    };
    let mut exponents = vec![0u32];
    while exponents.len() < size {
        let (known, step) = (exponents.len(), logarithm(roots[exponents.len()]));
        exponents.extend_from_within(..);
        exponents[known..]
            .iter_mut()
            .for_each(|exponent| *exponent = ((*exponent as usize + step) & (size - 1)) as u32);
    }
    let mut places = vec![0; size];
    paced(exponents).zip(0..).for_each(|(exponent, place)| places[exponent as usize] = place);
    places.truncate(count);
    places
}

/// Bluestein's transform: `i u = C(i + u, 2) - C(i, 2) - C(u, 2)` makes it a middle product.
struct Chirp<E: PolyEngine> {
    /// `ratio^C(i, 2)` for twice the size.
    rising: Elements<E>,
    /// `ratio^-C(i, 2)` for the size.
    falling: Elements<E>,
}

impl<E: PolyEngine> Chirp<E> {
    #[inline(never)]
    fn new(engine: &E, ratio: E::Element, size: usize) -> Self {
        let table = |ratio, len| {
            let mut table = engine.powers(engine.one(), ratio, len);
            let mut product = engine.one();
            for entry in paced(&mut table) {
                (*entry, product) = (product, engine.mul(product, *entry));
            }
            table
        };
        Self { rising: table(ratio, 2 * size - 1), falling: table(engine.inverse(ratio), size) }
    }

    /// The sums of `coefficients[u] ratio^(i u)` for `i` below the size.
    #[inline(never)]
    fn transform(&self, engine: &E, coefficients: &[E::Element]) -> Elements<E> {
        let mut weighted = coefficients.to_vec();
        engine.mul_assign(&mut weighted, &self.falling);
        let start = weighted.len().saturating_sub(1);
        let mut values =
            middle(engine, &reversed(&weighted), &self.rising, start..start + self.falling.len());
        engine.mul_assign(&mut values, &self.falling);
        values
    }
}
