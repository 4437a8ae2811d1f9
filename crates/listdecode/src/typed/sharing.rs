//! Secret sharing over an arkworks field.

use super::collector::Collector;
use super::form::{Typed, holder};
use super::share_value::ShareValue;
use crate::sharing::collector::Collection;
use crate::sharing::finding::Finding;
use crate::sharing::open::Naming;
use crate::sharing::recovered::Recovered;
use crate::sharing::scheme::{Liars, Scheme, SharingSettings};
use crate::sharing::{deal, open, verdict};
use crate::types::error::Error;
use crate::types::limits::Limits;
use crate::types::sharing_error::SharingError;
use alloc::{sync::Arc, vec::Vec};
use arkworks::ff::Field;
use codes::internal::typed_advice;
use core::{borrow::Borrow, fmt, marker::PhantomData};
use fieldpoly::internal::{from_bytes, to_bytes, typed_field};
use rand::{CryptoRng, RngCore};
#[cfg(feature = "zeroize")]
use zeroize::{Zeroize, Zeroizing};

/// Shamir's secret sharing among fixed parties, of whom some may lie.
///
/// The *candidates* of some shares are the sharings with at most [`liars`](SharingBuilder::liars)
/// wrong ones. A secret is given only once it is proven that there is exactly one. In a protocol,
/// call [`open`](Self::open), which waits for enough shares and which no liar can make slow.
/// [`reconstruct`](Self::reconstruct) makes the most of shares when no more will come.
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
/// assert!(sharing.open(&received[..5])?.is_none());
/// let recovered = sharing.open(&received[..6])?.expect("five shares fit");
/// assert_eq!((*recovered.secret(), recovered.cheaters()), (Fr::from(42), &[4][..]));
/// # Ok::<(), listdecode::Error>(())
/// ```
///
/// A share is one element, or a vector with an element for each of many secrets. A vector is wrong
/// if any of its elements is. Clones share their tables. Nothing here is **constant-time**, and
/// memory is wiped only with the feature `zeroize`.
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

    /// The most parties that may send a wrong share. A share of the wrong length is then a wrong
    /// one too, and not an error, as long as most parties agree on the length.
    ///
    /// Without this, and with r shares more than the threshold, the bound is `r / 2`. If that leaves
    /// no candidate, and shares have s elements, it is the largest up to `s r / (s + 1)` that is cheap
    /// to decide, and then that whole. All are rounded down, so with no share to spare, nothing is
    /// checked. [`Recovered::liars`] gives the bound.
    pub fn liars(mut self, liars: usize) -> Self {
        self.settings.liars = Liars::AtMost(liars);
        self
    }

    /// In the place of [`Self::liars`]: the least bound that some sharing fits, among those that leave a
    /// spare share to confirm it. This suits accidents. Liars who outnumber the honest can choose the secret.
    pub fn fewest_liars(mut self) -> Self {
        self.settings.liars = Liars::Fewest;
        self
    }

    /// The elements in a share. With it, any number of shares may be malformed, and none of them can
    /// pass for the usual length.
    pub fn share_length(mut self, elements: usize) -> Self {
        self.settings.share_length = Some(elements);
        self
    }

    /// Makes [`Sharing::reconstruct`] judge each element on its own, as typos need. The bound on the liars
    /// then holds in each element, and the cheaters are the parties that are wrong in any.
    pub fn each_element(mut self, each_element: bool) -> Self {
        self.settings.each_element = each_element;
        self
    }

    /// Makes each answer hold the polynomials too, as [`Recovered::coefficients`].
    pub fn coefficients(mut self, are_wanted: bool) -> Self {
        self.settings.gives_coefficients = are_wanted;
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
        let scheme = self.settings.build_for(&points_of(shares)).map_err(with_advice::<F>)?;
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
        let dealt = deal::deal(&self.scheme, &Typed::FORM, secret.share_elements(), rng);
        // To collect them could reuse and then shrink the memory, which would leave a copy behind.
        let mut shares = Vec::with_capacity(self.scheme.parties());
        shares.extend(dealt.map_err(Error::Sharing)?.into_iter().map(V::own_elements));
        Ok(shares)
    }

    /// [`Self::deal`], with shares that clear themselves when they are dropped.
    ///
    /// # Errors
    /// As for that.
    #[cfg(feature = "zeroize")]
    pub fn deal_zeroizing<V: ShareValue<F, Owned: Zeroize>>(
        &self,
        secret: V,
        rng: &mut (impl RngCore + CryptoRng),
    ) -> Result<Zeroizing<Vec<V::Owned>>, Error> {
        self.deal(secret, rng).map(Zeroizing::new)
    }

    /// The secret and the cheaters, once `threshold + liars` of these shares fit one sharing, and until
    /// then `None`. That takes at most `threshold + 2 liars` shares, and one fewer must fit for each party
    /// that has given itself away. The shares are pairs of a party's index and its value, in any order.
    ///
    /// It never list-decodes, so whatever the shares hold, it costs a check of them all and at most a
    /// few unique decodes. Call it again on each arrival, or use a [`Collector`].
    ///
    /// # Errors
    /// [`Error::Inconsistent`] if the shares prove that more parties lie. [`Error::Sharing`] without
    /// [`liars`](SharingBuilder::liars), for an unknown party, or for a share at a point of the secret.
    pub fn open<V: ShareValue<F>>(
        &self,
        shares: &[(usize, V)],
    ) -> Result<Option<Recovered<V::Owned>>, Error> {
        let found =
            open::open(&self.scheme, &Typed::FORM, &self.by_index(shares)?, Naming::ByIndex)?;
        Ok(found.map(|finding| Recovered::new(finding, holder::<F, V>(), |party| party)))
    }

    /// [`Self::open`] from pairs of a party's point and its share.
    ///
    /// # Errors
    /// As for that.
    pub fn open_by_point<V: ShareValue<F>>(
        &self,
        shares: &[(F, V)],
    ) -> Result<Option<Recovered<V::Owned, F>>, Error> {
        let parties = open::parties_at(&self.scheme, &points_of(shares)).map_err(Error::Sharing)?;
        let shares = self.with_parties(parties, shares)?;
        let found = open::open(&self.scheme, &Typed::FORM, &shares, Naming::ByPoint)?;
        Ok(found.map(|finding| self.with_points::<V>(finding)))
    }

    /// The secret and the cheaters, from pairs of a party's index and its share, in any order.
    ///
    /// A repeated share counts once, and a party that sends different ones is a cheater. Up to half
    /// the spare shares may be wrong at little more than the cost of checking them all. More take
    /// list decoding, for as long as the [limits](SharingBuilder::limits) allow.
    ///
    /// # Errors
    /// [`Error::Inconsistent`] for no candidate, [`Error::Ambiguous`] for several,
    /// [`Error::Undecided`] if neither is proven, or [`Error::Sharing`] for malformed input.
    pub fn reconstruct<V: ShareValue<F>>(
        &self,
        shares: &[(usize, V)],
    ) -> Result<Recovered<V::Owned>, Error> {
        let finding = verdict::reconstruct(&self.scheme, &Typed::FORM, &self.by_index(shares)?)?;
        Ok(Recovered::new(finding, holder::<F, V>(), |party| party))
    }

    /// [`Self::reconstruct`] from pairs of a party's point and its share.
    ///
    /// # Errors
    /// As for [`Self::reconstruct`].
    pub fn reconstruct_by_point<V: ShareValue<F>>(
        &self,
        shares: &[(F, V)],
    ) -> Result<Recovered<V::Owned, F>, Error> {
        let parties = self.scheme.parties_at(&points_of(shares)).map_err(Error::Sharing)?;
        let shares = self.with_parties(parties, shares)?;
        let finding = verdict::reconstruct(&self.scheme, &Typed::FORM, &shares)?;
        Ok(self.with_points::<V>(finding))
    }

    /// Starts a reconstruction from shares of `width` elements that have yet to arrive.
    ///
    /// # Errors
    /// [`Error::Sharing`] for width 0 or one against `share_length`, or if the sharing has no [`liars`](SharingBuilder::liars).
    pub fn collector(&self, width: usize) -> Result<Collector<F>, Error> {
        Collection::new(&self.scheme, width).map(Collector::new).map_err(Error::Sharing)
    }

    fn of(scheme: Arc<Scheme>) -> Self {
        Self { scheme, field: PhantomData }
    }

    fn by_index<'a, V: ShareValue<F>>(
        &self,
        shares: &'a [(usize, V)],
    ) -> Result<Vec<(usize, &'a [F])>, Error> {
        self.check_secret_fits::<V>()?;
        Ok(shares.iter().map(|(party, value)| (*party, value.share_elements())).collect())
    }

    fn with_parties<'a, V: ShareValue<F>>(
        &self,
        parties: Vec<usize>,
        shares: &'a [(F, V)],
    ) -> Result<Vec<(usize, &'a [F])>, Error> {
        self.check_secret_fits::<V>()?;
        Ok(parties
            .into_iter()
            .zip(shares.iter().map(|(_, value)| value.share_elements()))
            .collect())
    }

    fn check_secret_fits<V: ShareValue<F>>(&self) -> Result<(), Error> {
        let points = self.scheme.secret_parts();
        if V::IS_SCALAR && points > 1 {
            return Err(Error::Sharing(SharingError::SecretLength { points }));
        }
        Ok(())
    }

    fn with_points<V: ShareValue<F>>(&self, finding: Finding<F>) -> Recovered<V::Owned, F> {
        Recovered::new(finding, holder::<F, V>(), |party| from_bytes(self.scheme.point(party))[0])
    }
}

/// Adds the likely cause to a fault in the settings.
fn with_advice<F: Field>(mut fault: SharingError) -> Error {
    if let SharingError::RepeatedPoint { advice, .. } = &mut fault {
        *advice = typed_advice(typed_field::<F>());
    }
    Error::Sharing(fault)
}

fn points_of<F: Field, V>(shares: &[(F, V)]) -> Vec<u8> {
    bytes_of::<F>(shares.iter().map(|(point, _)| point))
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
