//! From settings to a valid code.

use crate::code::Definition;
use crate::layout::Progression;
use crate::{Code, Derivatives, Error, Family};
use alloc::vec::Vec;
use ark_ff::{FftField, Field};
use ark_poly::{EvaluationDomain, univariate::DensePolynomial};
use fieldpoly::internal::{characteristic, order_below};

/// The default for [`CodeBuilder::max_symbols`].
pub const DEFAULT_MAX_SYMBOLS: usize = 1 << 26;

/// The settings of a [`Code`].
///
/// The *layout* is one of [`blocks`](Self::blocks), [`domain`](Self::domain), or
/// [`points`](Self::points) with [`gamma`](Self::gamma) for a folded code.
#[derive(Clone, Debug)]
#[must_use]
pub struct CodeBuilder<F: Field> {
    family: Family,
    dimension: Option<usize>,
    width: Option<usize>,
    blocks: Option<usize>,
    domain: Option<Progression<F>>,
    points: Option<Vec<F>>,
    gamma: Option<F>,
    multipliers: Option<Vec<F>>,
    derivatives: Option<Derivatives>,
    moduli: Option<Vec<DensePolynomial<F>>>,
    max_symbols: usize,
}

impl<F: Field> CodeBuilder<F> {
    /// No settings yet.
    pub fn new(family: Family) -> Self {
        Self {
            family,
            dimension: None,
            width: None,
            blocks: None,
            domain: None,
            points: None,
            gamma: None,
            multipliers: None,
            derivatives: None,
            moduli: None,
            max_symbols: DEFAULT_MAX_SYMBOLS,
        }
    }

    /// The coefficients in a message: its degree is below this.
    pub fn dimension(self, dimension: usize) -> Self {
        Self { dimension: Some(dimension), ..self }
    }

    /// The symbols in a block of a folded or multiplicity code.
    pub fn width(self, width: usize) -> Self {
        Self { width: Some(width), ..self }
    }

    /// So many blocks on the default points, or on the first points of a [`domain`](Self::domain).
    ///
    /// The default points are the fastest that the field has, and never change. They are the powers
    /// `1, g, g^2, ..`, of which a folded code takes `width` for each block, with `gamma = g`. If the
    /// prime field has a large enough FFT domain of a size `2^l`, g is arkworks' generator of the
    /// smallest. Otherwise g is the first element of large enough order, counting as
    /// [`fieldpoly::element_to_integer`] does from 2, or from p if the prime field is too small.
    /// If every element is needed, the last point is zero.
    pub fn blocks(self, blocks: usize) -> Self {
        Self { blocks: Some(blocks), ..self }
    }

    /// The elements of an FFT domain or coset, in its order. A folded code takes `width` of them
    /// for each whole block that fits, and the domain's generator as gamma.
    pub fn domain(self, domain: &impl EvaluationDomain<F>) -> Self
    where
        F: FftField,
    {
        let progression = Progression {
            first: domain.coset_offset(),
            ratio: domain.group_gen(),
            len: domain.size(),
        };
        Self { domain: Some(progression), ..self }
    }

    /// The point of each block: any distinct elements, in any order. Folds must not overlap.
    pub fn points(self, points: impl IntoIterator<Item = F>) -> Self {
        Self { points: Some(points.into_iter().collect()), ..self }
    }

    /// The ratio within a fold. Its order must reach the width; decoding to capacity needs it to
    /// reach the dimension.
    pub fn gamma(self, gamma: F) -> Self {
        Self { gamma: Some(gamma), ..self }
    }

    /// A nonzero factor for each block of a Reed-Solomon code.
    pub fn multipliers(self, multipliers: impl IntoIterator<Item = F>) -> Self {
        Self { multipliers: Some(multipliers.into_iter().collect()), ..self }
    }

    /// The derivatives of a multiplicity code; Hasse's by default.
    pub fn derivatives(self, derivatives: Derivatives) -> Self {
        Self { derivatives: Some(derivatives), ..self }
    }

    /// The modulus of each block of an ideal code: monic, pairwise coprime and of one degree.
    pub fn moduli(self, moduli: impl IntoIterator<Item = DensePolynomial<F>>) -> Self {
        Self { moduli: Some(moduli.into_iter().collect()), ..self }
    }

    /// Refuses longer codes before anything is allocated; [`DEFAULT_MAX_SYMBOLS`] by default.
    /// Values above 2^28 count as that.
    pub fn max_symbols(self, limit: usize) -> Self {
        Self { max_symbols: limit.min(1 << 28), ..self }
    }

    /// Validates the settings, in time near-linear in the length.
    ///
    /// # Errors
    /// The [`Error`] that names the first setting at fault.
    pub fn build(self) -> Result<Code<F>, Error> {
        let is_default_layout =
            self.points.is_none() && self.domain.is_none() && self.moduli.is_none();
        let definition = self.into_definition()?;
        if is_default_layout {
            Ok(Code::of_distinct_points(definition))
        } else {
            Code::new(definition)
        }
    }

    /// Validates all but that the points are distinct and the moduli coprime.
    pub(crate) fn into_definition(mut self) -> Result<Definition<F>, Error> {
        self.check_settings_apply()?;
        let dimension = self.positive("dimension", self.dimension)?;
        let moduli = self.moduli.take().map(normalise_moduli).transpose()?;
        let width = match self.family {
            Family::ReedSolomon => 1,
            Family::Ideal => moduli.as_ref().ok_or(self.missing("moduli"))?[0].len() - 1,
            Family::Folded | Family::Multiplicity => self.positive("width", self.width)?,
        };
        let points_per_block = if self.family == Family::Folded { width } else { 1 };
        let blocks = match (&moduli, self.blocks, &self.domain) {
            (Some(moduli), ..) => moduli.len(),
            (_, Some(_), _) => self.positive("blocks", self.blocks)?,
            (.., Some(domain)) => (domain.len / points_per_block).max(1),
            _ => self.positive("points", self.points.as_ref().map(Vec::len))?,
        };
        let symbols = blocks.checked_mul(width).filter(|&symbols| symbols <= self.max_symbols);
        let symbols = symbols.ok_or(Error::TooLong { blocks, width, limit: self.max_symbols })?;
        if dimension > symbols {
            return Err(Error::DimensionTooLarge { dimension, symbols });
        }

        if moduli.is_none() && self.points.is_none() {
            let needed = blocks * points_per_block;
            let progression = self
                .domain
                .map_or_else(|| Progression::default_for(needed, points_per_block == 1), Ok)?;
            self.points = Some(progression.every(points_per_block, blocks)?);
            self.gamma = (self.family == Family::Folded).then_some(progression.ratio);
        }
        self.check_family(blocks, width)?;
        Ok(Definition {
            family: self.family,
            blocks,
            width,
            dimension,
            points: self.points.unwrap_or_default(),
            gamma: self.gamma,
            multipliers: self.multipliers,
            derivatives: (self.family == Family::Multiplicity)
                .then(|| self.derivatives.unwrap_or_default()),
            moduli: moduli.unwrap_or_default(),
        })
    }

    fn check_settings_apply(&self) -> Result<(), Error> {
        use Family::{Folded, Ideal, Multiplicity, ReedSolomon};
        let (family, has_points) = (self.family, self.family != Ideal);
        let (blocks, domain) =
            (("blocks", self.blocks.is_some()), ("domain", self.domain.is_some()));
        let (points, gamma) = (("points", self.points.is_some()), ("gamma", self.gamma.is_some()));
        let applicability = [
            (("width", self.width.is_some()), matches!(family, Folded | Multiplicity)),
            (blocks, has_points),
            (domain, has_points),
            (points, has_points),
            (gamma, family == Folded),
            (("multipliers", self.multipliers.is_some()), family == ReedSolomon),
            (("derivatives", self.derivatives.is_some()), family == Multiplicity),
            (("moduli", self.moduli.is_some()), family == Ideal),
        ];
        if let Some(((setting, _), _)) =
            applicability.into_iter().find(|&((_, given), applies)| given && !applies)
        {
            return Err(Error::InapplicableSetting { family, setting });
        }
        let conflicts = [(blocks, points), (blocks, gamma), (domain, points), (domain, gamma)];
        match conflicts.into_iter().find(|(first, second)| first.1 && second.1) {
            Some(((first, _), (second, _))) => Err(Error::ConflictingSettings { first, second }),
            None => Ok(()),
        }
    }

    fn check_family(&self, blocks: usize, width: usize) -> Result<(), Error> {
        if let Some(multipliers) = &self.multipliers {
            if multipliers.len() != blocks {
                return Err(Error::MultiplierCount { blocks, found: multipliers.len() });
            }
            if let Some(block) = multipliers.iter().position(F::is_zero) {
                return Err(Error::ZeroMultiplier { block });
            }
        }
        if self.derivatives == Some(Derivatives::Ordinary) && width > characteristic::<F>() {
            return Err(Error::VanishingDerivatives {
                characteristic: characteristic::<F>(),
                width,
            });
        }
        if self.family == Family::Folded {
            let gamma = self.gamma.ok_or(self.missing("gamma"))?;
            if gamma.is_zero() {
                return Err(Error::ZeroSetting { setting: "gamma" });
            }
            if let Some(order) = order_below(gamma, width) {
                return Err(Error::LowOrder { order, width });
            }
            if let Some(block) =
                self.points.iter().flatten().position(F::is_zero).filter(|_| width > 1)
            {
                return Err(Error::ZeroFold { block });
            }
        }
        Ok(())
    }

    fn positive(&self, setting: &'static str, value: Option<usize>) -> Result<usize, Error> {
        match value {
            None => Err(self.missing(setting)),
            Some(0) => Err(Error::ZeroSetting { setting }),
            Some(value) => Ok(value),
        }
    }

    fn missing(&self, setting: &'static str) -> Error {
        Error::MissingSetting { family: self.family, setting }
    }
}

/// At least one modulus, each trimmed, monic and of the same positive degree.
fn normalise_moduli<F: Field>(
    mut moduli: Vec<DensePolynomial<F>>,
) -> Result<Vec<DensePolynomial<F>>, Error> {
    let mut width = None;
    for (block, modulus) in moduli.iter_mut().enumerate() {
        while modulus.coeffs.pop_if(|coefficient| coefficient.is_zero()).is_some() {}
        if modulus.len() < 2 || modulus.last() != Some(&F::ONE) {
            return Err(Error::InvalidModulus { block });
        }
        let (width, found) = (*width.get_or_insert(modulus.len() - 1), modulus.len() - 1);
        if found != width {
            return Err(Error::ModulusDegree { block, width, found });
        }
    }
    width.map(|_| moduli).ok_or(Error::ZeroSetting { setting: "moduli" })
}
