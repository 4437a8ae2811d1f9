//! BCH codes: the binary words of a [cyclic code](crate::cyclic).
//!
//! With each root, a polynomial over GF(2) has its *conjugates*: the root's square, and so on. So the generator
//! is the product of `x - a` over the conjugates a of the parent's roots.

use crate::cyclic::{Cyclic, divisor, with_parity};
use crate::error::Error;
use alloc::{boxed::Box, collections::BTreeSet, vec, vec::Vec};
use core::{iter, mem::replace};
use fieldpoly::raw::division::Divisor;
use fieldpoly::raw::{AsSlice, Ring, Scalar, Slice, Vector, vanishing};
use once_cell::race::OnceBox;

/// The roots of a BCH code.
pub struct Bch {
    length: usize,
    pub(super) dimension: usize,
    /// Those of the generator.
    roots: Vector,
    generator: OnceBox<Divisor>,
}

/// The consecutive roots of a code with this designed distance. A run from alpha^0 or alpha^1 that would end at an
/// odd exponent gets the next root for free, as the square of an earlier one.
pub fn root_count(first_root: usize, distance: usize) -> usize {
    let count = distance - 1;
    let ends_odd = first_root <= 1 && count > 0 && count % 2 == first_root;
    count + usize::from(ends_odd)
}

impl Bch {
    /// The code whose `parent` has so many roots. It takes time linear in the degree of the generator.
    pub(crate) fn new(ring: &Ring, parent: &Cyclic, count: usize) -> Result<Self, Error> {
        let (alpha, length) = (ring.import_one(&parent.alpha), parent.length);
        let (mut root, mut roots) = (ring.pow(&alpha, parent.first_root), Vector::EMPTY);
        // The least of some conjugates stands for them all.
        let mut seen = BTreeSet::<Vec<u8>>::new();
        for _ in 0..count {
            let class = conjugates(ring, &root);
            let least = class.chunks(1).map(Slice::memory).min().unwrap_or_default();
            if seen.insert(least.to_vec()) {
                roots.extend(&class);
            }
            if roots.len() >= length {
                return Err(Error::NoMessageBits { blocks: length });
            }
            root = ring.mul(&root, &alpha);
        }
        Ok(Self { length, dimension: length - roots.len(), roots, generator: OnceBox::new() })
    }

    /// The generator, constant term first.
    pub fn generator(&self, ring: &Ring) -> Slice<'_> {
        self.divisor(ring).polynomial()
    }

    pub(super) fn encode(&self, ring: &Ring, message: Vector) -> Vector {
        with_parity(ring, message, self.length, self.divisor(ring))
    }

    /// A position's column is its power of x modulo the generator.
    pub(super) fn write_checks(&self, ring: &Ring, columns: &mut [u64], words: usize) {
        let (generator, degree) = (self.generator(ring), self.length - self.dimension);
        let (mut modulus, mut power) = (vec![0_u64; words + 1], vec![0_u64; words + 1]);
        (0..=degree).for_each(|bit| {
            modulus[bit / 64] |= u64::from(!generator.is_zero_at(bit)) << (bit % 64)
        });
        power[0] = 1;
        for column in columns.chunks_mut(words).rev() {
            let overflow = power[degree / 64] >> (degree % 64) & 1;
            power.iter_mut().zip(&modulus).for_each(|(word, other)| *word ^= other * overflow);
            column.copy_from_slice(&power[..words]);
            power.iter_mut().fold(0, |carry, word| replace(word, *word << 1 | carry) >> 63);
        }
    }

    fn divisor(&self, ring: &Ring) -> &Divisor {
        self.generator.get_or_init(|| {
            let generator = vanishing::with_roots(ring, self.roots.as_slice());
            Box::new(divisor(ring, generator, self.dimension))
        })
    }
}

fn conjugates(ring: &Ring, root: &Scalar) -> Vector {
    let next = |last: &Scalar| Some(ring.mul(last, last)).filter(|square| square != root);
    iter::successors(Some(root.clone()), next).collect()
}
