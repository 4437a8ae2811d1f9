//! Secret sharing over a field that is given at run time.

use crate::sharing::collector::Collection;
use crate::sharing::form::Bytes;
use crate::sharing::recovered::Recovered;
use crate::sharing::scheme::{Scheme, SharingSettings, default_limits};
use crate::sharing::{deal, verdict};
use crate::types::error::Error;
use crate::types::limits::Limits;
use alloc::{sync::Arc, vec::Vec};
use core::fmt;
use fieldengine::{FieldError, FiniteField, Limb};
use rand::{CryptoRng, RngCore};

/// [`crate::Sharing`] over a field that is given at run time. Every share and secret is a slice of
/// one or more elements.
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

/// [`crate::Collector`] over a field that is given at run time, for shares in limbs of this type.
pub struct Collector<L: Limb> {
    collection: Collection<u8>,
    answer: Option<Recovered<Vec<L>>>,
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
        self.settings.liars = Some(liars);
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
        Ok(Sharing(Arc::new(self.checked()?.build().map_err(Error::Sharing)?)))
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
        Sharing(Arc::new(scheme)).reconstruct_by_point(shares)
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
        let format = self.field().format();
        let shares = deal::deal(&self.0, &form(&self.0), &format.read(secret)?, rng);
        Ok(shares.map_err(Error::Sharing)?.iter().map(|share| format.write(share)).collect())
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
        self.recover(shares.iter().map(|(party, value)| (*party, value.as_ref())).collect())
    }

    /// [`Self::reconstruct`] from pairs of a party's point, which is one element, and its share.
    ///
    /// # Errors
    /// As for [`Self::reconstruct`].
    pub fn reconstruct_by_point<L: Limb>(
        &self,
        shares: &[(impl AsRef<[L]>, impl AsRef<[L]>)],
    ) -> Result<Recovered<Vec<L>, Vec<L>>, Error> {
        let parties =
            self.0.parties_at(&points_of(self.field(), shares)?).map_err(Error::Sharing)?;
        let shares = parties.into_iter().zip(shares.iter().map(|(_, value)| value.as_ref()));
        let point_of = |party| self.field().format().write(self.0.point(party));
        Ok(self.recover(shares.collect())?.convert(|secret| secret, point_of))
    }

    /// Starts a reconstruction from shares of `width` elements that have yet to arrive.
    ///
    /// # Errors
    /// As for [`crate::Sharing::collector`].
    pub fn collector<L: Limb>(&self, width: usize) -> Result<Collector<L>, Error> {
        let collection = Collection::new(&self.0, width).map_err(Error::Sharing)?;
        Ok(Collector { collection, answer: None })
    }

    fn recover<L: Limb>(&self, shares: Vec<(usize, &[L])>) -> Result<Recovered<Vec<L>>, Error> {
        let format = self.field().format();
        let mut read = Vec::with_capacity(shares.len());
        for (party, value) in shares {
            read.push((party, format.read(value)?));
        }
        let recovered =
            self.recover_bytes(read.iter().map(|(at, bytes)| (*at, &**bytes)).collect())?;
        Ok(recovered.convert(|secret| format.write(&secret), |party| party))
    }

    /// Not generic, so that it is compiled here alone.
    fn recover_bytes(&self, shares: Vec<(usize, &[u8])>) -> Result<Recovered<Vec<u8>>, Error> {
        verdict::reconstruct(&self.0, &form(&self.0), shares)
    }
}

impl<L: Limb> Collector<L> {
    /// Takes the share of the party with this index, as [`crate::Collector::add`] does.
    ///
    /// # Errors
    /// [`Error::Code`] for what is not an element, which changes nothing, or those of its namesake.
    pub fn add(&mut self, party: usize, share: &[L]) -> Result<Option<&Recovered<Vec<L>>>, Error> {
        let scheme = self.collection.scheme.clone();
        let format = scheme.field.format();
        let (share, export) = (format.read(share)?, |secret: Vec<u8>| format.write(&secret));
        self.collection.add(&form(&scheme), (party, &share), &mut self.answer, export)?;
        Ok(self.answer())
    }

    /// The answer, once it is certain.
    pub fn answer(&self) -> Option<&Recovered<Vec<L>>> {
        self.answer.as_ref()
    }

    /// [`Self::answer`], without a copy.
    pub fn into_answer(self) -> Option<Recovered<Vec<L>>> {
        self.answer
    }
}

fn form(scheme: &Scheme) -> Bytes<'_> {
    Bytes { field: &scheme.field }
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

impl<L: Limb> fmt::Debug for Collector<L> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.collection.fmt(formatter)
    }
}
