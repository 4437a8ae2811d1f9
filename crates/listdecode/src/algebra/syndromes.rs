//! The syndromes of a word of one layer, from either source.
//!
//! Let A be the polynomial whose codeword is the word, G the product of all the moduli, and N its
//! degree. The *syndromes* are the first N - k coefficients of `A / G = sum S_u / x^(u + 1)`, which
//! no message changes. They are those of a fraction `evaluator / locator`, whose denominator divides
//! the moduli of the wrong and the erased blocks. So they satisfy `sum_j locator_j S_(u + j) = 0`.

use crate::job::word_job::Job;
use crate::plan::steps::Source;
use alloc::vec::Vec;
use core::cell::Ref;
use fieldpoly::raw::division::divide_series;
use fieldpoly::raw::{AsSlice, Poly, Ring, Vector, dense, vanishing};

/// A recurrence that holds by chance wastes a check, about once in `2^CONFIDENCE_BITS` terms.
const CONFIDENCE_BITS: usize = 24;

/// At least the first `count` syndromes. The job keeps them.
pub fn first<'j>(job: &'j Job<'_>, count: usize) -> Ref<'j, Vector> {
    let known = job.syndromes.borrow().len();
    if known < count {
        let (ring, mut syndromes) = (job.ring, job.syndromes.borrow_mut());
        match job.route.source {
            Source::Matrices => {
                ring.resize(&mut syndromes, count);
                let checks = &job.tables.matrices().checks;
                checks.add_product(ring, syndromes.part_mut(known..), job.word.symbols(), known);
            }
            Source::Series => *syndromes = by_division(job, count),
        }
    }
    job.syndromes.borrow()
}

/// The number of syndromes that a word has.
pub fn redundancy(job: &Job<'_>) -> usize {
    let shape = &job.plan.shape;
    shape.blocks * shape.width - shape.dimension
}

/// The further syndromes that a locator must predict to be worth a check against the word.
pub fn margin(ring: &Ring) -> usize {
    let bits = (ring.format().prime().bits() as usize - 1) * ring.format().degree();
    1 + CONFIDENCE_BITS.div_ceil(bits)
}

/// The product of the moduli of the blocks that have no candidate.
pub fn erasure_locator(job: &Job<'_>) -> Poly {
    let erased = job.word.irregular_blocks();
    if erased.len() == 0 {
        return Poly::one(job.ring);
    }
    match job.route.source {
        Source::Matrices => {
            Poly::new(vanishing::with_roots(job.ring, job.points().gather(erased).as_slice()))
        }
        Source::Series => job
            .known_erasure_locator()
            .unwrap_or_else(|| job.code.modulus(&Vec::from_iter(erased), job.plan.shape.width)),
    }
}

fn by_division(job: &Job<'_>, count: usize) -> Vector {
    let (ring, modulus) = (job.ring, job.tables.moduli.whole(&job.tables.code));
    let numerator = job.interpolant().leading_terms(ring, modulus.degree as i64 - 1, count);
    let denominator = modulus.leading_terms(ring, count);
    if denominator.len() == 1 {
        return dense::resized(ring, numerator.into_coefficients(), count);
    }
    divide_series(ring, numerator.as_slice(), denominator.as_slice(), count)
}
