//! Sums of multiples of long rows, in a field of up to 16 bits.

use super::logarithms::Logarithms;

/// Operations on rows of one length, a multiple of [`Self::unit`], in a form of their own.
pub trait RowKernels: Send + Sync {
    /// A number of bytes.
    fn unit(&self) -> usize;
    /// Makes a row of `factor` times the elements with these `bytes`, and zeros after them.
    fn load_row(&self, row: &mut [u8], bytes: &[u8], factor: u16);
    /// Writes the bytes of `factor` times a row.
    fn store_row(&self, out: &mut [u8], row: &[u8], factor: u16);
    /// `out += factor row`.
    fn add_row(&self, out: &mut [u8], row: &[u8], factor: u16);
    /// `low += twiddle high`, and then `high += low`.
    fn butterflies(&self, low: &mut [u8], high: &mut [u8], twiddle: u16);
    /// Undoes [`Self::butterflies`].
    fn inverse_butterflies(&self, low: &mut [u8], high: &mut [u8], twiddle: u16);
}

/// Without vectors, a row is the bytes of its elements.
impl RowKernels for Logarithms {
    fn unit(&self) -> usize {
        self.degree().div_ceil(8)
    }

    fn load_row(&self, row: &mut [u8], bytes: &[u8], factor: u16) {
        self.store_row(row, bytes, factor);
    }

    fn store_row(&self, out: &mut [u8], row: &[u8], factor: u16) {
        out.fill(0);
        self.add_row(out, row, factor);
    }

    fn add_row(&self, out: &mut [u8], row: &[u8], factor: u16) {
        if factor == 0 {
            return;
        }
        let exponent = self.logarithm(factor);
        if self.unit() == 1 {
            for (out, &element) in out.iter_mut().zip(row) {
                *out ^= self.mul_power(element.into(), exponent) as u8;
            }
            return;
        }
        for (out, &element) in out.as_chunks_mut().0.iter_mut().zip(row.as_chunks().0) {
            let product = self.mul_power(u16::from_le_bytes(element), exponent);
            *out = (u16::from_le_bytes(*out) ^ product).to_le_bytes();
        }
    }

    fn butterflies(&self, low: &mut [u8], high: &mut [u8], twiddle: u16) {
        self.add_row(low, high, twiddle);
        high.iter_mut().zip(low).for_each(|(high, low)| *high ^= *low);
    }

    fn inverse_butterflies(&self, low: &mut [u8], high: &mut [u8], twiddle: u16) {
        high.iter_mut().zip(&*low).for_each(|(high, low)| *high ^= low);
        self.add_row(low, high, twiddle);
    }
}
