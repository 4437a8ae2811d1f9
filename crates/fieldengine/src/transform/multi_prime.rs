//! Products over the integers, by transforms modulo several primes, reduced modulo the field's.
//!
//! The primes' product must exceed every coefficient, so the size of a transform decides how many it takes.

use super::batches;
use super::prime_set::{FieldPrime, PrimeSet, TWO_ADICITY};
use super::spectra::{Spectra, Sums};
use crate::kernel::backend::Backend;
use crate::kernel::floats::compiled::has_floats;
use crate::kernel::multiword::{add_modulo, words_of};
use crate::thresholds::{USUAL_PRODUCTS, USUAL_TERM_BITS};
use crate::wiped::{Wiped, on_clean_stack};
use alloc::boxed::Box;
use num_bigint::BigUint;
use once_cell::race::OnceBox;

/// The largest field primes, in bits, for which enough transform primes lie close to 2^50.
pub const MAX_PRIME_BITS: u32 = 4096;

/// Passes the words of the polynomial with some index to a sink.
pub type IntegerSource<'a> = dyn Fn(usize, &mut dyn FnMut(&[u64])) + Sync + 'a;

/// The transform primes for one field prime. They are found on first use.
pub struct MultiPrime {
    field: FieldPrime,
    /// Those for most products, and one more for the longest if that is needed.
    usual: OnceBox<PrimeSet>,
    longest: OnceBox<PrimeSet>,
}

impl MultiPrime {
    /// For integers below `prime`, of so many `words`. Products come out divided by
    /// `2^radix_bits`, as Montgomery forms need. For the prime 2 they come out unreduced.
    pub fn new(backend: Backend, prime: &BigUint, words: usize, radix_bits: u32) -> Self {
        let field = FieldPrime::new(backend, prime, words, radix_bits);
        Self { field, usual: OnceBox::new(), longest: OnceBox::new() }
    }

    /// The number of transform primes for all but the longest products, for a prime of so many bits.
    pub const fn usual_count(prime_bits: u32) -> usize {
        PrimeSet::count_for(prime_bits, USUAL_TERM_BITS)
    }

    /// That number for this prime.
    pub fn prime_count(&self) -> usize {
        Self::usual_count(self.field.bits)
    }

    /// The primes for coefficients that are sums of so many `terms`, or else of 2^30.
    // Inline code is compiled only if it is used, and then only a type of another crate uses this.
    #[cfg_attr(not(odd_primes), inline)]
    pub fn for_terms(&self, terms: u64) -> &PrimeSet {
        let (bits, usual) = (self.field.bits, self.prime_count());
        let is_usual = terms <= PrimeSet::capacity_of(bits, usual);
        let count = if is_usual { usual } else { PrimeSet::count_for(bits, TWO_ADICITY) };
        let set = if count == usual { &self.usual } else { &self.longest };
        set.get_or_init(|| on_clean_stack(|| Box::new(PrimeSet::new(&self.field, count))))
    }

    /// Those for weighted sums of so many rows, if the back end has kernels for that.
    pub(crate) fn for_rows(&self, rows: usize) -> Option<&PrimeSet> {
        has_floats(self.field.backend).then(|| self.for_terms(rows as u64))
    }

    #[inline]
    fn for_size(&self, size: usize) -> &PrimeSet {
        self.for_terms(size as u64 * USUAL_PRODUCTS)
    }

    /// Transforms `count` integer polynomials of at most `longest` coefficients.
    #[cfg_attr(not(odd_primes), inline)]
    pub fn transform(
        &self,
        size: usize,
        count: usize,
        longest: usize,
        source: &IntegerSource<'_>,
    ) -> Spectra {
        assert!(size.ilog2() <= TWO_ADICITY, "a transform of {size} coefficients is too long");
        let set = self.for_size(size);
        batches::transform(set.transformers(), size, count, longest, &|index, planes, filled| {
            source(index, &mut |integers| set.split(integers, planes, size, filled));
        })
    }

    /// The `sums` of products modulo `x^size - 1`.
    #[cfg_attr(not(odd_primes), inline)]
    pub fn convolve(&self, left: &Spectra, right: &Spectra, sums: &Sums) -> Spectra {
        let (size, words) = (left.size(), self.field.words);
        let set = self.for_size(size);
        let most = usize::try_from(set.capacity() / size as u64).unwrap_or(usize::MAX);
        if sums.most_terms() <= most {
            return batches::convolve(set.transformers(), left, right, sums);
        }

        // A coefficient could pass the primes' product, so the sums are joined a part at a time.
        let mut totals = Spectra::reserve::<u64>(sums.count(), words, size);
        totals.is_joined = true;
        totals.words_mut::<u64>().fill(0);
        let (stride, modulus) = (totals.stride(), words_of(&self.field.modulus, words));
        let mut integers = Wiped::filled(0, size * words);
        for first in (0..sums.most_terms()).step_by(most) {
            let part = batches::convolve(set.transformers(), left, right, &sums.part(first, most));
            for (index, total) in totals.words_mut::<u64>().chunks_mut(stride).enumerate() {
                set.join(&part.words()[index * part.stride()..], size, size, &mut integers);
                for (total, integer) in total.chunks_mut(words).zip(integers.chunks(words)) {
                    add_modulo(total, integer, &modulus);
                }
            }
        }
        totals
    }

    /// Writes coefficients of sum `index`, from degree `start` up, to `integers`.
    #[cfg_attr(not(odd_primes), inline)]
    pub fn read(&self, products: &Spectra, index: usize, start: usize, integers: &mut [u64]) {
        let (sum, size) = (&products.words()[index * products.stride()..], products.size());
        if products.is_joined {
            integers.copy_from_slice(&sum[start * self.field.words..][..integers.len()]);
        } else {
            self.for_size(size).join(&sum[start..], size, size, integers);
        }
    }
}
