//! Codes, once validated.

use crate::encoder::Encoder;
use crate::overlap::check_disjoint;
use crate::{CodeBuilder, Error, Word};
use alloc::{boxed::Box, sync::Arc, vec::Vec};
use ark_ff::Field;
use ark_poly::univariate::DensePolynomial;
use core::fmt;
use fieldpoly::internal::{Engine, Erased, Represents};
use fieldpoly::with_engine;
use once_cell::race::OnceBox;

/// A polynomial ideal code: a message is a polynomial f with `dimension` coefficients, and its
/// codeword is `blocks` blocks of `width` symbols. Clones are cheap and share their tables.
#[derive(Clone)]
pub struct Code<F: Field> {
    definition: Arc<Definition<F>>,
    encoder: Erased,
}

/// What a block holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Family {
    /// `v f(a)`, for the block's point a and multiplier v.
    ReedSolomon,
    /// `f(a), f(gamma a), .., f(gamma^(width - 1) a)`.
    Folded,
    /// The derivatives of f of orders 0 to `width - 1` at a.
    Multiplicity,
    /// The coefficients of f modulo the block's modulus.
    Ideal,
}

/// The derivatives in a multiplicity code.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Derivatives {
    /// The coefficients of the Taylor expansion, which work in any characteristic.
    #[default]
    Hasse,
    /// Hasse's times the factorial of the order; the width is then at most the characteristic.
    Ordinary,
}

/// A code's settings. Those that its family lacks are empty.
#[derive(Clone, PartialEq, Eq)]
pub(crate) struct Definition<F: Field> {
    pub family: Family,
    pub blocks: usize,
    pub width: usize,
    pub dimension: usize,
    pub points: Vec<F>,
    pub gamma: Option<F>,
    pub multipliers: Option<Vec<F>>,
    pub derivatives: Option<Derivatives>,
    pub moduli: Vec<DensePolynomial<F>>,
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

    /// The codeword of the message with these coefficients, constant term first. A
    /// `&DensePolynomial` can be passed as it is.
    ///
    /// For N symbols it takes time M(N) on FFT or geometric points, and otherwise M(N) log N.
    ///
    /// # Errors
    /// [`Error::MessageTooLong`] if the degree reaches the dimension.
    pub fn encode(&self, message: &[F]) -> Result<Word<F>, Error> {
        let symbols = with_engine!(F, engine => {
            let message = engine.import_polynomial(message);
            if message.len() > self.dimension() {
                return Err(Error::MessageTooLong { dimension: self.dimension(), found: message.len() });
            }
            engine.export_all(&self.encoder(engine).encode(engine, &message))
        });
        Word::new(self.width(), symbols)
    }

    /// What the blocks hold.
    pub fn family(&self) -> Family {
        self.definition.family
    }

    /// The number of blocks, n.
    pub fn blocks(&self) -> usize {
        self.definition.blocks
    }

    /// The symbols in a block, s.
    pub fn width(&self) -> usize {
        self.definition.width
    }

    /// The coefficients in a message, k.
    pub fn dimension(&self) -> usize {
        self.definition.dimension
    }

    /// The symbols in a codeword, `n s`.
    pub fn symbol_count(&self) -> usize {
        self.blocks() * self.width()
    }

    /// `k / (n s)`.
    pub fn rate(&self) -> f64 {
        self.dimension() as f64 / self.symbol_count() as f64
    }

    /// The fewest blocks in which two codewords differ: `n - floor((k - 1) / s)`.
    pub fn distance(&self) -> usize {
        self.blocks() - (self.dimension() - 1) / self.width()
    }

    /// The point of each block; empty for an ideal code.
    pub fn points(&self) -> &[F] {
        &self.definition.points
    }

    /// The ratio within the folds of a folded code.
    pub fn gamma(&self) -> Option<F> {
        self.definition.gamma
    }

    /// The multipliers of a Reed-Solomon code that has them.
    pub fn multipliers(&self) -> Option<&[F]> {
        self.definition.multipliers.as_deref()
    }

    /// The derivatives of a multiplicity code.
    pub fn derivatives(&self) -> Option<Derivatives> {
        self.definition.derivatives
    }

    /// The modulus of each block of an ideal code; empty for the other families.
    pub fn moduli(&self) -> &[DensePolynomial<F>] {
        &self.definition.moduli
    }

    /// The tables, for the field's own engine.
    #[doc(hidden)]
    pub fn encoder<E: Represents<F>>(&self, engine: &E) -> &Encoder<E> {
        self.encoder.get::<OnceBox<Encoder<E>>>().get_or_init(|| {
            Box::new(Encoder::new(engine, &self.definition).expect("the points are distinct"))
        })
    }

    /// Builds the tables, which finds repeated points and common factors.
    pub(crate) fn new(definition: Definition<F>) -> Result<Self, Error> {
        let encoder = with_engine!(F, engine => {
            Erased::new(OnceBox::with_value(Box::new(Encoder::new(engine, &definition)?)))
        });
        Ok(Self { definition: Arc::new(definition), encoder })
    }

    /// [`Self::new`] for a definition from a stranger, in which a few points can stand for many
    /// symbols. Tables of that size wait for their first use.
    pub(crate) fn deferred(definition: Definition<F>) -> Result<Self, Error> {
        let Definition { family, points, gamma, width, .. } = &definition;
        match (family, *gamma) {
            (Family::Folded, Some(gamma)) => check_disjoint(points, gamma, *width)?,
            (Family::Multiplicity, _) => check_disjoint(points, F::ONE, 1)?,
            _ => return Self::new(definition),
        }
        Ok(Self::of_distinct_points(definition))
    }

    /// For points that are known to be distinct. The tables wait for their first use.
    pub(crate) fn of_distinct_points(definition: Definition<F>) -> Self {
        fn vacant<E: Engine>(_: &E) -> Erased {
            Erased::new(OnceBox::<Encoder<E>>::new())
        }
        let encoder = with_engine!(F, engine => vacant(engine));
        Self { definition: Arc::new(definition), encoder }
    }
}

impl<F: Field> PartialEq for Code<F> {
    fn eq(&self, other: &Self) -> bool {
        self.definition == other.definition
    }
}

impl<F: Field> Eq for Code<F> {}

impl<F: Field> fmt::Debug for Code<F> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter
            .debug_struct("Code")
            .field("family", &self.family())
            .field("blocks", &self.blocks())
            .field("width", &self.width())
            .field("dimension", &self.dimension())
            .finish_non_exhaustive()
    }
}

impl fmt::Display for Family {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(match self {
            Self::ReedSolomon => "Reed-Solomon",
            Self::Folded => "folded",
            Self::Multiplicity => "multiplicity",
            Self::Ideal => "polynomial ideal",
        })
    }
}
