//! The data of a [cyclic code](crate::cyclic), which is the first k symbols of its codeword.

use super::interface::{DataMap, LazyEncoder};
use crate::cyclic::{Cyclic, divisor, with_parity};
use crate::definition::Definition;
use alloc::boxed::Box;
use fieldengine::ring::PackedRows;
use fieldpoly::raw::division::Divisor;
use fieldpoly::raw::vandermonde::power_rows;
use fieldpoly::raw::{AsSlice, Poly, Ring, Slice, Vector, dense};
use once_cell::race::OnceBox;

/// The largest matrix that gives the data of a polynomial; past it, an encoding is faster.
const MAX_MATRIX_BYTES: usize = 256 << 10;

pub struct Systematic {
    cyclic: Cyclic,
    generator: OnceBox<Divisor>,
    /// Row u holds `v_i a_i^u` for the first k points.
    powers: OnceBox<PackedRows>,
}

impl Systematic {
    pub fn new(cyclic: Cyclic) -> Self {
        Self { cyclic, generator: OnceBox::new(), powers: OnceBox::new() }
    }
}

impl DataMap for Systematic {
    /// A zero at the end is a symbol like any other, and must not be lost in silence.
    fn significant<'a>(&self, _: &Definition, data: &'a [u8]) -> &'a [u8] {
        data
    }

    /// The data, padded with zeros to the dimension, and then the parity that is sent.
    fn encode(&self, code: &Definition, _: LazyEncoder<'_>, data: Vector) -> Vector {
        let (ring, dimension, cyclic) = (code.field.ring(), code.dimension, &self.cyclic);
        let generator = self
            .generator
            .get_or_init(|| Box::new(divisor(ring, cyclic.generator(ring, dimension), dimension)));
        cyclic.puncture(with_parity(ring, data, cyclic.length, generator))
    }

    fn data(
        &self,
        code: &Definition,
        encoder: LazyEncoder<'_>,
        polynomial: Poly,
        start: Slice<'_>,
    ) -> Poly {
        let (ring, dimension) = (code.field.ring(), code.dimension);
        if start.len() >= dimension {
            return Poly::from_slice(start.low(dimension));
        }
        if dimension.saturating_mul(dimension) > MAX_MATRIX_BYTES / ring.stride() {
            return Poly::new(dense::resized(
                ring,
                encoder().encode(polynomial.as_slice()),
                dimension,
            ));
        }
        let powers = self.powers.get_or_init(|| Box::new(powers(ring, code)));
        let mut data = ring.zeros(dimension);
        powers.add_product(ring, &mut data, polynomial.as_slice(), 0);
        Poly::new(data)
    }
}

fn powers(ring: &Ring, code: &Definition) -> PackedRows {
    let len = code.dimension * code.field.format().element_bytes();
    let multipliers = code.multipliers().expect("a cyclic code has multipliers");
    let (points, first) = (ring.import(&code.points()[..len]), ring.import(&multipliers[..len]));
    PackedRows::new(
        ring,
        power_rows(ring, first, points.as_slice(), code.dimension),
        code.dimension,
    )
}
