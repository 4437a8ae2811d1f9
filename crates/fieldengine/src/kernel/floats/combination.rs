//! Sums of digits times fixed residues, modulo a prime p of several limbs.
//!
//! The sum is `S = Σ d_i c_i + E`, with constants |c_i| ≤ p / 2 and a small *extra* E. Its quotient by p
//! comes first, from the fixed ratios `c_i / p`. That is then one more digit, whose constant is -p.
//! Each limb of the result is one exact sum, and one pass resolves the carries.
//!
//! Limbs have B bits. There are T digits, whose absolute values add up to at most D, and d is the
//! least exponent from 51 up with `D + 2^30 ≤ 2^d`.

use super::sum::{ExactSum, ROUNDER, power_of_two, rounder};
use crate::kernel::backend::{FloatVector, Floats, Lanes};
use crate::kernel::groups::{ANY, any, bits_at};
use alloc::vec::Vec;
use num_bigint::BigUint;

/// More than the error in `S / p`. It makes the quotient right, or rarely one too large.
const MARGIN: f64 = power_of_two(-20);
/// Added to a limb with its carry, so that a logical shift divides it.
const BIAS: u64 = 1 << 62;

/// The constants of one kind of sum.
pub struct Combination {
    /// `g = B + d - 51`. A limb's sum is rounded to multiples of `2^g`.
    grid_bits: u32,
    /// Whether the quotient may pass 2^53, and so takes two digits.
    has_long_quotient: bool,
    /// For each limb, that limb of each constant, and then twice that of -p.
    columns: Vec<f64>,
    /// For each constant, `2^B c / p` as an integer and a fraction.
    ratios: Vec<[f64; 2]>,
    prime_limbs: Vec<u64>,
}

/// What the caller promises of its sums.
#[derive(Clone, Copy)]
pub struct Bounds {
    /// T.
    pub digits: usize,
    /// D.
    pub digits_total: u128,
    /// The largest limb of the extra. That itself is at most 2^10 p.
    pub extra_limb: u128,
}

impl Bounds {
    /// Whether the sums are exact with limbs of so many `bits`.
    ///
    /// A constant's limbs are at most `2^(B - 1)`, and those of p at most `2^B`. The quotient's digits add
    /// up to at most `D / 2 + 2^25`. So a limb's products add up to less than `2^(B + d)`, which suits the grid of `2^g`.
    /// Its low part must stay within 2^51, to be read from the bits of a double.
    pub const fn allow(self, bits: u32) -> bool {
        let lost = (self.digits as u128 + 2) << (self.grid_bits(bits) - 1);
        bits >= 36 && self.exponent() <= 60 && lost + self.extra_limb <= 1 << 51
    }

    pub const fn grid_bits(self, bits: u32) -> u32 {
        bits + self.exponent() - 51
    }

    /// d.
    const fn exponent(self) -> u32 {
        let exponent = (self.digits_total + (1 << 30)).next_power_of_two().ilog2();
        if exponent < 51 { 51 } else { exponent }
    }
}

/// The limbs of one integer.
#[derive(Clone, Copy)]
pub struct LimbShape {
    pub count: usize,
    /// B.
    pub bits: u32,
}

impl LimbShape {
    /// The limbs of the residue of least absolute value. None is above `2^(B - 1)`.
    pub fn balanced(self, residue: &BigUint, prime: &BigUint) -> Vec<f64> {
        let (sign, magnitude) = least_residue(residue, prime);
        self.signed(sign, &magnitude)
    }

    /// The last limb takes all that is left.
    fn signed(self, sign: f64, magnitude: &BigUint) -> Vec<f64> {
        let (words, mut carry) = (magnitude.to_u64_digits(), 0);
        let limb = |index: usize| {
            let limb = bits_at(&words, self.bits * index as u32, self.bits) as i64 + carry;
            carry = i64::from(index + 1 < self.count && limb >= 1 << (self.bits - 1));
            sign * (limb - (carry << self.bits)) as f64
        };
        (0..self.count).map(limb).collect()
    }
}

fn least_residue(residue: &BigUint, prime: &BigUint) -> (f64, BigUint) {
    let opposite = prime - residue;
    if opposite < *residue { (-1.0, opposite) } else { (1.0, residue.clone()) }
}

/// The residue of least absolute value, times `2^bits` and over the prime: the nearest integer, and
/// the rest to within 2^-54.
pub fn ratio(residue: &BigUint, prime: &BigUint, bits: u32) -> [f64; 2] {
    const PLACES: u32 = 60;
    let (sign, magnitude) = least_residue(residue, prime);
    let fixed = i128::try_from((magnitude << (bits + PLACES)) / prime).expect("it has 104 bits");
    let whole = (fixed + (1 << (PLACES - 1))) >> PLACES;
    let rest = (fixed - (whole << PLACES)) as f64 * power_of_two(-(PLACES as i32));
    [sign * whole as f64, sign * rest]
}

impl Combination {
    /// For `constants` below a `prime` that fits the `shape`, which the `bounds` must allow.
    pub fn new(prime: &BigUint, constants: &[BigUint], shape: LimbShape, bounds: Bounds) -> Self {
        assert!(bounds.allow(shape.bits) && bounds.digits == constants.len());
        let mut rows = Vec::from_iter(constants.iter().map(|c| shape.balanced(c, prime)));
        rows.resize(constants.len() + 2, shape.signed(-1.0, prime));
        let words = prime.to_u64_digits();
        let prime_limb = |index: usize| bits_at(&words, shape.bits * index as u32, shape.bits);
        Self {
            grid_bits: bounds.grid_bits(shape.bits),
            has_long_quotient: bounds.exponent() > 53,
            columns: (0..shape.count)
                .flat_map(|limb| rows.iter().map(move |row| row[limb]))
                .collect(),
            ratios: constants.iter().map(|c| ratio(c, prime, shape.bits)).collect(),
            prime_limbs: (0..shape.count).map(prime_limb).collect(),
        }
    }

    /// Replaces the `limbs` of the extra, as doubles, by those of `S mod p`, as integers of so many `bits`.
    /// The `digits` end in room for two more, and `extra_ratio` is within 2^-30 of `E / p`.
    #[inline(always)]
    pub fn reduce<V: FloatVector, const N: usize, const LIMBS: usize>(
        &self,
        digits: &mut [[V; N]],
        extra_ratio: [V; N],
        limbs: &mut [[V; N]],
        bits: u32,
    ) {
        let (count, like) = (digits.len() - 2, extra_ratio);
        let [large, small] = self.quotient(&digits[..count], extra_ratio, bits);
        // A constant number of limbs comes with few digits.
        let is_long = LIMBS == ANY && self.has_long_quotient;
        digits[count] = if is_long { large } else { large.add_floats(small) };
        digits[count + 1] = small;

        // The parts of a limb are read from their bits, and these constants take the rounders away.
        let (start, shift) = (rounder(self.grid_bits), self.grid_bits - bits);
        let no_carry = BIAS.wrapping_sub(ROUNDER.to_bits());
        let offset = no_carry.wrapping_sub(BIAS >> bits).wrapping_sub(start.to_bits() << shift);
        let (mask, mut carry) = (like.splat((1u64 << bits) - 1), like.splat(no_carry));
        let columns = &self.columns[..limbs.len() * (count + 2)];
        let digits = &digits[..count + 1 + usize::from(is_long)];
        for (index, limb) in limbs.iter_mut().enumerate() {
            let mut sum = ExactSum::new(start, limb.add_floats(like.splat_float(ROUNDER)));
            for (&digit, &constant) in digits.iter().zip(&columns[index * (count + 2)..]) {
                sum.add_product(digit, like.splat_float(constant));
            }
            let total = sum.low.add64(carry);
            *limb = total.and(mask);
            carry = total.shr(bits).add64(sum.high.shl(shift).add64(like.splat(offset)));
        }

        // The last carry is -1 where the quotient was too large, and else 0.
        let is_negative = carry.sub64(like.splat(no_carry));
        if any(is_negative) {
            let mut carry = like.splat(0u64);
            for (limb, &prime_limb) in limbs.iter_mut().zip(&self.prime_limbs) {
                let total = limb.add64(like.splat(prime_limb).and(is_negative)).add64(carry);
                (*limb, carry) = (total.and(mask), total.shr(bits));
            }
        }
    }

    /// Two integers that add up to `⌊S / p⌋`, or to one more if that leaves less than 2 [`MARGIN`] p.
    ///
    /// The ratios' integers are summed exactly, like a limb, and the rounded part is a multiple of `2^B`.
    /// Their fractions add up to at most `2^(d - 1)`, so each of the T + 1 additions errs by at most
    /// `2^(d - 53)`. The bounds make that at most `2^(50 - 2B)` in all, and so 2^-22, in units of p.
    /// The other errors are below 2^-26.
    #[inline(always)]
    fn quotient<L: Floats>(&self, digits: &[L], extra_ratio: L, bits: u32) -> [L; 2] {
        let (start, zero) = (rounder(self.grid_bits), extra_ratio.splat(0u64));
        let (mut sum, mut fractions) = (ExactSum::new(start, zero), zero);
        let ratios = &self.ratios[..digits.len()];
        for (&digit, &[whole, _]) in digits.iter().zip(ratios) {
            sum.add_product(digit, zero.splat_float(whole));
        }
        for (&digit, &[_, fraction]) in digits.iter().zip(ratios) {
            fractions = digit.fused(zero.splat_float(fraction), fractions);
        }
        let (unit, rounder) =
            (zero.splat_float(power_of_two(-(bits as i32))), zero.splat_float(ROUNDER));
        let lowered = extra_ratio.add_floats(zero.splat_float(MARGIN - 0.5));
        let rest = sum.low.add_floats(fractions).fused(unit, lowered);
        [sum.rounded(start).mul_floats(unit), rest.add_floats(rounder).sub_floats(rounder)]
    }
}
