//! Secret sharing over an arkworks field.

use super::form::Typed;
use super::share_value::ShareValue;
use crate::sharing::collector::Collection;
use crate::sharing::recovered::Recovered;
use crate::sharing::scheme::{Scheme, SharingSettings};
use crate::sharing::{deal, verdict};
use crate::types::error::Error;
use crate::types::limits::Limits;
use crate::types::sharing_error::SharingError;
use alloc::{sync::Arc, vec::Vec};
use arkworks::ff::Field;
use codes::internal::typed_advice;
use core::{borrow::Borrow, fmt, marker::PhantomData};
use fieldpoly::internal::{from_bytes, to_bytes, typed_field};
use rand::{CryptoRng, RngCore};

/// Shamir's secret sharing among fixed parties, of whom some may lie.
///
/// The *candidates* of some shares are the sharings with at most [`liars`](SharingBuilder::liars)
/// wrong ones. A reconstruction gives a secret only if it has proven that there is exactly one.
///
/// ```
/// use ark_bls12_381::Fr;
/// use listdecode::Sharing;
/// # let rng = &mut <rand_chacha::ChaCha20Rng as rand::SeedableRng>::seed_from_u64(1);
///
/// let sharing = Sharing::<Fr>::with_threshold(3).parties(7).liars(2).build()?;
/// let mut shares = sharing.deal(Fr::from(42), rng)?;
/// shares[4] += Fr::from(1);
///
/// let received: Vec<(usize, Fr)> = shares.into_iter().enumerate().collect();
/// let recovered = sharing.reconstruct(&received)?;
/// assert_eq!((*recovered.secret(), recovered.cheaters()), (Fr::from(42), &[4][..]));
/// # Ok::<(), listdecode::Error>(())
/// ```
///
/// A share is one element, or a vector with an element for each of many secrets. A vector is wrong
/// if any of its elements is. Clones share their tables. Nothing here is **constant-time**, and
/// memory is not wiped.
#[derive(Clone)]
pub struct Sharing<F: Field> {
    scheme: Arc<Scheme>,
    field: PhantomData<F>,
}

/// The settings of a [`Sharing`], from [`Sharing::with_threshold`].
#[derive(Clone)]
#[must_use]
pub struct SharingBuilder<F: Field> {
    settings: SharingSettings,
    field: PhantomData<F>,
}

/// Takes vector shares as they arrive, from [`Sharing::collector`].
///
/// The secret is certain once `threshold + liars` shares fit it, which takes from that many to
/// `threshold + 2 liars` shares. An arrival costs a copy while no answer is possible, and after that
/// a check against `threshold` other shares. Only a logarithmic number of arrivals cost a
/// reconstruction as well. `Debug` shows no share and no secret.
pub struct Collector<F: Field> {
    collection: Collection<F>,
    answer: Option<Recovered<Vec<F>>>,
}

impl<F: Field> SharingBuilder<F> {
    /// So many parties, with party i at the point `i + 1`: the element of that
    /// [integer](crate::element_from_integer).
    pub fn parties(mut self, parties: usize) -> Self {
        self.settings.parties = Some(parties);
        self
    }

    /// One party at each of these distinct points, in this order.
    pub fn points(mut self, points: impl IntoIterator<Item: Borrow<F>>) -> Self {
        self.settings.points = Some(bytes_of::<F>(points));
        self
    }

    /// The most parties that may send a wrong share.
    ///
    /// Without this, and with r shares more than the threshold, the bound is `r / 2`. If that leaves
    /// no candidate, and shares have s elements, it is `s r / (s + 1)`. Both are rounded down, so
    /// with no share to spare, nothing is checked. [`Recovered::liars`] gives the bound.
    pub fn liars(mut self, liars: usize) -> Self {
        self.settings.liars = Some(liars);
        self
    }

    /// The secret is the share at each of these points, end to end. The default is the point zero.
    pub fn at(mut self, points: impl IntoIterator<Item: Borrow<F>>) -> Self {
        self.settings.at = bytes_of::<F>(points);
        self
    }

    /// Bounds the list decoding for more liars than half the spare shares. The default is
    /// [`Limits::default`] with a work of 2^32. What lies beyond is [`Error::Undecided`].
    pub fn limits(mut self, limits: Limits) -> Self {
        self.settings.limits = limits;
        self
    }

    /// The sharing.
    ///
    /// # Errors
    /// [`Error::Sharing`], or [`Error::Code`] for a type that is no field.
    pub fn build(self) -> Result<Sharing<F>, Error> {
        self.settings.field.check()?;
        self.settings.build().map(Sharing::of).map_err(with_advice::<F>)
    }

    /// [`Sharing::reconstruct_by_point`] for one use. Unless parties were named, they are the
    /// shares' points, in the order in which those first appear.
    ///
    /// ```
    /// # use ark_bls12_381::Fr;
    /// let shares = [(1, 12), (2, 14), (3, 99), (4, 18)].map(|(x, y)| (Fr::from(x), Fr::from(y)));
    /// let recovered = listdecode::Sharing::with_threshold(2).reconstruct_by_point(&shares)?;
    /// assert_eq!((*recovered.secret(), recovered.cheaters()), (Fr::from(10), &[Fr::from(3)][..]));
    /// # Ok::<(), listdecode::Error>(())
    /// ```
    ///
    /// # Errors
    /// Those of [`Self::build`] and of [`Sharing::reconstruct`].
    pub fn reconstruct_by_point<V: ShareValue<F>>(
        self,
        shares: &[(F, V)],
    ) -> Result<Recovered<V::Owned, F>, Error> {
        self.settings.field.check()?;
        let points = bytes_of::<F>(shares.iter().map(|(point, _)| point));
        let scheme = self.settings.build_for(&points).map_err(with_advice::<F>)?;
        Sharing::of(scheme).reconstruct_by_point(shares)
    }
}

impl<F: Field> Sharing<F> {
    /// Starts a sharing in which so many shares fix the secret, and fewer say nothing of it. That is
    /// one more than the degree of its polynomials.
    pub fn with_threshold(threshold: usize) -> SharingBuilder<F> {
        let settings = SharingSettings::new(typed_field::<F>(), threshold);
        SharingBuilder { settings, field: PhantomData }
    }

    /// So many shares fix the secret.
    pub fn threshold(&self) -> usize {
        self.scheme.threshold
    }

    /// The point of each party.
    pub fn points(&self) -> Vec<F> {
        from_bytes(&self.scheme.points)
    }

    /// The share of each party, in their order. With the secret at p points, any `threshold - p` of
    /// them are uniformly random.
    ///
    /// # Errors
    /// [`Error::Sharing`], also if a party is at a point of the secret and p is below the threshold.
    pub fn deal<V: ShareValue<F>>(
        &self,
        secret: V,
        rng: &mut (impl RngCore + CryptoRng),
    ) -> Result<Vec<V::Owned>, Error> {
        let shares = deal::deal(&self.scheme, &Typed::FORM, secret.share_elements(), rng);
        Ok(shares.map_err(Error::Sharing)?.into_iter().map(V::own_elements).collect())
    }

    /// The secret and the cheaters, from pairs of a party's index and its share, in any order.
    ///
    /// A repeated share counts once, and a party that sends different ones is a cheater. Up to half
    /// the spare shares may be wrong at little more than the cost of checking them all.
    ///
    /// # Errors
    /// [`Error::Inconsistent`] for no candidate, [`Error::Ambiguous`] for several,
    /// [`Error::Undecided`] if neither is proven, or [`Error::Sharing`] for malformed input.
    pub fn reconstruct<V: ShareValue<F>>(
        &self,
        shares: &[(usize, V)],
    ) -> Result<Recovered<V::Owned>, Error> {
        let shares = shares.iter().map(|(party, value)| (*party, value.share_elements()));
        Ok(self.recover(shares.collect(), V::IS_SCALAR)?.convert(V::own_elements, |party| party))
    }

    /// [`Self::reconstruct`] from pairs of a party's point and its share.
    ///
    /// # Errors
    /// As for [`Self::reconstruct`].
    pub fn reconstruct_by_point<V: ShareValue<F>>(
        &self,
        shares: &[(F, V)],
    ) -> Result<Recovered<V::Owned, F>, Error> {
        let points = bytes_of::<F>(shares.iter().map(|(point, _)| point));
        let parties = self.scheme.parties_at(&points).map_err(Error::Sharing)?;
        let shares =
            parties.into_iter().zip(shares.iter().map(|(_, value)| value.share_elements()));
        let point_of = |party| from_bytes(self.scheme.point(party))[0];
        Ok(self.recover(shares.collect(), V::IS_SCALAR)?.convert(V::own_elements, point_of))
    }

    /// Starts a reconstruction from shares of `width` elements that have yet to arrive.
    ///
    /// # Errors
    /// [`Error::Sharing`] for width 0, or if the sharing has no [`liars`](SharingBuilder::liars).
    pub fn collector(&self, width: usize) -> Result<Collector<F>, Error> {
        let collection = Collection::new(&self.scheme, width).map_err(Error::Sharing)?;
        Ok(Collector { collection, answer: None })
    }

    fn of(scheme: Scheme) -> Self {
        Self { scheme: Arc::new(scheme), field: PhantomData }
    }

    fn recover(
        &self,
        shares: Vec<(usize, &[F])>,
        is_scalar: bool,
    ) -> Result<Recovered<Vec<F>>, Error> {
        let points = self.scheme.secret_parts();
        if is_scalar && points > 1 {
            return Err(Error::Sharing(SharingError::SecretLength { points }));
        }
        verdict::reconstruct(&self.scheme, &Typed::FORM, shares)
    }
}

impl<F: Field> Collector<F> {
    /// Takes the share of the party with this index, and gives the answer if it is certain. Later
    /// shares are checked against that, and may add cheaters.
    ///
    /// # Errors
    /// [`Error::Sharing`] for a malformed share, which changes nothing. [`Error::Inconsistent`] once
    /// the shares prove that too many parties lie, and from then on; the answer is then withdrawn.
    pub fn add(
        &mut self,
        party: usize,
        share: impl ShareValue<F>,
    ) -> Result<Option<&Recovered<Vec<F>>>, Error> {
        let share = (party, share.share_elements());
        self.collection.add(&Typed::FORM, share, &mut self.answer, |secret| secret)?;
        Ok(self.answer())
    }

    /// The answer, once it is certain.
    pub fn answer(&self) -> Option<&Recovered<Vec<F>>> {
        self.answer.as_ref()
    }

    /// [`Self::answer`], without a copy.
    pub fn into_answer(self) -> Option<Recovered<Vec<F>>> {
        self.answer
    }
}

/// Adds the likely cause to a fault in the settings.
fn with_advice<F: Field>(mut fault: SharingError) -> Error {
    if let SharingError::RepeatedPoint { advice, .. } = &mut fault {
        *advice = typed_advice(typed_field::<F>());
    }
    Error::Sharing(fault)
}

fn bytes_of<F: Field>(points: impl IntoIterator<Item: Borrow<F>>) -> Vec<u8> {
    to_bytes(&points.into_iter().map(|point| *point.borrow()).collect::<Vec<F>>())
}

impl<F: Field> fmt::Debug for Sharing<F> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.scheme.fmt(formatter)
    }
}

impl<F: Field> fmt::Debug for SharingBuilder<F> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.settings.fmt(formatter)
    }
}

impl<F: Field> fmt::Debug for Collector<F> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.collection.fmt(formatter)
    }
}
