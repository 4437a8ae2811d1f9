//! Dealing: the polynomials take the secret at its points, and random values at the first parties'.

use super::form::{Form, Pass};
use super::lagrange::Basis;
use super::scheme::Scheme;
use crate::algebra::random::uniform;
use crate::types::sharing_error::SharingError;
use alloc::{boxed::Box, vec::Vec};
use fieldengine::internal::{Wiped, on_clean_stack};
use hashbrown::HashSet;
use rand::RngCore;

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
    let transfer = scheme.dealing.get_or_init(|| {
        let basis =
            Basis::new(&scheme.field, &[&scheme.at[..], &scheme.points_of(0..free)].concat());
        let targets = scheme.points_of(free..scheme.parties());
        on_clean_stack(|| Box::new(basis.transfer(&targets, width)))
    });

    let mut shares = Vec::with_capacity(scheme.parties());
    for _ in 0..free {
        let random = Wiped::from(uniform(scheme.field.format(), width, rng));
        shares.push(V::from_bytes(&random).into_owned());
    }
    let sources: Vec<_> =
        secret.chunks(share_len).chain(shares.iter().map(|share| &**share)).collect();
    let mut others = Wiped::filled(V::ZERO, (scheme.parties() - free) * share_len);
    let mut pass = Pass { transfer, sources: &sources, checked: &[], outputs: &mut others };
    form.run(&mut pass, 0).expect("nothing is checked");
    shares.extend(others.chunks(share_len).map(Wiped::from));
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
