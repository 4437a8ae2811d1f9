//! Cyclic codes, as generalised Reed-Solomon codes.
//!
//! A codeword `c_0, .., c_(n-1)` is the polynomial `sum c_i x^(n-1-i)`, a multiple of the generator
//! `g = (x - alpha^b) .. (x - alpha^(b+n-k-1))`. So `sum c_i a_i^(b+u) = 0` for u below n - k, at the
//! points `a_i = alpha^(n-1-i)`. Those are the parity checks of the words `c_i = v_i f(a_i)` with f
//! of degree below k, where `1 / v_i` is `a_i^b` times the product of `a_i - a_j` over all other j.
//!
//! The decoders see only that code, and find f. This module goes between it and the *data*, which
//! is the first k symbols.

use super::interface::Encoder;
use crate::definition::{Cyclic, Definition};
use alloc::{boxed::Box, vec, vec::Vec};
use fieldengine::internal::Elements;
use fieldpoly::raw::division::Divisor;
use fieldpoly::raw::vandermonde::power_rows;
use fieldpoly::raw::{Poly, PolyEngine, dense, vanishing};
use once_cell::race::OnceBox;

/// The largest matrix that gives the data of a polynomial; past it, an encoding is faster.
const MAX_MATRIX_BYTES: usize = 256 << 10;
/// The generator divides at least so many symbols at a time.
const MIN_DIVISION_STEP: usize = 256;

/// The points and the multipliers of the symbols that are sent, as bytes.
pub struct Layout {
    pub points: Vec<u8>,
    pub multipliers: Vec<u8>,
}

/// Takes linear time. With `P_m` the product of `alpha^d - 1` for d from 1 to m, the differences
/// at `alpha^e` multiply to `alpha^(e (e - 1) / 2) P_e` times `(-alpha^e)^(n-1-e) P_(n-1-e)`.
#[inline(never)]
pub fn layout<E: PolyEngine>(engine: &E, cyclic: &Cyclic) -> Layout {
    let (alpha, length, one) = (engine.import(&cyclic.alpha)[0], cyclic.length, engine.one());
    let mut points = engine.powers(one, alpha, length);
    let mut products = vec![one; length];
    for d in 1..length {
        products[d] = engine.mul(products[d - 1], engine.sub(points[d], one));
    }

    // From e to e + 1, the other factors and `alpha^(e b)` grow by `-alpha^(b + n - 2 - e)`.
    let step = engine.neg(engine.pow(alpha, cyclic.first_root));
    let mut multipliers = vec![engine.pow(engine.neg(one), length - 1); length];
    for e in 1..length {
        multipliers[e] = engine.mul(multipliers[e - 1], engine.mul(step, points[length - 1 - e]));
    }
    engine.mul_assign(&mut multipliers, &products);
    products.reverse();
    engine.mul_assign(&mut multipliers, &products);
    dense::invert_all(engine, &mut multipliers);

    points.reverse();
    multipliers.reverse();
    Layout {
        points: engine.export(&cyclic.puncture(points)),
        multipliers: engine.export(&cyclic.puncture(multipliers)),
    }
}

/// The tables between a cyclic code's data and its words, each built on first use.
pub struct Systematic<E: PolyEngine> {
    generator: OnceBox<Divisor<E>>,
    /// Row u holds `v_i a_i^u` for the first k points, packed.
    powers: OnceBox<Elements<E>>,
}

impl<E: PolyEngine> Systematic<E> {
    pub(super) fn new() -> Self {
        Self { generator: OnceBox::new(), powers: OnceBox::new() }
    }

    /// The data of the codeword of a polynomial f, for the code that `encoder` belongs to.
    #[inline(never)]
    pub fn data(&self, code: &Definition, encoder: &dyn Encoder<E>, f: &Poly<E>) -> Poly<E> {
        let (engine, dimension) = (code.field.engine::<E>(), code.dimension);
        if dimension.saturating_mul(dimension) > MAX_MATRIX_BYTES / size_of::<E::Element>() {
            return Poly::new(dense::resized::<E>(encoder.encode(f), dimension));
        }
        let powers = self.powers.get_or_init(|| Box::new(packed_powers(engine, code)));
        let mut data = dense::zeros::<E>(dimension);
        engine.add_packed_rows(&mut data, f, powers, 0, dimension);
        Poly::new(data)
    }

    /// The data, padded with zeros to the dimension, and then the parity that is sent.
    #[inline(never)]
    pub(super) fn encode(&self, code: &Definition, cyclic: &Cyclic, data: &[u8]) -> Elements<E> {
        let (engine, dimension) = (code.field.engine::<E>(), code.dimension);
        let mut symbols = dense::resized::<E>(engine.import(data), cyclic.length);
        if dimension < cyclic.length {
            let generator =
                self.generator.get_or_init(|| Box::new(generator(engine, cyclic, dimension)));
            let remainder = generator.remainder(engine, &dense::reversed(&symbols));
            for (symbol, coefficient) in symbols.iter_mut().rev().zip(remainder) {
                *symbol = engine.neg(coefficient);
            }
        }
        cyclic.puncture(symbols)
    }
}

fn generator<E: PolyEngine>(engine: &E, cyclic: &Cyclic, dimension: usize) -> Divisor<E> {
    let (alpha, parity) = (engine.import(&cyclic.alpha)[0], cyclic.length - dimension);
    let roots = engine.powers(engine.pow(alpha, cyclic.first_root), alpha, parity);
    let step = dimension.min(parity.max(MIN_DIVISION_STEP));
    Divisor::new(engine, vanishing::with_roots(engine, &roots), step)
}

#[inline(never)]
fn packed_powers<E: PolyEngine>(engine: &E, code: &Definition) -> Elements<E> {
    let len = code.dimension * code.field.format().element_bytes();
    let multipliers = code.multipliers.as_ref().expect("a cyclic code has multipliers");
    let (points, first) = (engine.import(&code.points[..len]), engine.import(&multipliers[..len]));
    engine.pack_rows(power_rows(engine, first, &points, code.dimension))
}
