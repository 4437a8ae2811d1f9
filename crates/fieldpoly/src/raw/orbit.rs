//! Points that lie in a geometric progression, so that one transform evaluates at all of them.

use super::chirp::Chirp;
use super::dense;
use super::lookup::Lookup;
use super::vanishing::common_ratio;
use crate::thresholds::{CHIRP_SLACK, DOMAIN_SLACK, matrix_points};
use alloc::{vec, vec::Vec};
use core::iter::successors;
use fieldengine::heartbeat::{paced, spend};
use fieldengine::ring::{AsSlice, Ring, Scalar, Slice, Transform, Vector};

/// Distinct points among `offset ratio^i`, for `i` below `size`.
pub struct Orbit {
    offset: Scalar,
    size: usize,
    /// Whether the progression is a whole coset: `ratio^size = 1`.
    is_closed: bool,
    transform: OrbitTransform,
    /// Each point's place among the transform's values; `None` if they are the same list.
    slots: Option<Vec<u32>>,
}

enum OrbitTransform {
    Own(Transform),
    Chirp(Chirp),
}

impl Orbit {
    /// Finds a geometric progression, or a coset of a group of order `2^l` that the points fill
    /// well enough in any order. Repeated points fit neither.
    pub fn recognise(ring: &Ring, points: Slice<'_>) -> Option<Self> {
        let (count, smallest) = (points.len(), points.len().next_power_of_two());
        let worth_a_chirp = count > matrix_points(ring.stride());
        if count < 3
            || !(worth_a_chirp || ring.dft(smallest).is_some())
            || !points.zeros().is_empty()
        {
            return None;
        }
        let offset = points.get(0);
        let returns = || points.high(1).agreement(ring.repeated(&offset, count).as_slice()) > 0;
        let ratio = common_ratio(ring, points).filter(|_| !returns());
        let generators = match &ratio {
            Some(ratio) => ratio.as_slice().to_vector(),
            None => dense::scaled(ring, points.to_vector(), &ring.inverse(&offset)),
        };
        let group = two_group(ring, generators.as_slice(), DOMAIN_SLACK * smallest);
        if let Some((size, _)) = group
            && let Some(dft) = ring.dft(size)
        {
            let mut roots = dense::padded(ring, ring.one().as_slice(), 1, size);
            dft.forward(&mut roots);
            let slots = match &ratio {
                Some(ratio) => places_of_powers(ring, ratio, count, roots.as_slice()),
                None => places(generators.as_slice(), roots.as_slice())?,
            };
            let transform = OrbitTransform::Own(dft);
            return Some(Self { offset, size, is_closed: true, transform, slots: Some(slots) });
        }
        match (group, ratio) {
            (_, Some(ratio)) if worth_a_chirp => {
                let is_closed = ring.pow(&ratio, count) == *ring.one();
                let transform = OrbitTransform::Chirp(Chirp::new(ring, &ratio, count));
                Some(Self { offset, size: count, is_closed, transform, slots: None })
            }
            (Some((size, generator)), None) if worth_a_chirp && size <= CHIRP_SLACK * count => {
                let slots =
                    Some(places(points, ring.powers(&offset, &generator, size).as_slice())?);
                let transform = OrbitTransform::Chirp(Chirp::new(ring, &generator, size));
                Some(Self { offset, size, is_closed: true, transform, slots })
            }
            _ => None,
        }
    }

    /// The size of the coset, if the progression is one.
    pub fn period(&self) -> Option<usize> {
        self.is_closed.then_some(self.size)
    }

    /// The orbit with the field's own transform, if that serves.
    pub fn transform_domain(&self) -> Option<TransformDomain<'_>> {
        match &self.transform {
            OrbitTransform::Own(dft) => Some(TransformDomain { orbit: self, dft }),
            OrbitTransform::Chirp(_) => None,
        }
    }

    /// The values of a polynomial, which has at most `size` coefficients unless the orbit is closed.
    pub fn evaluate(&self, ring: &Ring, polynomial: Slice<'_>) -> Vector {
        let mut values = self.dilated(ring, polynomial, &self.offset);
        match &self.transform {
            OrbitTransform::Chirp(chirp) => {
                values = chirp.transform(ring, values.low(polynomial.len()))
            }
            OrbitTransform::Own(dft) => dft.forward(&mut values),
        }
        match &self.slots {
            Some(slots) => values.as_slice().gather(slots.iter().map(|&slot| slot as usize)),
            None => values,
        }
    }

    /// The sums of `weights[i] points[i]^u` for `u` below `count`: the transpose of evaluation.
    /// The count is at most `size` unless the orbit is closed.
    pub fn power_sums(&self, ring: &Ring, weights: Slice<'_>, count: usize) -> Vector {
        let mut sums = match &self.slots {
            Some(slots) => scattered(ring, weights, slots, self.size),
            None => weights.to_vector(),
        };
        match &self.transform {
            OrbitTransform::Chirp(chirp) => sums = chirp.transform(ring, sums.as_slice()),
            OrbitTransform::Own(dft) => transposed_transform(dft, &mut sums),
        }
        self.continued(ring, sums, count)
    }

    /// `f(factor x)` modulo `x^size - 1`.
    fn dilated(&self, ring: &Ring, polynomial: Slice<'_>, factor: &Scalar) -> Vector {
        if factor == ring.one() {
            return dense::fold(ring, polynomial, self.size);
        }
        let dilated = dense::dilate(ring, polynomial, factor);
        if dilated.len() == self.size {
            return dilated;
        }
        dense::fold(ring, dilated.as_slice(), self.size)
    }

    /// So many power sums, from one period of those for the offset 1.
    fn continued(&self, ring: &Ring, mut sums: Vector, count: usize) -> Vector {
        let mut known = sums.len();
        ring.reserve(&mut sums, count.saturating_sub(known));
        ring.resize(&mut sums, count);
        while known < count {
            sums.part_mut(..).copy_within(0..known.min(count - known), known);
            known *= 2;
        }
        if self.offset == *ring.one() {
            return sums;
        }
        dense::dilate(ring, sums.as_slice(), &self.offset)
    }
}

/// An orbit on which the field's own transform serves, which costs a fraction of a product.
pub struct TransformDomain<'a> {
    orbit: &'a Orbit,
    dft: &'a Transform,
}

impl TransformDomain<'_> {
    /// `1 / G'` at the roots of G, which are simple and all in the coset, and zero elsewhere. They are
    /// in the transform's order.
    pub fn residue_weights(&self, ring: &Ring, modulus: Slice<'_>) -> Vector {
        let offset = &self.orbit.offset;
        let roots = self.transformed(ring, modulus, offset).as_slice().zeros();
        let slopes = self.transformed(ring, dense::derivative(ring, modulus).as_slice(), offset);
        let mut slopes = slopes.as_slice().select(&roots, 1);
        ring.invert_all(&mut slopes);
        let mut weights = ring.zeros(self.orbit.size);
        weights.part_mut(..).copy_each(slopes.as_slice(), paced(roots).zip(0..));
        weights
    }

    /// The coefficients of `1/x, .., 1/x^count` in `A(factor x) / G`, from G's [`Self::residue_weights`].
    /// That is a sum of `residue / (x - point)`, so they are the residues' power sums.
    pub fn fraction(
        &self,
        ring: &Ring,
        numerator: Slice<'_>,
        factor: &Scalar,
        weights: Slice<'_>,
        count: usize,
    ) -> Vector {
        let mut sums = self.transformed(ring, numerator, &ring.mul(&self.orbit.offset, factor));
        ring.mul_assign(&mut sums, weights);
        transposed_transform(self.dft, &mut sums);
        self.orbit.continued(ring, sums, count)
    }

    fn transformed(&self, ring: &Ring, polynomial: Slice<'_>, factor: &Scalar) -> Vector {
        let mut values = self.orbit.dilated(ring, polynomial, factor);
        self.dft.forward(&mut values);
        values
    }
}

/// From weights at the roots of unity to their power sums.
fn transposed_transform(dft: &Transform, weights: &mut Vector) {
    dft.inverse(weights);
    weights.part_mut(1..).reverse();
}

/// So many zeros, but for each item at its slot.
///
/// Along a progression, points that are a sixteenth of the coset apart have neighbouring slots. So
/// this takes a short run from each sixteenth in turn, which fills whole cache lines.
fn scattered(ring: &Ring, items: Slice<'_>, slots: &[u32], len: usize) -> Vector {
    const RUN: usize = 16;
    let (mut out, part) = (ring.zeros(len), (len / 16).next_multiple_of(RUN).max(RUN));
    for offset in (0..part).step_by(RUN) {
        spend(16 * RUN * ring.stride());
        let starts = (offset..items.len()).step_by(part);
        let runs = starts.flat_map(|start| slots[start..].iter().take(RUN).zip(start..));
        out.part_mut(..).copy_each(items, runs.map(|(&slot, index)| (slot as usize, index)));
    }
    out
}

/// The order and a generator of the group that `elements` generate, if the order is a power of
/// two up to `limit`.
fn two_group(ring: &Ring, elements: Slice<'_>, limit: usize) -> Option<(usize, Scalar)> {
    let has_order = |index| ring.pow(&elements.get(index), limit) == *ring.one();
    if limit > u32::MAX as usize || !(0..elements.len().min(3)).all(has_order) {
        return None;
    }
    let ones = ring.repeated(ring.one(), elements.len());
    let (mut powers, mut order, mut generator) = (elements.to_vector(), 1, ring.one().clone());
    while let Some(survivor) = powers.as_slice().first_difference(ones.as_slice()) {
        if order == limit {
            return None;
        }
        let copy = powers.clone();
        ring.mul_assign(&mut powers, copy);
        (order, generator) = (2 * order, elements.get(survivor));
    }
    Some((order, generator))
}

/// The place of each point in a `list` of distinct ones, unless a point is repeated.
fn places(points: Slice<'_>, list: Slice<'_>) -> Option<Vec<u32>> {
    let mut unused = Lookup::new(list).ok()?;
    paced(points.chunks(1)).map(|point| unused.take(point).map(|place| place as u32)).collect()
}

/// [`places`] for the first powers of a generator of the `roots`, without a hash table.
///
/// In a transform's order, the root at a place is the product of the roots at the place's bits.
fn places_of_powers(ring: &Ring, generator: &Scalar, count: usize, roots: Slice<'_>) -> Vec<u32> {
    let size = roots.len();
    let bits = size.ilog2() as usize;
    let squares = |first: Scalar| {
        Vec::from_iter(successors(Some(first), |power| Some(ring.mul(power, power))).take(bits))
    };
    // The transform permutes the bits of the exponent, so the roots at the places 1, 2, 4, .. are the
    // repeated squares of one of them. Only that one needs a logarithm.
    let single_bits = Vec::from_iter((0..bits).map(|bit| roots.get(1 << bit)));
    let is_primitive = |root: &&Scalar| ring.pow(root, size / 2) != *ring.one();
    let primitive = single_bits.iter().rfind(is_primitive).expect("the transform has such a root");
    let (mut logarithm, mut rest) = (0u64, primitive.clone());
    for (bit, step) in squares(ring.pow(generator, size - 1)).iter().enumerate() {
        if ring.pow(&rest, size >> (bit + 1)) != *ring.one() {
            (logarithm, rest) = (logarithm | 1 << bit, ring.mul(&rest, step));
        }
    }

    let (chain, mut exponents) = (squares(primitive.clone()), Vec::with_capacity(size));
    exponents.push(0u32);
    for root in &single_bits {
        let squarings = chain.iter().position(|square| square == root).expect("it is one of them");
        let known = exponents.len();
        exponents.extend_from_within(..);
        for exponent in &mut exponents[known..] {
            *exponent =
                ((u64::from(*exponent) + (logarithm << squarings)) & (size as u64 - 1)) as u32;
        }
    }
    let mut places = vec![0; size];
    paced(exponents).zip(0..).for_each(|(exponent, place)| places[exponent as usize] = place);
    places.truncate(count);
    places
}
