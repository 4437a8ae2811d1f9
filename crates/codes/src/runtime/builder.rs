//! Building a code over a field that is given at run time.

use super::code::Code;
use crate::error::Error;
use crate::family::{Derivatives, Family};
use crate::layout::Progression;
use crate::settings::Settings;
use alloc::{borrow::Cow, vec::Vec};
use fieldengine::{FieldError, FiniteField, Limb};

/// The settings of a [`Code`], as in [`crate::CodeBuilder`].
#[derive(Clone, Debug)]
#[must_use]
pub struct CodeBuilder {
    settings: Settings,
    /// The first slice that was not of elements, kept for [`Self::build`] to report.
    fault: Option<Error>,
}

impl Code {
    /// Starts a Reed-Solomon code, which needs a dimension and a layout.
    pub fn reed_solomon(field: &FiniteField) -> CodeBuilder {
        CodeBuilder::new(field, Family::ReedSolomon)
    }

    /// Starts a folded Reed-Solomon code, which needs a dimension, a width and a layout.
    pub fn folded(field: &FiniteField) -> CodeBuilder {
        CodeBuilder::new(field, Family::Folded)
    }

    /// Starts a univariate multiplicity code, which needs a dimension, a width and a layout.
    pub fn multiplicity(field: &FiniteField) -> CodeBuilder {
        CodeBuilder::new(field, Family::Multiplicity)
    }

    /// Starts a general polynomial ideal code, which needs a dimension and moduli.
    pub fn ideal(field: &FiniteField) -> CodeBuilder {
        CodeBuilder::new(field, Family::Ideal)
    }

    /// Starts an [interleaved](Family::Interleaved) code, which needs a dimension, a width and a layout.
    pub fn interleaved(field: &FiniteField) -> CodeBuilder {
        CodeBuilder::new(field, Family::Interleaved)
    }

    /// Starts a [conventional Reed-Solomon code](crate::Code::cyclic), which needs a dimension,
    /// blocks, alpha and a first root.
    pub fn cyclic(field: &FiniteField) -> CodeBuilder {
        CodeBuilder::new(field, Family::Cyclic)
    }

    /// Starts a [binary BCH code](crate::Code::bch) with its roots in this field. It needs blocks, alpha and a distance.
    pub fn bch(field: &FiniteField) -> CodeBuilder {
        CodeBuilder::new(field, Family::Bch)
    }

    /// Starts a [binary Goppa code](crate::Code::goppa), which needs a polynomial and a layout in this field.
    pub fn goppa(field: &FiniteField) -> CodeBuilder {
        CodeBuilder::new(field, Family::Goppa)
    }
}

impl CodeBuilder {
    /// No settings yet.
    pub fn new(field: &FiniteField, family: Family) -> Self {
        Self { settings: Settings::new(field, family), fault: None }
    }

    /// The coefficients in a message: its degree is below this. A binary code has its own, and only checks this.
    pub fn dimension(mut self, dimension: usize) -> Self {
        self.settings.dimension = Some(dimension);
        self
    }

    /// The symbols in a block of a folded, multiplicity or interleaved code.
    pub fn width(mut self, width: usize) -> Self {
        self.settings.width = Some(width);
        self
    }

    /// So many blocks on the [default points](crate::CodeBuilder::blocks), or on the first points of
    /// a [`domain`](Self::domain). [`FiniteField::with_generator`] says when the default points are
    /// those of an arkworks type. For a cyclic code this is the length before any puncturing.
    pub fn blocks(mut self, blocks: usize) -> Self {
        self.settings.blocks = Some(blocks);
        self
    }

    /// The `size` points `offset generator^i`. A folded code takes `width` of them for each whole
    /// block that fits, and the generator as gamma.
    pub fn domain<L: Limb>(mut self, offset: &[L], generator: &[L], size: usize) -> Self {
        let (first, ratio) = (self.element("domain", offset), self.element("domain", generator));
        self.settings.domain = Some(Progression::new(first, ratio, size));
        self
    }

    /// The point of each block: any distinct elements, in any order. Folds must not overlap.
    ///
    /// Mind the type of [`Limb`]: over a 64-bit prime, `&[1_u32, 2, 3, 4]` is two points.
    pub fn points<L: Limb>(mut self, points: &[L]) -> Self {
        self.settings.points = Some(self.elements("points", points));
        self
    }

    /// The ratio within a fold: one element.
    pub fn gamma<L: Limb>(mut self, gamma: &[L]) -> Self {
        self.settings.gamma = Some(self.element("gamma", gamma));
        self
    }

    /// A nonzero factor for each block of a Reed-Solomon code.
    pub fn multipliers<L: Limb>(mut self, multipliers: &[L]) -> Self {
        self.settings.multipliers = Some(self.elements("multipliers", multipliers));
        self
    }

    /// The derivatives of a multiplicity code; Hasse's by default.
    pub fn derivatives(mut self, derivatives: Derivatives) -> Self {
        self.settings.derivatives = Some(derivatives);
        self
    }

    /// The modulus of each block of an ideal code: monic, pairwise coprime and of one degree.
    pub fn moduli<L: Limb>(mut self, moduli: &[impl AsRef<[L]>]) -> Self {
        let moduli = moduli.iter().map(|modulus| self.elements("moduli", modulus.as_ref()));
        self.settings.moduli = Some(moduli.collect());
        self
    }

    /// The element whose powers are the roots of a cyclic or BCH code. Its order must reach the blocks.
    pub fn alpha<L: Limb>(mut self, alpha: &[L]) -> Self {
        self.settings.alpha = Some(self.element("alpha", alpha));
        self
    }

    /// The exponent of alpha in the first root of a cyclic code, or of a BCH code, where it is 1 by default.
    pub fn first_root(mut self, exponent: usize) -> Self {
        self.settings.first_root = Some(exponent);
        self
    }

    /// The parity of a cyclic code that is never sent, as in [`crate::CodeBuilder::punctured`].
    pub fn punctured(mut self, positions: impl IntoIterator<Item = usize>) -> Self {
        self.settings.punctured = Some(positions.into_iter().collect());
        self
    }

    /// The designed distance of a BCH code, which has one root fewer. It is 2t + 1 for t errors.
    pub fn distance(mut self, distance: usize) -> Self {
        self.settings.distance = Some(distance);
        self
    }

    /// The polynomial of a Goppa code, constant term first. It is squarefree, and has no root among the points.
    pub fn polynomial<L: Limb>(mut self, coefficients: &[L]) -> Self {
        self.settings.polynomial = Some(self.elements("polynomial", coefficients));
        self
    }

    /// Refuses longer codes before anything is allocated, as [`crate::CodeBuilder::max_symbols`] does.
    pub fn max_symbols(mut self, limit: usize) -> Self {
        self.settings.max_symbols = limit;
        self
    }

    /// Validates the settings, as [`crate::CodeBuilder::build`] does.
    ///
    /// # Errors
    /// The [`Error`] that names the first setting at fault.
    pub fn build(self) -> Result<Code, Error> {
        if let Some(fault) = self.fault {
            return Err(fault);
        }
        Code::new(self.settings)
    }

    fn element<L: Limb>(&mut self, setting: &'static str, limbs: &[L]) -> Vec<u8> {
        self.keep(setting, self.settings.field.format().read_one(limbs))
    }

    fn elements<L: Limb>(&mut self, setting: &'static str, limbs: &[L]) -> Vec<u8> {
        self.keep(setting, self.settings.field.format().read(limbs))
    }

    fn keep(&mut self, setting: &'static str, bytes: Result<Cow<'_, [u8]>, FieldError>) -> Vec<u8> {
        bytes.map(Cow::into_owned).unwrap_or_else(|cause| {
            self.fault.get_or_insert(Error::InvalidSetting { setting, cause });
            Vec::new()
        })
    }
}
