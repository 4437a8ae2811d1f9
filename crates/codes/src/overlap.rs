//! Finding blocks that share a point, without listing every point.

use crate::error::Error;
use alloc::vec::Vec;
use fieldengine::FiniteField;
use hashbrown::HashMap;

/// Refuses folds `start gamma^i`, for `i` below `width`, of which two meet. Each fold's own points
/// are distinct. This takes about `2 sqrt(width)` steps for each fold.
pub fn check_disjoint(
    field: &FiniteField,
    starts: &[u8],
    gamma: &[u8],
    width: usize,
) -> Result<(), Error> {
    // If two folds meet, one starts inside the other. Then one of its first `step` points is
    // among the other's landmarks: every `step`-th point, and the last.
    let (format, scalars, step) = (field.format(), field.scalars(), width.isqrt());
    let shared = |a: usize, b: usize| Error::repeated_point(a.min(b), a.max(b));
    let mut heads = Vec::with_capacity(starts.len() * step);
    for start in format.elements(starts) {
        heads.extend(scalars.progression(start, gamma, step));
    }
    let mut owners = HashMap::new();
    for (index, point) in format.elements(&heads).enumerate() {
        if let Some(owner) = owners.insert(point, index / step) {
            return Err(shared(owner, index / step));
        }
    }
    let stride = scalars.pow(gamma, &step.into());
    let to_last = scalars.pow(gamma, &(width - 1).into());
    for (block, start) in format.elements(starts).enumerate() {
        let mut landmarks = scalars.progression(start, &stride, width.div_ceil(step));
        landmarks.extend(scalars.product(start, &to_last));
        for point in format.elements(&landmarks) {
            if let Some(&owner) = owners.get(point).filter(|&&owner| owner != block) {
                return Err(shared(owner, block));
            }
        }
    }
    Ok(())
}
