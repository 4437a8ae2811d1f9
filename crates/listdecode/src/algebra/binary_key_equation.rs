//! All the locators of a word of a BCH or Goppa code.
//!
//! Both codes are the bits with `sum c_i / (x - x_i) = 0` modulo `g^2`, where g has degree t. For a BCH code g is `x^t`, and
//! the `x_i` are the inverses of its parent's points. With S that sum for the word, a locator has `L' = S L` modulo `g^2`.
//!
//! The derivative of a square is zero, so the solutions are a module over `F[x^2]`. It has a reduced basis `L1, L2`, whose
//! degrees add up to 2t + 1. A locator of weight e is L1, or `a(x^2) L1 + b(x^2) L2` with `deg a + deg b = e - t - 1` at most.

use super::correction::symbols;
use super::key_equation::Ratios;
use super::syndromes::{self, redundancy};
use crate::job::word_job::Job;
use alloc::vec::Vec;
use fieldpoly::raw::division::divide_series;
use fieldpoly::raw::euclid::{Remainder, gcd, inverse_modulo, remainders_around};
use fieldpoly::raw::product::middle;
use fieldpoly::raw::{AsSlice, Poly, Ring, Slice, Vector, dense};

/// The reduced basis, for a word without erasures.
pub struct BinaryKeyEquation<'a> {
    job: &'a Job<'a>,
    /// L1 and L2, the shorter first.
    basis: [Poly; 2],
    is_bch: bool,
    /// Whether the errors are odd in number, if the code has alpha^0 as a root.
    is_odd: Option<bool>,
}

impl<'a> BinaryKeyEquation<'a> {
    pub fn new(job: &'a Job<'a>) -> Self {
        let (ring, checks) = (job.ring, redundancy(job));
        let (all, goppa) =
            (syndromes::first(job, checks), job.tables.code.definition().goppa_polynomial());
        let syndromes = all.part(checks % 2..checks);
        let mut basis = match goppa {
            Some(polynomial) => goppa_basis(ring, ring.import(polynomial), syndromes),
            None => bch_basis(ring, syndromes),
        };
        if basis[0].len() > basis[1].len() {
            basis.swap(0, 1);
        }
        let is_odd = (checks % 2 == 1).then(|| !all.is_zero_at(0));
        Self { job, basis, is_bch: goppa.is_none(), is_odd }
    }

    /// L1.
    pub fn shortest(&self) -> &Poly {
        &self.basis[0]
    }

    /// The most that `deg a` and `deg b` may be at this weight; `None` if L1 is the only locator that can be so short.
    pub fn room(&self, weight: usize) -> Option<[usize; 2]> {
        let [for_a, for_b] = self.basis.each_ref().map(|own| (weight + 1).checked_sub(own.len()));
        Some([for_a? / 2, for_b? / 2])
    }

    /// The `x_i^2`, at which a and b are evaluated.
    pub fn squares(&self) -> Vector {
        let (ring, mut squares) = (self.job.ring, self.job.points().to_vector());
        ring.mul_assign(&mut squares, self.job.points());
        if self.is_bch {
            ring.invert_all(&mut squares);
        }
        squares
    }

    /// What `a / b` is at each error.
    pub fn ratios(&self) -> Ratios {
        let degree = self.basis[1].len() - 1;
        let [first, second] = self.basis.each_ref().map(|own| self.multiples(own, degree));
        Ratios::new(self.job, &second, first)
    }

    /// `a(x^2) L1 + b(x^2) L2`.
    pub fn locator(&self, fraction: &[Poly; 2]) -> Poly {
        let ring = self.job.ring;
        Poly::inner_product(ring, &fraction.each_ref().map(|own| of_square(ring, own)), &self.basis)
    }

    /// The bits that a solution locates, ascending, if flipping them gives a codeword.
    pub fn wrong_bits(&self, locator: &Poly) -> Option<Vec<usize>> {
        let degree = locator.degree()?;
        if self.is_odd.is_some_and(|is_odd| is_odd != (degree % 2 == 1)) {
            return None;
        }
        let roots = if degree == 0 {
            Vec::new()
        } else {
            self.multiples(locator, degree).as_slice().zeros()
        };
        (roots.len() == degree).then_some(roots)
    }

    /// The value at each `x_i` times a nonzero factor, which is the same for all polynomials of at most this degree.
    fn multiples(&self, polynomial: &Poly, degree: usize) -> Vector {
        match self.is_bch {
            true => {
                symbols(self.job, polynomial.reciprocal(self.job.ring, degree as i64).as_slice())
            }
            false => symbols(self.job, polynomial.as_slice()),
        }
    }
}

/// Write `L = A(x^2) + x B(x^2)`, and S alike with S0 and S1. The equation is then `B = A S0 / (1 + x S1)` modulo `x^t`.
fn bch_basis(ring: &Ring, syndromes: Slice<'_>) -> [Poly; 2] {
    let (t, [even, odd]) = (syndromes.len() / 2, halves(syndromes));
    let denominator = Vector::concat(&[ring.one().as_slice(), odd.as_slice()]);
    let ratio = Poly::new(divide_series(ring, even.as_slice(), denominator.trimmed(), t));
    let modulus = Poly::new(dense::monomial(ring, t));
    reduced_pair(ring, &modulus, &ratio, 0).map(|[b, a]| interleaved(ring, &a, &b))
}

/// With `g^2 = h(x^2)`, the equation is `S1 A = S0 B` modulo h. Where S1 is zero so is S0, and B must be zero instead.
fn goppa_basis(ring: &Ring, g: Vector, power_sums: Slice<'_>) -> [Poly; 2] {
    let (mut h, checks) = (g.clone(), power_sums.len());
    ring.mul_assign(&mut h, &g);
    let h = Poly::new(h);
    let sum =
        middle(ring, of_square(ring, &h).as_slice(), power_sums.reversed(), checks..2 * checks);
    let [even, odd] = halves(sum.as_slice()).map(Poly::new);

    let common = Poly::new(gcd(ring, h.as_slice(), odd.as_slice()));
    let modulus = h.quotient(ring, &common);
    let mut ratio = Poly::ZERO;
    if modulus.len() > 1 {
        let inverse =
            inverse_modulo(ring, odd.remainder(ring, &modulus).as_slice(), modulus.as_slice());
        let inverse = Poly::new(inverse.expect("h is squarefree, so its two parts are coprime"));
        ratio = even.mul(ring, &common).mul(ring, &inverse).remainder(ring, &modulus);
    }
    reduced_pair(ring, &modulus, &ratio, common.len())
        .map(|[a, b]| interleaved(ring, &a, &b.mul(ring, &common)))
}

/// A basis of the pairs with `value = cofactor ratio` modulo the `modulus`. The value's degree is at least `surplus` above
/// the cofactor's in the first, and not in the second. Those are two steps of Euclid's algorithm.
fn reduced_pair(ring: &Ring, modulus: &Poly, ratio: &Poly, surplus: usize) -> [[Poly; 2]; 2] {
    let degree = modulus.len() - 1;
    let half = (degree + surplus).div_ceil(2).min(degree);
    let [first, second] = remainders_around(ring, modulus.as_slice(), ratio.as_slice(), half)
        .map(|Remainder { value, cofactors: [_, cofactor] }| [value, cofactor].map(Poly::new));
    if second[0].len() < second[1].len() + surplus {
        return [first, second];
    }
    let (quotient, remainder) = first[0].div_rem(ring, &second[0]);
    let cofactor = quotient.mul(ring, &second[1]).add(ring, &first[1]);
    [second, [remainder, cofactor]]
}

/// The coefficients of even degree, and those of odd degree.
fn halves(polynomial: Slice<'_>) -> [Vector; 2] {
    [polynomial.every(2), polynomial.high(1).every(2)]
}

/// `even(x^2) + x odd(x^2)`.
fn interleaved(ring: &Ring, even: &Poly, odd: &Poly) -> Poly {
    let mut sum = ring.zeros(2 * even.len().max(odd.len()) + 1);
    sum.part_mut(..).spread(even.as_slice(), 2);
    sum.part_mut(1..).spread(odd.as_slice(), 2);
    Poly::new(sum)
}

fn of_square(ring: &Ring, polynomial: &Poly) -> Poly {
    interleaved(ring, polynomial, &Poly::ZERO)
}
