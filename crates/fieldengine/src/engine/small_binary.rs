//! The engine for binary fields of up to 16 bits, which multiplies through tables of logarithms.

use super::interface::Engine;
use super::kronecker::Kronecker;
use crate::field::description::Description;
use crate::kernel::backend::Backend;
use crate::thresholds::{self, Tuning};
use crate::transform::spectra::{Spectra, Sums};
use alloc::{sync::Arc, vec, vec::Vec};

/// Polynomials over GF(2) modulo an irreducible one: bit i is the coefficient of x^i.
#[derive(Clone)]
pub struct SmallBinaryEngine(Arc<Tables>);

struct Tables {
    description: Description,
    degree: usize,
    /// x^degree.
    overflow: u16,
    logarithms: Vec<u16>,
    /// The powers of a generator, twice over, so that a sum of logarithms needs no reduction.
    powers: Vec<u16>,
    kronecker: Kronecker,
}

impl SmallBinaryEngine {
    /// The engine for a binary field of up to 16 bits.
    pub fn new(description: Description, backend: Backend) -> Self {
        let degree = description.format.degree();
        let modulus = description.modulus_bits().iter_u32_digits().sum::<u32>();
        let powers = (1..1 << degree)
            .map(|generator| powers_of(generator, modulus))
            .find(|powers| powers.len() == (1 << degree) - 1)
            .expect("a field has a generator");
        let mut logarithms = vec![0; 1 << degree];
        for (exponent, &power) in powers.iter().enumerate() {
            logarithms[usize::from(power)] = exponent as u16;
        }
        Self(Arc::new(Tables {
            description,
            degree,
            overflow: (modulus ^ 1 << degree) as u16,
            logarithms,
            powers: powers.repeat(2),
            kronecker: Kronecker::new(backend, degree),
        }))
    }
}

impl Tables {
    #[inline]
    fn logarithm(&self, a: u16) -> usize {
        self.logarithms[usize::from(a)].into()
    }

    /// `a` times the power with this exponent.
    #[inline]
    fn mul_power(&self, a: u16, exponent: usize) -> u16 {
        if a == 0 { 0 } else { self.powers[self.logarithm(a) + exponent] }
    }
}

impl Engine for SmallBinaryEngine {
    type Element = u16;
    const ZERO: u16 = 0;

    fn description(&self) -> &Description {
        &self.0.description
    }

    fn tuning(&self) -> Tuning {
        thresholds::small_binary(self.0.kronecker.slots())
    }

    fn append_elements(&self, bytes: &[u8], out: &mut Vec<u16>) {
        let bytes = self.0.description.bits_to_powers(bytes);
        if self.0.degree <= 8 {
            out.extend(bytes.iter().map(|&byte| u16::from(byte)));
        } else {
            out.extend(bytes.as_chunks().0.iter().map(|&pair| u16::from_le_bytes(pair)));
        }
    }

    fn write_bytes(&self, elements: &[u16], out: &mut [u8]) {
        if self.0.degree <= 8 {
            out.iter_mut().zip(elements).for_each(|(out, &element)| *out = element as u8);
        } else {
            let pairs = out.as_chunks_mut().0.iter_mut();
            pairs.zip(elements).for_each(|(out, element)| *out = element.to_le_bytes());
        }
        self.0.description.bits_from_powers(out);
    }

    #[inline]
    fn one(&self) -> u16 {
        1
    }

    #[inline]
    fn add(&self, a: u16, b: u16) -> u16 {
        a ^ b
    }

    #[inline]
    fn sub(&self, a: u16, b: u16) -> u16 {
        a ^ b
    }

    #[inline]
    fn mul(&self, a: u16, b: u16) -> u16 {
        if b == 0 { 0 } else { self.0.mul_power(a, self.0.logarithm(b)) }
    }

    fn inverse(&self, a: u16) -> u16 {
        let tables = &*self.0;
        if a == 0 { 0 } else { tables.powers[tables.powers.len() / 2 - tables.logarithm(a)] }
    }

    fn add_scaled(&self, out: &mut [u16], other: &[u16], factor: u16) {
        if factor != 0 {
            let (tables, exponent) = (&*self.0, self.0.logarithm(factor));
            out.iter_mut().zip(other).for_each(|(x, &y)| *x ^= tables.mul_power(y, exponent));
        }
    }

    fn transform(&self, size: usize, polynomials: &[&[u16]]) -> Spectra {
        self.0.kronecker.transform(size, polynomials, 1)
    }

    fn convolve(&self, left: &Spectra, right: &Spectra, sums: &Sums) -> Spectra {
        self.0.kronecker.convolve(left, right, sums)
    }

    fn read(&self, products: &Spectra, index: usize, start: usize, out: &mut [u16]) {
        let Tables { degree, overflow, kronecker, .. } = &*self.0;
        kronecker.read(products, index, start..start + out.len(), |position, product| {
            let (low, high) = (product[0] % (1 << degree), product[0] >> degree);
            out[position] = low as u16 ^ self.mul(high as u16, *overflow);
        });
    }
}

/// The distinct powers of a nonzero element, from one.
fn powers_of(element: u32, modulus: u32) -> Vec<u16> {
    let (mut powers, mut power) = (Vec::new(), 1);
    loop {
        powers.push(power as u16);
        let mut product = 0;
        for bit in (0..=element.ilog2()).rev() {
            product = (product << 1).min(product << 1 ^ modulus) ^ (power * (element >> bit & 1));
        }
        power = product;
        if power == 1 {
            return powers;
        }
    }
}
