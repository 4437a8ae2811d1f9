//! All the locators of a Reed-Solomon word, past half the distance too.
//!
//! A locator L of e errors is a recurrence of the [syndromes]. With S their polynomial, reversed, and
//! r their number, `L S mod x^r` then has degree below e. The solutions of that have a reduced basis
//! `L1, L2`, whose degrees add up to r + 1. So each locator is `a L1 + b L2`, with
//! `deg a + deg b ≤ 2e - r - 1`, and at each error `a / b = -L2 / L1`.

use super::correction::{correct, symbols};
use super::syndromes::{self, erasure_locator, redundancy};
use crate::job::check::is_close;
use crate::job::outcome::Hit;
use crate::job::word_job::Job;
use alloc::vec::Vec;
use core::cell::Ref;
use fieldpoly::raw::euclid::{Remainder, remainders_around};
use fieldpoly::raw::product::middle;
use fieldpoly::raw::{AsSlice, Poly, Ring, Scalar, Slice, Vector, dense};

/// The reduced basis.
pub struct KeyEquation<'a> {
    job: &'a Job<'a>,
    syndromes: Ref<'a, Vector>,
    erasures: Poly,
    /// L1 and L2, the shorter first.
    basis: [Generator; 2],
    /// The most errors in the blocks that have a candidate.
    pub errors: usize,
}

struct Generator {
    locator: Poly,
    /// Its own degree, or the length of its remainder if that is more.
    degree: usize,
}

/// `-L2 / L1` in the blocks that have a candidate. The two are never both zero there.
pub struct Ratios {
    /// One for each block of the code.
    pub values: Vector,
    pub finite: Vec<usize>,
    /// The blocks at which L1 is zero. Their value is zero too.
    pub infinite: Vec<usize>,
}

impl Ratios {
    /// From the values of `-L2` and L1 in each block.
    pub fn new(job: &Job<'_>, numerators: &Vector, mut values: Vector) -> Self {
        let (mut finite, mut infinite) = (Vec::with_capacity(values.len()), Vec::new());
        let mut irregular = job.word.irregular_blocks().peekable();
        let mut zeros = values.as_slice().zeros().into_iter().peekable();
        for block in 0..values.len() {
            let is_zero = zeros.next_if_eq(&block).is_some();
            if irregular.next_if_eq(&block).is_none() {
                if is_zero { infinite.push(block) } else { finite.push(block) }
            }
        }
        job.ring.invert_all(&mut values);
        job.ring.mul_assign(&mut values, numerators);
        Self { values, finite, infinite }
    }
}

impl<'a> KeyEquation<'a> {
    pub fn new(job: &'a Job<'a>) -> Self {
        let (ring, erasures) = (job.ring, erasure_locator(job));
        let syndromes = syndromes::first(job, redundancy(job));
        // Multiplying by their locator takes the erasures out of the syndromes (Forney).
        let window = erasures.len() - 1..syndromes.len();
        let of_errors = middle(ring, erasures.as_slice(), syndromes.reversed(), window);
        let basis = reduced_basis(ring, of_errors.as_slice());
        let errors = job.plan.shape.candidates - job.plan.agreement;
        Self { job, syndromes, erasures, basis, errors }
    }

    /// The most that `deg a` and `deg b` may be; `None` if L1 is the only locator that can be short.
    pub fn room(&self) -> Option<[usize; 2]> {
        let for_b = self.errors.checked_sub(self.basis[1].degree)?;
        Some([self.errors - self.basis[0].degree, for_b])
    }

    pub fn ratios(&self) -> Ratios {
        let (job, [first, second]) = (self.job, &self.basis);
        // The code's multipliers cancel.
        let numerators = symbols(job, second.locator.clone().neg(job.ring).as_slice());
        Ratios::new(job, &numerators, symbols(job, first.locator.as_slice()))
    }

    /// `a L1 + b L2`.
    pub fn locator(&self, a: &Poly, b: &Poly) -> Poly {
        let (ring, [first, second]) = (self.job.ring, &self.basis);
        a.mul(ring, &first.locator).add(ring, &b.mul(ring, &second.locator))
    }

    /// The same for `a = height + slope x` and `b = 1`, without a product of polynomials.
    pub fn locator_of_line(&self, height: &Scalar, slope: &Scalar) -> Poly {
        let (ring, [first, second]) = (self.job.ring, &self.basis);
        let (first, second) = (first.locator.as_slice(), second.locator.as_slice());
        let mut locator = ring.zeros(second.len().max(first.len() + 1));
        locator.part_mut(..second.len()).copy_from(second);
        ring.add_scaled(locator.part_mut(..first.len()), first, height);
        ring.add_scaled(locator.part_mut(1..=first.len()), first, slope);
        Poly::new(locator)
    }

    /// The message with this locator, if it is within the radius. For a polynomial that locates
    /// nothing, it is no message or any close one.
    pub fn message(&self, locator: &Poly) -> Option<Hit> {
        let (job, ring) = (self.job, self.job.ring);
        if locator.degree()? > self.errors {
            return None;
        }
        let with_erasures = locator.mul(ring, &self.erasures);
        correct(job, with_erasures.as_slice(), self.syndromes.as_slice())
            .filter(|hit| is_close(job, hit))
    }
}

/// Two steps of Euclid's algorithm on `x^r` and S: the last whose remainder is longer than its
/// cofactor's degree, and the next.
fn reduced_basis(ring: &Ring, syndromes: Slice<'_>) -> [Generator; 2] {
    let (modulus, half) = (dense::monomial(ring, syndromes.len()), syndromes.len().div_ceil(2));
    let [mut first, mut second] =
        remainders_around(ring, modulus.as_slice(), syndromes.trimmed(), half).map(
            |Remainder { value, cofactors: [_, locator] }| (Poly::new(value), Poly::new(locator)),
        );
    if second.0.len() >= second.1.len() {
        let (quotient, remainder) = first.0.div_rem(ring, &second.0);
        let locator = first.1.sub(ring, &quotient.mul(ring, &second.1));
        (first, second) = (second, (remainder, locator));
    }
    let first = Generator { degree: first.0.len(), locator: first.1 };
    let second = Generator { degree: second.1.len() - 1, locator: second.1 };
    if first.degree < second.degree { [first, second] } else { [second, first] }
}
