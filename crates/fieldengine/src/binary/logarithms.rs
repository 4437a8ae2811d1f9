//! Scalar arithmetic in a binary field of up to 16 bits, through tables of logarithms.

use super::linear;
use alloc::{vec, vec::Vec};

pub struct Logarithms {
    logarithms: Vec<u16>,
    /// The powers of a generator, twice over, so that a sum of logarithms needs no reduction.
    powers: Vec<u16>,
}

impl Logarithms {
    /// For the field of this degree whose product is `mul`.
    pub fn new(degree: usize, mul: impl Fn(u16, u16) -> u16) -> Self {
        let powers = (1..=u16::MAX >> (16 - degree))
            .map(|generator| {
                let image = |bit: usize| if bit < degree { mul(generator, 1 << bit) } else { 0 };
                ByteTables::new(core::array::from_fn(image)).orbit_of_one()
            })
            .find(|powers| powers.len() == (1 << degree) - 1)
            .expect("a field has a generator");
        let mut logarithms = vec![0; 1 << degree];
        for (exponent, &power) in powers.iter().enumerate() {
            logarithms[usize::from(power)] = exponent as u16;
        }
        Self { logarithms, powers: powers.repeat(2) }
    }

    #[inline]
    pub fn mul(&self, a: u16, b: u16) -> u16 {
        if b == 0 { 0 } else { self.mul_power(a, self.logarithm(b)) }
    }

    /// `1 / a`, and zero for zero.
    #[inline]
    pub fn inverse(&self, a: u16) -> u16 {
        if a == 0 { 0 } else { self.powers[self.powers.len() / 2 - self.logarithm(a)] }
    }

    /// `out += factor other`.
    #[inline]
    pub fn add_scaled(&self, out: &mut [u16], other: &[u16], factor: u16) {
        if factor != 0 {
            let exponent = self.logarithm(factor);
            out.iter_mut().zip(other).for_each(|(x, &y)| *x ^= self.mul_power(y, exponent));
        }
    }

    #[inline]
    pub fn degree(&self) -> usize {
        self.logarithms.len().ilog2() as usize
    }

    /// A power of the generator.
    #[inline]
    pub fn power(&self, exponent: u32) -> u16 {
        self.powers[(exponent % (self.powers.len() / 2) as u32) as usize]
    }

    /// The exponent of a nonzero element.
    #[inline]
    pub fn logarithm(&self, a: u16) -> usize {
        self.logarithms[usize::from(a)].into()
    }

    /// `a` times the power with this exponent.
    #[inline]
    pub fn mul_power(&self, a: u16, exponent: usize) -> u16 {
        if a == 0 { 0 } else { self.powers[self.logarithm(a) + exponent] }
    }
}

/// A linear map on 16 bits, as the images of each low byte and of each high one.
pub struct ByteTables([Vec<u16>; 2]);

impl ByteTables {
    /// The map that takes bit i to `images[i]`.
    pub fn new(images: [u16; 16]) -> Self {
        Self([&images[..8], &images[8..]].map(|images| linear::span(0, images, |a, b| a ^ b)))
    }

    #[inline]
    pub fn image(&self, word: u16) -> u16 {
        self.0[0][usize::from(word & 0xFF)] ^ self.0[1][usize::from(word >> 8)]
    }

    /// One, its image, and so on until one comes again, for a map that has an inverse.
    fn orbit_of_one(&self) -> Vec<u16> {
        let next = |&word: &u16| Some(self.image(word)).filter(|&image| image != 1);
        core::iter::successors(Some(1), next).collect()
    }
}

/// The product of two polynomials over GF(2) modulo a third. The first is already reduced.
pub fn mul_modulo(a: u16, b: u32, modulus: u32) -> u16 {
    let mut product = 0u32;
    for bit in (0..u32::BITS - b.leading_zeros()).rev() {
        product = (product << 1).min(product << 1 ^ modulus) ^ (u32::from(a) * (b >> bit & 1));
    }
    product as u16
}
