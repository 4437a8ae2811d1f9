//! Reconstruction of a secret.

use listdecode::runtime::Sharing;

use crate::arguments::{Output, handle, input};
use crate::field::Field;
use crate::status::{Status, guarded};

/// Writes the secret of a Shamir sharing, which `threshold` shares fix, if at most `liars` of these are wrong.
///
/// There are `share_count` distinct `points` of one element, and as many `shares`, end to end. A share and the `secret` have
/// `share_size` bytes. Unless it is NULL, `is_wrong` gets a verdict on each share.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn listdecode_reconstruct(
    field: *const Field,
    threshold: usize,
    liars: usize,
    points: *const u8,
    shares: *const u8,
    share_count: usize,
    share_size: usize,
    secret: *mut u8,
    is_wrong: *mut bool,
) -> Status {
    guarded(|| {
        // SAFETY: the contract.
        let Field(field) = unsafe { handle(field) }?;
        let size = field.element_len::<u8>();
        if share_size == 0 || !share_size.is_multiple_of(size) {
            return Err(
                Status::BadSize.because(format!("a share is one or more elements of {size} bytes"))
            );
        }
        // SAFETY: the contract.
        let (points, shares, secret, is_wrong) = unsafe {
            (
                input(points, share_count.saturating_mul(size))?,
                input(shares, share_count.saturating_mul(share_size))?,
                Output::new(secret, share_size)?,
                Output::unless_null(is_wrong, share_count)?,
            )
        };
        let sharing =
            Sharing::with_threshold(field, threshold).points(points).liars(liars).build()?;
        let found =
            sharing.reconstruct::<u8>(&Vec::from_iter(shares.chunks(share_size).enumerate()))?;
        let mut verdicts = vec![false; share_count];
        found.cheaters().iter().for_each(|&share| verdicts[share] = true);
        secret.write(found.secret())?;
        is_wrong.map_or(Ok(()), |is_wrong| is_wrong.write(&verdicts))
    })
}
