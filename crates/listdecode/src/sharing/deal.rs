//! Dealing: the polynomials take the secret at its points, and random values at the first parties'.

use super::form::{Form, Pass};
use super::scheme::Scheme;
use super::transfer::Transfer;
use super::transfer::basis::Basis;
use crate::algebra::random::uniform;
use crate::types::sharing_error::SharingError;
use alloc::{boxed::Box, vec::Vec};
use fieldengine::internal::{Wiped, on_clean_stack};
use hashbrown::HashSet;
use rand::RngCore;

/// Shares of so many elements are dealt in another way than shorter ones may be.
const LONG_SHARE: usize = 32;

/// The share of each party.
pub fn deal<V: Form>(
    scheme: &Scheme,
    form: &V,
    secret: &[V::Item],
    rng: &mut dyn RngCore,
) -> Result<Vec<Wiped<V::Item>>, SharingError> {
    let parts = scheme.secret_parts();
    check_secret_points(scheme)?;
    if secret.is_empty() {
        return Err(SharingError::Empty { what: "a secret" });
    }
    if !form.count(secret).is_multiple_of(parts) {
        return Err(SharingError::SecretLength { points: parts });
    }
    let (width, share_len) = (form.count(secret) / parts, secret.len() / parts);
    scheme.check_share_length(width)?;
    let free = scheme.threshold - parts;
    let transfer = scheme.dealing[usize::from(width >= LONG_SHARE)].get_or_init(|| {
        let basis =
            Basis::new(&scheme.field, [&scheme.at[..], &scheme.points_of(0..free)].concat());
        let targets = scheme.points_of(free..scheme.parties());
        on_clean_stack(|| Box::new(Transfer::to_values(&basis, &[], &targets, width)))
    });

    let mut shares = Vec::with_capacity(scheme.parties());
    for _ in 0..free {
        let random = Wiped::from(uniform(scheme.field.format(), width, rng));
        shares.push(V::from_bytes(&random).into_owned());
    }
    shares.resize_with(scheme.parties(), || Wiped::filled(V::ZERO, share_len));
    let (random, others) = shares.split_at_mut(free);
    let sources: Vec<_> =
        secret.chunks(share_len).chain(random.iter().map(|share| &**share)).collect();
    let outputs = &mut Vec::from_iter(others.iter_mut().map(|share| &mut **share));
    form.run(&mut Pass { transfer, sources: &sources, checked: &[], outputs }, 0)
        .expect("nothing is checked");
    Ok(shares)
}

fn check_secret_points(scheme: &Scheme) -> Result<(), SharingError> {
    let (format, parts) = (scheme.field.format(), scheme.secret_parts());
    let distinct: HashSet<_> = format.elements(&scheme.at).collect();
    if distinct.len() < parts || parts > scheme.threshold {
        return Err(SharingError::SecretPoints);
    }
    // With no randomness left, this is an erasure code, and nothing is secret.
    if parts == scheme.threshold {
        return Ok(());
    }
    match format.elements(&scheme.points).position(|point| distinct.contains(point)) {
        Some(party) => Err(SharingError::ExposedSecret { party }),
        None => Ok(()),
    }
}
