//! The locator of a word's errors, from its syndromes (Berlekamp and Massey).
//!
//! Let A be the polynomial whose codeword is the word, G the product of all the moduli, and N its
//! degree. The *syndromes* are the first N - k coefficients of `A / G = sum S_u / x^(u + 1)`, which
//! no message changes. They are those of a fraction `evaluator / locator`, whose denominator divides
//! the moduli of the wrong and the erased blocks. So they satisfy `sum_j locator_j S_(u + j) = 0`.
//!
//! Errors of degree d and erasures of degree r are found from the first 2d + r syndromes, in time
//! `d (d + r)`. The callers keep that below what a lattice would cost.

use core::mem::swap;
use fieldengine::internal::Elements;
use fieldpoly::raw::{PolyEngine, dense, product};

/// A recurrence that holds by chance wastes an attempt, about once in `2^CONFIDENCE_BITS` terms.
const CONFIDENCE_BITS: usize = 24;

/// The shortest recurrence of the syndromes so far, among the multiples of the erasures' locator.
///
/// Each polynomial has its leading coefficient at index `limit`, with zeros on both sides, so that
/// a shifted copy is a slice.
pub struct Recurrence<E: PolyEngine> {
    current: Elements<E>,
    /// The recurrence before the degree last rose.
    previous: Elements<E>,
    spare: Elements<E>,
    /// What `previous` left of the syndrome that it failed on, and how many syndromes ago.
    previous_miss: E::Element,
    gap: usize,
    degree: usize,
    erased: usize,
    limit: usize,
    seen: usize,
}

impl<E: PolyEngine> Recurrence<E> {
    /// Starts from the locator of the erasures, with room for errors of degree `errors`.
    #[inline(never)]
    pub fn new(engine: &E, erasures: &[E::Element], errors: usize) -> Self {
        let erased = erasures.len() - 1;
        let limit = erased + errors;
        let mut current = dense::zeros::<E>(limit + errors + 1);
        current[errors..=limit].copy_from_slice(erasures);
        Self {
            previous: current.clone(),
            spare: current.clone(),
            current,
            previous_miss: engine.one(),
            gap: 1,
            degree: erased,
            erased,
            limit,
            seen: erased,
        }
    }

    /// Takes in those of the `syndromes` that are new. Returns false, and is then of no further
    /// use, if the errors outgrow their room.
    #[inline(never)]
    pub fn extend(&mut self, engine: &E, syndromes: &[E::Element]) -> bool {
        let (end, inversion) = (self.limit + 1, engine.tuning().inversion);
        for index in self.seen..syndromes.len() {
            let old = self.limit - self.degree..end;
            let miss =
                engine.dot(&self.current[old.clone()], &syndromes[index - self.degree..=index]);
            if miss == E::ZERO {
                self.gap += 1;
                continue;
            }
            let degree = self.degree.max(index + 1 + self.erased - self.degree);
            if degree > self.limit {
                return false;
            }
            if degree > self.degree {
                self.spare[old.clone()].copy_from_slice(&self.current[old]);
            }
            let start = self.limit - degree;
            let (out, shifted) =
                (&mut self.current[start..end], &self.previous[start + self.gap..]);
            if degree >= inversion {
                let ratio = engine.mul(miss, engine.inverse(self.previous_miss));
                engine.add_scaled(out, shifted, engine.neg(ratio));
            } else {
                engine.combine(out, shifted, [self.previous_miss, engine.neg(miss)]);
            }
            if degree > self.degree {
                swap(&mut self.previous, &mut self.spare);
                (self.previous_miss, self.gap, self.degree) = (miss, 0, degree);
            }
            self.gap += 1;
        }
        self.seen = self.seen.max(syndromes.len());
        true
    }

    /// Whether it has predicted `margin` syndromes beyond those that fix it.
    pub fn is_confirmed(&self, margin: usize) -> bool {
        self.seen + self.erased >= 2 * self.degree + margin
    }

    /// The locator, which need not be monic.
    pub fn locator(&self) -> &[E::Element] {
        &self.current[self.limit - self.degree..=self.limit]
    }

    /// The polynomial part of the locator times the syndromes' series.
    pub fn evaluator(&self, engine: &E, syndromes: &[E::Element]) -> Elements<E> {
        let descending = dense::reversed(&syndromes[..self.degree]);
        product::middle(engine, self.locator(), &descending, self.degree..2 * self.degree)
    }
}

/// The predictions that make a recurrence worth a check against the word.
pub fn margin<E: PolyEngine>(engine: &E) -> usize {
    let format = &engine.description().format;
    let bits = (format.prime().bits() as usize - 1) * format.degree();
    1 + CONFIDENCE_BITS.div_ceil(bits)
}
