//! A matrix of constants, which takes rows to rows.

use crate::binary::isa::ByteLanes;
use alloc::vec::Vec;
use bytemuck::Zeroable;
use core::array::from_fn;

/// The outputs that share the load of an input.
pub const TILE: usize = 4;

pub struct LaneMatrix {
    inputs: usize,
    /// For each tile of outputs, the constants of each input.
    tiles: Vec<[u8; TILE]>,
}

impl LaneMatrix {
    /// `entry(output, input)` is what one adds to the other.
    pub fn new(outputs: usize, inputs: usize, entry: &dyn Fn(usize, usize) -> u8) -> Self {
        let mut tiles = Vec::with_capacity(outputs.div_ceil(TILE) * inputs);
        for first in (0..outputs).step_by(TILE) {
            let entry = |output, input| if output < outputs { entry(output, input) } else { 0 };
            tiles.extend((0..inputs).map(|input| from_fn(|index| entry(first + index, input))));
        }
        Self { inputs, tiles }
    }

    /// Missing inputs count as zero. The outputs are written in whole tiles.
    #[inline(never)]
    pub fn apply<I: ByteLanes>(
        &self,
        isa: I,
        times: &[I::Table; 256],
        inputs: &[I::SimdVector],
        outputs: &mut [I::SimdVector],
    ) {
        isa.enable(
            #[inline(always)]
            || {
                let tiles = self.tiles.chunks_exact(self.inputs);
                for (tile, outputs) in tiles.zip(outputs.as_chunks_mut::<TILE>().0) {
                    let mut sums = [I::Operand::zeroed(); TILE];
                    for (constants, &input) in tile.iter().zip(inputs) {
                        let operand = isa.operand(input);
                        for (sum, &constant) in sums.iter_mut().zip(constants) {
                            isa.add_mapped(sum, &times[usize::from(constant)], operand);
                        }
                    }
                    for (output, sum) in outputs.iter_mut().zip(sums) {
                        *output = isa.total(sum);
                    }
                }
            },
        );
    }
}
