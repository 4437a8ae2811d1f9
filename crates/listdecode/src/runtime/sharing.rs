//! Secret sharing over a field that is given at run time.

use super::collector::Collector;
use super::limbs::{ReadShares, into_limbs, with_holder};
use crate::sharing::collector::Collection;
use crate::sharing::finding::Finding;
use crate::sharing::form::Bytes;
use crate::sharing::open::Naming;
use crate::sharing::recovered::Recovered;
use crate::sharing::scheme::{Liars, Scheme, SharingSettings, default_limits};
use crate::sharing::{deal, open};
use crate::types::error::Error;
use crate::types::limits::Limits;
use alloc::{sync::Arc, vec::Vec};
use core::fmt;
use fieldengine::internal::WipedCow;
use fieldengine::{FieldError, FiniteField, Limb};
use rand::{CryptoRng, RngCore};
#[cfg(feature = "zeroize")]
use zeroize::{Zeroize, Zeroizing};

type RecoveredByPoint<L> = Recovered<Vec<L>, Vec<L>>;

/// [`crate::Sharing`] over a field that is given at run time. Every share and secret is a slice of
/// one or more elements. Where the liars are stated, a share that is not is a wrong one.
///
/// ```
/// use listdecode::runtime::{FiniteField, Sharing};
/// # let rng = &mut <rand_chacha::ChaCha20Rng as rand::SeedableRng>::seed_from_u64(1);
///
/// let field = FiniteField::binary(0x11B_u32)?;
/// let sharing = Sharing::with_threshold(&field, 3).parties(5).build()?;
/// let mut shares = sharing.deal(b"attack at dawn", rng)?;
/// shares[1][0] ^= 1;
///
/// let recovered = sharing.reconstruct(&Vec::from_iter(shares.iter().enumerate()))?;
/// assert_eq!((&recovered.secret()[..], recovered.cheaters()), (&b"attack at dawn"[..], &[1][..]));
/// # Ok::<(), listdecode::Error>(())
/// ```
#[derive(Clone)]
pub struct Sharing(Arc<Scheme>);

/// [`crate::SharingBuilder`] over a field that is given at run time.
#[derive(Clone)]
#[must_use]
pub struct SharingBuilder {
    settings: SharingSettings,
    /// The first fault in a slice of points.
    fault: Option<FieldError>,
}

impl SharingBuilder {
    /// So many parties, with party i at the element whose integer is `i + 1`.
    pub fn parties(mut self, parties: usize) -> Self {
        self.settings.parties = Some(parties);
        self
    }

    /// One party at each of these distinct points, in this order.
    pub fn points<L: Limb>(mut self, points: &[L]) -> Self {
        self.settings.points = Some(self.read(points));
        self
    }

    /// The most parties that may send a wrong share; [`crate::SharingBuilder::liars`] has the default.
    pub fn liars(mut self, liars: usize) -> Self {
        self.settings.liars = Liars::AtMost(liars);
        self
    }

    /// In the place of [`Self::liars`], as [`crate::SharingBuilder::fewest_liars`] describes.
    pub fn fewest_liars(mut self) -> Self {
        self.settings.liars = Liars::Fewest;
        self
    }

    /// The elements in a share, as for [`crate::SharingBuilder::share_length`].
    pub fn share_length(mut self, elements: usize) -> Self {
        self.settings.share_length = Some(elements);
        self
    }

    /// Judges each element on its own, as [`crate::SharingBuilder::each_element`] does.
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
    pub fn at<L: Limb>(mut self, points: &[L]) -> Self {
        self.settings.at = self.read(points);
        self
    }

    /// Bounds the list decoding, as [`crate::SharingBuilder::limits`] does.
    pub fn limits(mut self, limits: Limits) -> Self {
        self.settings.limits = limits;
        self
    }

    /// What [`Self::limits`] replaces, for a caller that changes only some of them.
    #[doc(hidden)]
    pub fn default_limits() -> Limits {
        default_limits()
    }

    /// The sharing.
    ///
    /// # Errors
    /// [`Error::Code`] for what is not an element, or [`Error::Sharing`].
    pub fn build(self) -> Result<Sharing, Error> {
        Ok(Sharing(self.checked()?.build().map_err(Error::Sharing)?))
    }

    /// [`Sharing::reconstruct_by_point`] for one use. Unless parties were named, they are the
    /// shares' points, in the order in which those first appear.
    ///
    /// # Errors
    /// Those of [`Self::build`] and of [`Sharing::reconstruct`].
    pub fn reconstruct_by_point<L: Limb>(
        self,
        shares: &[(impl AsRef<[L]>, impl AsRef<[L]>)],
    ) -> Result<Recovered<Vec<L>, Vec<L>>, Error> {
        let points = points_of(&self.settings.field, shares)?;
        let scheme = self.checked()?.build_for(&points).map_err(Error::Sharing)?;
        Sharing(scheme).reconstruct_by_point(shares)
    }

    fn read<L: Limb>(&mut self, points: &[L]) -> Vec<u8> {
        match self.settings.field.format().read(points) {
            Ok(bytes) => bytes.into_owned(),
            Err(fault) => {
                self.fault.get_or_insert(fault);
                Vec::new()
            }
        }
    }

    fn checked(self) -> Result<SharingSettings, FieldError> {
        self.fault.map_or(Ok(self.settings), Err)
    }
}

impl Sharing {
    /// Starts a sharing in which so many shares fix the secret, and fewer say nothing of it.
    pub fn with_threshold(field: &FiniteField, threshold: usize) -> SharingBuilder {
        SharingBuilder { settings: SharingSettings::new(field, threshold), fault: None }
    }

    /// The field.
    pub fn field(&self) -> &FiniteField {
        &self.0.field
    }

    /// So many shares fix the secret.
    pub fn threshold(&self) -> usize {
        self.0.threshold
    }

    /// The point of each party, end to end.
    pub fn points<L: Limb>(&self) -> Vec<L> {
        self.field().format().write(&self.0.points)
    }

    /// The share of each party, as from [`crate::Sharing::deal`].
    ///
    /// # Errors
    /// [`Error::Code`] for what is not an element, or those of its namesake.
    pub fn deal<L: Limb>(
        &self,
        secret: &[L],
        rng: &mut (impl RngCore + CryptoRng),
    ) -> Result<Vec<Vec<L>>, Error> {
        let (field, format) = (self.field(), self.field().format());
        let shares =
            deal::deal(&self.0, &Bytes { field }, &WipedCow::from(format.read(secret)?), rng);
        Ok(shares
            .map_err(Error::Sharing)?
            .into_iter()
            .map(|share| into_limbs(field, share))
            .collect())
    }

    /// [`Self::deal`], with shares that clear themselves when they are dropped.
    ///
    /// # Errors
    /// As for that.
    #[cfg(feature = "zeroize")]
    pub fn deal_zeroizing<L: Limb + Zeroize>(
        &self,
        secret: &[L],
        rng: &mut (impl RngCore + CryptoRng),
    ) -> Result<Zeroizing<Vec<Vec<L>>>, Error> {
        self.deal(secret, rng).map(Zeroizing::new)
    }

    /// The secret and the cheaters once they are certain, from pairs of a party's index and its share,
    /// as from [`crate::Sharing::open`]. It never list-decodes.
    ///
    /// # Errors
    /// Those of its namesake.
    pub fn open<L: Limb>(
        &self,
        shares: &[(usize, impl AsRef<[L]>)],
    ) -> Result<Option<Recovered<Vec<L>>>, Error> {
        Ok(self.by_index(shares).open(Naming::ByIndex)?.map(|finding| self.with_indices(finding)))
    }

    /// [`Self::open`] from pairs of a party's point, which is one element, and its share.
    ///
    /// # Errors
    /// [`Error::Code`] for a point that is not an element, or those of [`Self::open`].
    pub fn open_by_point<L: Limb>(
        &self,
        shares: &[(impl AsRef<[L]>, impl AsRef<[L]>)],
    ) -> Result<Option<RecoveredByPoint<L>>, Error> {
        let parties = open::parties_at(&self.0, &points_of(self.field(), shares)?);
        let shares = self.with_parties(parties.map_err(Error::Sharing)?, shares);
        Ok(shares.open(Naming::ByPoint)?.map(|finding| self.with_points(finding)))
    }

    /// The secret and the cheaters, from pairs of a party's index and its share, as from
    /// [`crate::Sharing::reconstruct`].
    ///
    /// # Errors
    /// [`Error::Code`] for what is not an element, or those of its namesake.
    pub fn reconstruct<L: Limb>(
        &self,
        shares: &[(usize, impl AsRef<[L]>)],
    ) -> Result<Recovered<Vec<L>>, Error> {
        Ok(self.with_indices(self.by_index(shares).reconstruct()?))
    }

    /// [`Self::reconstruct`] from pairs of a party's point, which is one element, and its share.
    ///
    /// # Errors
    /// As for [`Self::reconstruct`].
    pub fn reconstruct_by_point<L: Limb>(
        &self,
        shares: &[(impl AsRef<[L]>, impl AsRef<[L]>)],
    ) -> Result<Recovered<Vec<L>, Vec<L>>, Error> {
        let parties = self.0.parties_at(&points_of(self.field(), shares)?);
        let shares = self.with_parties(parties.map_err(Error::Sharing)?, shares);
        Ok(self.with_points(shares.reconstruct()?))
    }

    /// Starts a reconstruction from shares of `width` elements that have yet to arrive.
    ///
    /// # Errors
    /// As for [`crate::Sharing::collector`].
    pub fn collector<L: Limb>(&self, width: usize) -> Result<Collector<L>, Error> {
        Collection::new(&self.0, width).map(Collector::new).map_err(Error::Sharing)
    }

    fn by_index<'a, L: Limb>(&'a self, shares: &'a [(usize, impl AsRef<[L]>)]) -> ReadShares<'a> {
        ReadShares::new(&self.0, shares.iter().map(|(party, value)| (*party, value.as_ref())))
    }

    fn with_parties<'a, L: Limb>(
        &'a self,
        parties: Vec<usize>,
        shares: &'a [(impl AsRef<[L]>, impl AsRef<[L]>)],
    ) -> ReadShares<'a> {
        let values = shares.iter().map(|(_, value)| value.as_ref());
        ReadShares::new(&self.0, parties.into_iter().zip(values))
    }

    fn with_indices<L: Limb>(&self, finding: Finding<u8>) -> Recovered<Vec<L>> {
        with_holder(self.field(), |holder| Recovered::new(finding, holder, |party| party))
    }

    fn with_points<L: Limb>(&self, finding: Finding<u8>) -> RecoveredByPoint<L> {
        let point_of = |party| self.field().format().write(self.0.point(party));
        with_holder(self.field(), |holder| Recovered::new(finding, holder, point_of))
    }
}

fn points_of<L: Limb, V>(
    field: &FiniteField,
    shares: &[(impl AsRef<[L]>, V)],
) -> Result<Vec<u8>, FieldError> {
    let mut points = Vec::new();
    for (point, _) in shares {
        points.extend_from_slice(&field.format().read_one(point.as_ref())?);
    }
    Ok(points)
}

impl fmt::Debug for Sharing {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(formatter)
    }
}

impl fmt::Debug for SharingBuilder {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.settings.fmt(formatter)
    }
}
