//! The operations on long rows, in vectors.
//!
//! A row of 16-bit elements is held as pairs of registers: the low bytes of some elements, and then
//! their high bytes. A product is then four maps of bytes, with no shuffling of lanes.

use super::isa::{ByteMaps, Isa};
use super::rows::RowKernels;
use super::small_vectors::Vectors;

type Pair<I> = [<I as Isa>::SimdVector; 2];

/// The multiplication by a constant: a map of bytes from each half of an element to each half.
#[derive(Clone, Copy)]
struct Multiplier<I: ByteMaps, const NARROW: bool> {
    isa: I,
    maps: [[I::Loaded; 2]; 2],
}

impl<I: ByteMaps, const NARROW: bool> Multiplier<I, NARROW> {
    #[inline(always)]
    fn new(field: &Vectors<I, NARROW>, factor: u16) -> Self {
        let (isa, map) = (field.isa(), &field.map_of(factor));
        let from_low = [isa.load_byte_map(map, 0, 0), isa.load_byte_map(map, 0, 1)];
        Self { isa, maps: [from_low, [isa.load_byte_map(map, 1, 0), isa.load_byte_map(map, 1, 1)]] }
    }

    #[inline(always)]
    fn times(self, [low, high]: Pair<I>) -> Pair<I> {
        let Self { isa, maps: [of_low, of_high] } = self;
        if NARROW {
            return [isa.map_bytes(low, of_low[0]), isa.map_bytes(high, of_low[0])];
        }
        [
            isa.xor(isa.map_bytes(low, of_low[0]), isa.map_bytes(high, of_high[0])),
            isa.xor(isa.map_bytes(low, of_low[1]), isa.map_bytes(high, of_high[1])),
        ]
    }

    /// Between elements and their low and high bytes; it is its own inverse.
    #[inline(always)]
    fn regroup(self, [first, second]: Pair<I>) -> Pair<I> {
        if NARROW {
            return [first, second];
        }
        let isa = self.isa;
        let moved = isa.xor(isa.shift_down(first, 8), second);
        let moved = isa.and(moved, isa.splat(0x00FF_00FF_00FF_00FF));
        [isa.xor(first, isa.shift_up(moved, 8)), isa.xor(second, moved)]
    }
}

#[inline(always)]
fn load<I: Isa>(isa: I, bytes: &[u8]) -> Pair<I> {
    [isa.load(&bytes[..I::BYTES]), isa.load(&bytes[I::BYTES..2 * I::BYTES])]
}

#[inline(always)]
fn store<I: Isa>(isa: I, [first, second]: Pair<I>, out: &mut [u8]) {
    isa.store(first, &mut out[..I::BYTES]);
    isa.store(second, &mut out[I::BYTES..2 * I::BYTES]);
}

#[inline(always)]
fn sum<I: Isa>(isa: I, a: Pair<I>, b: Pair<I>) -> Pair<I> {
    [isa.xor(a[0], b[0]), isa.xor(a[1], b[1])]
}

impl<I: ByteMaps, const NARROW: bool> Vectors<I, NARROW> {
    #[inline(always)]
    fn butterflies_in<const INVERSE: bool>(&self, low: &mut [u8], high: &mut [u8], twiddle: u16) {
        let isa = self.isa();
        isa.enable(
            #[inline(always)]
            || {
                let twiddle = Multiplier::new(self, twiddle);
                let (lows, highs) =
                    (low.chunks_exact_mut(self.unit()), high.chunks_exact_mut(self.unit()));
                for (low, high) in lows.zip(highs) {
                    let (mut a, mut b) = (load(isa, low), load(isa, high));
                    if INVERSE {
                        b = sum(isa, a, b);
                    }
                    a = sum(isa, a, twiddle.times(b));
                    store(isa, a, low);
                    store(isa, if INVERSE { b } else { sum(isa, a, b) }, high);
                }
            },
        );
    }
}

impl<I: ByteMaps, const NARROW: bool> RowKernels for Vectors<I, NARROW> {
    #[inline(always)]
    fn unit(&self) -> usize {
        2 * I::BYTES
    }

    fn load_row(&self, row: &mut [u8], bytes: &[u8], factor: u16) {
        let isa = self.isa();
        isa.enable(
            #[inline(always)]
            || {
                let factor = Multiplier::new(self, factor);
                let (mut outs, whole) =
                    (row.chunks_exact_mut(self.unit()), bytes.chunks_exact(self.unit()));
                let rest = whole.remainder();
                for (bytes, out) in whole.zip(&mut outs) {
                    store(isa, factor.times(factor.regroup(load(isa, bytes))), out);
                }
                if let Some(out) = outs.next() {
                    out.fill(0);
                    out[..rest.len()].copy_from_slice(rest);
                    store(isa, factor.times(factor.regroup(load(isa, out))), out);
                }
            },
        );
    }

    fn store_row(&self, out: &mut [u8], row: &[u8], factor: u16) {
        let isa = self.isa();
        isa.enable(
            #[inline(always)]
            || {
                let factor = Multiplier::new(self, factor);
                for (out, row) in
                    out.chunks_exact_mut(self.unit()).zip(row.chunks_exact(self.unit()))
                {
                    store(isa, factor.regroup(factor.times(load(isa, row))), out);
                }
            },
        );
    }

    fn add_row(&self, out: &mut [u8], row: &[u8], factor: u16) {
        let isa = self.isa();
        isa.enable(
            #[inline(always)]
            || {
                let factor = Multiplier::new(self, factor);
                for (out, row) in
                    out.chunks_exact_mut(self.unit()).zip(row.chunks_exact(self.unit()))
                {
                    store(isa, sum(isa, load(isa, out), factor.times(load(isa, row))), out);
                }
            },
        );
    }

    fn butterflies(&self, low: &mut [u8], high: &mut [u8], twiddle: u16) {
        self.butterflies_in::<false>(low, high, twiddle);
    }

    fn inverse_butterflies(&self, low: &mut [u8], high: &mut [u8], twiddle: u16) {
        self.butterflies_in::<true>(low, high, twiddle);
    }
}
