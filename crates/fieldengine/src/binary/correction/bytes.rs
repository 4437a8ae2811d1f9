//! The corrector for fields of up to 8 bits on vectors: it gives each block to the lanes, or takes it singly.

use super::byte_field::ByteField;
use super::checks::Checks;
use super::lanes::{LaneGroup, LaneTables};
use super::products::LaneProducts;
use super::single::Single;
use crate::binary::isa::Isa;
use crate::binary::logarithms::Logarithms;
use crate::interface::corrector::{Corrector, Erasures, Reach};
use crate::thresholds::{LANES_MIN_BLOCKS, LANES_MIN_DAMAGED};
use crate::wiped::Wiped;
use alloc::{boxed::Box, sync::Arc};
use once_cell::race::OnceBox;

pub struct ByteCorrector<P: LaneProducts> {
    products: P,
    scalars: Arc<Logarithms>,
    field: ByteField<P::Isa>,
    checks: Checks,
    single: Single<P::Isa>,
    lanes: OnceBox<LaneTables<P::Isa>>,
}

impl<P: LaneProducts> ByteCorrector<P> {
    const LANES: usize = P::Isa::BYTES;

    pub fn new(products: P, scalars: Arc<Logarithms>, checks: Checks) -> Self {
        let field = ByteField::new(&scalars, products.images(&scalars), &checks);
        let single = Single::new(products.isa(), &field);
        Self { products, scalars, field, checks, single, lanes: OnceBox::new() }
    }

    fn group<'a>(&'a self, scratch: &'a mut Wiped<u8>) -> LaneGroup<'a, P> {
        let build = || Box::new(LaneTables::new(&self.scalars, &self.field, &self.checks));
        LaneGroup::new(
            self.products,
            &self.field,
            &self.checks,
            self.lanes.get_or_init(build),
            scratch,
        )
    }

    /// Corrects those of the blocks whose bits are in the mask, one by one.
    fn correct_singly(
        &self,
        blocks: &mut [u8],
        mask: u64,
        (mut erasures, reach): (Erasures<'_>, Reach),
        counts: &mut [Option<u16>],
    ) {
        let (code, length) = ((&self.field, &self.checks), self.checks.length());
        for (lane, count) in counts.iter_mut().enumerate() {
            let own = erasures.split_off(length);
            *count = match mask >> lane & 1 {
                0 => reach.errors_beside(own.count()).map(|_| 0),
                _ => self.single.correct(code, &mut blocks[lane * length..][..length], own, reach),
            };
        }
    }
}

impl<P: LaneProducts> Corrector for ByteCorrector<P> {
    fn fill_parity(&self, blocks: &mut [u8], scratch: &mut Wiped<u8>) {
        let (code, length) = ((&*self.scalars, &self.field, &self.checks), self.checks.length());
        for blocks in blocks.chunks_mut(Self::LANES * length) {
            if blocks.len() >= LANES_MIN_BLOCKS * length {
                self.group(scratch).fill_parity(blocks);
            } else {
                blocks.chunks_mut(length).for_each(|block| self.single.fill_parity(code, block));
            }
        }
    }

    fn correct(
        &self,
        blocks: &mut [u8],
        mut erasures: Erasures<'_>,
        reach: Reach,
        counts: &mut [Option<u16>],
        scratch: &mut Wiped<u8>,
    ) {
        let groups = blocks.chunks_mut(Self::LANES * self.checks.length());
        for (blocks, counts) in groups.zip(counts.chunks_mut(Self::LANES)) {
            let own = erasures.split_off(blocks.len());
            if counts.len() < LANES_MIN_BLOCKS {
                self.correct_singly(blocks, u64::MAX, (own, reach), counts);
                continue;
            }
            let mut group = self.group(scratch);
            match group.find_damage(blocks) {
                0 if own.count() == 0 => counts.fill(Some(0)),
                damaged if (damaged.count_ones() as usize) < LANES_MIN_DAMAGED => {
                    self.correct_singly(blocks, damaged, (own, reach), counts);
                }
                _ => group.correct(blocks, own, reach, counts),
            }
        }
    }
}
