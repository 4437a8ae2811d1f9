//! Berlekamp-Massey with a different sequence, and different erasures, in each lane.

use super::super::byte_field::ByteMap;
use super::super::products::{LaneProducts, LaneRow};
use crate::binary::isa::{ByteLanes, Isa};
use bytemuck::bytes_of_mut;

/// The syndromes of some blocks, and what is known of their erasures.
pub struct KeyEquation<'a, P: LaneProducts> {
    pub products: P,
    pub inverses: &'a ByteMap,
    pub syndromes: &'a [P::Term],
    /// The number of erasures in each lane.
    pub erased: LaneRow<P>,
    /// Row i has the locator of each lane's erasure i, or zero.
    pub erasures: &'a [LaneRow<P>],
}

impl<P: LaneProducts> KeyEquation<'_, P> {
    /// Writes the `locator`, and gives the errors in each lane and a bound on the degrees. A lane whose
    /// locator does not fit has more errors than fit, and no meaning in its rows.
    ///
    /// `store` needs a row for each syndrome and each coefficient.
    #[inline(never)]
    pub fn solve(
        &self,
        locator: &mut [LaneRow<P>],
        store: &mut [LaneRow<P>],
    ) -> (LaneRow<P>, usize) {
        let (products, isa) = (self.products, self.products.isa());
        isa.enable(
            #[inline(always)]
            || {
                self.start(locator);
                store.fill(isa.zero());
                // The steps that a lane has taken are its `errors` and the `rest`.
                let (mut errors, mut rest, mut is_active) = (isa.zero(), isa.zero(), isa.zero());
                let (mut scale, mut degree) = (isa.splat_byte(1), self.erasures.len());
                for step in 0..self.syndromes.len() {
                    // The locator before the last growth. Each step moves it up by one degree.
                    let older = &mut store[self.syndromes.len() - 1 - step..];
                    if step <= self.erasures.len() {
                        let starts = isa.equal(self.erased, isa.splat_byte(step as u8));
                        for (older, &row) in older[1..].iter_mut().zip(&locator[..=step]) {
                            *older = isa.select(starts, row, *older);
                        }
                        is_active = isa.xor(is_active, starts);
                    }
                    rest = isa.add_bytes(rest, isa.and(is_active, isa.splat_byte(1)));
                    let last = degree.min(step);
                    let sum =
                        products.convolve(&locator[..=last], &self.syndromes[step - last..=step]);
                    let discrepancy = isa.and(is_active, sum);
                    let is_met = isa.equal(discrepancy, isa.zero());
                    if isa.all(is_met) {
                        continue;
                    }

                    let stays = isa.select(is_met, is_met, isa.at_most(rest, errors));
                    (errors, rest) =
                        (isa.select(stays, errors, rest), isa.select(stays, rest, errors));
                    let lengths = isa.add_bytes(errors, self.erased);
                    while degree + 1 < locator.len()
                        && !isa.all(isa.at_most(lengths, isa.splat_byte(degree as u8)))
                    {
                        degree += 1;
                    }
                    let factor =
                        products.factor(products.mul(&products.factor(scale), discrepancy));
                    for (row, older) in locator[..=degree].iter_mut().zip(older) {
                        let sum = isa.xor(*row, products.mul(&factor, *older));
                        (*row, *older) = (sum, isa.select(stays, *older, *row));
                    }
                    if !isa.all(stays) {
                        scale = isa.select(stays, scale, self.inverted(discrepancy));
                    }
                }
                (errors, degree)
            },
        )
    }

    /// The product of `1 - X x` over each lane's erasures.
    #[inline(always)]
    fn start(&self, locator: &mut [LaneRow<P>]) {
        let (products, isa) = (self.products, self.products.isa());
        locator.fill(isa.zero());
        locator[0] = isa.splat_byte(1);
        for (degree, &erasure) in self.erasures.iter().enumerate() {
            let factor = products.factor(erasure);
            for index in (0..=degree).rev() {
                locator[index + 1] =
                    isa.xor(locator[index + 1], products.mul(&factor, locator[index]));
            }
        }
    }

    /// By scalar look-ups, which run beside the vector work of the next step.
    #[inline(always)]
    fn inverted(&self, mut bytes: LaneRow<P>) -> LaneRow<P> {
        // Through memory, since taking bytes from a register would compete with that work.
        for byte in core::hint::black_box(bytes_of_mut(&mut bytes)) {
            *byte = self.inverses[usize::from(*byte)];
        }
        bytes
    }
}
