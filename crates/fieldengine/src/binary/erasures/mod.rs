//! From the values of polynomials at some points of a small binary field to those at others, for
//! all columns at once: Lin, Chung and Han's erasure decoder, on any points.
//!
//! With V the product of all `x - b` over the *sources* b, the value at a *target* c is `V(c)` times
//! the sum of `u_b / (c - b)`, where `u_b = y_b / V'(b)`. A point's *index* is its integer, and a
//! *block* is the 2^k points whose indices agree above their low k bits. Let s vanish on the first
//! block, and let g take the values u on a block B, and zero at its points that are no sources. Then
//! B's part of that sum is `g'(c)` for c in B, and `g(c) s' / s(c - B)` elsewhere.
//!
//! So each block of sources takes an inverse transform, each block of targets a transform, and each
//! pair of them one multiple. One block is the paper's decoder, and blocks of one point are a Cauchy
//! matrix. The plan takes the k of least cost.

mod cost;
mod locator;
mod nodes;
mod subspaces;
mod transforms;

use super::logarithms::{ByteTables, Logarithms};
use super::rows::RowKernels;
use crate::heartbeat::spend;
use crate::interface::capabilities::Emit;
use crate::wiped::Wiped;
use alloc::vec::Vec;
use cost::cheapest_level;
use nodes::{Node, ascending, blocks};
use subspaces::Subspaces;
use transforms::RowTransforms;

/// Rows start on a cache line.
const ALIGNMENT: usize = 64;

pub struct ErasurePlan {
    /// Both ascend by index.
    sources: Vec<Node>,
    targets: Vec<Node>,
    /// The places of each target that is at a source, and of that source.
    copies: Vec<[usize; 2]>,
    /// k.
    level: usize,
    subspaces: Subspaces,
    /// The value of s on each block of sources.
    source_blocks: Vec<u16>,
}

impl ErasurePlan {
    /// The plan for the indices of distinct `sources` and of any `targets`, unless it takes more than
    /// a `budget` of products of rows. Bit i of an index stands for the element `basis[i]`.
    pub fn new(
        field: &Logarithms,
        basis: [u16; 16],
        [sources, targets]: [&[u16]; 2],
        budget: usize,
    ) -> Option<Self> {
        let (mut sources, mut targets) = (ascending(sources), ascending(targets));
        let mut copies = Vec::new();
        targets.retain(|target| {
            let found = sources.binary_search_by_key(&target.index, |source| source.index);
            copies.extend(found.map(|source| [target.place, sources[source].place]));
            found.is_err()
        });
        let budget = budget.saturating_sub(locator::surcharge(&sources, &targets));
        let level = cheapest_level(field.degree(), &sources, &targets, budget)?;
        locator::set_factors(field, &ByteTables::new(basis), &mut sources, &mut targets);
        let subspaces = Subspaces::new(field, basis, level);
        let source_blocks = blocks(&sources, level).map(|block| subspaces.top_at(block[0].index));
        let source_blocks = source_blocks.collect();
        Some(Self { sources, targets, copies, level, subspaces, source_blocks })
    }

    /// The rows that it works in.
    pub fn rows(&self) -> usize {
        ((self.source_blocks.len() + 1) << self.level) + 1
    }

    /// Gives `emit` the place and the bytes of each target's vector, from those of the `sources`.
    pub fn apply(
        &self,
        (field, kernels): (&Logarithms, &dyn RowKernels),
        sources: &[&[u8]],
        scratch: &mut Wiped<u8>,
        emit: Emit<'_>,
    ) {
        self.copies.iter().for_each(|&[target, source]| emit(target, sources[source]));
        if self.targets.is_empty() {
            return;
        }
        let row_len = sources[0].len().next_multiple_of(kernels.unit());
        let block_len = row_len << self.level;
        scratch.resize(scratch.len().max(self.rows() * row_len + ALIGNMENT), 0);
        let start = scratch.as_ptr().addr().wrapping_neg() % ALIGNMENT;
        let (image, rest) = scratch[start..][..self.rows() * row_len].split_at_mut(row_len);
        let (sum, interpolants) = rest.split_at_mut(block_len);
        let mut rows = RowTransforms { subspaces: &self.subspaces, kernels, sources, image, emit };

        for (block, out) in
            blocks(&self.sources, self.level).zip(interpolants.chunks_mut(block_len))
        {
            rows.interpolate(out, self.level, block);
        }
        for block in blocks(&self.targets, self.level) {
            let own = self.subspaces.top_at(block[0].index);
            sum.fill(0);
            spend(interpolants.len());
            for (other, interpolant) in
                self.source_blocks.iter().zip(interpolants.chunks(block_len))
            {
                if *other == own {
                    rows.add_derivative(sum, interpolant, self.level);
                } else {
                    let factor = field.mul(self.subspaces.top_slope, field.inverse(own ^ other));
                    kernels.add_row(sum, interpolant, factor);
                }
            }
            rows.evaluate(sum, self.level, block);
        }
    }
}
