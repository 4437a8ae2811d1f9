//! Finding blocks that share a point, without listing every point.

use crate::Error;
use ark_ff::Field;
use hashbrown::HashMap;

/// Refuses folds `start gamma^i`, for `i` below `width`, of which two meet. Each fold's own points
/// are distinct. This takes about `2 sqrt(width)` steps for each fold.
pub fn check_disjoint<F: Field>(starts: &[F], gamma: F, width: usize) -> Result<(), Error> {
    // If two folds meet, one starts inside the other. Then one of its first `step` points is
    // among the other's landmarks: every `step`-th point, and the last.
    let step = width.isqrt();
    let progression = |first, ratio| core::iter::successors(Some(first), move |&x| Some(x * ratio));
    let shared = |a: usize, b: usize| Error::RepeatedPoint { first: a.min(b), second: a.max(b) };
    let mut owners = HashMap::new();
    for (block, &start) in starts.iter().enumerate() {
        for point in progression(start, gamma).take(step) {
            if let Some(owner) = owners.insert(point, block) {
                return Err(shared(owner, block));
            }
        }
    }
    let [stride, to_last] = [step, width - 1].map(|exponent| gamma.pow([exponent as u64]));
    for (block, &start) in starts.iter().enumerate() {
        let landmarks = progression(start, stride).take(width.div_ceil(step));
        for point in landmarks.chain([start * to_last]) {
            if let Some(&owner) = owners.get(&point).filter(|&&owner| owner != block) {
                return Err(shared(owner, block));
            }
        }
    }
    Ok(())
}
