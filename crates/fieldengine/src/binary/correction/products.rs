//! Products of two vectors, byte by byte, in a field of up to 8 bits.

use crate::binary::isa::{ByteLanes, ByteProducts, Isa};
use crate::binary::logarithms::Logarithms;
use crate::binary::tower;
use bytemuck::Pod;
use core::array::from_fn;

/// The vector of an instruction set.
pub type LaneRow<P> = <<P as LaneProducts>::Isa as Isa>::SimdVector;

pub trait LaneProducts: Copy + Send + Sync + 'static {
    type Isa: ByteLanes;
    /// A vector that is ready for many inner products.
    type Term: Pod;
    /// A vector that is ready to multiply many others.
    type Factor: Copy;

    fn isa(self) -> Self::Isa;
    /// The byte that stands for each bit of an element of the `field`.
    fn images(self, field: &Logarithms) -> [u8; 8];

    fn term(self, bytes: LaneRow<Self>) -> Self::Term;
    /// The sum of `vectors[i] terms[len - 1 - i]`, for slices of one length.
    fn convolve(self, vectors: &[LaneRow<Self>], terms: &[Self::Term]) -> LaneRow<Self>;

    fn factor(self, bytes: LaneRow<Self>) -> Self::Factor;
    fn mul(self, factor: &Self::Factor, bytes: LaneRow<Self>) -> LaneRow<Self>;
}

/// Shifts and sums, one for each bit.
#[derive(Clone, Copy)]
pub struct ByBits<I> {
    isa: I,
    /// The low byte of the modulus.
    tail: u8,
    /// Adding it sets the top bit of a byte if doubling passes the field's degree.
    bias: u8,
}

impl<I: ByteLanes> ByBits<I> {
    pub fn new(isa: I, modulus: u32) -> Self {
        Self { isa, tail: modulus as u8, bias: 128 - (1 << (modulus.ilog2() - 1)) }
    }

    #[inline(always)]
    fn doubled(self, bytes: I::SimdVector) -> I::SimdVector {
        let isa = self.isa;
        let overflows = isa.spread_tops(isa.add_bytes(bytes, isa.splat_byte(self.bias)));
        isa.xor(isa.add_bytes(bytes, bytes), isa.and(overflows, isa.splat_byte(self.tail)))
    }
}

impl<I: ByteLanes> LaneProducts for ByBits<I> {
    type Isa = I;
    /// A mask for each bit.
    type Term = [I::SimdVector; 8];
    /// Its products with 1, x, .., x^7.
    type Factor = [I::SimdVector; 8];

    #[inline(always)]
    fn isa(self) -> I {
        self.isa
    }

    fn images(self, field: &Logarithms) -> [u8; 8] {
        from_fn(|bit| u8::from(bit < field.degree()) << bit)
    }

    #[inline(always)]
    fn term(self, mut bytes: I::SimdVector) -> Self::Term {
        let mut masks = [bytes; 8];
        for mask in masks.iter_mut().rev() {
            *mask = self.isa.spread_tops(bytes);
            bytes = self.isa.add_bytes(bytes, bytes);
        }
        masks
    }

    #[inline(always)]
    fn convolve(self, vectors: &[I::SimdVector], terms: &[Self::Term]) -> I::SimdVector {
        let (isa, mut parts) = (self.isa, [self.isa.zero(); 8]);
        for (&vector, masks) in vectors.iter().zip(terms.iter().rev()) {
            for (part, &mask) in parts.iter_mut().zip(masks) {
                *part = isa.xor(*part, isa.and(vector, mask));
            }
        }
        let mut sum = parts[7];
        for &part in parts[..7].iter().rev() {
            sum = isa.xor(self.doubled(sum), part);
        }
        sum
    }

    #[inline(always)]
    fn factor(self, bytes: I::SimdVector) -> Self::Factor {
        let mut multiples = [bytes; 8];
        for bit in 1..8 {
            multiples[bit] = self.doubled(multiples[bit - 1]);
        }
        multiples
    }

    #[inline(always)]
    fn mul(self, multiples: &Self::Factor, mut bytes: I::SimdVector) -> I::SimdVector {
        let (isa, mut sum) = (self.isa, self.isa.zero());
        for &multiple in multiples.iter().rev() {
            sum = isa.xor(sum, isa.select(bytes, multiple, isa.zero()));
            bytes = isa.add_bytes(bytes, bytes);
        }
        sum
    }
}

/// The CPU's own products in AES's field, to which every field of 8 bits is isomorphic.
#[derive(Clone, Copy)]
pub struct InAes<I> {
    pub isa: I,
    pub modulus: u32,
}

impl<I: ByteLanes + ByteProducts> LaneProducts for InAes<I> {
    type Isa = I;
    type Term = I::SimdVector;
    type Factor = I::SimdVector;

    #[inline(always)]
    fn isa(self) -> I {
        self.isa
    }

    /// The powers of a root of the modulus.
    fn images(self, _: &Logarithms) -> [u8; 8] {
        let value_at = |point: u8| {
            let coefficients = (0..=8).rev().map(|bit| (self.modulus >> bit & 1) as u8);
            coefficients.fold(0, |value, coefficient| tower::mul_bytes(value, point) ^ coefficient)
        };
        let root = (2..=u8::MAX).find(|&point| value_at(point) == 0).expect("the degree is 8");
        let mut powers = [1; 8];
        (1..8).for_each(|bit| powers[bit] = tower::mul_bytes(powers[bit - 1], root));
        powers
    }

    #[inline(always)]
    fn term(self, bytes: I::SimdVector) -> I::SimdVector {
        bytes
    }

    #[inline(always)]
    fn convolve(self, vectors: &[I::SimdVector], terms: &[I::SimdVector]) -> I::SimdVector {
        let (isa, mut sum) = (self.isa, self.isa.zero());
        for (&vector, &term) in vectors.iter().zip(terms.iter().rev()) {
            sum = isa.xor(sum, isa.mul_bytes(vector, term));
        }
        sum
    }

    #[inline(always)]
    fn factor(self, bytes: I::SimdVector) -> I::SimdVector {
        bytes
    }

    #[inline(always)]
    fn mul(self, factor: &I::SimdVector, bytes: I::SimdVector) -> I::SimdVector {
        self.isa.mul_bytes(*factor, bytes)
    }
}
