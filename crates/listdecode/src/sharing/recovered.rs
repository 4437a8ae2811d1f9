//! The answer of a reconstruction.

use super::finding::Finding;
use alloc::vec::Vec;
use core::fmt;
use fieldengine::internal::Wiped;

/// The only secret that the shares allow, and the parties whose shares do not fit it.
///
/// The secret is an element for scalar shares, and a vector otherwise. Parties are named as they
/// were with the shares: by index, or by point. `Debug` does not show the secret. With the feature
/// `zeroize`, the secret and the coefficients are cleared when this is dropped.
#[derive(Clone, PartialEq, Eq)]
#[must_use]
pub struct Recovered<Secret, Party = usize> {
    values: SecretValues<Secret>,
    pub(crate) cheaters: Vec<Party>,
    liars: usize,
}

#[derive(Clone)]
struct SecretValues<Secret> {
    /// `None` only once it is taken, on the way to being dropped.
    secret: Option<Secret>,
    coefficients: Vec<Secret>,
    #[cfg_attr(not(feature = "zeroize"), expect(dead_code))]
    wipe: fn(&mut Secret),
}

/// How a face holds a secret, or one share.
pub struct Holder<'a, Item: Copy, Secret> {
    pub own: &'a dyn Fn(Wiped<Item>) -> Secret,
    pub wipe: fn(&mut Secret),
}

impl<Secret, Party> Recovered<Secret, Party> {
    /// The secret. With several points in `at`, it is the share at each of them, end to end.
    pub fn secret(&self) -> &Secret {
        self.values.secret.as_ref().expect("only `into_secret` takes it")
    }

    /// [`Self::secret`], without a copy. It is then the caller's to clear.
    pub fn into_secret(mut self) -> Secret {
        self.values.secret.take().expect("nothing else takes it")
    }

    /// The sharing's polynomials, if it was built to give their
    /// [coefficients](crate::SharingBuilder::coefficients): `threshold` of them, constant term first.
    /// Each is shaped like a share, so for vectors, item j of each belongs to polynomial j.
    pub fn coefficients(&self) -> Option<&[Secret]> {
        Some(&self.values.coefficients[..]).filter(|all| !all.is_empty())
    }

    /// The parties that sent a wrong share, each once, in the sharing's order of parties.
    pub fn cheaters(&self) -> &[Party] {
        &self.cheaters
    }

    /// The bound that the answer rests on: it is right if no more parties than this lied.
    pub fn liars(&self) -> usize {
        self.liars
    }

    /// A finding in a face's own types.
    pub(crate) fn new<Item: Copy>(
        finding: Finding<Item>,
        Holder { own, wipe }: Holder<'_, Item, Secret>,
        party: impl Fn(usize) -> Party,
    ) -> Self {
        // To collect them could reuse and then shrink the memory, which would leave a copy behind.
        let mut coefficients = Vec::with_capacity(finding.coefficients.len());
        coefficients.extend(finding.coefficients.into_iter().map(own));
        Self {
            values: SecretValues { secret: Some(own(finding.secret)), coefficients, wipe },
            cheaters: finding.cheaters.into_iter().map(party).collect(),
            liars: finding.liars,
        }
    }
}

#[cfg(feature = "zeroize")]
impl<Secret> Drop for SecretValues<Secret> {
    fn drop(&mut self) {
        self.secret.iter_mut().chain(&mut self.coefficients).for_each(self.wipe);
    }
}

impl<Secret: PartialEq> PartialEq for SecretValues<Secret> {
    fn eq(&self, other: &Self) -> bool {
        self.secret == other.secret && self.coefficients == other.coefficients
    }
}

impl<Secret: Eq> Eq for SecretValues<Secret> {}

impl<Secret, Party: fmt::Debug> fmt::Debug for Recovered<Secret, Party> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter
            .debug_struct("Recovered")
            .field("cheaters", &self.cheaters)
            .field("liars", &self.liars)
            .finish_non_exhaustive()
    }
}
