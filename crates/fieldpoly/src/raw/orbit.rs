//! Points that lie in a geometric progression, so that one transform evaluates at all of them.

use super::chirp::Chirp;
use super::dense;
use super::fourier::Fourier;
use super::slots::{places, places_of_powers, scattered, two_group};
use super::vanishing::common_ratio;
use crate::thresholds::{CHIRP_SLACK, DOMAIN_SLACK, matrix_points};
use alloc::vec::Vec;
use fieldengine::heartbeat::paced;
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
    Fourier(Fourier),
    Chirp(Chirp),
}

/// An orbit that is a coset of a group of order 2^l, with a transform of that size.
pub struct Coset<'a> {
    pub offset: &'a Scalar,
    pub fourier: &'a Fourier,
    /// Each point's place among the transform's values.
    pub slots: &'a [u32],
}

/// Three or more points, none of them zero, as multiples of the first.
struct Multiples {
    offset: Scalar,
    count: usize,
    /// That of a progression of distinct points.
    ratio: Option<Scalar>,
    /// That ratio, or else each point over the first.
    generators: Vector,
    /// The order and a generator of their group, if that is a power of two and not far too large.
    group: Option<(usize, Scalar)>,
}

impl Multiples {
    fn of(ring: &Ring, points: Slice<'_>) -> Option<Self> {
        let count = points.len();
        if count < 3 || !points.zeros().is_empty() {
            return None;
        }
        let offset = points.get(0);
        let returns = || points.high(1).agreement(ring.repeated(&offset, count).as_slice()) > 0;
        let ratio = common_ratio(ring, points).filter(|_| !returns());
        let generators = match &ratio {
            Some(ratio) => ratio.as_slice().to_vector(),
            None => dense::scaled(ring, points.to_vector(), &ring.inverse(&offset)),
        };
        let limit = DOMAIN_SLACK * count.next_power_of_two();
        let group = two_group(ring, generators.as_slice(), limit);
        Some(Self { offset, count, ratio, generators, group })
    }

    /// The orbit of a transform on their group, unless a point is repeated.
    fn under(self, ring: &Ring, fourier: Fourier) -> Option<Orbit> {
        let roots = fourier.roots(ring);
        let slots = match &self.ratio {
            Some(ratio) => places_of_powers(ring, ratio, self.count, roots.as_slice()),
            None => places(self.generators.as_slice(), roots.as_slice())?,
        };
        let (size, transform) = (fourier.size(), OrbitTransform::Fourier(fourier));
        Some(Orbit { offset: self.offset, size, is_closed: true, transform, slots: Some(slots) })
    }

    /// Whether butterflies on a group of this size cost less than a chirp's product. Along a progression
    /// that pays only for the points that are there.
    fn suit_butterflies(&self, ring: &Ring, size: usize) -> bool {
        let (tuning, chirp_size) =
            (ring.tuning(), if self.ratio.is_some() { self.count } else { size });
        let products = |count: usize| count as u64 * tuning.schoolbook as u64;
        let chirp =
            3 * tuning.transform((2 * chirp_size).next_power_of_two()) + 2 * products(chirp_size);
        // The sums add about a quarter to a butterfly's product.
        products(size) * u64::from(size.ilog2()) * 5 / 8 <= chirp && 4 * chirp_size >= 3 * size
    }
}

impl Orbit {
    /// Finds a geometric progression, or a coset of a group of order `2^l` that the points fill
    /// well enough in any order. Repeated points fit neither.
    pub fn recognise(ring: &Ring, points: Slice<'_>) -> Option<Self> {
        let count = points.len();
        let worth_a_chirp = count > matrix_points(ring.stride());
        if !worth_a_chirp && ring.dft(count.next_power_of_two()).is_none() {
            return None;
        }
        let multiples = Multiples::of(ring, points)?;
        if let Some((size, generator)) = &multiples.group {
            let fourier = Fourier::own(ring, *size).or_else(|| {
                let suits = worth_a_chirp && multiples.suit_butterflies(ring, *size);
                suits.then(|| Fourier::by_butterflies(ring, generator, *size))
            });
            if let Some(fourier) = fourier {
                return multiples.under(ring, fourier);
            }
        }
        let Multiples { offset, ratio, group, .. } = multiples;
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

    /// Such a coset with butterflies, which take lines of any width, however few the points are. They
    /// fill half of it at least, since a table of it may be far larger than all else.
    pub fn for_lines(ring: &Ring, points: Slice<'_>) -> Option<Self> {
        let multiples = Multiples::of(ring, points)?;
        let (size, generator) =
            multiples.group.as_ref().filter(|(size, _)| *size <= 2 * points.len())?;
        let fourier = Fourier::by_butterflies(ring, generator, *size);
        multiples.under(ring, fourier)
    }

    /// The orbit with a transform whose size is a power of two, if it has one.
    pub fn coset(&self) -> Option<Coset<'_>> {
        match &self.transform {
            OrbitTransform::Fourier(fourier) => {
                Some(Coset { offset: &self.offset, fourier, slots: self.slots.as_deref()? })
            }
            OrbitTransform::Chirp(_) => None,
        }
    }

    /// The size of the coset, if the progression is one.
    pub fn period(&self) -> Option<usize> {
        self.is_closed.then_some(self.size)
    }

    /// The orbit with the field's own transform, if that serves.
    pub fn transform_domain(&self) -> Option<TransformDomain<'_>> {
        Some(TransformDomain { orbit: self, dft: self.coset()?.fourier.as_own()? })
    }

    /// The values of a polynomial, which has at most `size` coefficients unless the orbit is closed.
    pub fn evaluate(&self, ring: &Ring, polynomial: Slice<'_>) -> Vector {
        let mut values = self.dilated(ring, polynomial, &self.offset);
        match &self.transform {
            OrbitTransform::Chirp(chirp) => {
                values = chirp.transform(ring, values.low(polynomial.len()))
            }
            OrbitTransform::Fourier(fourier) => fourier.forward(ring, &mut values),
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
            OrbitTransform::Fourier(fourier) => {
                fourier.inverse(ring, &mut sums);
                negate_exponents(&mut sums);
            }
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
        self.dft.inverse(&mut sums);
        negate_exponents(&mut sums);
        self.orbit.continued(ring, sums, count)
    }

    fn transformed(&self, ring: &Ring, polynomial: Slice<'_>, factor: &Scalar) -> Vector {
        let mut values = self.orbit.dilated(ring, polynomial, factor);
        self.dft.forward(&mut values);
        values
    }
}

/// From the inverse transform of weights at the roots of unity to their power sums.
fn negate_exponents(sums: &mut Vector) {
    sums.part_mut(1..).reverse();
}
