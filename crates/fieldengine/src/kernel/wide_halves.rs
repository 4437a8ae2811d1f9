//! Slices of residues modulo a prime of up to 768 bits, on vectors whose multiplier takes 32 bits.
//!
//! An element is L limbs of B bits, with room above them to sum many products before a carry. `2^(B L)` is the
//! radix R times a small power of two, by which one factor is shifted.

use super::backend::{Backend, FloatVector, Lanes, SimdVector, Target, with_float_target};
use super::groups::{ANY, Room, any, bits_at, for_limbs, load_words, pack, store_words, unpack};
use super::interface::WideKernels;
use super::modulus::Montgomery;
use super::wide::{MAX_TERMS, Operand, WideUpdate};
use crate::thresholds::FIXED_FACTOR_MIN_LEN;
use alloc::{boxed::Box, vec::Vec};
use num_bigint::BigUint;

/// The limbs of [`WideShape::SHORT`].
const SHORT_LIMBS: usize = 9;

/// How elements lie in memory, and how they are cut.
#[derive(Clone, Copy, PartialEq)]
pub struct WideShape {
    words: usize,
    stride: usize,
    /// L and B.
    limbs: usize,
    bits: u32,
    /// `B L` less the bits of R.
    shift: u32,
}

impl WideShape {
    /// That of primes of up to 256 bits, whose loops are written out.
    const SHORT: Self = Self::new(4, 4, 260);

    /// For elements of so many `words`, `stride` apart, with `R = 2^radix_bits` of at least 16 p.
    pub const fn new(words: usize, stride: usize, radix_bits: u32) -> Self {
        let bits = if words <= 4 { 29 } else { 28 };
        let limbs = radix_bits.div_ceil(bits);
        Self { words, stride, limbs: limbs as usize, bits, shift: limbs * bits - radix_bits }
    }

    /// The products between two passes of carries. Each adds less than `L 2^(2B)` to a column, and so does the
    /// reduction. That leaves at least `2^(2B)` for carries, the addend and the prime's complement.
    const fn terms_per_carry(self) -> usize {
        ((1 << (64 - 2 * self.bits)) - 1) / self.limbs - 1
    }
}

/// `None` unless the back end has such vectors. Two lanes would be slower than the scalar multiplier.
pub fn kernels(
    backend: Backend,
    prime: &BigUint,
    shape: WideShape,
) -> Option<Box<dyn WideKernels>> {
    fn compile<T: Target<SimdVector: FloatVector>>(
        target: T,
        prime: &BigUint,
        shape: WideShape,
    ) -> Option<Box<dyn WideKernels>> {
        if const { T::SimdVector::BYTES >= 32 } {
            Some(Box::new(OnHalves(target, HalvesModulus::new(prime, shape))))
        } else {
            None
        }
    }
    with_float_target!(backend, target => compile(target, prime, shape))?
}

struct OnHalves<T>(T, HalvesModulus);

impl<T: Target<SimdVector: FloatVector>> OnHalves<T> {
    fn run<const N: usize, const LIMBS: usize, const FIXED: bool>(
        &self,
        out: &mut [u64],
        update: WideUpdate<'_>,
    ) {
        self.0.enable(
            #[inline(always)]
            |zero| self.1.update::<_, N, LIMBS, FIXED>(zero, out, update),
        )
    }
}

impl<T: Target<SimdVector: FloatVector>> WideKernels for OnHalves<T> {
    fn share(&self, count: usize) -> usize {
        let registers = if self.1.shape == WideShape::SHORT { 1 } else { 2 };
        let group = registers * T::SimdVector::lanes::<u64>();
        let rest = count % group;
        if 2 * rest <= group { count - rest } else { count }
    }

    fn update(&self, out: &mut [u64], update: WideUpdate<'_>) {
        let is_long = out.len() >= FIXED_FACTOR_MIN_LEN * self.1.shape.stride;
        let is_fixed = is_long && matches!(update.products, [[_, Operand::Constant(_)]]);
        match (self.1.shape == WideShape::SHORT, is_fixed) {
            (true, true) => self.run::<1, SHORT_LIMBS, true>(out, update),
            (true, false) => self.run::<1, SHORT_LIMBS, false>(out, update),
            (false, true) => self.run::<2, ANY, true>(out, update),
            (false, false) => self.run::<2, ANY, false>(out, update),
        }
    }

    fn add_weighted_rows(&self, out: &mut [u64], weights: &[u64], rows: &[u64], row_stride: usize) {
        let stride = self.1.shape.stride;
        for (burst, weights) in weights.chunks(MAX_TERMS * stride).enumerate() {
            let mut products = [[Operand::Output; 2]; MAX_TERMS];
            for (term, weight) in weights.chunks(stride).enumerate() {
                let row = &rows[(burst * MAX_TERMS + term) * row_stride * stride..];
                products[term] = [Operand::Constant(weight), Operand::Slice(row)];
            }
            let products = &products[..weights.len() / stride];
            self.update(out, WideUpdate { products, addend: Some(Operand::Output) });
        }
    }
}

/// The constants for one prime.
struct HalvesModulus {
    shape: WideShape,
    minus_inverse: u64,
    /// The limbs of p, and of `2^(B L) - p`.
    prime: Vec<u32>,
    complement: Vec<u32>,
    /// Whether the top limb alone tells most residues from p.
    fills_limbs: bool,
}

impl HalvesModulus {
    fn new(prime: &BigUint, shape: WideShape) -> Self {
        let limbs = |integer: &BigUint| {
            let words = integer.to_u64_digits();
            let limb = |index: u32| bits_at(&words, shape.bits * index, shape.bits) as u32;
            Vec::from_iter((0..shape.limbs as u32).map(limb))
        };
        let top = BigUint::from(1u8) << (shape.bits * shape.limbs as u32);
        let (complement, prime) = (limbs(&(top - prime)), limbs(prime));
        let minus_inverse = Montgomery::word_inverse(prime[0].into()).wrapping_neg();
        let fills_limbs = prime[shape.limbs - 1] >= 1 << 8;
        Self { shape, minus_inverse, prime, complement, fills_limbs }
    }

    /// On groups of `N` registers. If it is `FIXED`, there is one product, and its second factor is a constant.
    #[inline(always)]
    fn update<V: FloatVector, const N: usize, const LIMBS: usize, const FIXED: bool>(
        &self,
        zero: V,
        out: &mut [u64],
        update: WideUpdate<'_>,
    ) {
        let shape = if LIMBS == ANY { self.shape } else { WideShape::SHORT };
        let (zeros, count, len) = ([zero; N], shape.limbs, N * V::lanes::<u64>() * shape.stride);
        let mut room = Room::<_, { 4 + 4 * SHORT_LIMBS }>::new(zeros);
        let (words, room) = room.first::<LIMBS>(shape.words + 4 * count).split_at_mut(shape.words);
        let (left, room) = room.split_at_mut(count);
        let (right, sum) = room.split_at_mut(count);
        let mut padded = Room::<_, 16>::new(0);
        let padded = padded.first::<LIMBS>(if out.len().is_multiple_of(len) { 0 } else { len });
        let mut table = Room::<_, { SHORT_LIMBS * SHORT_LIMBS }>::new(0);
        let table = table.first::<LIMBS>(if FIXED { (count - 1) * count } else { 0 });
        if FIXED && let Operand::Constant(factor) = update.products[0][1] {
            self.tabulate::<LIMBS>(shape, &factor[..shape.words], table);
        }

        for (index, out) in out.chunks_mut(len).enumerate() {
            let mut place = Place::<LIMBS> { shape, out, at: index * len, padded };
            if FIXED {
                place.fetch(zero, update.products[0][0], 0, words, left);
                self.multiply_by_table::<_, LIMBS>(&mut sum[count - 2..], left, table, shape.bits);
            } else {
                let mut before_carries = shape.terms_per_carry();
                sum.fill(zeros);
                for &[a, b] in update.products {
                    if before_carries == 0 {
                        pass_carries(sum, shape.bits);
                        before_carries = shape.terms_per_carry();
                    }
                    place.fetch(zero, b, 0, words, right);
                    place.fetch(zero, a, shape.shift, words, left);
                    add_product::<_, LIMBS>(sum, left, right);
                    before_carries -= 1;
                }
                self.divide_by_radix::<_, LIMBS>(sum, left, shape.bits);
            }

            let value = &mut sum[count..];
            if let Some(addend) = update.addend {
                place.fetch(zero, addend, 0, words, right);
                for_limbs!(LIMBS, limb < count => value[limb] = value[limb].add64(right[limb]));
            }
            let is_mostly_reduced = LIMBS != ANY && self.fills_limbs && update.addend.is_none();
            if !is_mostly_reduced || any(self.nears_prime::<_, LIMBS>(value, shape.bits)) {
                self.reduce::<_, LIMBS>(value, update.addend.is_some(), shape.bits);
            }
            pack::<_, LIMBS>(zeros, value, shape.bits, words);
            if out.len() == len {
                store_words(words, out, shape.stride);
            } else {
                store_words(words, padded, shape.stride);
                out.copy_from_slice(&padded[..out.len()]);
            }
        }
    }

    /// Writes a row of limbs for each limb l of the other factor but the last: a residue of the `factor`
    /// times `2^(B (l + 2)) / R`. The last row is the shifted factor, and each other one is the next over `2^B`.
    #[inline(always)]
    fn tabulate<const LIMBS: usize>(&self, shape: WideShape, factor: &[u64], table: &mut [u32]) {
        let WideShape { limbs: count, bits, shift, .. } = shape;
        let (prime, mask) = (&self.prime[..count], (1 << bits) - 1);
        let last = &mut table[(count - 2) * count..];
        for_limbs!(LIMBS, limb < count => last[limb] = match limb {
            0 => bits_at(factor, 0, bits - shift) << shift,
            _ => bits_at(factor, bits * limb as u32 - shift, bits),
        } as u32);
        for row in (0..count - 2).rev() {
            let (row, next) = table[row * count..][..2 * count].split_at_mut(count);
            let quotient = u64::from(next[0]).wrapping_mul(self.minus_inverse) & mask;
            let mut total = u64::from(next[0]) + quotient * u64::from(prime[0]);
            for limb in 1..count {
                total = (total >> bits) + u64::from(next[limb]) + quotient * u64::from(prime[limb]);
                row[limb - 1] = (total & mask) as u32;
            }
            row[count - 1] = (total >> bits) as u32;
        }
    }

    /// Sets `sum[2..]` to the product with the [tabulated](Self::tabulate) factor, below 2p and with pending carries.
    ///
    /// That takes two steps of Montgomery's reduction, and not L. The last limb meets the last row one column
    /// higher, which adds at most `p^2 / R`, and the other limbs add at most `L 2^(shift + 1 - B) p`.
    #[inline(always)]
    fn multiply_by_table<L: Lanes, const LIMBS: usize>(
        &self,
        sum: &mut [L],
        limbs: &[L],
        table: &[u32],
        bits: u32,
    ) {
        let (count, zero) = (limbs.len(), limbs[0].splat(0u64));
        let (prime, mask) = (&self.prime[..count], zero.splat((1u64 << bits) - 1));
        let (last_row, inverse) =
            (&table[(count - 2) * count..], zero.splat(self.minus_inverse as u32));
        let (mut quotients, mut carry) = ([zero; 2], zero);
        for_limbs!(LIMBS, column < count => {
            let mut total = zero;
            for_limbs!(LIMBS, row < count - 1 => {
                total = add_term(total, limbs[row], zero.splat(table[row * count + column]));
            });
            if column > 0 {
                total = add_term(total, limbs[count - 1], zero.splat(last_row[column - 1]));
                total = add_term(total, quotients[0], zero.splat(prime[column]));
            }
            if column > 1 {
                total = add_term(total, quotients[1], zero.splat(prime[column - 1]));
            }
            if column == 1 || column == 2 {
                total = total.add64(carry);
            }
            if column < 2 {
                quotients[column % 2] = total.mul_halves(inverse).and(mask);
                carry = add_term(total, quotients[column % 2], zero.splat(prime[0])).shr(bits);
            }
            sum[column] = total;
        });
        let top = limbs[count - 1].mul_halves(zero.splat(last_row[count - 1]));
        (sum[count], sum[count + 1]) =
            (add_term(top, quotients[1], zero.splat(prime[count - 1])), zero);
    }

    /// Montgomery's reduction. It leaves a residue below 2p in the upper half, with pending carries.
    #[inline(always)]
    fn divide_by_radix<L: Lanes, const LIMBS: usize>(
        &self,
        sum: &mut [L],
        quotient: &mut [L],
        bits: u32,
    ) {
        let (count, like) = (quotient.len(), sum[0]);
        let (prime, mask) = (&self.prime[..count], like.splat((1u64 << bits) - 1));
        let mut carry = like.splat(0u64);
        for_limbs!(LIMBS, column < count => {
            let mut total = sum[column];
            for_limbs!(LIMBS, index < column => {
                total = add_term(total, quotient[index], like.splat(prime[column - index]));
            });
            total = total.add64(carry);
            quotient[column] = total.mul_halves(like.splat(self.minus_inverse as u32)).and(mask);
            carry = add_term(total, quotient[column], like.splat(prime[0])).shr(bits);
        });
        for_limbs!(LIMBS, column < count => {
            let (mut total, quotient) = (sum[count + column], &quotient[column + 1..]);
            for_limbs!(LIMBS, index < quotient.len() => {
                total = add_term(total, quotient[index], like.splat(prime[count - 1 - index]));
            });
            sum[count + column] = total;
        });
        sum[count] = sum[count].add64(carry);
    }

    /// Resolves the carries, and is nonzero where the top limb reaches that of p. That is seldom so after a few
    /// products, since each adds less than p / 16 to a residue.
    #[inline(always)]
    fn nears_prime<L: Lanes, const LIMBS: usize>(&self, value: &mut [L], bits: u32) -> L {
        let (last, zero) = (value.len() - 1, value[0].splat(0u64));
        for_limbs!(LIMBS, limb < last => {
            value[limb + 1] = value[limb + 1].add64(value[limb].shr(bits));
            value[limb] = value[limb].and(zero.splat((1u64 << bits) - 1));
        });
        value[last].add64(zero.splat((1u64 << bits) - u64::from(self.prime[last]))).shr(bits)
    }

    /// From below 2p, or 3p if it `has_addend`, to below p, and resolves the carries.
    #[inline(always)]
    fn reduce<L: Lanes, const LIMBS: usize>(&self, value: &mut [L], has_addend: bool, bits: u32) {
        let (complement, zero) = (&self.complement[..value.len()], value[0].splat(0u64));
        // Adding m complements carries out m if the value reaches m p, and else one less.
        let mut multiple = zero;
        for_limbs!(LIMBS, limb < value.len() => {
            multiple = value[limb].add64(zero.splat(u64::from(complement[limb]))).add64(multiple).shr(bits);
        });
        if has_addend {
            let mut twice = zero;
            for_limbs!(LIMBS, limb < value.len() => {
                twice = value[limb].add64(zero.splat(2 * u64::from(complement[limb]))).add64(twice).shr(bits);
            });
            multiple = multiple.add64(twice.shr(1));
        }
        let (mut carry, mask) = (zero, zero.splat((1u64 << bits) - 1));
        for_limbs!(LIMBS, limb < value.len() => {
            let total = add_term(value[limb], multiple, zero.splat(complement[limb])).add64(carry);
            (value[limb], carry) = (total.and(mask), total.shr(bits));
        });
    }
}

/// One group of an update.
struct Place<'a, const LIMBS: usize> {
    shape: WideShape,
    out: &'a [u64],
    at: usize,
    /// Room for a last group that is not whole.
    padded: &'a mut [u64],
}

impl<const LIMBS: usize> Place<'_, LIMBS> {
    /// Writes the `limbs` of an operand times `2^shift`.
    #[inline(always)]
    fn fetch<V: FloatVector, const N: usize>(
        &mut self,
        zero: V,
        operand: Operand<'_>,
        shift: u32,
        words: &mut [[V; N]],
        limbs: &mut [[V; N]],
    ) {
        let (zeros, len) = ([zero; N], N * V::lanes::<u64>() * self.shape.stride);
        match operand {
            Operand::Constant(element) => {
                let element = &element[..words.len()];
                for_limbs!(LIMBS, index < words.len() => words[index] = zeros.splat(element[index]));
            }
            Operand::Output | Operand::Slice(_) => {
                let mut group = match operand {
                    Operand::Slice(elements) => &elements[self.at..],
                    _ => self.out,
                };
                if group.len() < len {
                    self.padded[..group.len()].copy_from_slice(group);
                    group = self.padded;
                }
                load_words(zero, &group[..len], self.shape.stride, words);
            }
        }
        unpack::<_, LIMBS>(zeros, words, shift, self.shape.bits, limbs);
    }
}

#[inline(always)]
fn add_term<L: Lanes>(total: L, a: L, b: L) -> L {
    total.add64(a.mul_halves(b)).pinned()
}

/// Adds to each column of a sum. Columns that are L apart have L terms between them.
#[inline(always)]
fn add_product<L: Lanes, const LIMBS: usize>(sum: &mut [L], left: &[L], right: &[L]) {
    let count = left.len();
    for_limbs!(LIMBS, column < count => {
        let (mut lower, mut upper) = (sum[column], sum[count + column]);
        for_limbs!(LIMBS, index < column + 1 => lower = add_term(lower, left[index], right[column - index]));
        let left = &left[column + 1..];
        for_limbs!(LIMBS, index < left.len() => upper = add_term(upper, left[index], right[count - 1 - index]));
        (sum[column], sum[count + column]) = (lower, upper);
    });
}

#[inline(always)]
fn pass_carries<L: Lanes>(sum: &mut [L], bits: u32) {
    for column in 1..sum.len() {
        sum[column] = sum[column].add64(sum[column - 1].shr(bits));
        sum[column - 1] = sum[column - 1].and(sum[0].splat((1u64 << bits) - 1));
    }
}
