//! The unit of the speed targets.

use std::time::Duration;

use anyhow::{Result, ensure};
use testkit::{Goldilocks, random_poly, rng};

use crate::Timer;

/// ark-poly's product of two polynomials of 2^16 Goldilocks coefficients. It is always the best of 15
/// runs, so that `--seconds` gives a profiler more of a row and no more of this.
pub fn yardstick() -> Result<Duration> {
    let [a, b] = [1, 2].map(|seed| random_poly::<Goldilocks>(&mut rng(seed), 1 << 16));
    let expected = fieldpoly::mul(&a, &b);
    let check = |product| {
        ensure!(product == expected, "the yardstick's product is wrong");
        Ok(())
    };
    Timer::new(0.0, 15).best(|| Ok(&a * &b), check)
}
