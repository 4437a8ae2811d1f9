//! The answer of a reconstruction.

use alloc::vec::Vec;
use core::fmt;

/// The only secret that the shares allow, and the parties whose shares do not fit it.
///
/// The secret is an element for scalar shares, and a vector otherwise. Parties are named as they
/// were with the shares: by index, or by point. `Debug` does not show the secret.
#[derive(Clone, PartialEq, Eq)]
#[must_use]
pub struct Recovered<Secret, Party = usize> {
    pub(crate) secret: Secret,
    pub(crate) cheaters: Vec<Party>,
    pub(crate) liars: usize,
}

impl<Secret, Party> Recovered<Secret, Party> {
    /// The secret. With several points in `at`, it is the share at each of them, end to end.
    pub fn secret(&self) -> &Secret {
        &self.secret
    }

    /// [`Self::secret`], without a copy.
    pub fn into_secret(self) -> Secret {
        self.secret
    }

    /// The parties that sent a wrong share, each once, in the sharing's order of parties.
    pub fn cheaters(&self) -> &[Party] {
        &self.cheaters
    }

    /// The bound that the answer rests on: it is right if no more parties than this lied.
    pub fn liars(&self) -> usize {
        self.liars
    }

    /// The same answer in a face's own types.
    pub(crate) fn convert<S, P>(
        self,
        secret: impl FnOnce(Secret) -> S,
        party: impl Fn(Party) -> P,
    ) -> Recovered<S, P> {
        let cheaters = self.cheaters.into_iter().map(party).collect();
        Recovered { secret: secret(self.secret), cheaters, liars: self.liars }
    }
}

impl<Secret, Party: fmt::Debug> fmt::Debug for Recovered<Secret, Party> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter
            .debug_struct("Recovered")
            .field("cheaters", &self.cheaters)
            .field("liars", &self.liars)
            .finish_non_exhaustive()
    }
}
