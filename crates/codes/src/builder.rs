//! Building a code over an arkworks field.

use crate::arguments::{IntoElements, Seal};
use crate::code::Code;
use crate::error::Error;
use crate::family::{Derivatives, Family};
use crate::layout::Progression;
use crate::runtime::code as runtime;
use crate::settings::Settings;
use crate::standard::name::Standard;
use arkworks::ff::{FftField, Field};
use arkworks::poly::{EvaluationDomain, univariate::DensePolynomial};
use core::marker::PhantomData;
use fieldpoly::internal::{to_bytes, typed_field};

/// The settings of a [`Code`].
///
/// The *layout* is one of [`blocks`](Self::blocks), [`domain`](Self::domain), or
/// [`points`](Self::points) with [`gamma`](Self::gamma) for a folded code.
#[derive(Clone, Debug)]
#[must_use]
pub struct CodeBuilder<F: Field> {
    settings: Settings,
    field: PhantomData<F>,
}

impl<F: Field> Code<F> {
    /// Starts a Reed-Solomon code, which needs a dimension and a layout.
    pub fn reed_solomon() -> CodeBuilder<F> {
        CodeBuilder::new(Family::ReedSolomon)
    }

    /// Starts a folded Reed-Solomon code, which needs a dimension, a width and a layout.
    pub fn folded() -> CodeBuilder<F> {
        CodeBuilder::new(Family::Folded)
    }

    /// Starts a univariate multiplicity code, which needs a dimension, a width and a layout.
    pub fn multiplicity() -> CodeBuilder<F> {
        CodeBuilder::new(Family::Multiplicity)
    }

    /// Starts a general polynomial ideal code, which needs a dimension and moduli.
    pub fn ideal() -> CodeBuilder<F> {
        CodeBuilder::new(Family::Ideal)
    }

    /// Starts an interleaved code, which needs a dimension, a width and a layout. It is `width`
    /// Reed-Solomon codewords that are damaged in the same places, such as shares that are vectors.
    /// The dimension counts the coefficients of all those [rows](Family::Interleaved).
    pub fn interleaved() -> CodeBuilder<F> {
        CodeBuilder::new(Family::Interleaved)
    }

    /// Starts a conventional Reed-Solomon code, which needs a dimension, [`blocks`](CodeBuilder::blocks),
    /// [`alpha`](CodeBuilder::alpha) and a [`first_root`](CodeBuilder::first_root).
    ///
    /// A codeword is the data and then the parity. Read as a polynomial, highest coefficient first,
    /// it has the roots `alpha^first_root` onwards, one for each symbol of parity. Fewer blocks than
    /// alpha's order make a shortened code.
    pub fn cyclic() -> CodeBuilder<F> {
        CodeBuilder::new(Family::Cyclic)
    }

    /// Starts a binary BCH code, which needs [`blocks`](CodeBuilder::blocks), [`alpha`](CodeBuilder::alpha) and a
    /// [`distance`](CodeBuilder::distance). `F` is the field of its roots, and its symbols are 0 and 1.
    ///
    /// A codeword is the message and then the parity, read as a polynomial with the highest coefficient first. Fewer
    /// blocks than alpha's order make a shortened code. [`Standard::Bch`] chooses the usual field and alpha.
    pub fn bch() -> CodeBuilder<F> {
        CodeBuilder::new(Family::Bch)
    }

    /// Starts a binary Goppa code, which needs a [`polynomial`](CodeBuilder::polynomial) and a layout. Its codewords
    /// are the bits with `sum c_i / (x - a_i) = 0` modulo that polynomial, for the points `a_i`.
    ///
    /// A position is parity if its column of checks is independent of the later ones. The others hold the message.
    /// Decoding is **not constant-time**, so it must not decrypt McEliece ciphertexts.
    pub fn goppa() -> CodeBuilder<F> {
        CodeBuilder::new(Family::Goppa)
    }

    /// The code of a standard, whose words have the standard's own order.
    ///
    /// ```
    /// # use {ark_bls12_381::Fr, codes::{Code, Standard}};
    /// let code = Code::<Fr>::from_standard(Standard::PeerDas)?;
    /// assert_eq!((code.blocks(), code.width(), code.dimension()), (128, 64, 4096));
    /// # Ok::<(), codes::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::StandardField`] unless `F` is the standard's field, [`Error::InvalidStandard`], or
    /// [`Error::SeveralBlocks`] for a QR symbol that is more than one block.
    pub fn from_standard(standard: Standard) -> Result<Self, Error> {
        runtime::Code::from_standard(typed_field::<F>(), standard).map(Self::from_runtime)
    }
}

impl<F: Field> CodeBuilder<F> {
    /// No settings yet.
    pub fn new(family: Family) -> Self {
        Self { settings: Settings::new(typed_field::<F>(), family), field: PhantomData }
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

    /// So many blocks on the default points, or on the first points of a [`domain`](Self::domain).
    ///
    /// The default points are the fastest that the field has, and never change. They are the powers
    /// `1, g, g^2, ..`, of which a folded code takes `width` for each block, with `gamma = g`. If the
    /// prime field has a large enough FFT domain of a size `2^l`, g is arkworks' generator of the
    /// smallest. Otherwise g is the first element of large enough order, counting as
    /// [`fieldpoly::element_to_integer`] does from 2, or from p if the prime field is too small.
    /// If every element is needed, the last point is zero.
    ///
    /// For a cyclic code this is the length, data and parity together, before any puncturing.
    pub fn blocks(mut self, blocks: usize) -> Self {
        self.settings.blocks = Some(blocks);
        self
    }

    /// The elements of an FFT domain or coset, in its order. A folded code takes `width` of them
    /// for each whole block that fits, and the domain's generator as gamma.
    pub fn domain(mut self, domain: &impl EvaluationDomain<F>) -> Self
    where
        F: FftField,
    {
        self.settings.domain = Some(Progression::new(
            to_bytes(&[domain.coset_offset()]),
            to_bytes(&[domain.group_gen()]),
            domain.size(),
        ));
        self
    }

    /// The point of each block: any distinct elements, in any order. Folds must not overlap.
    pub fn points<Form>(mut self, points: impl IntoElements<F, Form>) -> Self {
        self.settings.points = Some(to_bytes(&points.into_elements(Seal)));
        self
    }

    /// The ratio within a fold. Its order must reach the width; decoding to capacity needs it to
    /// reach the dimension.
    pub fn gamma(mut self, gamma: F) -> Self {
        self.settings.gamma = Some(to_bytes(&[gamma]));
        self
    }

    /// A nonzero factor for each block of a Reed-Solomon code.
    pub fn multipliers<Form>(mut self, multipliers: impl IntoElements<F, Form>) -> Self {
        self.settings.multipliers = Some(to_bytes(&multipliers.into_elements(Seal)));
        self
    }

    /// The derivatives of a multiplicity code; Hasse's by default.
    pub fn derivatives(mut self, derivatives: Derivatives) -> Self {
        self.settings.derivatives = Some(derivatives);
        self
    }

    /// The modulus of each block of an ideal code: monic, pairwise coprime and of one degree.
    pub fn moduli(mut self, moduli: impl IntoIterator<Item = DensePolynomial<F>>) -> Self {
        self.settings.moduli = Some(moduli.into_iter().map(|modulus| to_bytes(&modulus)).collect());
        self
    }

    /// The element whose powers are the roots of a cyclic or BCH code. Its order must reach the blocks.
    pub fn alpha(mut self, alpha: F) -> Self {
        self.settings.alpha = Some(to_bytes(&[alpha]));
        self
    }

    /// The exponent of alpha in the first root of a cyclic code, or of a BCH code, where it is 1 by default.
    pub fn first_root(mut self, exponent: usize) -> Self {
        self.settings.first_root = Some(exponent);
        self
    }

    /// The symbols of a cyclic code's parity that are never sent, by their positions from 0 in the
    /// whole codeword. Words, and [`Code::blocks`], then count only the others.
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
    pub fn polynomial(mut self, coefficients: &[F]) -> Self {
        self.settings.polynomial = Some(to_bytes(coefficients));
        self
    }

    /// Refuses longer codes before anything is allocated; [`DEFAULT_MAX_SYMBOLS`](crate::DEFAULT_MAX_SYMBOLS) by default.
    /// Values above 2^28 count as that.
    pub fn max_symbols(mut self, limit: usize) -> Self {
        self.settings.max_symbols = limit;
        self
    }

    /// Validates the settings, in time near-linear in the length. A Goppa code also takes Gaussian elimination
    /// on its checks.
    ///
    /// # Errors
    /// The [`Error`] that names the first setting at fault.
    pub fn build(self) -> Result<Code<F>, Error> {
        let code = runtime::Code::new(self.settings);
        code.map(Code::from_runtime).map_err(|error| error.with_typed_advice(typed_field::<F>()))
    }
}
