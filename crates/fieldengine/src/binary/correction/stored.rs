//! A stored matrix of bytes, for products with one row of weights.

use crate::binary::isa::{ByteLanes, Isa};
use alloc::{boxed::Box, vec, vec::Vec};
use bytemuck::{Zeroable, cast_slice_mut};

/// A row of up to 256 bytes, in as many vectors as the narrowest instruction set needs.
pub type Row<I> = [<I as Isa>::SimdVector; 16];

/// It is cut into bands of columns that are `TILE` vectors wide.
pub struct Matrix<I: ByteLanes, const TILE: usize> {
    rows: usize,
    bands: Vec<[I::Operand; TILE]>,
}

impl<I: ByteLanes, const TILE: usize> Matrix<I, TILE> {
    /// `write_row` is called for each row in turn.
    pub fn new(
        isa: I,
        rows: usize,
        columns: usize,
        write_row: &mut dyn FnMut(usize, &mut [u8]),
    ) -> Box<Self> {
        let count = columns.div_ceil(TILE * I::BYTES);
        let mut bands = vec![[I::Operand::zeroed(); TILE]; count * rows];
        let mut row = Row::<I>::zeroed();
        for index in 0..rows {
            write_row(index, &mut cast_slice_mut(&mut row)[..columns]);
            isa.enable(
                #[inline(always)]
                || {
                    for (column, &vector) in row[..count * TILE].iter().enumerate() {
                        bands[column / TILE * rows + index][column % TILE] = isa.operand(vector);
                    }
                },
            );
        }
        Box::new(Self { rows, bands })
    }

    /// The sum of `weights[i]` times row i, over i from `first` in steps of `step`.
    #[inline(never)]
    pub fn product(
        &self,
        isa: I,
        times: &[I::Table; 256],
        weights: &[u8],
        (first, step): (usize, usize),
        out: &mut Row<I>,
    ) {
        isa.enable(
            #[inline(always)]
            || {
                let bands = self.bands.chunks(self.rows);
                for (band, out) in bands.zip(out.as_chunks_mut::<TILE>().0) {
                    let (band, mut sums) = (&band[..weights.len()], [I::Operand::zeroed(); TILE]);
                    let mut row = first;
                    while row < weights.len() {
                        let table = &times[usize::from(weights[row])];
                        for (sum, &operand) in sums.iter_mut().zip(&band[row]) {
                            isa.add_mapped(sum, table, operand);
                        }
                        row = row.wrapping_add(step);
                    }
                    for (out, sum) in out.iter_mut().zip(sums) {
                        *out = isa.total(sum);
                    }
                }
            },
        );
    }
}
