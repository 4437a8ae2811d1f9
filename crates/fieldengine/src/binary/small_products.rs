//! How a field of up to 16 bits goes into the [`Planes`] of a product, and comes back.
//!
//! A polynomial over GF(2) of degree below 16 is known by its value at an element θ of the
//! [`tower`] that is in no subfield. So pieces of 8 bits fit there. A field of 16 bits is the tower
//! itself, with a root of its modulus for θ, and needs one piece. The tower has only 2^16 points:
//! longer transforms are in the long field, which holds a whole product.

use super::compiled::{self, InstructionSet};
use super::linear::Preimages;
use super::logarithms::{ByteTables, mul_modulo};
use super::products::Planes;
use super::small_slices::LinearMap;
use super::tower;
use crate::transform::batches::longest;
use crate::transform::spectra::{Spectra, Sums};
use alloc::{boxed::Box, vec::Vec};

/// The largest transform that is in the tower.
pub const SHORT_SIZE: usize = tower::SIZE;
const PIECE_BITS: usize = 8;

pub struct SmallProducts {
    instruction_set: InstructionSet,
    /// For each piece, its way into the tower. For each plane of a product, its way back.
    into_tower: Vec<Box<dyn LinearMap>>,
    from_tower: Vec<Box<dyn LinearMap>>,
    /// Reduce the low and the high 16 bits of a product in the long field.
    from_long: [ByteTables; 2],
}

/// The pieces of an element of this degree, in the tower.
pub fn pieces(degree: usize) -> usize {
    if degree == 16 { 1 } else { degree.div_ceil(PIECE_BITS) }
}

impl SmallProducts {
    pub fn new(instruction_set: InstructionSet, modulus: u32) -> Self {
        let degree = modulus.ilog2() as usize;
        let (pieces, is_tower) = (pieces(degree), degree == 16);
        let is_root = |&theta: &u16| {
            let step = |value, bit: u32| tower::mul(value, theta) ^ (modulus >> bit & 1) as u16;
            !is_tower || (0..=16).rev().fold(0, step) == 0
        };
        let theta = (1 << 8..=u16::MAX).find(is_root).expect("the tower splits the modulus");
        let mut powers = [1; 16];
        for exponent in 1..16 {
            powers[exponent] = tower::mul(powers[exponent - 1], theta);
        }

        let into_tower = |piece: usize| {
            let bits = piece * PIECE_BITS..if is_tower { 16 } else { (piece + 1) * PIECE_BITS };
            let image = |bit: usize| if bits.contains(&bit) { powers[bit - bits.start] } else { 0 };
            compiled::linear_map(instruction_set, core::array::from_fn(image))
        };
        let coordinates = Preimages::new(powers.into_iter().map(|power| [power.into()]));
        let from_tower = |plane: usize| {
            let polynomial =
                |bit: usize| (coordinates.of([1 << bit])[0] as u32) << (plane * PIECE_BITS);
            compiled::linear_map(
                instruction_set,
                core::array::from_fn(|bit| mul_modulo(1, polynomial(bit), modulus)),
            )
        };
        let from_long = |first: usize| {
            ByteTables::new(core::array::from_fn(|bit| mul_modulo(1, 1 << (first + bit), modulus)))
        };
        Self {
            instruction_set,
            into_tower: (0..pieces).map(into_tower).collect(),
            from_tower: (0..2 * pieces - 1).map(from_tower).collect(),
            from_long: [from_long(0), from_long(16)],
        }
    }

    pub fn transform(&self, size: usize, polynomials: &[&[u16]]) -> Spectra {
        let (planes, count, longest) = (self.planes(size), polynomials.len(), longest(polynomials));
        if size <= SHORT_SIZE {
            return planes.transform(size, count, longest, &|index, out: &mut [u16]| {
                let (polynomial, len) = (polynomials[index], out.len() / planes.pieces);
                for (plane, map) in out.chunks_exact_mut(len).zip(&self.into_tower) {
                    map.add_images(&mut plane[..polynomial.len()], polynomial);
                }
            });
        }
        planes.transform(size, count, longest, &|index, out: &mut [u64]| {
            out.iter_mut().zip(polynomials[index]).for_each(|(out, &bits)| *out = bits.into());
        })
    }

    pub fn convolve(&self, left: &Spectra, right: &Spectra, sums: &Sums) -> Spectra {
        self.planes(left.size()).convolve(left, right, sums)
    }

    pub fn read(&self, products: &Spectra, index: usize, start: usize, out: &mut [u16]) {
        let planes = self.planes(products.size());
        if products.size() <= SHORT_SIZE {
            out.fill(0);
            for (plane, map) in planes.read(products, index, start).zip(&self.from_tower) {
                map.add_images(out, plane);
            }
            return;
        }
        let [low, high] = &self.from_long;
        for (out, &bits) in out.iter_mut().zip(planes.read::<u64>(products, index, start).flatten())
        {
            *out = low.image(bits as u16) ^ high.image((bits >> 16) as u16);
        }
    }

    fn planes(&self, size: usize) -> Planes {
        if size <= SHORT_SIZE {
            Planes { field: compiled::tower(self.instruction_set), pieces: self.into_tower.len() }
        } else {
            Planes { field: compiled::long_field(self.instruction_set), pieces: 1 }
        }
    }
}
